// Template: the test of one ring's operations on one tier. See support/each_circuit.h.
#if FQSI_HAS_CIRCUITS

TIER_TARGET static void FQSI_OWN(apply)(uint64_t *results, const uint64_t *x_planes, const uint64_t *y_planes) {
    FQSI_SLICE x, y;
    memcpy(&x, x_planes, sizeof x);
    memcpy(&y, y_planes, sizeof y);
    const FQSI_SLICE all[OPERATIONS] = {FQSI_OP(add)(x, y), FQSI_OP(sub)(x, y), FQSI_OP(mul)(x, y),
                                        FQSI_OP(neg)(x),    FQSI_OP(double)(x), FQSI_OP(reduce)(x)};
    memcpy(results, all, sizeof all);
}

CIRCUIT_TEST(FQSI_JOIN(every_input, FQSI_RING, FQSI_ISA, )) {
    check_every_input(&(circuit){TIER, FQSI_ORDER, FQSI_PLANES, FQSI_LANES, FQSI_OWN(apply)});
}

#endif
