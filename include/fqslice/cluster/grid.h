// The process grid.
#ifndef FQSI_CLUSTER_GRID_H
#define FQSI_CLUSTER_GRID_H

#include "agreement.h"

// Rows [top, bottom) and columns [left, right) of a distributed matrix.
typedef struct fqsi_area {
    size_t top, bottom, left, right;
} fqsi_area;

enum { FQSI_MOST_OPERANDS = 3 };

/// The ranks of a communicator, row by row in a rectangle. The caller owns the struct, and may read the four
/// integers; the rest is private. Its communicator is its own, so its messages never meet the caller's.
typedef struct fqs_mpi_grid {
    int rows, cols; ///< Of the grid.
    int row, col;   ///< Of this rank.
    MPI_Comm all;
    uint32_t *weights; // one for each rank
    fqsi_area *blocks; // room for a call to note every rank's block of each operand
} fqs_mpi_grid;

static inline bool fqsi_is_grid(const fqs_mpi_grid *grid) {
    return grid && grid->rows > 0;
}

static inline int fqsi_count_ranks(const fqs_mpi_grid *grid) {
    return grid->rows * grid->cols;
}

static inline int fqsi_own_rank(const fqs_mpi_grid *grid) {
    return grid->row * grid->cols + grid->col;
}

/// Frees a grid; collective. Harmless on NULL, a cleared grid, or a struct of all zeros.
static inline void fqs_mpi_grid_clear(fqs_mpi_grid *grid) {
    if (!fqsi_is_grid(grid))
        return;
    if (grid->all != MPI_COMM_NULL)
        MPI_Comm_free(&grid->all);
    free(grid->weights);
    free(grid->blocks);
    grid->rows = grid->cols = 0;
}

// Gives a grid that has its shape the rest: equal weights, and a communicator.
FQSI_CHECKED fqs_status fqsi_equip_grid(fqs_mpi_grid *grid, MPI_Comm communicator) {
    const size_t ranks = (size_t)fqsi_count_ranks(grid);
    grid->weights = (uint32_t *)calloc(ranks, sizeof *grid->weights);
    grid->blocks = (fqsi_area *)calloc(ranks, FQSI_MOST_OPERANDS * sizeof *grid->blocks);
    FQSI_TRY(fqsi_mpi_agree(communicator, grid->weights ? fqsi_allocated(grid->blocks) : FQS_ERR_NO_MEMORY, NULL));
    for (size_t rank = 0; rank < ranks; rank++)
        grid->weights[rank] = 1;
    FQSI_TRY(fqsi_mpi_status(MPI_Comm_dup(communicator, &grid->all)));
    return fqsi_mpi_status(MPI_Comm_set_errhandler(grid->all, MPI_ERRORS_RETURN));
}

/// Arranges the ranks of an intracommunicator in this many rows, which must divide their number; 0 gives the squarest
/// grid. Ranks keep their numbers, and have equal weights.
/// Errors: FQS_ERR_ARGUMENT, FQS_ERR_SHAPE if the ranks differ on `rows`, FQS_ERR_NO_MEMORY, FQS_ERR_MPI.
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
    fqs_mpi_grid made = {rows, cols, rank / cols, rank % cols, MPI_COMM_NULL, NULL, NULL};
    const fqs_status status = fqsi_equip_grid(&made, communicator);
    if (status == FQS_OK)
        *grid = made;
    else
        fqs_mpi_grid_clear(&made);
    return status;
}

#endif
