// Between GAP's matrices and the library's.
#ifndef FQSLICE_CONVERT_H
#define FQSLICE_CONVERT_H

#include "job.h"

// Initialises m, which the caller clears after a failure too. The status is LEFT_TO_GAP if a row is unlike the first,
// or an entry lies outside the job's field.
fqs_status read_matrix(fqs_mat *m, gap_job *job, const operand *a);

// A new GAP matrix with the first rows of m, in the job's form. Without rows it is an empty plain list.
fqs_status write_matrix(Obj *matrix, gap_job *job, const fqs_mat *m, size_t rows);

// Replaces a matrix by its transpose, for the calls that take columns where GAP has rows.
fqs_status transpose(fqs_mat *a);

// A new plain list of this length, for the caller to fill.
Obj new_list(size_t length, bool is_mutable);

// Entry i of a plain list, counted from 0.
void set_entry(Obj list, size_t i, Obj entry);

void set_component(Obj record, const char *name, Obj value);

Obj new_record(void);

#endif
