// Template: the benchmarks of one ring's field operations on one tier. See tests/support/each_circuit.h.
#if FQSI_HAS_CIRCUITS

template <Operation operation>
TIER_TARGET static void FQSI_OWN(sweep)(Operands &data) {
    auto *const x = reinterpret_cast<FQSI_SLICE *>(data.x), *const y = reinterpret_cast<FQSI_SLICE *>(data.y);
    auto *const result = reinterpret_cast<FQSI_SLICE *>(data.result);
    for (size_t i = 0; i < ENTRIES / FQSI_VECTOR_BITS; i++) {
        const FQSI_SLICE r = operation == ADD      ? FQSI_OP(add)(x[i], y[i])
                             : operation == SUB    ? FQSI_OP(sub)(x[i], y[i])
                             : operation == MUL    ? FQSI_OP(mul)(x[i], y[i])
                             : operation == NEG    ? FQSI_OP(neg)(x[i])
                             : operation == DOUBLE ? FQSI_OP(double)(x[i])
                                                   : FQSI_OP(reduce)(x[i]);
        FQSI_UNROLL
        for (size_t d = 0; d < FQSI_PLANES; d++)
            result[i].plane[d] = r.plane[d];
        benchmark::ClobberMemory(); // or the compiler would widen the scalar tier's loop
    }
}

static const Circuit FQSI_OWN(circuit)(FQSI_IS_FIELD ? FQSI_ORDER : -FQSI_ORDER, TIER,
                                       {FQSI_OWN(sweep) < ADD >, FQSI_OWN(sweep) < SUB >, FQSI_OWN(sweep) < MUL >,
                                        FQSI_OWN(sweep) < NEG >, FQSI_OWN(sweep) < DOUBLE >,
                                        FQSI_OWN(sweep) < REDUCE > });

#endif
