// What this CPU and its operating system support.
#ifndef FQSI_CPU_FEATURES_H
#define FQSI_CPU_FEATURES_H

#include "../base/compiler.h"

// Which tiers this build has. Tests define FQSI_EMULATE to run the x86 tiers anywhere, through SIMDe.
#if defined(__x86_64__) && !defined(FQS_NO_SSE2)
#define FQSI_BUILD_SSE2 1
#else
#define FQSI_BUILD_SSE2 0
#endif
// MinGW GCC spills wide vectors to misaligned stack slots.
#if defined(__x86_64__) && !defined(FQS_NO_AVX2) && !(defined(_WIN32) && !defined(__clang__))
#define FQSI_BUILD_AVX2 1
#else
#define FQSI_BUILD_AVX2 0
#endif
#if FQSI_BUILD_AVX2 && !defined(FQS_NO_AVX2_GFNI)
#define FQSI_BUILD_AVX2_GFNI 1
#else
#define FQSI_BUILD_AVX2_GFNI 0
#endif
// macOS enables AVX-512 lazily, so XCR0 does not tell; neither it nor Windows is tested with these tiers.
#if defined(__x86_64__) && !defined(FQS_NO_AVX512) && !defined(__APPLE__) && !defined(_WIN32)
#define FQSI_BUILD_AVX512 1
#else
#define FQSI_BUILD_AVX512 0
#endif
#if FQSI_BUILD_AVX512 && !defined(FQS_NO_AVX512_GFNI)
#define FQSI_BUILD_AVX512_GFNI 1
#else
#define FQSI_BUILD_AVX512_GFNI 0
#endif

enum {
    // Each of these stands for every feature that the compiler may use under a tier's target string.
    FQSI_CPU_AVX2 = 1,
    FQSI_CPU_AVX512 = 2,
    FQSI_CPU_AVX512_GFNI = 4,
    FQSI_CPU_AVX2_GFNI = 8,
    // These choose among the kernels of one tier.
    FQSI_CPU_VNNI = 16,         // on 512 bits
    FQSI_CPU_SPARE_ADDERS = 32, // half of the vector pipes cannot multiply
    FQSI_CPU_DOTPROD = 64,
    FQSI_CPU_I8MM = 128,
    FQSI_CPU_SHA3 = 256
};

// The registers that decide. A leaf that the CPU lacks reads as zero.
typedef struct fqsi_cpuid {
    uint32_t leaf1_ecx, leaf7_ebx, leaf7_ecx, xcr0, leaf7_1_eax, leaf0_ebx;
} fqsi_cpuid;

enum { FQSI_CPUID_OSXSAVE = 1 << 27, FQSI_CPUID_AMD = 0x68747541 }; // the second is how AuthenticAMD starts

static inline bool fqsi_has_all(uint32_t bits, uint32_t wanted) {
    return (bits & wanted) == wanted;
}

// Hypervisors mask features one by one, so none is inferred from another.
static inline unsigned fqsi_features_of(fqsi_cpuid id) {
    const uint32_t sse3 = 1U << 0, ssse3 = 1U << 9, fma = 1U << 12, sse41 = 1U << 19, sse42 = 1U << 20;
    const uint32_t popcnt = 1U << 23, xsave = 1U << 26, avx = 1U << 28, f16c = 1U << 29;
    const uint32_t avx2 = 1U << 5, bmi2 = 1U << 8, avx512f = 1U << 16, dq = 1U << 17, bw = 1U << 30, vl = 1U << 31;
    const uint32_t vbmi = 1U << 1, gfni = 1U << 8, vnni = 1U << 11, avx_vnni = 1U << 4;
    const uint32_t ymm_state = 0x6, zmm_state = 0xe6;

    if (!fqsi_has_all(id.leaf1_ecx, sse3 | ssse3 | sse41 | sse42 | popcnt | xsave | FQSI_CPUID_OSXSAVE | avx) ||
        !fqsi_has_all(id.leaf7_ebx, avx2 | bmi2) || !fqsi_has_all(id.xcr0, ymm_state))
        return 0;
    const bool narrow_gfni = fqsi_has_all(id.leaf7_ecx, gfni) && fqsi_has_all(id.leaf7_1_eax, avx_vnni);
    const unsigned narrow = narrow_gfni ? FQSI_CPU_AVX2 | FQSI_CPU_AVX2_GFNI : FQSI_CPU_AVX2;
    if (!fqsi_has_all(id.leaf1_ecx, fma | f16c) || !fqsi_has_all(id.leaf7_ebx, avx512f | dq | bw | vl) ||
        !fqsi_has_all(id.xcr0, zmm_state))
        return narrow;
    const unsigned wide = narrow | FQSI_CPU_AVX512 | (id.leaf0_ebx == FQSI_CPUID_AMD ? FQSI_CPU_SPARE_ADDERS : 0);
    if (!fqsi_has_all(id.leaf7_ecx, vnni))
        return wide;
    return wide | FQSI_CPU_VNNI | (fqsi_has_all(id.leaf7_ecx, vbmi | gfni) ? FQSI_CPU_AVX512_GFNI : 0);
}

