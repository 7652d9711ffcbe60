// Template: the operations that are trivial where every element has one encoding and no carry is ever pending.

FQSI_CIRCUIT FQSI_SLICE FQSI_OP(reduce)(FQSI_SLICE x) {
    return x;
}

FQSI_CIRCUIT FQSI_SLICE FQSI_OWN(settle)(FQSI_SLICE sum, FQSI_VECTOR carry) {
    (void)carry;
    return sum;
}
