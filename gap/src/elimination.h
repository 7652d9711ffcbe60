// The tasks of elimination.c that the operations in place share. Each stores its result in the job's form.
#ifndef FQSLICE_ELIMINATION_H
#define FQSLICE_ELIMINATION_H

#include "job.h"

fqs_status find_rank(Obj *result, gap_job *job, fqs_mat *a);
fqs_status find_determinant(Obj *result, gap_job *job, fqs_mat *a);
fqs_status find_nullspace(Obj *result, gap_job *job, fqs_mat *a);
fqs_status find_echelon_form(Obj *result, gap_job *job, fqs_mat *a);

// GAP's record has the vectors, and for each column the place of the vector with its pivot there, or 0. The matrix
// becomes the form.
fqs_status find_semi_echelon(Obj *result, gap_job *job, fqs_mat *a);

#endif
