// Template: the paper's grade-school `add`, for the rings in plain binary.

// x + y + carry. The carry out of the top plane is left in *carry.
FQSI_CIRCUIT FQSI_SLICE FQSI_OWN(ripple)(FQSI_SLICE x, FQSI_SLICE y, FQSI_VECTOR *carry) {
    FQSI_UNROLL
    for (int d = 0; d < FQSI_PLANES; d++)
        x.plane[d] = FQSI_TIER(full_add)(x.plane[d], y.plane[d], carry);
    return x;
}
