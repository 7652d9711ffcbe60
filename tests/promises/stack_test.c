// Every call fits the 128 KiB that musl gives a thread.
#include "support/files.h"

#include <pthread.h>

typedef struct outing {
    fixture *f;
    size_t n;
    fqs_status status;
} outing;

static fqs_status solve_with_kept_factors(fqs_mat *c, const fqs_mat *a, fqs_pluq **pluq) {
    FQSI_TRY(fqs_pluq_new(pluq, a));
    FQSI_TRY(fqs_pluq_solve(c, *pluq, a));
    fqs_mat column = view_of(c, 0, 0, c->rows, 1);
    for (size_t i = 0; i <= a->rows / 32 + 1; i++) // until it has made its table and used it
        FQSI_TRY(fqs_pluq_solve(&column, *pluq, &column));
    return fqs_pluq_factors(NULL, c, NULL, NULL, *pluq);
}

static fqs_status use_subspaces(fqs_mat *c, const fqs_mat *a, fqs_subspace *spaces[2]) {
    const fqs_mat first = view_of(a, 0, 0, 1, a->cols), half = view_of(a, 0, 0, a->rows / 2, a->cols);
    FQSI_TRY(fqs_subspace_new(&spaces[0], fqs_mat_ring(a), a->cols));
    FQSI_TRY(fqs_subspace_insert(spaces[0], NULL, &first));
    FQSI_TRY(fqs_subspace_copy(&spaces[1], spaces[0]));
    FQSI_TRY(fqs_subspace_insert(spaces[1], NULL, &half));
    FQSI_TRY(fqs_subspace_reduce(c, NULL, spaces[1], a));
    FQSI_TRY(fqs_subspace_spin(spaces[0], a, 1));
    const size_t dimension = fqs_subspace_dimension(spaces[0]);
    fqs_mat action = view_of(c, 0, 0, dimension, dimension);
    FQSI_TRY(fqs_subspace_action(&action, NULL, spaces[0], a));
    return fqs_subspace_intersect(spaces[1], spaces[0]);
}

// Two copies of one module, so that it splits and its pieces are recognised.
static fqs_status use_modules(fqs_mat *c, const fqs_mat *a) {
    const size_t half = 12;
    fqs_mat twice = view_of(c, 0, 0, 2 * half, 2 * half);
    fqs_subspace *radical = NULL;
    fqs_mat_list maps = {0};
    FQSI_TRY(fqs_mat_zero(&twice));
    FQSI_TRY(fqs_mat_copy_block(&twice, 0, 0, a, 0, 0, half, half));
    FQSI_TRY(fqs_mat_copy_block(&twice, half, half, a, 0, 0, half, half));
    FQSI_TRY(fqs_module_radical(&radical, &twice, 1));
    fqs_subspace_free(radical);
    FQSI_TRY(fqs_module_homomorphisms(&maps, &twice, &twice, 1));
    fqs_mat_list_clear(&maps);
    return FQS_OK;
}

static fqs_status use_field(fqs_mat *c, const fqs_mat *a, uint32_t *coefficients) {
    size_t degree = 0;
    fqs_distance_bounds bounds;
    const fqs_mat generators = view_of(a, 0, 0, 8, 18);
    FQSI_TRY(fqs_rref(c, NULL, NULL, a));
    FQSI_TRY(fqs_rref_limited(c, NULL, NULL, a, a->cols / 2));
    FQSI_TRY(fqs_semi_echelon(c, NULL, NULL, a));
    FQSI_TRY(fqs_minpoly(coefficients, &degree, a));
    FQSI_TRY(use_modules(c, a));
    FQSI_TRY(fqs_distance(&bounds, NULL, FQS_CODE_GENERATORS, &generators, NULL, NULL));
    fqs_pluq *pluq = NULL;
    fqs_subspace *spaces[2] = {NULL, NULL};
    fqs_status status = solve_with_kept_factors(c, a, &pluq);
    status = status == FQS_OK ? use_subspaces(c, a, spaces) : status;
    fqs_pluq_free(pluq);
    fqs_subspace_free(spaces[0]);
    fqs_subspace_free(spaces[1]);
    return status;
}

