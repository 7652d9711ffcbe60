// The list of instruction sets, or tiers.
#ifndef FQSI_CPU_ISA_H
#define FQSI_CPU_ISA_H

#include "../base/status.h"
#include "features.h"

#if defined(__aarch64__) && defined(__ARM_NEON) && !defined(__AARCH64EB__) && !defined(FQS_NO_NEON)
#define FQSI_BUILD_NEON 1
#else
#define FQSI_BUILD_NEON 0
#endif

/// An instruction set. Values run from 0 to FQS_ISA_COUNT - 1 and never change; new ones are appended.
typedef enum {
    FQS_ISA_SCALAR,      ///< 64-bit words, on any CPU.
    FQS_ISA_SSE2,        ///< Any x86-64 CPU.
    FQS_ISA_AVX2,        ///< AVX2 and BMI2: Haswell, Zen and later.
    FQS_ISA_AVX512,      ///< AVX-512 F, BW, DQ and VL: Skylake-SP and later. It uses VNNI if the CPU has it.
    FQS_ISA_AVX512_GFNI, ///< AVX-512 with VBMI, VNNI and GFNI: Ice Lake, Zen 4 and later.
    FQS_ISA_NEON,        ///< Any little-endian AArch64 CPU. It uses dotprod, i8mm and SHA3 if the CPU has them.
    FQS_ISA_AVX2_GFNI,   ///< AVX2 with GFNI and AVX-VNNI: Alder Lake and later. It ranks between AVX2 and AVX-512.
    FQS_ISA_COUNT
} fqs_isa;

// One row a tier, in the order of the enum: its name, its rank, the CPU features it needs, whether this build has
// it, and the suffix of its names. The default is the available tier of highest rank. FQS_ISA caps the rank, so one
// setting serves a cluster with both architectures.
#define FQSI_ISA_TABLE(ROW)                                                                                            \
    ROW("scalar", 0, 0, 1, _scalar)                                                                                    \
    ROW("sse2", 1, 0, FQSI_BUILD_SSE2, _sse2)                                                                          \
    ROW("avx2", 2, FQSI_CPU_AVX2, FQSI_BUILD_AVX2, _avx2)                                                              \
    ROW("avx512", 4, FQSI_CPU_AVX512, FQSI_BUILD_AVX512, _avx512)                                                      \
    ROW("avx512-gfni", 5, FQSI_CPU_AVX512_GFNI | FQSI_CPU_VNNI, FQSI_BUILD_AVX512_GFNI, _avx512_gfni)                  \
    ROW("neon", 1, 0, FQSI_BUILD_NEON, _neon)                                                                          \
    ROW("avx2-gfni", 3, FQSI_CPU_AVX2_GFNI, FQSI_BUILD_AVX2_GFNI, _avx2_gfni)

typedef struct fqsi_isa_row {
    const char *name;
    unsigned rank, needs;
    bool built;
} fqsi_isa_row;

// NULL for a value outside the enum.
static inline const fqsi_isa_row *fqsi_isa_row_of(fqs_isa isa) {
#define FQSI_ROW(name, rank, needs, built, suffix) {name, rank, needs, built},
    static const fqsi_isa_row rows[FQS_ISA_COUNT] = {FQSI_ISA_TABLE(FQSI_ROW)};
#undef FQSI_ROW
    return (unsigned)isa < FQS_ISA_COUNT ? &rows[isa] : NULL;
}

static inline bool fqsi_isa_runs_with(fqs_isa isa, unsigned features) {
    const fqsi_isa_row *const row = fqsi_isa_row_of(isa);
    return row && row->built && fqsi_has_all(features, row->needs);
}

/// Whether this CPU, its operating system and this build can run an instruction set. FQS_ISA plays no part.
/// It asks the CPU each time, which is slow in a virtual machine: keep it out of loops.
static inline bool fqs_isa_available(fqs_isa isa) {
    return fqsi_isa_runs_with(isa, fqsi_cpu_features());
}

/// "scalar", "sse2", "avx2", "avx512", "avx512-gfni", "neon" or "avx2-gfni"; "unknown" for any other value.
static inline const char *fqs_isa_name(fqs_isa isa) {
    const fqsi_isa_row *const row = fqsi_isa_row_of(isa);
    return row ? row->name : "unknown";
}

/// The instruction set that fqs_isa_name gives this name, whether available or not.
/// Errors: FQS_ERR_ARGUMENT, FQS_ERR_ISA_NAME.
FQSI_CHECKED fqs_status fqs_isa_from_name(fqs_isa *isa, const char *name) {
    if (!isa || !name)
        return FQS_ERR_ARGUMENT;
    for (int i = 0; i < FQS_ISA_COUNT; i++)
        if (strcmp(name, fqs_isa_name((fqs_isa)i)) == 0) {
            *isa = (fqs_isa)i;
            return FQS_OK;
        }
    return FQS_ERR_ISA_NAME;
}

// The best tier for these features, no higher than the one that `cap` names. NULL or "" is no cap.
FQSI_CHECKED fqs_status fqsi_best_isa(fqs_isa *best, unsigned features, const char *cap) {
    unsigned highest = FQS_ISA_COUNT;
    if (cap && *cap) {
        fqs_isa named = FQS_ISA_SCALAR;
        FQSI_TRY(fqs_isa_from_name(&named, cap));
        highest = fqsi_isa_row_of(named)->rank;
    }
    *best = FQS_ISA_SCALAR;
    for (int i = 0; i < FQS_ISA_COUNT; i++) {
        const unsigned rank = fqsi_isa_row_of((fqs_isa)i)->rank;
        if (fqsi_isa_runs_with((fqs_isa)i, features) && rank <= highest && rank > fqsi_isa_row_of(*best)->rank)
            *best = (fqs_isa)i;
    }
    return FQS_OK;
}

#endif
