#include "generators.h"

#include "convert.h"

void clear_generators(generator_list *list) {
    for (size_t i = 0; i < list->count; i++)
        fqs_mat_clear(&list->matrices[i]);
    free(list->matrices);
}

fqs_status read_generators(generator_list *list, gap_job *job, Obj generators, size_t n, fqs_mat *first) {
    const size_t count = count_rows(generators);
    if (!first_generator(generators))
        return LEFT_TO_GAP;
    list->matrices = calloc(count, sizeof *list->matrices);
    TRY(allocated(list->matrices));
    list->count = count;
    for (size_t i = 0; i < count; i++) {
        const Obj generator = i < count_rows(generators) ? ELM_PLIST(generators, (Int)i + 1) : NULL;
        if (!generator || !outline(&job->b, generator) || job->b.rows != n || job->b.cols != n)
            return LEFT_TO_GAP;
        if (i > 0 || !first) {
            TRY(read_matrix(&list->matrices[i], job, &job->b));
        } else {
            list->matrices[0] = *first;
            *first = (fqs_mat){0};
        }
    }
    return FQS_OK;
}

fqs_status write_entry(Obj list, size_t i, gap_job *job, const fqs_mat *m) {
    Obj matrix = NULL;
    TRY(write_matrix(&matrix, job, m, m->rows));
    set_entry(list, i, matrix);
    return FQS_OK;
}
