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
