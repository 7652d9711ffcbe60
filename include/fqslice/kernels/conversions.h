// Template: the conversions between bit planes and integers, which every tier has.
// Parameters: an open instruction set.
#include "bytes/convert.h"
#include "bytes/residues.h"
#include "unpacked/convert.h"