// A format may refuse the ring, but nothing else may fail.
static fqs_status write_and_read(const fqs_mat *a, fqs_format format, FILE *file) {
    fqs_ring *ring = (fqs_ring *)fqs_mat_ring(a);
    fqs_mat back = {0};
    fqs_status status = fqs_write(file, a, format);
    if (status != FQS_OK)
        return status == FQS_ERR_FORMAT ? FQS_OK : status;
    rewind(file);
    status = read_stream(&back, &ring, file, &(fqs_read_options){.format = format}, NULL);
    fqs_mat_clear(&back);
    return status;
}

static fqs_status use_files(const fqs_mat *a) {
    for (fqs_format format = FQS_FORMAT_MEATAXE; format < FQS_FORMAT_COUNT; format++) {
        FILE *const file = tmpfile();
        if (!file)
            return FQS_ERR_IO;
        const fqs_status status = write_and_read(a, format, file);
        fclose(file);
        FQSI_TRY(status);
    }
    return FQS_OK;
}

// Strassen recurses, and thin shapes take the kernels that transpose.
static fqs_status multiply_things(fqs_mat *c, const fqs_mat *a) {
    const fqs_mat column = view_of(a, 0, 0, a->rows, 1), five = view_of(a, 0, 0, 5, 5);
    const fqs_mat fifth = view_of(a, 0, 0, a->rows / 5, a->cols / 5);
    fqs_mat result = view_of(c, 0, 0, c->rows, 1);
    FQSI_TRY(fqs_mul(&result, a, &column));
    FQSI_TRY(fqs_addmul(c, c, a));
    FQSI_TRY(fqs_hadamard(c, c, a));
    FQSI_TRY(fqs_kronecker(c, &five, &fifth));
    FQSI_TRY(fqs_kronecker(c, &fifth, &five));
    return fqs_evaluate(c, a, (const uint32_t[]){1, 1, 0, 1}, 4);
}

static fqs_status use_everything(fqs_mat *c, fqs_mat *a, const size_t *indices, uint32_t *coefficients) {
    const fqs_mat corner = view_of(a, 0, 0, 20, 20);
    fqs_mat null = {0};
    FQSI_TRY(fqs_mat_random_invertible(a, 1));
    FQSI_TRY(multiply_things(c, a));
    FQSI_TRY(fqs_transpose(c, a));
    FQSI_TRY(fqs_select_cols(c, a, indices));
    FQSI_TRY(fqs_left_nullspace_rows(&null, c));
    fqs_mat_clear(&null);
    FQSI_TRY(fqs_pow(c, a, -2));
    FQSI_TRY(fqs_solve(c, a, c));
    FQSI_TRY(fqs_determinant(coefficients, a));
    FQSI_TRY(use_files(&corner));
    return fqs_ring_is_field(fqs_mat_ring(a)) ? use_field(c, a, coefficients) : FQS_OK;
}

static void *go_out(void *context) {
    outing *const o = context;
    size_t *const indices = calloc(o->n, sizeof *indices);
    uint32_t *const coefficients = calloc(o->n + 1, sizeof *coefficients);
    o->status =
        use_everything(random_operand(o->f, o->n, o->n), random_operand(o->f, o->n, o->n), indices, coefficients);
    free(coefficients);
    free(indices);
    return NULL;
}

static void check_small_stack(fixture *f) {
    pthread_attr_t small;
    cr_assert(pthread_attr_init(&small) == 0 && pthread_attr_setstacksize(&small, (size_t)128 * 1024) == 0);
    cr_assert(pthread_attr_setguardsize(&small, (size_t)1 << 20) == 0); // or a large frame could step over it
    OK(fqs_ring_set_strassen_cutoff(f->ring, 130));
    OK(fqs_ring_set_threads(f->ring, 2)); // for the lookahead, whose products lie on the stack of another
    const size_t sizes[] = {30, fqs_ring_planes(f->ring) > 4 ? 265 : 525};
    while (next_tier(f))
        for (size_t i = 0; i < 2; i++, sweep(f)) {
            outing o = {f, sizes[i], FQS_ERR_ARGUMENT};
            pthread_t thread;
            cr_assert(pthread_create(&thread, &small, go_out, &o) == 0 && pthread_join(thread, NULL) == 0);
            OK(o.status);
        }
    pthread_attr_destroy(&small);
}

Test(stack, every_call_fits_128_kib) {
    for_each_ring((const int[]){2, 3, 7, 127, 256, 25, 65521, 59049, ZMOD(256), 0}, check_small_stack);
}
