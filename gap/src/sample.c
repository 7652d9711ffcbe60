#include "sample.h"

enum { MOST_SAMPLES = 8, ROWS_PER_SAMPLE = 32 };

static size_t count_samples(const operand *a) {
    const size_t count = 1 + a->rows / ROWS_PER_SAMPLE;
    return count < MOST_SAMPLES ? count : MOST_SAMPLES;
}

// The samples avoid the first and last rows, which are often unlike the others.
static size_t place_of_sample(const operand *a, size_t i) {
    return (2 * i + 1) * a->rows / (2 * count_samples(a));
}

static bool is_nonzero(const operand *a, Obj row, size_t j) {
    const Obj entry = entry_of(a, row, j);
    return IS_FFE(entry) && VAL_FFE(entry) != 0;
}

static size_t weight_of_bits(const UInt *words, size_t cols) {
    size_t weight = 0;
    for (size_t j = 0; j < cols; j += 64) {
        const size_t unused_bits = cols - j < 64 ? 64 - (cols - j) : 0;
        weight += (size_t)__builtin_popcountll(words[j / 64] << unused_bits);
    }
    return weight;
}

// An estimate: the fewer bytes are zero, the more of the others hold several nonzero entries.
static size_t weight_of_bytes(const UInt1 *bytes, size_t cols, size_t per_byte) {
    const size_t count = (cols + per_byte - 1) / per_byte;
    size_t nonzero = 0;
    for (size_t j = 0; j < count; j++)
        nonzero += bytes[j] != 0;
    return nonzero == 0 ? 0 : nonzero + (per_byte - 1) * nonzero * nonzero / (2 * count);
}

static void add_row(row_sample *sum, const operand *a, Obj row) {
    size_t weight = 0;
    if (a->stored_order == 2) {
        weight = weight_of_bits(CONST_BLOCKS_GF2VEC(row), a->cols);
    } else if (a->stored_order > 2) {
        weight = weight_of_bytes(CONST_BYTES_VEC8BIT(row), a->cols, ELS_BYTE_FIELDINFO_8BIT(a->byte_info));
        sum->field = FLD_FFE(FFE_FELT_FIELDINFO_8BIT(a->byte_info, 1));
    } else {
        for (size_t j = 0; j < a->cols; j++) {
            if (!is_nonzero(a, row, j))
                continue;
            const FF id = FLD_FFE(entry_of(a, row, j));
            sum->field = DEGR_FF(id) > DEGR_FF(sum->field) ? id : sum->field;
            weight++;
        }
    }
    sum->weight += (double)weight;
}

row_sample take_sample(const operand *a) {
    row_sample sum = {.field = GF2_ID};
    for (size_t i = 0; i < count_samples(a); i++) {
        const Obj row = row_of(a, place_of_sample(a, i));
        if (row)
            add_row(&sum, a, row);
    }
    sum.weight /= (double)count_samples(a);
    return sum;
}

bool looks_like_echelon_form(const operand *a, bool reduced) {
    Obj rows[MOST_SAMPLES];
    for (size_t i = 0, least_start = 0; i < count_samples(a); i++) {
        const size_t place = place_of_sample(a, i);
        rows[i] = row_of(a, place);
        if (!rows[i])
            return false;
        size_t start = 0;
        while (start < a->cols && !is_nonzero(a, rows[i], start))
            start++;
        if (start == a->cols)
            return i > 0;
        if (start < place || start < least_start)
            return false;
        least_start = start + 1;
        for (size_t earlier = 0; reduced && earlier < i; earlier++)
            if (is_nonzero(a, rows[earlier], start))
                return false;
    }
    return true;
}
