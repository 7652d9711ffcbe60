// Tables between a field's elements and their logarithms.
#ifndef FQSI_RING_LOGARITHMS_H
#define FQSI_RING_LOGARITHMS_H

#include "arithmetic.h"

// The powers go round twice, so a sum of two logarithms needs no reduction. Zero has the logarithm 2 (q - 1), and the
// powers from there on are zero, so a product needs no test for it.
typedef struct fqsi_log_tables {
    uint32_t *logs; // the start of the tables' memory
    uint16_t *powers;
} fqsi_log_tables;

enum { FQSI_LOG_WORDS = 3 }; // of 32 bits, that the tables take for each element

// Fills memory that is all zeros. The logarithms mean something only if the base is primitive.
static inline fqsi_log_tables fqsi_tabulate_logs(uint32_t *memory, const fqsi_algebra *k, uint32_t base) {
    const fqsi_log_tables tables = {memory, (uint16_t *)(memory + k->order)};
    const uint32_t units = k->order - 1;
    tables.logs[0] = 2 * units;
    for (uint32_t e = 0, x = 1; e < units; e++, x = base == k->radix ? fqsi_times_z(k, x) : fqsi_times(k, x, base)) {
        tables.logs[x] = e;
        tables.powers[e] = tables.powers[e + units] = (uint16_t)x;
    }
    return tables;
}

static inline uint16_t fqsi_times_by_logs(const fqsi_log_tables *tables, uint32_t x, uint32_t y) {
    return tables->powers[tables->logs[x] + tables->logs[y]];
}

#endif
