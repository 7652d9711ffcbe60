// Template: one case of a switch on a base ring's order.
case FQSI_ORDER: {
    return FQSI_OWN(kernels)();
}
