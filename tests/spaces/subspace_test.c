// Subspaces and spinning, against naive echelon forms.
#include "support/fixture.h"

static dense stacked(fixture *f, dense x, dense y) {
    const dense both = dense_filled(f, x.rows + y.rows, x.cols, 0);
    dense_paste(both, 0, 0, x);
    dense_paste(both, x.rows, 0, y);
    return both;
}

static dense span_of(fixture *f, dense rows) {
    const dense echelon = dense_copy(f, rows);
    return dense_part(f, echelon, 0, 0, naive_rref(&f->naive, echelon, NULL), rows.cols);
}

static dense basis_of(fixture *f, const fqs_subspace *v) {
    fqs_mat *const basis = random_operand(f, fqs_subspace_dimension(v), fqs_subspace_length(v));
    OK(fqs_subspace_basis(basis, NULL, v));
    return dense_of(f, basis);
}

static void expect_span(fixture *f, const fqs_subspace *v, dense rows) {
    EXPECT_ENTRIES(f, matrix_of(f, basis_of(f, v)), span_of(f, rows));
}

// Inserts the rows singly and in blocks of all sizes.
static fqs_subspace *subspace_of(fixture *f, dense rows, bool *is_new) {
    fqs_subspace *v = NULL;
    OK(fqs_subspace_new(&v, f->ring, rows.cols));
    const fqs_mat *const all = operand_of(f, rows);
    for (size_t top = 0, count = 0, most = (size_t)1 << below(f, 11); top < rows.rows; top += count) {
        count = fqsi_min(below(f, 2) ? 1 : below(f, most + 1), rows.rows - top);
        const fqs_mat block = view_of(all, top, 0, count, rows.cols);
        OK(fqs_subspace_insert(v, is_new ? is_new + top : NULL, &block));
    }
    return v;
}

static size_t any_size(fixture *f) {
    return awkward_size(f, f->naive.order <= 3 ? 330 : f->naive.degree == 1 ? 150 : 70);
}

static void check_insertion(fixture *f) {
    for (size_t round = 0; round < rounds(8); round++, sweep(f)) {
        const size_t n = any_size(f);
        const dense rows = dense_dependent(f, round % 4 ? any_size(f) : n + 30, n), echelon = dense_copy(f, rows);
        bool expected[360], found[360];
        const size_t rank = naive_rref(&f->naive, echelon, expected);
        const dense basis = dense_part(f, echelon, 0, 0, rank, n), factors = dense_random(f, 1 + below(f, 3), rank);
        const dense inside = dense_product(f, factors, basis), outside = dense_random(f, inside.rows, n);
        while (next_tier(f)) {
            fqs_subspace *const v = subspace_of(f, rows, found);
            cr_assert(memcmp(found, expected, rows.rows) == 0);
            EXPECT_ENTRIES(f, matrix_of(f, basis_of(f, v)), basis);
            bool contains = false;
            cr_assert(fqs_subspace_contains(&contains, v, operand_of(f, inside)) == FQS_OK && contains);

            fqs_mat *const residues = operand_of(f, outside), *const coordinates = random_operand(f, inside.rows, rank);
            OK(fqs_subspace_contains(&contains, v, residues));
            OK(fqs_subspace_reduce(residues, coordinates, v, residues));
            const dense sum = dense_of(f, residues);
            naive_addmul(&f->naive, sum, dense_of(f, coordinates), basis);
            EXPECT_ENTRIES(f, matrix_of(f, sum), outside);
            cr_assert(contains == fqs_mat_is_zero(residues));
            OK(fqs_subspace_reduce(NULL, coordinates, v, residues));
            cr_assert(fqs_mat_is_zero(coordinates));
            OK(fqs_subspace_reduce(NULL, coordinates, v, operand_of(f, inside)));
            EXPECT_ENTRIES(f, coordinates, factors);
            fqs_subspace_free(v);
        }
    }
}

