// The entries of a native file, read or written by all the ranks at once.
//
// Each rank has one run of the file's rows, in proportion to its weight, and touches no other. It takes them a band at
// a time, to or from the blocks of its grid row. The checksum is a sum over the words, so the ranks add up theirs.
#ifndef FQSI_CLUSTER_FILES_PLANES_H
#define FQSI_CLUSTER_FILES_PLANES_H

#include "../../io/formats/native.h"
#include "../strips.h"
#include "file.h"

// Where a row starts in a native file. The entries' checksum follows the last.
static inline uint64_t fqsi_native_position(const fqs_ring *ring, size_t row, size_t cols) {
    return FQSI_NATIVE_HEADER_BYTES + sizeof(uint64_t) * (uint64_t)row * ring->planes * fqsi_words(cols);
}

// An empty checksum, whose next word is this far from the first.
static inline fqsi_checksum fqsi_checksum_from(uint64_t words) {
    return FQSI_MAKE(fqsi_checksum, 0, words * FQSI_GOLDEN_STEP);
}

typedef struct fqsi_planes_pass {
    fqsi_shared_file *file;
    fqsi_layout layout;
    fqsi_courier courier;
    size_t band_height, rounds;
    fqsi_interval *runs; // of rows, for each rank
    fqsi_strip *bands;   // one for each rank, in the round in hand
    uint64_t *words;     // this rank's band, as the file has it
    uint64_t checksum;
    uint64_t bad_bands; // that hold bits which are no element's
} fqsi_planes_pass;

FQSI_CHECKED fqs_status fqsi_prepare_planes_pass(fqsi_planes_pass *pass, fqsi_call *call, int mode) {
    const fqs_mpi_grid *const grid = pass->file->grid;
    const fqs_mpi_mat *const m = pass->layout.m;
    const int ranks = fqsi_count_ranks(grid);
    pass->band_height = fqsi_min(m->rows, fqsi_band_height(call->ring, m->cols));
    pass->runs = (fqsi_interval *)fqsi_temporary_array(call, (size_t)ranks, sizeof *pass->runs);
    pass->bands = (fqsi_strip *)fqsi_temporary_array(call, (size_t)ranks, sizeof *pass->bands);
    pass->words = (uint64_t *)fqsi_temporary_array(call, pass->band_height * fqsi_words(m->cols),
                                                   call->ring->planes * sizeof *pass->words);
    FQSI_TRY(pass->runs && pass->bands ? fqsi_allocated(pass->words) : FQS_ERR_NO_MEMORY);
    pass->rounds = 0;
    pass->checksum = pass->bad_bands = 0;
    for (int rank = 0; rank < ranks && m->rows > 0 && m->cols > 0; rank++) {
        const fqsi_interval run = pass->runs[rank] = fqsi_cut_by_weight(m->rows, grid, 0, 1, ranks, rank);
        pass->rounds = fqsi_max(pass->rounds, fqsi_ceil_div(run.end - run.first, pass->band_height));
    }
    FQSI_TRY(fqsi_temporary_courier(&pass->courier, call, m->rows, m->cols, grid));
    return fqsi_open_file(pass->file, mode);
}

// Sets the bands for a round, and returns this rank's. A file's rows are a matrix whose planes are interleaved.
static inline const fqsi_strip *fqsi_cut_bands(const fqsi_planes_pass *pass, size_t round) {
    const fqs_mpi_mat *const m = pass->layout.m;
    const size_t width = fqsi_words(m->cols);
    for (int rank = 0; rank < fqsi_count_ranks(pass->file->grid); rank++) {
        const size_t top = fqsi_min(pass->runs[rank].first + round * pass->band_height, pass->runs[rank].end);
        const size_t height = fqsi_min(pass->band_height, pass->runs[rank].end - top);
        const fqs_mat rows = {height, m->cols,     m->local.ring, pass->words, width * m->local.ring->planes,
                              width,  pass->words, false};
        pass->bands[rank] = FQSI_MAKE(fqsi_strip, top, height, rank, rows);
    }
    return &pass->bands[fqsi_own_rank(pass->file->grid)];
}

// Reads or writes this rank's band, and adds it to the checksum.
FQSI_CHECKED fqs_status fqsi_transfer_band(fqsi_planes_pass *pass, const fqsi_strip *band, fqsi_file_way way) {
    const size_t count = band->height * band->rows.stride;
    uint64_t *const words = pass->words;
    fqsi_checksum checksum = fqsi_checksum_from((uint64_t)band->top * band->rows.stride);
    pass->file->position = fqsi_native_position(band->rows.ring, band->top, band->rows.cols);
    if (way == FQSI_FROM_FILE)
        FQSI_TRY(fqsi_transfer_bytes(pass->file, way, words, count * sizeof *words));
    for (size_t i = 0; i < count; i++) {
        const uint64_t reordered = fqsi_little_endian(words[i]);
        fqsi_checksum_add(&checksum, way == FQSI_FROM_FILE ? reordered : words[i]);
        words[i] = reordered;
    }
    pass->checksum += checksum.sum;
    if (way == FQSI_TO_FILE)
        return fqsi_transfer_bytes(pass->file, way, words, count * sizeof *words);
    pass->bad_bands += !fqsi_are_native_rows(&band->rows);
    return FQS_OK;
}

// Collective: opens the file on every rank, and reads or writes M's entries. Then every rank has the totals in `pass`,
// and the position of the checksum. The caller closes the file.
FQSI_CHECKED fqs_status fqsi_pass_over_planes(fqsi_planes_pass *pass, fqsi_call *call, fqsi_shared_file *file,
                                              const fqs_mpi_mat *m, fqsi_file_way way) {
    const bool writing = way == FQSI_TO_FILE;
    const size_t ranks = (size_t)fqsi_count_ranks(file->grid);
    MPI_Comm all = file->grid->all;
    pass->file = file;
    FQSI_TRY(fqsi_survey(&pass->layout, m, 0, file->grid));
    FQSI_TRY(
        fqsi_mpi_agree(all, fqsi_prepare_planes_pass(pass, call, writing ? MPI_MODE_WRONLY : MPI_MODE_RDONLY), NULL));
    for (size_t round = 0; round < pass->rounds; round++) {
        const fqsi_strip *const band = fqsi_cut_bands(pass, round);
        if (writing) {
            fqsi_clear_ends(&band->rows);
            FQSI_TRY(fqsi_move_strips(&pass->courier, &pass->layout, pass->bands, ranks, FQSI_INTO_STRIPS));
        }
        const fqs_status status = fqsi_transfer_band(pass, band, way);
        fqsi_report(&call->progress, (double)(round + 1) / (double)(pass->rounds + 1));
        FQSI_TRY(fqsi_mpi_agree(all, status != FQS_OK ? status : fqsi_progress_status(&call->progress), NULL));
        if (!writing)
            FQSI_TRY(fqsi_move_strips(&pass->courier, &pass->layout, pass->bands, ranks, FQSI_INTO_BLOCKS));
    }
    file->position = fqsi_native_position(call->ring, m->rows, m->cols);
    FQSI_TRY(fqsi_mpi_status(MPI_Allreduce(MPI_IN_PLACE, &pass->checksum, 1, MPI_UINT64_T, MPI_SUM, all)));
    return fqsi_mpi_status(MPI_Allreduce(MPI_IN_PLACE, &pass->bad_bands, 1, MPI_UINT64_T, MPI_SUM, all));
}

#endif
