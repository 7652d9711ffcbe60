// Between the generators of GAP's modules and arrays of the library's matrices.
#ifndef FQSLICE_GENERATORS_H
#define FQSLICE_GENERATORS_H

#include "job.h"

typedef struct generator_list {
    fqs_mat *matrices;
    size_t count;
} generator_list;

void clear_generators(generator_list *list);

// Declares a list that is freed when its function returns.
#define LOCAL_GENERATORS __attribute__((cleanup(clear_generators))) generator_list

// The first of a plain list of matrices, or NULL.
static inline Obj first_generator(Obj generators) {
    return IS_PLIST(generators) && LEN_PLIST(generators) > 0 ? ELM_PLIST(generators, 1) : NULL;
}

// A job over the field of this order, whose results are stored as the MeatAxe's are: as ImmutableMatrix gives them.
static inline gap_job job_on_module(Obj order, Obj argument) {
    return (gap_job){.order = field_of_order(order), .argument = argument, .form = {.storage = COMPRESSED_MATRIX}};
}

// Fills an empty list. If `first` is not NULL, it is the first generator, which is moved and not converted again. The
// status is LEFT_TO_GAP unless all are n x n.
fqs_status read_generators(generator_list *list, gap_job *job, Obj generators, size_t n, fqs_mat *first);

// Makes the whole matrix entry i of a plain list.
fqs_status write_entry(Obj list, size_t i, gap_job *job, const fqs_mat *m);

#endif
