// All the homomorphisms from a module with a standard basis, by extending them from one seed's submodule to the next.
//
// A seed comes with a bound: rows of the other module whose span holds its images. Each of those rows gives a new
// candidate, which takes the seed there and the earlier submodule to zero. The maps so far become candidates that take
// the seed to zero. Each basis vector times each generator is a relation that a map must respect, and the combinations
// of candidates that do are a null space. The first few relations usually remove all that will go, so they come in
// growing blocks, and the later ones only check the maps by products. A candidate that goes costs about one product,
// and one that stays about two for each generator.
#ifndef FQSI_MODULES_EXTENSION_H
#define FQSI_MODULES_EXTENSION_H

#include "standard_basis.h"

// Some basis vectors whose images under a generator are not themselves in the basis, but combinations of it.
typedef struct fqsi_relations {
    size_t generator, count;
    size_t *vectors; // counted from the seed in hand
} fqsi_relations;

typedef struct fqsi_extension {
    const fqsi_module *from, *to;
    const fqsi_standard_basis *basis;
    fqs_mat inverse;          // of that basis
    size_t first, end;        // the basis vectors that come from the seed in hand
    fqs_mat_list *maps;       // each has a row for the image of each basis vector
    size_t older;             // the maps from this place on are new candidates, with rows for those vectors only
    size_t most_rows;         // that are taken from each map at a time
    fqsi_relations relations; // the block that was imposed last
} fqsi_extension;

// Starts with an empty list of maps, and a complete basis. The extension's own memory is in temporaries.
FQSI_CHECKED fqs_status fqsi_start_extension(fqsi_extension *e, fqs_mat_list *maps, fqsi_call *call,
                                             const fqsi_standard_basis *basis, const fqsi_module *from,
                                             const fqsi_module *to) {
    const size_t most_rows = 16 + from->dimension / 8;
    *e = FQSI_MAKE(fqsi_extension, from, to, basis, fqsi_no_matrix(), 0, 0, maps, 0, most_rows, {0, 0, NULL});
    FQSI_TRY(fqsi_temporary_indices(&e->relations.vectors, call, e->most_rows));
    FQSI_TRY(fqsi_temporary(&e->inverse, call, from->dimension, from->dimension));
    return fqsi_invert_over_field(&e->inverse, call, &basis->vectors);
}

// Moves on to the next seed, or at the start to the first.
static inline void fqsi_next_seed(fqsi_extension *e) {
    e->first = e->end++;
    while (e->end < e->from->dimension && e->basis->generators[e->end] != FQSI_SEED)
        e->end++;
}

// A map's rows for the vectors from the seed in hand.
static inline fqs_mat fqsi_newest_rows(const fqsi_extension *e, size_t map) {
    const size_t top = map < e->older ? e->first : 0;
    return fqsi_row_range(&e->maps->matrices[map], top, top + e->end - e->first);
}

// All its rows so far.
static inline fqs_mat fqsi_rows_so_far(const fqsi_extension *e, size_t map) {
    return map < e->older ? fqsi_row_range(&e->maps->matrices[map], 0, e->end) : fqsi_newest_rows(e, map);
}

// These newest rows of each map from `first_map` on, one map below the other, times a generator. It is a new temporary.
FQSI_CHECKED fqs_status fqsi_rows_of_maps_times(fqs_mat *images, fqsi_call *call, const fqsi_extension *e,
                                                size_t first_map, const size_t *rows, size_t count, size_t generator) {
    fqs_mat gathered;
    FQSI_TRY(fqsi_temporary(&gathered, call, fqsi_size_mul(e->maps->count - first_map, count), e->to->dimension));
    for (size_t map = first_map, top = 0; map < e->maps->count; map++, top += count) {
        const fqs_mat own = fqsi_row_range(&gathered, top, top + count), newest = fqsi_newest_rows(e, map);
        fqsi_select_rows(&own, &newest, rows);
    }
    FQSI_TRY(fqsi_temporary_product(images, call, &gathered, &e->to->generators[generator]));
    fqsi_discard(call, &gathered);
    return FQS_OK;
}

