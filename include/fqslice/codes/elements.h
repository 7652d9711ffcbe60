// Quick arithmetic on single elements of any field, by tables of logarithms.
#ifndef FQSI_CODES_ELEMENTS_H
#define FQSI_CODES_ELEMENTS_H

#include "../matrix/call.h"

typedef struct fqsi_elements {
    fqsi_algebra algebra;
    fqsi_log_tables tables;
    uint32_t *zech; // the logarithm of 1 + g^e, for e below 2 (q - 1)
} fqsi_elements;

FQSI_CHECKED fqs_status fqsi_tabulate_elements(fqsi_elements *field, fqsi_call *call) {
    const fqsi_algebra *const k = &call->ring->algebra;
    field->algebra = *k;
    field->zech = (uint32_t *)fqsi_temporary_array(call, k->order, (2 + FQSI_LOG_WORDS) * sizeof *field->zech);
    FQSI_TRY(fqsi_allocated(field->zech));
    field->tables = fqsi_tabulate_logs(field->zech + (size_t)2 * k->order, k, call->ring->generator);
    for (uint32_t e = 0; e < 2 * (k->order - 1); e++)
        field->zech[e] = field->tables.logs[fqsi_add_multiple(k, field->tables.powers[e], 1, 1)];
    return FQS_OK;
}

// The logarithm of -x / y, for nonzero x and y.
static inline uint32_t fqsi_log_to_cancel(const fqsi_elements *field, uint32_t x, uint32_t y) {
    const uint32_t units = field->algebra.order - 1, of_minus_one = field->algebra.radix == 2 ? 0 : units / 2;
    uint32_t log = field->tables.logs[x] + of_minus_one + units - field->tables.logs[y];
    log -= log >= units ? units : 0;
    return log >= units ? log - units : log;
}

// x + c y, given the logarithm of c.
FQSI_ALWAYS_INLINE uint16_t fqsi_add_by_log(const fqsi_elements *field, uint32_t x, uint32_t log, uint32_t y) {
    const uint32_t q = field->algebra.order, term = field->tables.powers[log + field->tables.logs[y]];
    if (field->algebra.radix == 2)
        return (uint16_t)(x ^ term);
    if (field->algebra.degree == 1)
        return (uint16_t)(x + term - (x + term >= q ? q : 0));
    if (x == 0 || term == 0)
        return (uint16_t)(x + term);
    const uint32_t *const logs = field->tables.logs;
    return field->tables.powers[logs[x] + field->zech[logs[term] + q - 1 - logs[x]]];
}

#endif