#if defined(__x86_64__) && !defined(FQSI_EMULATE)

typedef struct fqsi_cpuid_leaf {
    uint32_t eax, ebx, ecx, edx;
} fqsi_cpuid_leaf;

// Not <cpuid.h>, whose bit_* macros would leak into the user's program.
static inline fqsi_cpuid_leaf fqsi_read_cpuid(uint32_t leaf, uint32_t subleaf) {
    fqsi_cpuid_leaf r;
    __asm__("cpuid" : "=a"(r.eax), "=b"(r.ebx), "=c"(r.ecx), "=d"(r.edx) : "a"(leaf), "c"(subleaf));
    return r;
}

static inline unsigned fqsi_cpu_features(void) {
    const fqsi_cpuid_leaf first = fqsi_read_cpuid(0, 0);
    if (first.eax < 7)
        return 0;
    const fqsi_cpuid_leaf extended = fqsi_read_cpuid(7, 0);
    const uint32_t leaf7_1_eax = extended.eax >= 1 ? fqsi_read_cpuid(7, 1).eax : 0;
    fqsi_cpuid id = {fqsi_read_cpuid(1, 0).ecx, extended.ebx, extended.ecx, 0, leaf7_1_eax, first.ebx};
    // Volatile, because xgetbv faults if it is moved above this test.
    if (id.leaf1_ecx & FQSI_CPUID_OSXSAVE)
        __asm__ volatile("xgetbv" : "=a"(id.xcr0) : "c"(0) : "edx");
    return fqsi_features_of(id);
}

#elif defined(__aarch64__) && defined(__linux__)

// Not from <sys/auxv.h>, whose thousands of macros would leak into the user's program.
extern unsigned long fqsi_getauxval(unsigned long type) __asm__("getauxval");

static inline unsigned fqsi_cpu_features(void) {
    const unsigned long hwcap = fqsi_getauxval(16), hwcap2 = fqsi_getauxval(26);
    const unsigned long sha3 = 1UL << 17, dotprod = 1UL << 20, i8mm = 1UL << 13;
    return (hwcap & dotprod ? FQSI_CPU_DOTPROD : 0U) | (hwcap2 & i8mm ? FQSI_CPU_I8MM : 0U) |
           (hwcap & sha3 ? FQSI_CPU_SHA3 : 0U);
}

#elif defined(__aarch64__) && defined(__APPLE__)

// Not from <sys/sysctl.h>, which strict C cannot read.
extern int fqsi_sysctlbyname(const char *name, void *value, size_t *size, void *new_value,
                             size_t new_size) __asm__("_sysctlbyname");

static inline unsigned fqsi_feature_if(const char *name, unsigned feature) {
    int present = 0;
    size_t size = sizeof present;
    return fqsi_sysctlbyname(name, &present, &size, NULL, 0) == 0 && present ? feature : 0;
}

static inline unsigned fqsi_cpu_features(void) {
    return fqsi_feature_if("hw.optional.arm.FEAT_DotProd", FQSI_CPU_DOTPROD) |
           fqsi_feature_if("hw.optional.arm.FEAT_I8MM", FQSI_CPU_I8MM) |
           fqsi_feature_if("hw.optional.arm.FEAT_SHA3", FQSI_CPU_SHA3);
}

#else

// Emulated x86 tiers run anywhere, and no other tier needs an optional feature.
static inline unsigned fqsi_cpu_features(void) {
    return FQSI_CPU_AVX2 | FQSI_CPU_AVX2_GFNI | FQSI_CPU_AVX512 | FQSI_CPU_AVX512_GFNI | FQSI_CPU_VNNI |
           FQSI_CPU_SPARE_ADDERS;
}

#endif

#endif
