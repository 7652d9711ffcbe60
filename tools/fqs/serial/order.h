// The multiplicative order of a matrix, by baby steps and giant steps.
#ifndef TOOLS_FQS_SERIAL_ORDER_H
#define TOOLS_FQS_SERIAL_ORDER_H

#include "../errors.h"

enum { ORDER_STEPS = 1024 }; // orders up to its square are found

// A digest of M, made from a few combinations of its rows. Equal matrices have equal digests.
static inline uint64_t digest_of(const fqs_mat *rows) {
    uint32_t *const entries = malloc((rows->rows * rows->cols + 1) * sizeof *entries);
    check(entries ? fqs_mat_to_u32(entries, rows->cols, rows) : FQS_ERR_NO_MEMORY);
    uint64_t digest = 0;
    for (size_t i = 0; i < rows->rows * rows->cols; i++)
        digest = (digest ^ digest >> 29 ^ entries[i]) * UINT64_C(0x9e3779b97f4a7c15) + 1;
    free(entries);
    return digest;
}

static inline bool power_is_identity(const fqs_mat *a, size_t exponent) {
    fqs_mat power = new_matrix(fqs_mat_ring(a), a->rows, a->cols), one = new_matrix(fqs_mat_ring(a), a->rows, a->cols);
    check(fqs_pow(&power, a, (int64_t)exponent));
    check(fqs_mat_identity(&one));
    const bool equal = fqs_mat_equal(&power, &one);
    fqs_mat_clear(&power);
    fqs_mat_clear(&one);
    return equal;
}

// The least e > 0 with A^e = I, or 0 if there is none up to ORDER_STEPS squared. Only some random rows V take the
// steps: V A^i = V A^j suggests e = i - j, which is then checked on the whole matrix.
static inline size_t order_of(const fqs_mat *a) {
    fqs_mat giant = new_matrix(fqs_mat_ring(a), a->rows, a->cols), rows = new_matrix(fqs_mat_ring(a), 16, a->cols);
    uint64_t baby[ORDER_STEPS];
    size_t order = 0;
    check(fqs_inverse(&giant, a)); // a singular matrix has no order
    check(fqs_mat_random(&rows, 1));
    for (size_t j = 0; j < ORDER_STEPS && !order; j++) {
        baby[j] = digest_of(&rows);
        order = j > 0 && baby[j] == baby[0] && power_is_identity(a, j) ? j : 0;
        check(fqs_mul(&rows, &rows, a));
    }
    check(fqs_pow(&giant, a, order ? 0 : ORDER_STEPS));
    for (size_t i = 1; i <= ORDER_STEPS && !order; i++) {
        const uint64_t digest = digest_of(&rows);
        for (size_t j = ORDER_STEPS; j-- > 0 && !order;)
            order = digest == baby[j] && power_is_identity(a, i * ORDER_STEPS - j) ? i * ORDER_STEPS - j : 0;
        check(fqs_mul(&rows, &rows, &giant));
    }
    fqs_mat_clear(&giant);
    fqs_mat_clear(&rows);
    return order;
}

static inline void print_order(const fqs_mat *a) {
    const size_t order = order_of(a);
    if (order == 0)
        stop(EXIT_FAILURE,
             "the order is above %d, where the search ends; the Python package finds larger ones, with "
             "fqslice.read(FILE).multiplicative_order()",
             ORDER_STEPS * ORDER_STEPS);
    printf("%zu\n", order);
}

#endif
