// fqslice: dense matrices over small finite fields, bitsliced. MIT licence.
//
// This is the one header to include. It needs no compiler flag, no macro and nothing to link.
// docs/architecture.md is the guide to the folders.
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
#include "fqslice/vector/intrinsics.h" // early, since GCC reads intrinsics slowly under an optimize pragma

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
#include "fqslice/matrix/list.h"

// From here to the matching pop comes what a file that makes a ring must compile. It is vectorised by hand, or steers
// code that is, so these passes of GCC would add half to the time and find nothing. GCC cannot inline such a function
// into one that lies outside, so the small calls that users put in their loops stay above.
// Never add no-expensive-optimizations: it drops vzeroupper, and all SSE code that runs afterwards slows down.
#if __GNUC__ >= 12 && !defined(__clang__)
#pragma GCC push_options
#pragma GCC optimize("no-tree-vectorize,no-schedule-insns2,no-tree-vrp,no-tree-pre,no-gcse,no-thread-jumps")
#pragma GCC optimize("no-code-hoisting,no-rerun-cse-after-loop,no-tree-dominator-opts,no-tree-pta,no-store-merging")
#pragma GCC optimize("no-crossjumping,no-tree-loop-distribute-patterns,no-cse-follow-jumps,no-ipa-modref,no-ipa-sra")
#pragma GCC optimize("no-ipa-cp,no-tree-bit-ccp,no-tree-slsr,no-tree-tail-merge,no-ipa-pure-const")
#endif

#include "fqslice/tiers/tiers.h" // with vector/, circuits/ and kernels/: the field operations of each instruction set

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

#include "fqslice/setup/create.h"

#if __GNUC__ >= 12 && !defined(__clang__)
#pragma GCC pop_options
#endif

#include "fqslice/spaces/basis.h"
#include "fqslice/spaces/subspace.h"
#include "fqslice/spaces/semi_echelon.h"
#include "fqslice/spaces/spin.h"
#include "fqslice/spaces/action.h"
#include "fqslice/spaces/polynomials.h"
#include "fqslice/spaces/evaluate.h"

#include "fqslice/modules/proof.h"
#include "fqslice/modules/split.h"
#include "fqslice/modules/composition.h"
#include "fqslice/modules/homomorphisms.h"
#include "fqslice/modules/isomorphism.h"
#include "fqslice/modules/socle.h"
#include "fqslice/modules/constructions.h"

#include "fqslice/codes/bounds.h"
#include "fqslice/codes/distance.h"

#include "fqslice/io/format.h"
#include "fqslice/io/streams.h"
#include "fqslice/io/read.h"
#include "fqslice/io/write.h"

#include "fqslice/files/stream.h"
#include "fqslice/files/read.h"
#include "fqslice/files/write.h"
#include "fqslice/files/names.h"

#endif
