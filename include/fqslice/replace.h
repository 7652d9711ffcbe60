// Writing a file by its path, so that a failure loses nothing. docs/formats.md says what such a write keeps.
//
// Optional, because it brings the names of <unistd.h> and <fcntl.h> into a program, which fqslice.h does not.
#ifndef FQSI_REPLACE_H
#define FQSI_REPLACE_H

#include "../fqslice.h"

#include "files/draft.h"

#endif
