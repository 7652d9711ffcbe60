// Quick arithmetic on single elements of any field, by tables of logarithms.
#ifndef FQSI_CODES_LOGARITHMS_H
#define FQSI_CODES_LOGARITHMS_H

#include "../matrix/call.h"

// Zero has the logarithm 2 (q - 1), and the powers from there on are zero. So products need no test for it.
typedef struct fqsi_log_tables {
    fqsi_algebra algebra;
    uint32_t *logs;
    uint16_t *powers;
    uint32_t *zech; // the logarithm of 1 + g^e, for e below 2 (q - 1)
} fqsi_log_tables;

FQSI_CHECKED fqs_status fqsi_make_log_tables(fqsi_log_tables *field, fqsi_call *call) {
    const fqsi_algebra *const k = &call->ring->algebra;
    const uint32_t units = k->order - 1;
    field->algebra = *k;
    field->logs = (uint32_t *)fqsi_temporary_array(call, k->order + 2 * units, sizeof *field->logs);
    FQSI_TRY(fqsi_allocated(field->logs));
    field->zech = field->logs + k->order;
    field->powers = (uint16_t *)fqsi_temporary_array(call, 4 * units + 1, sizeof *field->powers);
    FQSI_TRY(fqsi_allocated(field->powers));
    field->logs[0] = 2 * units;
    for (uint32_t e = 0, x = 1; e < units; e++, x = fqsi_times(k, x, call->ring->generator)) {
        field->logs[x] = e;
        field->powers[e] = field->powers[e + units] = (uint16_t)x;
    }
    for (uint32_t e = 0; e < units; e++)
        field->zech[e] = field->zech[e + units] = field->logs[fqsi_add_multiple(k, field->powers[e], 1, 1)];
    return FQS_OK;
}

// The logarithm of -x / y, for nonzero x and y.
static inline uint32_t fqsi_log_to_cancel(const fqsi_log_tables *field, uint32_t x, uint32_t y) {
    const uint32_t units = field->algebra.order - 1, of_minus_one = field->algebra.radix == 2 ? 0 : units / 2;
    uint32_t log = field->logs[x] + of_minus_one + units - field->logs[y];
    log -= log >= units ? units : 0;
    return log >= units ? log - units : log;
}

// x + c y, given the logarithm of c.
FQSI_ALWAYS_INLINE uint16_t fqsi_add_by_log(const fqsi_log_tables *field, uint32_t x, uint32_t log, uint32_t y) {
    const uint32_t q = field->algebra.order, term = field->powers[log + field->logs[y]];
    if (field->algebra.radix == 2)
        return (uint16_t)(x ^ term);
    if (field->algebra.degree == 1)
        return (uint16_t)(x + term - (x + term >= q ? q : 0));
    if (x == 0 || term == 0)
        return (uint16_t)(x + term);
    return field->powers[field->logs[x] + field->zech[field->logs[term] + q - 1 - field->logs[x]]];
}

#endif
