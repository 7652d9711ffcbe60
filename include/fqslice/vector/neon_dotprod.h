// Opens NEON with the dot product of bytes. See layer.h.
#define FQSI_ISA _neon_dotprod
#define FQSI_NEEDS FQSI_CPU_DOTPROD
#define FQSI_DOT_LIMIT 255
#define FQSI_DOT_UNSIGNED

#include "aarch64.h"

FQSI_HELPER uint64x2_t fqsi_dot_neon_dotprod(uint64x2_t sum, uint64x2_t x, uint64x2_t y) {
    uint32x4_t fours = vreinterpretq_u32_u64(sum);
    FQSI_UDOT(fours, x, y);
    return vreinterpretq_u64_u32(fours);
}