Test(subspace, insertion_and_reduction_match) {
    for_each_ring(sample_fields, check_insertion);
}

static void check_lattice(fixture *f) {
    for (size_t round = 0; round < rounds(8); round++, sweep(f)) {
        const size_t n = any_size(f) / 2;
        const dense shared = dense_random(f, below(f, n / 2 + 1), n);
        const dense x = round == 0 ? dense_identity(f, n) : stacked(f, dense_random(f, below(f, n + 1), n), shared);
        const dense y =
            round == 1 ? dense_filled(f, 0, n, 0) : stacked(f, shared, dense_random(f, below(f, n / 2 + 1), n));
        fqs_subspace *const s = subspace_of(f, x, NULL);
        fqs_subspace *const t = subspace_of(f, y, NULL);
        fqs_subspace *sum = NULL;
        fqs_subspace *common = NULL;
        OK(fqs_subspace_copy(&sum, s));
        OK(fqs_subspace_copy(&common, s));
        OK(fqs_subspace_sum(sum, t));
        OK(fqs_subspace_sum(sum, sum));
        OK(fqs_subspace_intersect(common, t));
        OK(fqs_subspace_intersect(common, common));
        expect_span(f, sum, stacked(f, x, y));
        expect_span(f, s, stacked(f, x, basis_of(f, common)));
        expect_span(f, t, stacked(f, y, basis_of(f, common)));
        cr_assert(fqs_subspace_dimension(sum) + fqs_subspace_dimension(common) ==
                  fqs_subspace_dimension(s) + fqs_subspace_dimension(t));
        bool equal = false;
        OK(fqs_subspace_equal(&equal, s, t));
        cr_assert(equal == (fqs_subspace_dimension(sum) == fqs_subspace_dimension(common)));
        cr_assert(fqs_subspace_equal(&equal, sum, sum) == FQS_OK && equal);
        fqs_subspace_free(s);
        fqs_subspace_free(t);
        fqs_subspace_free(sum);
        fqs_subspace_free(common);
    }
}

Test(subspace, sums_and_intersections_match) {
    for_each_ring(sample_fields, check_lattice);
}

// The matrix in the basis of the subspace and the other unit vectors is a triangle of blocks, with the two actions.
static void check_actions(fixture *f, const fqs_subspace *v, const fqs_mat *generator) {
    const size_t n = generator->rows, d = fqs_subspace_dimension(v);
    fqs_mat *const sub = random_operand(f, d, d), *const quotient = random_operand(f, n - d, n - d);
    OK(fqs_subspace_action(sub, quotient, v, generator));
    const dense basis = basis_of(f, v), others = dense_filled(f, n - d, n, 0), g = dense_of(f, generator);
    for (size_t col = 0, i = 0; col < n; col++)
        if (i < d && *at(basis, i, col))
            i++;
        else
            *at(others, col - i, col) = 1;
    EXPECT_ENTRIES(f, matrix_of(f, dense_product(f, dense_of(f, sub), basis)), dense_product(f, basis, g));
    fqs_mat *const difference = matrix_of(f, dense_product(f, others, g));
    OK(fqs_sub(difference, difference, matrix_of(f, dense_product(f, dense_of(f, quotient), others))));
    expect_span(f, v, stacked(f, basis, dense_of(f, difference)));
}

