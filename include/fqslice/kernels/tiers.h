// Every tier's kernels.
#ifndef FQSI_KERNELS_TIERS_H
#define FQSI_KERNELS_TIERS_H

#include "scalar.h"
#include "sse2.h"
#include "avx2.h"
#include "avx512.h"
#include "avx512_gfni.h"
#include "neon.h"
#include "m4rm.h"
#include "thin.h"

#endif
