// To and from arrays, bit planes and packed bytes.
#include "support/fixture.h"

enum { PADDING = 0xee };

static void check_bytes(fixture *f) {
    for (size_t round = 0; round < rounds(4) && f->naive.order <= 256; round++, sweep(f)) {
        const dense x = dense_random(f, 1 + below(f, 4), 1 + awkward_size(f, 600));
        const size_t stride = x.cols + below(f, 3), size = x.rows * stride;
        uint8_t in[4 * 610], out[sizeof in];
        for (size_t i = 0; i < size; i++)
            in[i] = i % stride < x.cols ? (uint8_t)*at(x, i / stride, i % stride) : PADDING;
        while (next_tier(f)) {
            fqs_mat *const m = random_operand(f, x.rows, x.cols);
            OK(fqs_mat_from_u8(m, in, stride));
            EXPECT_ENTRIES(f, m, x);
            OK(fqs_mat_to_u8(memset(out, PADDING, size), stride, m));
            cr_assert(memcmp(in, out, size) == 0);
            if (f->naive.order == 256)
                continue;
            memset(out, 0, size);
            out[(x.rows - 1) * stride + below(f, x.cols)] = (uint8_t)(below(f, 2) ? f->naive.order : 255);
            EXPECT_STATUS(fqs_mat_from_u8(m, out, stride), FQS_ERR_RANGE);
            EXPECT_ENTRIES(f, m, x);
        }
    }
}

Test(convert, bytes_go_in_and_out) {
    for_each_ring(all_rings, check_bytes);
}

static void check_words(fixture *f) {
    const dense wide = dense_random(f, 3, 300);
    while (next_tier(f)) {
        fqs_mat *const m = random_operand(f, 3, 290);
        OK(fqs_mat_from_u32(m, wide.entries, 300));
        const dense out = dense_filled(f, 3, 295, PADDING);
        OK(fqs_mat_to_u32(out.entries, 295, m));
        for (size_t i = 0; i < out.rows; i++)
            for (size_t j = 0; j < out.cols; j++) {
                uint32_t value = PADDING;
                EXPECT_STATUS(fqs_mat_get(&value, m, i, j), j < 290 ? FQS_OK : FQS_ERR_RANGE);
                if (*at(out, i, j) != value || (j < 290 && value != *at(wide, i, j)))
                    cr_assert_fail("order %u, entry (%zu, %zu)", f->naive.order, i, j);
            }
        *at(out, 0, 0) = naive_add(&f->naive, *at(out, 0, 0), 1);
        *at(out, 2, below(f, 290)) = below(f, 2) ? f->naive.order : UINT32_C(1) << 31;
        EXPECT_STATUS(fqs_mat_from_u32(m, out.entries, 295), FQS_ERR_RANGE);
        EXPECT_ENTRIES(f, m, dense_part(f, wide, 0, 0, 3, 290));
    }
}

Test(convert, words_go_in_and_out) {
    for_each_ring(all_rings, check_words);
}

// The layout as docs/rings.md gives it.
static unsigned plane_bit(const fixture *f, uint32_t element, size_t plane) {
    const size_t planes_each = fqs_ring_planes(f->ring) / f->naive.degree;
    for (; plane >= planes_each; plane -= planes_each)
        element /= f->naive.radix;
    element %= f->naive.radix;
    return f->naive.radix == 3 ? element > plane : (element >> plane) & 1;
}

enum { ROWS = 3, COLS = 77, WORDS = 3, BYTES = 11, MOST_PLANES = 20 };

