// Template: multiplication by doubling and adding, for the rings in plain binary. Needs add and double.

FQSI_CIRCUIT FQSI_SLICE FQSI_OP(mul)(FQSI_SLICE x, FQSI_SLICE y) {
    FQSI_SLICE product = FQSI_OWN(where)(x, y.plane[FQSI_PLANES - 1]);
    FQSI_UNROLL_IF_NARROW
    for (int d = FQSI_PLANES - 2; d >= 0; d--)
        product = FQSI_OP(add)(FQSI_OP(double)(product), FQSI_OWN(where)(x, y.plane[d]));
    return product;
}