// Appends a candidate for each row of the seed's bound, and repeats the basis's steps in them.
FQSI_CHECKED fqs_status fqsi_add_candidates(fqsi_extension *e, fqsi_call *call, const fqs_mat *bound) {
    const size_t *const generators = e->basis->generators + e->first, *const parents = e->basis->parents + e->first;
    const size_t length = e->end - e->first;
    e->older = e->maps->count;
    for (size_t i = 0; i < bound->rows; i++) {
        fqs_mat candidate;
        FQSI_TRY(fqsi_temporary(&candidate, call, length, e->to->dimension));
        fqsi_copy_rows(&candidate, 0, bound, i, 1);
        FQSI_TRY(fqsi_list_take(e->maps, call, &candidate));
    }
    for (size_t top = 1, count = 0; top < length && bound->rows > 0; top += count) {
        count = 1;
        while (count < e->most_rows && top + count < length && generators[top + count] == generators[top] &&
               parents[top + count] < top)
            count++;
        fqs_mat images;
        FQSI_TRY(fqsi_rows_of_maps_times(&images, call, e, e->older, parents + top, count, generators[top]));
        for (size_t i = 0; i < bound->rows; i++)
            fqsi_copy_rows(&e->maps->matrices[e->older + i], top, &images, i * count, count);
        fqsi_discard(call, &images);
    }
    return FQS_OK;
}

// Minus the coordinates in the basis of the relations' images, among the call's temporaries.
FQSI_CHECKED fqs_status fqsi_relation_coordinates(fqs_mat *coordinates, fqsi_call *call, const fqsi_extension *e) {
    const fqs_mat newest = fqsi_row_range(&e->basis->vectors, e->first, e->end);
    const fqs_mat inverse = fqsi_col_range(&e->inverse, 0, e->end);
    fqs_mat vectors, images;
    FQSI_TRY(fqsi_temporary(&vectors, call, e->relations.count, newest.cols));
    fqsi_select_rows(&vectors, &newest, e->relations.vectors);
    fqsi_negate(&vectors, &vectors);
    FQSI_TRY(fqsi_temporary_product(&images, call, &vectors, &e->from->generators[e->relations.generator]));
    return fqsi_temporary_product(coordinates, call, &images, &inverse);
}

// How far each map is from respecting the relations in hand, as a new temporary with one long row for each map.
FQSI_CHECKED fqs_status fqsi_find_defects(fqs_mat *defects, fqsi_call *call, const fqsi_extension *e) {
    const size_t count = e->relations.count, generator = e->relations.generator;
    FQSI_TRY(fqsi_rows_of_maps_times(defects, call, e, 0, e->relations.vectors, count, generator));
    const fqsi_mark mark = fqsi_take_mark(call);
    fqs_mat coordinates, newest_coordinates;
    FQSI_TRY(fqsi_relation_coordinates(&coordinates, call, e));
    FQSI_TRY(fqsi_temporary(&newest_coordinates, call, count, e->end - e->first));
    fqsi_copy_last_cols(&newest_coordinates, &coordinates);
    for (size_t map = 0; map < e->maps->count; map++) {
        const fqs_mat own = fqsi_row_range(defects, map * count, (map + 1) * count), rows = fqsi_rows_so_far(e, map);
        FQSI_TRY(fqsi_addmul(&own, call, map < e->older ? &coordinates : &newest_coordinates, &rows));
    }
    fqsi_release_to(call, mark);
    defects->rows = e->maps->count;
    defects->stride *= count;
    defects->cols = 64 * defects->stride; // the gaps between the short rows are zeros
    return FQS_OK;
}

// Keeps the combinations of maps whose defects cancel. The defects are overwritten.
// The newest maps are the pivots, since they have the fewest rows to add to the others.
FQSI_CHECKED fqs_status fqsi_cancel_defects(fqsi_extension *e, fqsi_call *call, const fqs_mat *defects) {
    fqs_mat *const maps = e->maps->matrices;
    const size_t last = e->maps->count - 1;
    fqsi_null_vectors null;
    fqsi_reverse_rows(defects);
    FQSI_TRY(fqsi_null_vectors_over_field(&null, call, defects, FQSI_TRANSPOSED));
    for (size_t i = 0; i < null.rank; i++) {
        const size_t pivot = last - null.pivots[i];
        const fqs_mat term = fqsi_rows_so_far(e, pivot);
        for (fqsi_last_entry kept = {0, 0, 0, 0}; fqsi_next_last_entry(&kept, &null);) {
            if (kept.col < null.pivots[i]) // a map needs only pivots that are newer
                continue;
            const fqs_mat sum = (pivot < e->older ? fqsi_rows_so_far : fqsi_newest_rows)(e, last - kept.col);
            fqsi_sum_or_scale(&sum, &sum, &term, fqsi_get(&null.values, i, kept.vector));
        }
        fqsi_count_work(&call->progress, (double)null.count * (double)term.rows * (double)term.cols);
        FQSI_TRY(fqsi_progress_status(&call->progress));
        fqs_mat_clear(&maps[pivot]);
    }
    const size_t older = e->older;
    e->maps->count = e->older = 0;
    for (size_t map = 0; map <= last; map++)
        if (fqsi_is_matrix(&maps[map])) {
            maps[e->maps->count++] = maps[map];
            e->older += map < older;
        }
    return FQS_OK;
}

