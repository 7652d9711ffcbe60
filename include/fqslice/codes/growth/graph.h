// Sparse checks as a Tanner graph: lists of the columns in each check, and of the checks on each column.
#ifndef FQSI_CODES_GROWTH_GRAPH_H
#define FQSI_CODES_GROWTH_GRAPH_H

#include "../code.h"

// List i is at [starts[i], starts[i + 1]).
typedef struct fqsi_lists {
    uint32_t *starts, *indices;
    uint16_t *values;
    size_t longest;
} fqsi_lists;

typedef struct fqsi_graph {
    size_t checks, length;
    fqsi_lists by_check; // and after the last check, a list of all the columns, from which a word takes its first
    fqsi_lists by_column;
    size_t *places; // of each column in the systematic generators' order
} fqsi_graph;

// The nonzero entries of each row, which are so many in all, with room for `spare` more.
FQSI_CHECKED fqs_status fqsi_list_entries(fqsi_lists *lists, fqsi_call *call, const fqs_mat *m, size_t entries,
                                          size_t spare) {
    lists->starts = (uint32_t *)fqsi_temporary_array(call, m->rows + 2 + entries + spare, sizeof *lists->starts);
    FQSI_TRY(fqsi_allocated(lists->starts));
    lists->indices = lists->starts + m->rows + 2;
    lists->values = (uint16_t *)fqsi_temporary_array(call, entries, sizeof *lists->values);
    FQSI_TRY(fqsi_allocated(lists->values));
    lists->longest = 0;
    const fqsi_block block = fqsi_block_of(m);
    for (size_t i = 0, at = 0; i < m->rows; i++) {
        for (size_t w = 0; w < fqsi_words(m->cols); w++)
            for (uint64_t rest = fqsi_block_nonzero(&block, m->ring->planes, i, w); rest; rest &= rest - 1, at++) {
                lists->indices[at] = (uint32_t)(64 * w + fqsi_lowest_bit(rest));
                lists->values[at] = (uint16_t)fqsi_get(m, i, lists->indices[at]);
            }
        lists->starts[i + 1] = (uint32_t)at;
        lists->longest = fqsi_max(lists->longest, at - lists->starts[i]);
    }
    return FQS_OK;
}

// Leaves the length 0 if the code was not given by checks, or if they are so large and dense that lists would waste
// memory.
FQSI_CHECKED fqs_status fqsi_make_graph(fqsi_graph *graph, fqsi_call *call, const fqsi_code *code) {
    const fqs_mat *const checks = &code->given;
    size_t *weights, entries = 0;
    graph->length = 0;
    if (!code->by_checks)
        return FQS_OK;
    FQSI_TRY(fqsi_temporary_indices(&weights, call, checks->rows));
    FQSI_TRY(fqs_row_weights(weights, checks));
    for (size_t i = 0; i < checks->rows; i++)
        entries = fqsi_size_add(entries, weights[i]);
    fqsi_discard_array(call, weights);
    if (entries > fqsi_max(1 << 20, fqsi_size_mul(checks->cols, 64)) ||
        fqsi_size_add(entries, fqsi_size_add(checks->rows, checks->cols)) >= UINT32_MAX)
        return FQS_OK;

    fqs_mat transpose;
    FQSI_TRY(fqsi_temporary_copy(&transpose, call, checks, FQSI_TRANSPOSED));
    FQSI_TRY(fqsi_list_entries(&graph->by_column, call, &transpose, entries, 0));
    fqsi_discard(call, &transpose);
    FQSI_TRY(fqsi_list_entries(&graph->by_check, call, checks, entries, checks->cols));
    FQSI_TRY(fqsi_temporary_indices(&graph->places, call, checks->cols));
    graph->checks = checks->rows;
    graph->length = checks->cols;
    graph->by_check.starts[graph->checks + 1] = (uint32_t)(entries + graph->length);
    for (size_t col = 0; col < graph->length; col++) {
        graph->by_check.indices[entries + col] = (uint32_t)col;
        graph->places[code->generators.columns[col]] = col;
    }
    return FQS_OK;
}

#endif