static void check_planes(fixture *f) {
    const dense x = dense_random(f, ROWS, COLS);
    uint64_t words[MOST_PLANES][ROWS][WORDS] = {{{0}}}, words_out[MOST_PLANES][ROWS][WORDS] = {{{0}}};
    uint8_t bytes[2][MOST_PLANES][ROWS][BYTES] = {{{{0}}}};
    for (size_t d = 0; d < fqs_ring_planes(f->ring); d++)
        for (size_t i = 0; i < ROWS; i++)
            for (size_t j = 0; j < COLS; j++) {
                const unsigned bit = plane_bit(f, *at(x, i, j), d);
                words[d][i][j / 64] |= (uint64_t)bit << j % 64;
                bytes[FQS_BITS_BIG][d][i][j / 8] |= (uint8_t)(bit << (7 - j % 8));
                bytes[FQS_BITS_LITTLE][d][i][j / 8] |= (uint8_t)(bit << j % 8);
            }
    fqs_mat *m = operand_of(f, x);
    OK(fqs_mat_to_planes((uint64_t *)words_out, WORDS, (size_t)ROWS * WORDS, m));
    cr_assert(memcmp(words, words_out, sizeof words) == 0);
    words[0][0][1] |= UINT64_C(1) << 63; // past the last column
    OK(fqs_mat_from_planes(m = random_operand(f, ROWS, COLS), (uint64_t *)words, WORDS, (size_t)ROWS * WORDS));
    EXPECT_ENTRIES(f, m, x);
    for (int order = 0; order < 2; order++) {
        uint8_t out[sizeof bytes[0]] = {0};
        OK(fqs_mat_to_packbits(out, BYTES, sizeof bytes[0][0], m, (fqs_bit_order)order));
        cr_assert(memcmp(out, bytes[order], sizeof out) == 0);
        OK(fqs_mat_from_packbits(m = random_operand(f, ROWS, COLS), out, BYTES, sizeof bytes[0][0],
                                 (fqs_bit_order)order));
        EXPECT_ENTRIES(f, m, x);
    }
    if (f->naive.radix % 2 == 0)
        return;
    // All ones is no element; nor, over GF(3), is a sign without a unit.
    memset(words, 0xff, sizeof words);
    memset(words[0], f->naive.radix == 3 ? 0 : 0xff, sizeof words[0]);
    EXPECT_STATUS(fqs_mat_from_planes(m, (uint64_t *)words, WORDS, (size_t)ROWS * WORDS), FQS_ERR_RANGE);
    EXPECT_STATUS(fqs_mat_from_packbits(m, (uint8_t *)words, BYTES, sizeof words[0], FQS_BITS_BIG), FQS_ERR_RANGE);
    EXPECT_ENTRIES(f, m, x);
}

Test(convert, planes_have_the_documented_layout) {
    for_each_ring(all_rings, check_planes);
}

static uint32_t residue(int64_t x, fqs_integer_type type, uint32_t order) {
    return (uint32_t)(type == FQS_UINT64 ? (uint64_t)x % order : (uint64_t)(x % order + order) % order);
}

// Stores the low bytes of x, and returns what they mean in that type.
static int64_t store(void *to, int64_t x, fqs_integer_type type) {
    const int8_t i8 = (int8_t)x;
    const int16_t i16 = (int16_t)x;
    const int32_t i32 = (int32_t)x;
    const void *const sources[] = {&i8, &i16, &i32, &x};
    const int64_t meanings[] = {i8, (uint8_t)x, i16, (uint16_t)x, i32, (uint32_t)x, x, x};
    memcpy(to, sources[type / 2], (size_t)1 << (type / 2));
    return meanings[type];
}

static int64_t any_integer(fixture *f, bool wild) {
    const int64_t extremes[] = {-1, INT64_MIN, INT64_MAX, -(int64_t)f->naive.order,
                                (int64_t)fqsi_next_random(&f->random_state)};
    return wild ? extremes[below(f, COUNT_OF(extremes))]
                : (int64_t)below(f, f->naive.order < 128 ? f->naive.order : 128);
}

