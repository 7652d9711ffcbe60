// Messages that carry a packed matrix, and travel while the rank does something else.
#ifndef FQSI_CLUSTER_TRAFFIC_H
#define FQSI_CLUSTER_TRAFFIC_H

#include "../matrix/matrix.h"
#include "agreement.h"

// MPI counts in int, and some of its transports stumble at 2 GiB, so longer messages go in chunks.
#ifndef FQSI_MPI_CHUNK_WORDS
#define FQSI_MPI_CHUNK_WORDS ((size_t)1 << 27)
#endif

static inline int fqsi_chunk_at(size_t done, size_t words) {
    return (int)fqsi_min(words - done, FQSI_MPI_CHUNK_WORDS);
}

// The most requests that this many messages need, if they have this many bytes in all.
static inline size_t fqsi_requests_for(size_t messages, size_t bytes) {
    return messages + bytes / sizeof(uint64_t) / FQSI_MPI_CHUNK_WORDS;
}

// Room for fqsi_matrix_over to lay out any matrix up to this shape, in whole cache lines. A smaller one may have
// padding where the largest has none.
static inline size_t fqsi_buffer_bytes(const fqs_ring *ring, size_t rows, size_t cols) {
    return fqsi_size_add(fqsi_block_bytes(ring->planes, rows, cols),
                         (size_t)FQSI_PLANE_PADDING * FQSI_CACHE_LINE * ring->planes);
}

// Messages that are under way. Requests [finished, started) are still open.
typedef struct fqsi_traffic {
    MPI_Comm all;
    MPI_Request *requests;
    size_t started, finished;
    bool failed;
} fqsi_traffic;

static inline fqsi_traffic fqsi_no_traffic(MPI_Comm all, MPI_Request *room) {
    return FQSI_MAKE(fqsi_traffic, all, room, 0, 0, false);
}

// Where MPI is to put the next request. fqsi_note_start must follow.
static inline MPI_Request *fqsi_next_request(const fqsi_traffic *traffic) {
    return &traffic->requests[traffic->started];
}

static inline void fqsi_note_start(fqsi_traffic *traffic, int code) {
    traffic->started += code == MPI_SUCCESS;
    traffic->failed |= code != MPI_SUCCESS;
}

typedef enum { FQSI_SEND, FQSI_RECEIVE, FQSI_BROADCAST } fqsi_message_kind;

// The matrix is laid out by fqsi_matrix_over. The peer of a broadcast is its root. An empty matrix makes no message.
static inline void fqsi_start_message(fqsi_traffic *traffic, fqsi_message_kind kind, const fqs_mat *packed, int peer) {
    const size_t words = packed->plane_stride * packed->ring->planes;
    for (size_t done = 0; done < words; done += FQSI_MPI_CHUNK_WORDS) {
        uint64_t *const chunk = packed->words + done;
        const int count = fqsi_chunk_at(done, words);
        MPI_Request *const request = fqsi_next_request(traffic);
        fqsi_note_start(traffic,
                        kind == FQSI_SEND      ? MPI_Isend(chunk, count, MPI_UINT64_T, peer, 0, traffic->all, request)
                        : kind == FQSI_RECEIVE ? MPI_Irecv(chunk, count, MPI_UINT64_T, peer, 0, traffic->all, request)
                                               : MPI_Ibcast(chunk, count, MPI_UINT64_T, peer, traffic->all, request));
    }
}

// Whether all the messages have ended. Most MPIs move a message only while they are being called, and only a little
// each time.
static inline bool fqsi_poll_traffic(fqsi_traffic *traffic) {
    for (int tries = 0; traffic->finished < traffic->started && tries < 16 && !traffic->failed;) {
        int ended = 0;
        traffic->failed = MPI_Test(&traffic->requests[traffic->finished], &ended, MPI_STATUS_IGNORE) != MPI_SUCCESS;
        traffic->finished += ended != 0;
        tries += !ended;
    }
    return traffic->finished == traffic->started;
}

// Waits for all the messages, which makes room for as many again.
FQSI_CHECKED fqs_status fqsi_await_traffic(fqsi_traffic *traffic) {
    // One request at a time: GCC takes MPICH's MPI_STATUSES_IGNORE for an array that is too short.
    for (; traffic->finished < traffic->started; traffic->finished++)
        traffic->failed |= MPI_Wait(&traffic->requests[traffic->finished], MPI_STATUS_IGNORE) != MPI_SUCCESS;
    traffic->started = traffic->finished = 0;
    return traffic->failed ? FQS_ERR_MPI : FQS_OK;
}

#endif
