// Outputs that start uninitialised, and are read only after a success. This must compile without a warning.
#include <fqslice.h>

size_t nullity(const fqs_mat *a) {
    fqs_mat basis;
    if (fqs_right_nullspace_cols(&basis, a) != FQS_OK)
        return 0;
    const size_t count = basis.cols;
    fqs_mat_clear(&basis);
    return count;
}

size_t rank_by_decomposition(const fqs_mat *a) {
    fqs_pluq *pluq;
    if (fqs_pluq_new(&pluq, a) != FQS_OK)
        return 0;
    const size_t rank = fqs_pluq_rank(pluq);
    fqs_pluq_free(pluq);
    return rank;
}

bool is_cyclic(uint32_t *coefficients, const fqs_mat *a) {
    size_t degree;
    return fqs_minpoly(coefficients, &degree, a) == FQS_OK && degree == a->rows;
}

size_t distance_of(const fqs_mat *generators) {
    fqs_distance_bounds bounds;
    return fqs_distance(&bounds, NULL, FQS_CODE_GENERATORS, generators, NULL, NULL) == FQS_OK ? bounds.lower : 0;
}

size_t count_factors(const fqs_mat *generators) {
    fqs_composition composition;
    if (fqs_module_factors(&composition, generators, 2, 0) != FQS_OK)
        return 0;
    const size_t count = composition.count;
    fqs_composition_clear(&composition);
    return count;
}

size_t count_endomorphisms(const fqs_mat *generators) {
    fqs_mat_list maps;
    if (fqs_module_homomorphisms(&maps, generators, generators, 2) != FQS_OK)
        return 0;
    const size_t count = maps.count;
    fqs_mat_list_clear(&maps);
    return count;
}

size_t split_size(const fqs_mat *generators) {
    fqs_subspace *submodule;
    fqs_proof proof;
    if (fqs_module_split(&submodule, &proof, generators, 2, 0) != FQS_OK)
        return 0;
    const size_t size = submodule ? fqs_subspace_dimension(submodule) : proof.length;
    fqs_subspace_free(submodule);
    fqs_proof_clear(&proof);
    return size;
}

size_t socle_if_isomorphic(const fqs_mat *m, const fqs_mat *n) {
    bool isomorphic;
    fqs_subspace *socle;
    if (fqs_module_isomorphism(&isomorphic, NULL, m, n, 2) != FQS_OK || !isomorphic ||
        fqs_module_socle(&socle, m, 2) != FQS_OK)
        return 0;
    const size_t dimension = fqs_subspace_dimension(socle);
    fqs_subspace_free(socle);
    return dimension;
}
