// A list of matrices, for results whose number cannot be known beforehand.
#ifndef FQSI_MATRIX_LIST_H
#define FQSI_MATRIX_LIST_H

#include "call.h"

/// Matrices that a call has made, and that the list owns. To keep one longer, copy its struct and set the list's to all
/// zeros. A struct of all zeros is an empty list.
typedef struct fqs_mat_list {
    size_t count;
    fqs_mat *matrices;
    size_t room; ///< Private.
} fqs_mat_list;

/// Frees a list's matrices and leaves it empty. Harmless on NULL.
static inline void fqs_mat_list_clear(fqs_mat_list *list) {
    if (!list)
        return;
    for (size_t i = 0; i < list->count; i++)
        fqs_mat_clear(&list->matrices[i]);
    fqsi_release(list->matrices);
    memset(list, 0, sizeof *list);
}

// Declares a list that ends with its scope: FQSI_LOCAL_LIST maps = {0, NULL, 0};
#define FQSI_LOCAL_LIST FQSI_AT_END_OF_SCOPE(fqs_mat_list_clear) fqs_mat_list

// Makes room for this many more matrices.
FQSI_CHECKED fqs_status fqsi_list_reserve(fqs_mat_list *list, fqsi_call *call, size_t more) {
    if (list->count + more <= list->room)
        return FQS_OK;
    const size_t room = 2 * list->count + more;
    fqs_mat *const matrices =
        (fqs_mat *)fqsi_allocate(&call->ring->allocator, fqsi_size_mul(room, sizeof *matrices), false);
    FQSI_TRY(fqsi_allocated(matrices));
    for (size_t i = 0; i < list->count; i++)
        matrices[i] = list->matrices[i];
    fqsi_release(list->matrices);
    *list = FQSI_MAKE(fqs_mat_list, list->count, matrices, room);
    return FQS_OK;
}

// Moves a temporary to the end of a list.
FQSI_CHECKED fqs_status fqsi_list_take(fqs_mat_list *list, fqsi_call *call, const fqs_mat *temporary) {
    FQSI_TRY(fqsi_list_reserve(list, call, 1));
    fqsi_keep(call, temporary->storage);
    list->matrices[list->count++] = *temporary;
    return FQS_OK;
}

// Moves this many matrices from the end of one list to the end of another.
FQSI_CHECKED fqs_status fqsi_list_move_last(fqs_mat_list *to, fqsi_call *call, fqs_mat_list *from, size_t count) {
    FQSI_TRY(fqsi_list_reserve(to, call, count));
    from->count -= count;
    for (size_t i = 0; i < count; i++)
        to->matrices[to->count++] = from->matrices[from->count + i];
    return FQS_OK;
}

// Returns what a list held, and leaves it empty.
static inline fqs_mat_list fqsi_list_move(fqs_mat_list *list) {
    const fqs_mat_list moved = *list;
    memset(list, 0, sizeof *list);
    return moved;
}

#endif
