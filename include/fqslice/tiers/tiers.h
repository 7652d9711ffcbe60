// Every tier's kernels.
#ifndef FQSI_TIERS_TIERS_H
#define FQSI_TIERS_TIERS_H

#include "scalar.h"
#include "sse2.h"
#include "avx2.h"
#include "avx512.h"
#include "avx512_gfni.h"
#include "neon.h"
#include "../kernels/m4rm/m4rm.h"
#include "../kernels/rows/thin.h"

#endif
