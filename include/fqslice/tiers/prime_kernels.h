// Template: all that the primes without circuits have on one tier. Parameters: those of instantiate.h.

static inline const fqsi_kernel_set *FQSI_TIER(prime_kernels)(void) {
    // clang-format off
    FQSI_DESCRIPTOR fqsi_kernel_set set = {
        .tier = FQSI_TIER(tier),
        .rows = FQSI_JOIN(fqsi, _modular_rows, FQSI_ROWS_FROM, ),
        .unpacked = FQSI_SMALL(unpacked_odd),
        .products = {
            FQSI_TIER(half_dot),
#ifdef FQSI_WITH_DOT
            FQSI_TIER(byte_dot),
#endif
        },
        .whole_product = NULL,
    };
    // clang-format on
    return &set;
}
