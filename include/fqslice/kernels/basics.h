// Template: what an instruction set does for every ring alike, and the row operations of the primes without circuits.
// Parameters: an open instruction set, after conversions.h.
#include "rows/modular.h"
#include "rows/transpose.h"
#include "rows/weights.h"

static inline const fqsi_basics *FQSI_TIER(basics)(void) {
    FQSI_DESCRIPTOR fqsi_basics basics = {
        .bytes_at_most = FQSI_TIER(bytes_at_most),
        .from_bytes = FQSI_TIER(from_bytes),
        .to_bytes = FQSI_TIER(to_bytes),
        .transpose = FQSI_TIER(transpose),
        .column_bits = FQSI_TIER(column_bits),
        .row_weights = FQSI_TIER(row_weights),
    };
    return &basics;
}
