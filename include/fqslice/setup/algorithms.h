// Gives each new ring the two largest algorithms, as it has the kernels, so that files which only use matrices need
// not compile them.
#ifndef FQSI_SETUP_ALGORITHMS_H
#define FQSI_SETUP_ALGORITHMS_H

#include "create.h"
#include "../solve/decompose.h"

static inline void fqsi_install_algorithms(fqs_ring *ring) {
    ring->multiply = fqsi_run_product;
    ring->eliminate = fqsi_run_elimination;
}

#endif
