// Stacking, joining, selection and the Kronecker product.
#include "support/fixture.h"

static void check_stack_and_join(fixture *f) {
    for (size_t round = 0; round < rounds(8); round++, sweep(f)) {
        const dense all = dense_random(f, below(f, 9), awkward_size(f, 300));
        const size_t top = below(f, all.rows + 1), left = below(f, all.cols + 1);
        fqs_mat *c = random_operand(f, all.rows, all.cols);
        OK(fqs_stack(c, operand_of(f, dense_part(f, all, 0, 0, top, all.cols)),
                     operand_of(f, dense_part(f, all, top, 0, all.rows - top, all.cols))));
        EXPECT_ENTRIES(f, c, all);
        c = random_operand(f, all.rows, all.cols);
        // The right part starts out inside the output.
        fqs_mat right = view_of(c, 0, 0, all.rows, all.cols - left);
        OK(fqs_mat_from_u32(&right, at(all, 0, all.rows ? left : 0), all.cols));
        OK(fqs_join(c, operand_of(f, dense_part(f, all, 0, 0, all.rows, left)), &right));
        EXPECT_ENTRIES(f, c, all);
    }
}

Test(assemble, stacking_and_joining_match) {
    for_each_ring(sample_rings, check_stack_and_join);
}

static void check_selection(fixture *f) {
    for (size_t round = 0; round < rounds(12); round++, sweep(f)) {
        const bool by_rows = round % 2, in_place = round % 3 == 0;
        const dense x =
            dense_random(f, round == 2 ? 4100 : 1 + awkward_size(f, 140), 1 + awkward_size(f, round == 2 ? 9 : 190));
        const size_t choices = by_rows ? x.rows : x.cols, count = in_place ? choices : awkward_size(f, 190);
        size_t indices[200] = {0};
        for (size_t i = 0; i < count; i++)
            indices[i] = below(f, choices);
        const dense expected = dense_filled(f, by_rows ? count : x.rows, by_rows ? x.cols : count, 0);
        for (size_t i = 0; i < expected.rows; i++)
            for (size_t j = 0; j < expected.cols; j++)
                *at(expected, i, j) = by_rows ? *at(x, indices[i], j) : *at(x, i, indices[j]);
        while (next_tier(f)) {
            fqs_mat *const a = operand_of(f, x);
            fqs_mat *const b = in_place ? a : random_operand(f, expected.rows, expected.cols);
            OK((by_rows ? fqs_select_rows : fqs_select_cols)(b, a, indices));
            EXPECT_ENTRIES(f, b, expected);
        }
    }
}

Test(assemble, selection_matches) {
    for_each_ring(sample_rings, check_selection);
}

static void check_kronecker_of(fixture *f, dense x, dense y) {
    const dense expected = dense_filled(f, x.rows * y.rows, x.cols * y.cols, 0);
    for (size_t i = 0; i < expected.rows; i++)
        for (size_t j = 0; j < expected.cols; j++)
            *at(expected, i, j) = naive_mul(&f->naive, *at(x, i / y.rows, j / y.cols), *at(y, i % y.rows, j % y.cols));
    while (next_tier(f)) {
        fqs_mat *const c = random_operand(f, expected.rows, expected.cols);
        OK(fqs_kronecker(c, operand_of(f, x), operand_of(f, y)));
        EXPECT_ENTRIES(f, c, expected);
    }
    sweep(f);
}

static void check_kronecker(fixture *f) {
    for (size_t round = 0; round < rounds(6); round++) {
        const dense few = dense_random(f, below(f, 4), below(f, 5));
        check_kronecker_of(f, few, dense_random(f, below(f, 5), awkward_size(f, 70)));
        const dense many = dense_random(f, 1 + below(f, 20), awkward_size(f, 200));
        check_kronecker_of(f, many, dense_random(f, 1 + below(f, 6), 1 + below(f, 9)));
    }
}

// Either factor is the one that is scaled, by few entries of a row or by many, in several strips of which the last is
// cut short. A flat A has rows that end inside a word or with one.
static void check_kronecker_strips(fixture *f) {
    static const size_t shapes[][4] = {{301, 7, 2, 3}, {530, 3, 1, 67},  {2, 3, 131, 70},
                                       {2, 9, 67, 13}, {2, 16581, 2, 2}, {1, 576, 3, 5}};
    for (size_t i = 0; i < COUNT_OF(shapes); i++)
        check_kronecker_of(f, dense_random(f, shapes[i][0], shapes[i][1]), dense_random(f, shapes[i][2], shapes[i][3]));
}

Test(assemble, kronecker_products_match_across_strips) {
    for_each_ring((const int[]){2, 3, 9, 251, ZMOD(256), 0}, check_kronecker_strips);
}

Test(assemble, kronecker_products_match) {
    for_each_ring(sample_rings, check_kronecker);
}

static void check_blocks(fixture *f) {
    for (size_t round = 0; round < rounds(20); round++, sweep(f)) {
        const dense x = dense_random(f, below(f, 7), awkward_size(f, 300));
        const dense y = round % 2 ? dense_copy(f, x) : dense_random(f, x.rows, x.cols);
        const size_t rows = below(f, x.rows + 1), row = below(f, x.rows - rows + 1), top = below(f, x.rows - rows + 1);
        const size_t cols = below(f, x.cols + 1), col = below(f, x.cols - cols + 1), left = below(f, x.cols - cols + 1);
        fqs_mat *const from = operand_of(f, x), *const to = round % 2 ? from : operand_of(f, y);
        EXPECT_STATUS(fqs_mat_copy_block(to, top, x.cols - cols + 1, from, row, col, rows, cols), FQS_ERR_RANGE);
        EXPECT_STATUS(fqs_mat_copy_block(to, top, left, from, SIZE_MAX, col, rows, cols), FQS_ERR_RANGE);
        OK(fqs_mat_copy_block(to, top, left, from, row, col, rows, cols));
        dense_paste(y, top, left, dense_part(f, x, row, col, rows, cols));
        EXPECT_ENTRIES(f, to, y);
    }
}

Test(assemble, blocks_move_between_any_columns) {
    for_each_ring(sample_rings, check_blocks);
}
