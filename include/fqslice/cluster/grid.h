// The process grid, and how its ranks agree on a status.
#ifndef FQSI_CLUSTER_GRID_H
#define FQSI_CLUSTER_GRID_H

#include "../matrix/matrix.h"

#include <mpi.h>

/// The ranks of a communicator, row by row in a rectangle. The caller owns the struct, and may read the four
/// integers; the rest is private. Its communicators are its own, so its messages never meet the caller's.
typedef struct fqs_mpi_grid {
    int rows, cols; ///< Of the grid.
    int row, col;   ///< Of this rank.
    MPI_Comm all, along_row, along_col;
} fqs_mpi_grid;

static inline fqs_status fqsi_mpi_status(int code) {
    return code == MPI_SUCCESS ? FQS_OK : FQS_ERR_MPI;
}

// What all ranks must have been told alike.
typedef struct fqsi_terms {
    const fqs_ring *ring;
    size_t sizes[4];
} fqsi_terms;

// Collective: any rank's failure, or else a difference between the ranks' terms, or else FQS_OK.
FQSI_CHECKED fqs_status fqsi_mpi_agree(MPI_Comm all, fqs_status own, const fqsi_terms *terms) {
    enum { STATUS, RING, MODULUS, SIZES, COUNT = SIZES + 4 };
    // The maximum of a value's complement gives its minimum.
    uint64_t values[2 * COUNT] = {(uint64_t)own};
    if (terms) {
        values[RING] = (uint64_t)fqs_ring_order(terms->ring) << 16 | fqs_ring_characteristic(terms->ring);
        values[MODULUS] = fqs_ring_modulus(terms->ring);
        for (size_t i = SIZES; i < COUNT; i++)
            values[i] = terms->sizes[i - SIZES];
    }
    for (size_t i = 0; i < COUNT; i++)
        values[COUNT + i] = ~values[i];
    FQSI_TRY(fqsi_mpi_status(MPI_Allreduce(MPI_IN_PLACE, values, 2 * COUNT, MPI_UINT64_T, MPI_MAX, all)));
    if (values[STATUS] != FQS_OK)
        return (fqs_status)values[STATUS];
    for (size_t i = RING; i < COUNT; i++)
        if (values[i] != ~values[COUNT + i])
            return i < SIZES ? FQS_ERR_RING_MISMATCH : FQS_ERR_SHAPE;
    return own;
}

static inline bool fqsi_is_grid(const fqs_mpi_grid *grid) {
    return grid && grid->rows > 0;
}

/// Frees a grid's communicators; collective. Harmless on NULL, a cleared grid, or a struct of all zeros.
static inline void fqs_mpi_grid_clear(fqs_mpi_grid *grid) {
    if (!fqsi_is_grid(grid))
        return;
    MPI_Comm *const owned[3] = {&grid->along_col, &grid->along_row, &grid->all};
    for (size_t i = 0; i < 3; i++)
        if (*owned[i] != MPI_COMM_NULL)
            MPI_Comm_free(owned[i]);
    grid->rows = grid->cols = 0;
}

/// Arranges the ranks of an intracommunicator in this many rows, which must divide their number; 0 gives the squarest
/// grid. Ranks keep their numbers.
/// Errors: FQS_ERR_ARGUMENT, FQS_ERR_SHAPE if the ranks differ on `rows`, FQS_ERR_MPI.
FQSI_CHECKED fqs_status fqs_mpi_grid_init(fqs_mpi_grid *grid, MPI_Comm communicator, int rows) {
    int size = 0, rank = 0;
    if (communicator == MPI_COMM_NULL)
        return FQS_ERR_ARGUMENT;
    FQSI_TRY(fqsi_mpi_status(MPI_Comm_size(communicator, &size)));
    FQSI_TRY(fqsi_mpi_status(MPI_Comm_rank(communicator, &rank)));
    int squarest = 1;
    for (int divisor = 2; divisor <= size / divisor; divisor++)
        squarest = size % divisor == 0 ? divisor : squarest;
    rows = rows == 0 ? squarest : rows;
    const fqsi_terms terms = {NULL, {(size_t)rows, 0, 0, 0}};
    FQSI_TRY(fqsi_mpi_agree(communicator, grid && rows > 0 && size % rows == 0 ? FQS_OK : FQS_ERR_ARGUMENT, &terms));

    const int cols = size / rows;
    fqs_mpi_grid made = {rows, cols, rank / cols, rank % cols, MPI_COMM_NULL, MPI_COMM_NULL, MPI_COMM_NULL};
    if (MPI_Comm_dup(communicator, &made.all) != MPI_SUCCESS ||
        MPI_Comm_set_errhandler(made.all, MPI_ERRORS_RETURN) != MPI_SUCCESS ||
        MPI_Comm_split(made.all, made.row, made.col, &made.along_row) != MPI_SUCCESS ||
        MPI_Comm_split(made.all, made.col, made.row, &made.along_col) != MPI_SUCCESS) {
        fqs_mpi_grid_clear(&made);
        return FQS_ERR_MPI;
    }
    *grid = made;
    return FQS_OK;
}

// Where part `index` of `parts` starts, when a size is dealt out in whole words. The last parts may be empty.
static inline size_t fqsi_part_start(size_t size, int parts, int index) {
    const size_t words = fqsi_words(size), count = (size_t)parts, before = (size_t)index;
    const size_t start = words / count * before + fqsi_min(before, words % count);
    return start < words ? 64 * start : size;
}

// MPI counts in int, and some of its transports stumble at 2 GiB, so longer messages go in chunks.
#ifndef FQSI_MPI_CHUNK_WORDS
#define FQSI_MPI_CHUNK_WORDS ((size_t)1 << 27)
#endif

static inline int fqsi_chunk_at(size_t done, size_t words) {
    return (int)fqsi_min(words - done, FQSI_MPI_CHUNK_WORDS);
}

#endif
