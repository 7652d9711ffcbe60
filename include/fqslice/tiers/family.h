// Template: one base ring's kernels on every tier. Parameters: a row of base_rings.h.

static inline const fqsi_family *FQSI_JOIN(fqsi, FQSI_RING, _family, )(uint32_t order) {
    FQSI_DESCRIPTOR fqsi_family family = {
        .order = FQSI_HAS_CIRCUITS ? FQSI_ORDER : 0,
        .on = {FQSI_ISA_TABLE(FQSI_KERNELS_ON)},
        .residues = FQSI_IS_FIELD ? fqsi_no_family : fqsi_gf2_family,
    };
    (void)order;
    return &family;
}
