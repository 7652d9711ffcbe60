// Matrices across the ranks of an MPI communicator. Optional: compile with mpicc. docs/clusters.md is the guide.
//
// Every function that returns a status is collective over its grid, and returns the same status on all ranks. The
// exceptions are a NULL grid, which leaves no way to tell the others, and FQS_ERR_MPI.
#ifndef FQSI_MPI_H
#define FQSI_MPI_H

#include "replace.h"

#include "cluster/grid.h"
#include "cluster/weights.h"
#include "cluster/balance.h"
#include "cluster/distributed.h"
#include "cluster/scatter.h"
#include "cluster/product/summa.h"
#include "cluster/elimination/echelon.h"
#include "cluster/random.h"
#include "cluster/files/read.h"
#include "cluster/files/write.h"

#endif