static void check_spinning(fixture *f) {
    for (size_t round = 0; round < rounds(8); round++, sweep(f)) {
        const size_t n = any_size(f) / 2, count = round % 4, inner = below(f, n + 1), seeds = below(f, 3);
        const dense change = dense_invertible(f, n), triangle = dense_random(f, count * n, n);
        fqs_mat generators[3], *const inverse = matrix_of(f, change);
        OK(fqs_inverse(inverse, inverse));
        for (size_t i = 0; i < count; i++) {
            dense_paste(triangle, i * n, inner, dense_filled(f, inner, n - inner, 0));
            generators[i] =
                *operand_of(f, dense_product(f, dense_of(f, inverse),
                                             dense_product(f, dense_part(f, triangle, i * n, 0, n, n), change)));
        }
        const dense start = dense_product(f, dense_random(f, seeds, inner), dense_part(f, change, 0, 0, inner, n));
        dense closure = span_of(f, start);
        for (dense fresh = closure; fresh.rows > 0;) {
            dense all = closure;
            for (size_t i = 0; i < count; i++)
                all = stacked(f, all, dense_product(f, fresh, dense_of(f, &generators[i])));
            bool is_new[4 * 165];
            const dense echelon = dense_copy(f, all);
            const size_t rank = naive_rref(&f->naive, echelon, is_new);
            fresh = dense_filled(f, rank - closure.rows, n, 0);
            for (size_t i = closure.rows, j = 0; i < all.rows; i++)
                if (is_new[i])
                    dense_paste(fresh, j++, 0, dense_part(f, all, i, 0, 1, n));
            closure = dense_part(f, echelon, 0, 0, rank, n);
        }
        fqs_subspace *const v = subspace_of(f, start, NULL);
        if (count == 1 && closure.rows > fqs_subspace_dimension(v))
            EXPECT_STATUS(fqs_subspace_action(NULL, NULL, v, generators), FQS_ERR_NOT_INVARIANT);
        OK(fqs_subspace_spin(v, generators, count));
        expect_span(f, v, closure);
        for (size_t i = 0; i < count; i++)
            check_actions(f, v, &generators[i]);
        fqs_subspace_free(v);
    }
}

Test(subspace, spinning_and_actions_match) {
    for_each_ring(sample_fields, check_spinning);
}

// The rows of G span a subspace that G maps into itself. These come a few at a time, with their pivots in no order.
static void check_actions_on_many_groups(fixture *f) {
    enum { n = 290, rank = 260 };
    const dense rows = dense_random(f, n, n);
    for (size_t i = 0; i < n; i++)
        dense_paste(rows, i, 0, dense_filled(f, 1, i < rank ? below(f, n - i) : n, 0));
    const fqs_mat *const generator = matrix_of(f, rows);
    fqs_subspace *space = NULL;
    OK(fqs_subspace_new(&space, f->ring, n));
    for (size_t top = 0; top < rank; top += 20) {
        const fqs_mat some = view_of(generator, top, 0, 20, n);
        OK(fqs_subspace_insert(space, NULL, &some));
    }
    cr_assert(space->groups >= 4);
    check_actions(f, space, generator);
    fqs_subspace_free(space);
}

Test(subspace, actions_do_not_depend_on_how_the_basis_grew) {
    for_each_ring((const int[]){2, 3, 4, 251, 0}, check_actions_on_many_groups);
}

// Generator i takes unit vector i to the next, so each of them is needed.
Test(subspace, spinning_takes_any_number_of_generators) {
    enum { count = 9 };
    fixture f;
    fixture_open(&f, 5);
    fqs_mat generators[count];
    for (size_t i = 0; i < count; i++) {
        generators[i] = *matrix_of(&f, dense_filled(&f, 12, 12, 0));
        OK(fqs_mat_set(&generators[i], i, i + 1, 1));
    }
    fqs_subspace *const space = subspace_of(&f, dense_part(&f, dense_identity(&f, 12), 0, 0, 1, 12), NULL);
    f.ledger.failing_call = f.ledger.calls + 1;
    EXPECT_STATUS(fqs_subspace_spin(space, generators, count), FQS_ERR_NO_MEMORY);
    OK(fqs_subspace_spin(space, generators, count));
    expect_span(&f, space, dense_part(&f, dense_identity(&f, 12), 0, 0, count + 1, 12));
    fqs_subspace_free(space);
    fixture_close(&f);
}

