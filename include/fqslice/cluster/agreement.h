// How the ranks of a communicator come to one status.
#ifndef FQSI_CLUSTER_AGREEMENT_H
#define FQSI_CLUSTER_AGREEMENT_H

#include "../ring/ring.h"

#include <mpi.h>

#define FQSI_MPI_SIZE_T (sizeof(size_t) == sizeof(uint64_t) ? MPI_UINT64_T : MPI_UINT32_T)

static inline fqs_status fqsi_mpi_status(int code) {
    return code == MPI_SUCCESS ? FQS_OK : FQS_ERR_MPI;
}

// What all ranks must have been told alike.
typedef struct fqsi_terms {
    const fqs_ring *ring;
    size_t sizes[4];
} fqsi_terms;

FQSI_CHECKED fqs_status fqsi_compare_ranks(MPI_Comm all, fqs_status own, const fqsi_terms *terms) {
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
    return FQS_OK;
}

// Collective: any rank's failure, or else a difference between the ranks' terms, which may be NULL, or else FQS_OK.
// Inlining shows compilers that a rank which has failed never goes on, or they would warn of uninitialised variables.
FQSI_MUST_USE FQSI_ALWAYS_INLINE fqs_status fqsi_mpi_agree(MPI_Comm all, fqs_status own, const fqsi_terms *terms) {
    FQSI_TRY(fqsi_compare_ranks(all, own, terms));
    return own;
}

#endif
