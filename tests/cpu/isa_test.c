// Feature detection and the choice of a tier.
#include "support/fixture.h"

#if defined(_WIN32)
#define setenv(name, value, overwrite) _putenv_s(name, value)
#define unsetenv(name) _putenv_s(name, "")
#endif

static fqs_isa default_isa(void) {
    fqs_ring *ring = NULL;
    OK(new_gf(&ring, 3));
    const fqs_isa isa = fqs_ring_isa(ring);
    fqs_ring_free(ring);
    return isa;
}

Test(isa, only_available_tiers_can_be_set) {
    fixture f;
    fixture_open(&f, 5);
    for (int i = 0; i < FQS_ISA_COUNT; i++) {
        const fqs_isa isa = (fqs_isa)i, before = fqs_ring_isa(f.ring);
        const bool available = fqs_isa_available(isa);
        EXPECT_STATUS(fqs_ring_set_isa(f.ring, isa), available ? FQS_OK : FQS_ERR_ISA_UNAVAILABLE);
        cr_assert(fqs_ring_isa(f.ring) == (available ? isa : before));
        if (!available)
            fprintf(stderr, "The %s tier is skipped in all tests: this CPU or build lacks it.\n", fqs_isa_name(isa));
    }
    EXPECT_STATUS(fqs_ring_set_isa(f.ring, FQS_ISA_COUNT), FQS_ERR_ISA_UNAVAILABLE);
    fixture_close(&f);
}

Test(isa, names_are_stable) {
    static const char *const names[FQS_ISA_COUNT] = {"scalar",      "sse2", "avx2",     "avx512",
                                                     "avx512-gfni", "neon", "avx2-gfni"};
    fqs_isa isa = FQS_ISA_COUNT;
    for (int i = 0; i < FQS_ISA_COUNT; i++) {
        OK(fqs_isa_from_name(&isa, names[i]));
        cr_assert((int)isa == i && strcmp(fqs_isa_name(isa), names[i]) == 0);
    }
    EXPECT_STATUS(fqs_isa_from_name(&isa, "mmx"), FQS_ERR_ISA_NAME);
}

// Runs under an emulator say in FQS_TEST_EXPECTED_ISA what its CPU should get.
Test(isa, the_default_is_the_best) {
    unsetenv("FQS_ISA");
    const fqs_isa best = default_isa();
    const char *const expected = getenv("FQS_TEST_EXPECTED_ISA");
    cr_assert(fqs_isa_available(best));
    const fqs_isa fastest_first[] = {FQS_ISA_AVX512_GFNI, FQS_ISA_AVX512, FQS_ISA_AVX2_GFNI, FQS_ISA_AVX2,
                                     FQS_ISA_SSE2,        FQS_ISA_NEON,   FQS_ISA_SCALAR};
    for (size_t i = 0; fastest_first[i] != best; i++)
        cr_assert(!fqs_isa_available(fastest_first[i]));
    cr_assert(!expected || strcmp(expected, fqs_isa_name(best)) == 0, "chose %s", fqs_isa_name(best));
}

// They also say in FQS_TEST_EXPECTED_FEATURES which of Arm's optional features it has.
Test(isa, optional_features_choose_the_kernels) {
    const char *const expected = getenv("FQS_TEST_EXPECTED_FEATURES");
    fixture f;
    fixture_open(&f, 127);
    const fqsi_base *const base = &f.ring->base;
    if (expected)
        cr_assert(base->features ==
                  ((strstr(expected, "dotprod") ? FQSI_CPU_DOTPROD : 0U) |
                   (strstr(expected, "i8mm") ? FQSI_CPU_I8MM : 0U) | (strstr(expected, "sha3") ? FQSI_CPU_SHA3 : 0U)));
    while (next_variant(&f)) {
        const fqs_isa isa = fqs_ring_isa(f.ring);
        const unsigned best = isa == FQS_ISA_AVX512 || isa == FQS_ISA_AVX512_GFNI ? FQSI_CPU_VNNI
                              : isa != FQS_ISA_NEON                               ? 0
                              : base->features & FQSI_CPU_I8MM                    ? FQSI_CPU_I8MM
                                                                                  : FQSI_CPU_DOTPROD;
        for (size_t i = 0; i < base->kernel_count; i++)
            cr_assert(base->kernels[i].needs == (strcmp(base->kernels[i].name, "dot") ? 0 : best & base->features));
    }
    fixture_close(&f);
}

