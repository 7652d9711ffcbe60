// Template: slices to and from memory. Parameters: an open instruction set and a row of base_rings.h.

FQSI_HELPER FQSI_SLICE FQSI_OWN(constant)(unsigned value) {
    const unsigned bits = fqsi_encode(FQSI_UNIT_SIGN, value);
    FQSI_SLICE x;
    FQSI_UNROLL_IF_NARROW
    for (int d = 0; d < FQSI_PLANES; d++)
        x.plane[d] = FQSI_TIER(splat)(0 - (uint64_t)((bits >> d) & 1));
    return x;
}

FQSI_HELPER FQSI_SLICE FQSI_OWN(load)(const uint64_t *from, size_t plane_stride) {
    FQSI_SLICE x;
    FQSI_UNROLL
    for (size_t d = 0; d < FQSI_PLANES; d++)
        x.plane[d] = FQSI_TIER(load)(from + d * plane_stride);
    return x;
}

FQSI_HELPER void FQSI_OWN(store)(uint64_t *to, size_t plane_stride, FQSI_SLICE x) {
    FQSI_UNROLL
    for (size_t d = 0; d < FQSI_PLANES; d++)
        FQSI_TIER(store)(to + d * plane_stride, x.plane[d]);
}

// Slice i of an array. A plane at a time, because GCC copies a whole struct through narrower registers.
FQSI_HELPER FQSI_SLICE FQSI_OWN(load_slice)(const void *array, size_t i) {
    return FQSI_OWN(load)((const uint64_t *)array + i * FQSI_PLANES * FQSI_LANES, FQSI_LANES);
}

FQSI_HELPER void FQSI_OWN(store_slice)(void *array, size_t i, FQSI_SLICE x) {
    FQSI_OWN(store)((uint64_t *)array + i * FQSI_PLANES * FQSI_LANES, FQSI_LANES, x);
}
