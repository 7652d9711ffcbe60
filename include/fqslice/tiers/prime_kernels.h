// Template: all that the primes without circuits have on one tier. Parameters: those of instantiate.h.

static inline const fqsi_kernel_set *FQSI_TIER(prime_kernels)(void) {
    // clang-format off
    FQSI_DESCRIPTOR fqsi_kernel_set set = {
        .tier = FQSI_LOWER(tier),
        .rows = FQSI_LOWER(modular_rows),
        .unpacked = FQSI_SMALL(unpacked_odd),
        .products = {
            FQSI_TIER(half_dot), FQSI_THIN(byte_sums), FQSI_THIN(byte_dots), fqsi_unpacked_product,
#ifdef FQSI_WITH_DOT
            FQSI_TIER(byte_dot),
#endif
        },
    };
    // clang-format on
    return &set;
}
