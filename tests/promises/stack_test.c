// Every call fits the 128 KiB that musl gives a thread.
#include "support/files.h"

#include <pthread.h>

typedef struct outing {
    fixture *f;
    size_t n;
    fqs_status status;
} outing;

static fqs_status solve_things(fqs_mat *c, fqs_mat *a) {
    fqs_mat null = {0};
    fqs_pluq *pluq = NULL;
    uint32_t determinant = 0;
    FQSI_TRY(fqs_rref(c, NULL, NULL, a));
    FQSI_TRY(fqs_determinant(&determinant, a));
    uint32_t coefficients[1024];
    size_t degree = 0;
    FQSI_TRY(fqs_minpoly(coefficients, &degree, a));
    FQSI_TRY(fqs_left_nullspace_rows(&null, a));
    fqs_mat_clear(&null);
    const fqs_mat generators = view_of(a, 0, 0, 8, 18);
    fqs_distance_bounds bounds;
    FQSI_TRY(fqs_distance(&bounds, NULL, FQS_CODE_GENERATORS, &generators, NULL, NULL));
    FQSI_TRY(fqs_pluq_new(&pluq, a));
    const fqs_status status = fqs_pluq_solve(c, pluq, a);
    fqs_pluq_free(pluq);
    return status;
}

static fqs_status write_and_read(const fqs_mat *a) {
    fqs_status status = FQS_OK;
    for (fqs_format format = FQS_FORMAT_MEATAXE; format < FQS_FORMAT_COUNT && status == FQS_OK; format++) {
        FILE *const file = tmpfile();
        fqs_ring *ring = (fqs_ring *)fqs_mat_ring(a);
        fqs_mat back = {0};
        if (fqs_write(file, a, format) == FQS_OK && fseek(file, 0, SEEK_SET) == 0)
            status = read_stream(&back, &ring, file, &(fqs_read_options){.format = format}, NULL);
        fqs_mat_clear(&back);
        fclose(file);
    }
    return status;
}

// Strassen recurses, and thin shapes take the kernels that transpose.
static fqs_status use_everything(fqs_mat *c, fqs_mat *a, const size_t *indices) {
    const fqs_mat column = view_of(a, 0, 0, a->rows, 1), corner = view_of(a, 0, 0, 20, 20);
    fqs_mat result = view_of(c, 0, 0, c->rows, 1);
    FQSI_TRY(fqs_mul(&result, a, &column));
    FQSI_TRY(fqs_addmul(c, c, a));
    FQSI_TRY(fqs_transpose(c, a));
    FQSI_TRY(fqs_select_cols(c, a, indices));
    FQSI_TRY(fqs_mat_identity(c));
    FQSI_TRY(fqs_pow(c, c, -3));
    FQSI_TRY(write_and_read(&corner));
    return fqs_ring_is_field(fqs_mat_ring(a)) ? solve_things(c, a) : FQS_OK;
}

static void *go_out(void *context) {
    outing *const o = context;
    size_t *const indices = calloc(o->n, sizeof *indices);
    o->status = use_everything(random_operand(o->f, o->n, o->n), random_operand(o->f, o->n, o->n), indices);
    free(indices);
    return NULL;
}

static void check_small_stack(fixture *f) {
    pthread_attr_t small;
    cr_assert(pthread_attr_init(&small) == 0 && pthread_attr_setstacksize(&small, (size_t)128 * 1024) == 0);
    cr_assert(pthread_attr_setguardsize(&small, (size_t)1 << 20) == 0); // or a large frame could step over it
    OK(fqs_ring_set_strassen_cutoff(f->ring, 130));
    while (next_tier(f))
        for (size_t n = 30; n < 600; n += 495, sweep(f)) {
            outing o = {f, n, FQS_ERR_ARGUMENT};
            pthread_t thread;
            cr_assert(pthread_create(&thread, &small, go_out, &o) == 0 && pthread_join(thread, NULL) == 0);
            OK(o.status);
        }
    pthread_attr_destroy(&small);
}

Test(stack, every_call_fits_128_kib) {
    for_each_ring((const int[]){2, 3, 7, 127, 256, 25, 65521, 59049, ZMOD(256), 0}, check_small_stack);
}
