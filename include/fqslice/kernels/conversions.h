// Template: the conversions that the kernels on bytes and on unpacked rows inline. Every tier compiles them.
// Parameters: an open instruction set.
#include "bytes/convert.h"
#include "bytes/residues.h"
#include "unpacked/convert.h"
