// Products across the ranks of an MPI communicator. Optional: compile with mpicc. docs/clusters.md is the guide.
//
// Every function that returns a status is collective over its grid, and returns the same status on all ranks. The
// exceptions are a NULL grid, which leaves no way to tell the others, and FQS_ERR_MPI.
#ifndef FQSI_MPI_H
#define FQSI_MPI_H

#include "../fqslice.h"

#include "cluster/grid.h"
#include "cluster/distributed.h"
#include "cluster/summa.h"

#endif
