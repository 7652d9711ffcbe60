// Template: the field operations and bitsliced kernels of one base ring. Parameters: an open instruction set and a
// row of base_rings.h.
#include "ring_circuits.h"
#include "../kernels/rows/operations.h"
#include "../kernels/m4rm/loops.h"

static inline const fqsi_ring_kernels *FQSI_OWN(kernels)(void) {
    static const fqsi_ring_kernels kernels = {
        FQSI_ORDER,
        FQSI_PLANES,
        FQSI_UNIT_SIGN,
        FQSI_LANES,
        FQSI_LOOKUP_GATES,
        FQSI_TAKES_RAGGED_ROWS,
        {FQSI_OWN(bits), FQSI_OWN(tables), FQSI_OWN(together), FQSI_OWN(index_shift), FQSI_OWN(strassen_cutoff),
         FQSI_OWN(m4rm_tabulate), FQSI_OWN(m4rm_pass)},
        FQSI_OWN(combine),
#if FQSI_PLANES <= 3 || FQSI_LANES == 1
        FQSI_OWN(row_dot),
#else
        NULL,
#endif
#if FQSI_IS_FIELD
        FQSI_OWN(select_add),
#else
        NULL,
#endif
    };
    return &kernels;
}