// Takes in hand the relations of a generator on vectors [first, end), counted from the seed.
static inline void fqsi_list_relations(fqsi_extension *e, size_t first, size_t end, size_t generator) {
    const size_t *const generators = e->basis->generators, *const parents = e->basis->parents;
    e->relations.generator = generator;
    e->relations.count = 0;
    for (size_t vector = first, child = e->first + first + 1; vector < end; vector++) {
        // A generator's vectors come in the order of their parents.
        while (child < e->end && (generators[child] != generator || parents[child] < vector))
            child++;
        if (child == e->end || parents[child] != vector)
            e->relations.vectors[e->relations.count++] = vector;
    }
}

// Keeps the maps that respect the relations in hand.
FQSI_CHECKED fqs_status fqsi_impose_relations(fqsi_extension *e, fqsi_call *call) {
    if (e->relations.count == 0)
        return FQS_OK;
    const fqsi_mark mark = fqsi_take_mark(call);
    fqs_mat defects;
    FQSI_TRY(fqsi_find_defects(&defects, call, e));
    if (!fqs_mat_is_zero(&defects))
        FQSI_TRY(fqsi_cancel_defects(e, call, &defects));
    fqsi_release_to(call, mark);
    return FQS_OK;
}

// Gives the candidates that are left a row for every basis vector.
FQSI_CHECKED fqs_status fqsi_adopt_candidates(fqsi_extension *e, fqsi_call *call) {
    for (; e->older < e->maps->count; e->older++) {
        fqs_mat *const candidate = &e->maps->matrices[e->older], map;
        FQSI_TRY(fqs_mat_init(&map, call->ring, e->from->dimension, e->to->dimension));
        fqsi_copy_rows(&map, e->first, candidate, 0, candidate->rows);
        fqs_mat_clear(candidate);
        *candidate = map;
    }
    return FQS_OK;
}

// Extends the maps to the vectors from the seed in hand. The last vectors' relations are the longest, and say the most.
FQSI_CHECKED fqs_status fqsi_extend_maps(fqsi_extension *e, fqsi_call *call, const fqs_mat *bound) {
    FQSI_TRY(fqsi_add_candidates(e, call, bound));
    for (size_t end = e->end - e->first, count = 1; end > 0; end -= count, count *= 4) {
        count = fqsi_min(count, fqsi_min(e->most_rows, end));
        for (size_t generator = 0; generator < e->from->count && e->maps->count > 0; generator++) {
            fqsi_list_relations(e, end - count, end, generator);
            FQSI_TRY(fqsi_impose_relations(e, call));
        }
    }
    return fqsi_adopt_candidates(e, call);
}

// Rewrites the finished maps, so that their rows are the images of the unit vectors.
FQSI_CHECKED fqs_status fqsi_finish_maps(const fqsi_extension *e, fqsi_call *call) {
    for (size_t i = 0; i < e->maps->count; i++)
        FQSI_TRY(fqsi_mul(&e->maps->matrices[i], call, &e->inverse, &e->maps->matrices[i]));
    return FQS_OK;
}

// Initialises a local basis and an extension for a module that one vector spins to, with that seed in hand.
FQSI_CHECKED fqs_status fqsi_start_from_seed(fqsi_extension *e, fqs_mat_list *maps, fqsi_standard_basis *basis,
                                             fqsi_call *call, const fqsi_module *from, const fqs_mat *seed,
                                             const fqsi_module *to) {
    FQSI_TRY(fqsi_start_standard_basis(basis, call, from->dimension));
    FQSI_TRY(fqsi_spin_seed(basis, call, from, seed, 0));
    FQSI_TRY(fqsi_start_extension(e, maps, call, basis, from, to));
    fqsi_next_seed(e);
    return FQS_OK;
}

#endif
