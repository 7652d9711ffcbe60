// fqslice: dense matrices over small finite fields, bitsliced. MIT licence.
//
// This is the one header to include. It needs no compiler flag, no macro and nothing to link. Each folder below
// builds only on those above it; docs/architecture.md is the guide.
#ifndef FQS_FQSLICE_H
#define FQS_FQSLICE_H

#if defined(_MSC_VER) && !defined(__clang__)
#error "fqslice does not support MSVC: build with MinGW's GCC or Clang"
#endif

#include "fqslice/base/version.h"
#include "fqslice/base/status.h"
#include "fqslice/base/memory.h"
#include "fqslice/base/workspace.h"

#include "fqslice/cpu/isa.h"

#include "fqslice/tiers/tiers.h" // with vector/, circuits/ and kernels/: the field operations of each instruction set

#include "fqslice/ring/ring.h"
#include "fqslice/ring/settings.h"
#include "fqslice/ring/element.h"

#include "fqslice/matrix/matrix.h"
#include "fqslice/matrix/entries.h"
#include "fqslice/matrix/convert.h"
#include "fqslice/matrix/integers.h"
#include "fqslice/matrix/planes.h"
#include "fqslice/matrix/linear.h"
#include "fqslice/matrix/hadamard.h"
#include "fqslice/matrix/change_field.h"
#include "fqslice/matrix/rows.h"
#include "fqslice/matrix/transpose.h"
#include "fqslice/matrix/assemble.h"
#include "fqslice/matrix/select.h"

#include "fqslice/multiply/multiply.h"
#include "fqslice/multiply/kronecker.h"

#include "fqslice/solve/echelon.h"
#include "fqslice/solve/limited_echelon.h"
#include "fqslice/solve/field/factors.h"
#include "fqslice/solve/pluq.h"
#include "fqslice/solve/systems.h"
#include "fqslice/solve/nullspace.h"
#include "fqslice/solve/inverse.h"
#include "fqslice/solve/random_invertible.h"
#include "fqslice/solve/power.h"
#include "fqslice/solve/pivot.h"

#include "fqslice/spaces/basis.h"
#include "fqslice/spaces/subspace.h"
#include "fqslice/spaces/semi_echelon.h"
#include "fqslice/spaces/spin.h"
#include "fqslice/spaces/action.h"
#include "fqslice/spaces/polynomials.h"
#include "fqslice/spaces/evaluate.h"

#include "fqslice/codes/bounds.h"
#include "fqslice/codes/distance.h"

#include "fqslice/setup/create.h"

#include "fqslice/io/format.h"
#include "fqslice/io/streams.h"
#include "fqslice/io/read.h"
#include "fqslice/io/write.h"

#include "fqslice/files/stream.h"
#include "fqslice/files/read.h"
#include "fqslice/files/write.h"
#include "fqslice/files/names.h"

#endif