static bool count_down(void *context, double fraction) {
    (void)fraction;
    return --*(size_t *)context > 0;
}

static fqs_status change(size_t kind, fqs_subspace *v, const fqs_subspace *other, const fqs_mat *square, bool *is_new) {
    const fqs_mat rows = view_of(square, 0, 0, kind == 0 ? 1 : kind == 1 ? 20 : square->rows, square->cols);
    return kind < 3    ? fqs_subspace_insert(v, is_new, &rows)
           : kind == 3 ? fqs_subspace_spin(v, square, 1)
           : kind == 4 ? fqs_subspace_sum(v, other)
                       : fqs_subspace_intersect(v, other);
}

// Fails each allocation in turn, and then cancels at each report.
static void check_failures(fixture *f) {
    const fqs_mat *const square = matrix_of(f, dense_dependent(f, 90, 90));
    fqs_subspace *const other = subspace_of(f, dense_random(f, 80, 90), NULL);
    const dense start = span_of(f, dense_random(f, 16, 90));
    for (size_t n = 0; n < 12; n++) {
        fqs_subspace *const v = subspace_of(f, start, NULL);
        for (size_t step = 1;; step++) {
            size_t reports = step;
            bool is_new[90], before[90];
            memset(is_new, 1, sizeof is_new);
            memset(before, 1, sizeof before);
            f->ledger.calls = 0;
            f->ledger.failing_call = n % 2 ? 0 : step;
            OK(fqs_ring_set_progress(f->ring, n % 2 ? count_down : NULL, &reports));
            const fqs_status status = change(n / 2, v, other, square, is_new);
            f->ledger.failing_call = 0;
            OK(fqs_ring_set_progress(f->ring, NULL, NULL));
            EXPECT_STATUS(status, reports == 0                            ? FQS_ERR_CANCELLED
                                  : n % 2 == 0 && f->ledger.calls >= step ? FQS_ERR_NO_MEMORY
                                                                          : FQS_OK);
            if (status == FQS_OK)
                break;
            EXPECT_ENTRIES(f, matrix_of(f, basis_of(f, v)), start);
            cr_assert(memcmp(is_new, before, sizeof before) == 0);
        }
        fqs_subspace_free(v);
    }
    fqs_subspace_free(other);
}

Test(subspace, a_failed_change_leaves_it_as_it_was) {
    for_each_ring((const int[]){2, 4, 251, 0}, check_failures);
}

Test(subspace, bad_arguments_are_refused) {
    fixture f, other;
    fixture_open(&f, 3);
    fixture_open(&other, ZMOD(4));
    fqs_subspace *v = NULL;
    EXPECT_STATUS(fqs_subspace_new(&v, other.ring, 3), FQS_ERR_NOT_FIELD);
    EXPECT_STATUS(fqs_subspace_new(&v, f.ring, SIZE_MAX), FQS_ERR_OVERFLOW);
    OK(fqs_subspace_new(&v, f.ring, 3));
    EXPECT_STATUS(fqs_subspace_insert(v, NULL, random_operand(&f, 1, 4)), FQS_ERR_SHAPE);
    EXPECT_STATUS(fqs_subspace_insert(v, NULL, random_operand(&other, 1, 3)), FQS_ERR_RING_MISMATCH);
    EXPECT_STATUS(fqs_subspace_insert(NULL, NULL, random_operand(&f, 1, 3)), FQS_ERR_ARGUMENT);
    EXPECT_STATUS(fqs_subspace_spin(v, random_operand(&f, 2, 3), 1), FQS_ERR_SHAPE);
    EXPECT_STATUS(fqs_subspace_basis(random_operand(&f, 1, 3), NULL, v), FQS_ERR_SHAPE);
    EXPECT_STATUS(fqs_subspace_sum(v, NULL), FQS_ERR_ARGUMENT);
    fqs_subspace_free(v);
    fixture_close(&f);
    fixture_close(&other);
}
