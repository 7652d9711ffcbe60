// Compiled once for each version, as SUBJECT. It may use only what the first release had.
#include "subject.h"

#include <fqslice.h>

typedef struct state {
    trial t;
    fqs_ring *ring;
    fqs_mat a, b, c;
    FILE *file;
} state;

static void close_trial(void *context) {
    state *const s = context;
    if (s->file)
        fclose(s->file);
    fqs_mat_clear(&s->a);
    fqs_mat_clear(&s->b);
    fqs_mat_clear(&s->c);
    fqs_ring_free(s->ring);
    free(s);
}

static int find_null_space(const state *s) {
    fqs_mat basis;
    const fqs_status status = fqs_right_nullspace_cols(&basis, &s->a);
    if (status == FQS_OK)
        fqs_mat_clear(&basis);
    return (int)status;
}

static int run_trial(void *context) {
    state *const s = context;
    size_t rank = 0;
    switch (s->t.what) {
    case PRODUCT: return (int)fqs_mul(&s->c, &s->a, &s->b);
    case RREF: return (int)fqs_rref(&s->c, &rank, NULL, &s->a);
    case RANK: return (int)fqs_rank(&rank, &s->a);
    case INVERSE: return (int)fqs_inverse(&s->c, &s->a);
    case NULL_SPACE: return find_null_space(s);
    case SUM: return (int)fqs_add(&s->c, &s->a, &s->b);
    case TRANSPOSE: return (int)fqs_transpose(&s->c, &s->a);
    case RANDOM: return (int)fqs_mat_random(&s->c, 1);
    default:
        fqs_mat_clear(&s->c);
        rewind(s->file);
        return (int)fqs_read(&s->c, &s->ring, s->file, NULL);
    }
}

static void *open_trial(const trial *t) {
    state *const s = calloc(1, sizeof *s);
    if (!s)
        return NULL;
    s->t = *t;
    bool failed = (t->ring < 0 ? fqs_ring_zmod : fqs_ring_gf)(&s->ring, (uint32_t)abs(t->ring)) ||
                  fqs_ring_set_isa(s->ring, (fqs_isa)t->isa) ||
                  fqs_mat_init(&s->a, s->ring, t->rows, t->what == PRODUCT ? t->inner : t->cols) ||
                  fqs_mat_init(&s->b, s->ring, t->what == PRODUCT || t->what == SUM ? t->inner : 0, t->cols) ||
                  fqs_mat_init(&s->c, s->ring, t->rows, t->cols) || fqs_mat_random(&s->a, 0) ||
                  fqs_mat_random(&s->b, 99);
    for (uint64_t seed = 1; !failed && t->what == INVERSE && run_trial(s) == FQS_ERR_SINGULAR; seed++)
        failed = fqs_mat_random(&s->a, seed);
    if (!failed && t->what == READ) {
        s->file = tmpfile();
        failed = fqs_write(s->file, &s->a, (fqs_format)t->inner);
    }
    if (failed)
        close_trial(s);
    return failed ? NULL : s;
}

const subject SUBJECT = {FQS_ISA_COUNT, open_trial, run_trial, close_trial};