Test(isa, the_environment_caps_the_default) {
    unsetenv("FQS_ISA");
    const fqs_isa best = default_isa();
    for (int i = 0; i < FQS_ISA_COUNT; i++) {
        setenv("FQS_ISA", fqs_isa_name((fqs_isa)i), 1);
        cr_assert(fqs_isa_available((fqs_isa)i) ? (int)default_isa() == i : fqs_isa_available(default_isa()));
    }
    setenv("FQS_ISA", "avx512-gfni", 1);
    cr_assert(default_isa() == best);
    fqs_ring *ring = NULL;
    setenv("FQS_ISA", "AVX-9000", 1);
    EXPECT_STATUS(new_gf(&ring, 2), FQS_ERR_ISA_NAME);
    EXPECT_STATUS(new_zmod(&ring, 4), FQS_ERR_ISA_NAME);
    cr_assert(!ring);
    unsetenv("FQS_ISA");
}

Test(isa, each_masked_feature_lowers_the_tier) {
    enum {
        NONE = 0,
        AVX2 = FQSI_CPU_AVX2,
        GFNI = FQSI_CPU_AVX2_GFNI,
        NARROW = AVX2 | GFNI,
        VNNI = FQSI_CPU_VNNI,
        AVX512 = AVX2 | FQSI_CPU_AVX512 | VNNI,
        WIDE = AVX512 | FQSI_CPU_AVX512_GFNI
    };
    static const struct {
        uint32_t masked[5]; // in the order of fqsi_cpuid
        unsigned left;
    } cases[] = {
        {{0, 0, 0, 0, 0}, WIDE | GFNI},
        {{1U << 27, 0, 0, 0, 0}, NONE},
        {{1U << 28, 0, 0, 0, 0}, NONE},
        {{1U << 23, 0, 0, 0, 0}, NONE},
        {{0, 1U << 5, 0, 0, 0}, NONE},
        {{0, 1U << 8, 0, 0, 0}, NONE},
        {{0, 0, 0, 0x4, 0}, NONE},
        {{0, 0, 0, 0x20, 0}, NARROW},
        {{0, 0, 0, 0x40, 0}, NARROW},
        {{0, 0, 0, 0x80, 0}, NARROW},
        {{0, 1U << 16, 0, 0, 0}, NARROW},
        {{0, 1U << 17, 0, 0, 0}, NARROW},
        {{0, 1U << 30, 0, 0, 0}, NARROW},
        {{0, 1U << 31, 0, 0, 0}, NARROW},
        {{0, 0, 1U << 1, 0, 0}, AVX512 | GFNI},
        {{0, 0, 1U << 8, 0, 0}, AVX512},
        {{0, 0, 1U << 11, 0, 0}, (AVX512 & ~VNNI) | GFNI},
        {{0, 0, 0, 0, 1U << 4}, WIDE},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const uint32_t *const m = cases[i].masked, intel = 0x756e6547, amd = 0x68747541;
        fqsi_cpuid id = {~m[0], ~m[1], ~m[2], ~m[3], ~m[4], intel};
        cr_assert(fqsi_features_of(id) == cases[i].left, "case %zu", i);
        id.leaf0_ebx = amd;
        const unsigned for_amd = cases[i].left & FQSI_CPU_AVX512 ? FQSI_CPU_SPARE_ADDERS : 0;
        cr_assert(fqsi_features_of(id) == (cases[i].left | for_amd), "case %zu", i);
    }
}

Test(isa, a_cpu_with_every_tier_gets_the_one_named) {
    for (int i = 0; i < FQS_ISA_COUNT; i++) {
        fqs_isa chosen = FQS_ISA_COUNT;
        OK(fqsi_best_isa(&chosen, ~0U, fqs_isa_name((fqs_isa)i)));
        cr_assert((int)chosen == i || !fqsi_isa_row_of((fqs_isa)i)->built);
    }
}