static void check_integers(fixture *f) {
    static char memory[1 + 3 * 300 * 8 * 2];
    for (size_t round = 0; round < rounds(48); round++, sweep(f)) {
        const fqs_integer_type type = (fqs_integer_type)(round % 8);
        const dense x = dense_filled(f, 1 + below(f, 3), 1 + awkward_size(f, 299), 0);
        const ptrdiff_t step = (ptrdiff_t)(1 + below(f, 2)) << (type / 2);
        const bool by_columns = below(f, 3) == 0, backwards = below(f, 4) == 0, wild = below(f, 2);
        const ptrdiff_t down = by_columns ? step : step * (ptrdiff_t)x.cols, across = by_columns ? step * 3 : step;
        char *const first = memory + 1 + (backwards ? (ptrdiff_t)(x.rows - 1) * down : 0);
        bool in_range = true;
        for (ptrdiff_t i = 0; i < (ptrdiff_t)x.rows; i++)
            for (ptrdiff_t j = 0; j < (ptrdiff_t)x.cols; j++) {
                const int64_t value =
                    store(first + (backwards ? -i : i) * down + j * across, any_integer(f, wild), type);
                *at(x, (size_t)i, (size_t)j) = residue(value, type, f->naive.order);
                in_range &= value >= 0 && value < f->naive.order;
            }
        const dense before = dense_random(f, x.rows, x.cols);
        fqs_mat *const m = operand_of(f, before);
        const bool refused = !in_range && f->naive.degree > 1;
        EXPECT_STATUS(fqs_mat_from_integers(m, first, type, backwards ? -down : down, across),
                      refused ? FQS_ERR_RANGE : FQS_OK);
        EXPECT_ENTRIES(f, m, refused ? before : x);
        uint16_t halves[3 * 300];
        OK(fqs_mat_to_u16(halves, x.cols, m));
        for (size_t t = 0; t < x.rows * x.cols; t++)
            if (halves[t] != (refused ? before : x).entries[t])
                cr_assert_fail("order %u, entry %zu", f->naive.order, t);
    }
    EXPECT_STATUS(fqs_mat_from_integers(random_operand(f, 3, 3), memory, FQS_INT8, PTRDIFF_MIN, 1), FQS_ERR_OVERFLOW);
    EXPECT_STATUS(fqs_mat_from_integers(random_operand(f, 3, 3), NULL, FQS_INT8, 3, 1), FQS_ERR_ARGUMENT);
}

Test(convert, integers_of_every_type_are_reduced) {
    for_each_ring(sample_rings, check_integers);
}

static void check_coordinates(fixture *f) {
    enum { COUNT = 300 };
    size_t rows[COUNT], cols[COUNT];
    int32_t values[COUNT];
    const dense sums = dense_filled(f, 3, 70, 0), counts = dense_copy(f, sums);
    for (size_t t = 0; t < COUNT; t++) {
        rows[t] = below(f, 3);
        cols[t] = below(f, 70);
        const int64_t value = store(&values[t], any_integer(f, f->naive.degree == 1), FQS_INT32);
        uint32_t *const sum = at(sums, rows[t], cols[t]), *const count = at(counts, rows[t], cols[t]);
        *sum = naive_add(&f->naive, *sum, residue(value, FQS_INT32, f->naive.order));
        *count = naive_add(&f->naive, *count, 1);
    }
    fqs_mat *const m = random_operand(f, 3, 70);
    OK(fqs_mat_from_coordinates(m, COUNT, rows, cols, NULL, FQS_INT32));
    EXPECT_ENTRIES(f, m, counts);
    OK(fqs_mat_from_coordinates(m, COUNT, rows, cols, values, FQS_INT32));
    cols[COUNT - 1] = 70;
    EXPECT_STATUS(fqs_mat_from_coordinates(m, COUNT, rows, cols, values, FQS_INT32), FQS_ERR_RANGE);
    values[5] = -1;
    if (f->naive.degree > 1)
        EXPECT_STATUS(fqs_mat_from_coordinates(m, 9, rows, cols, values, FQS_INT32), FQS_ERR_RANGE);
    EXPECT_ENTRIES(f, m, sums);
}

Test(convert, repeated_coordinates_add_up) {
    for_each_ring(sample_rings, check_coordinates);
}
