// Opens NEON as every AArch64 CPU has it. See layer.h.
#define FQSI_ISA _neon
#define FQSI_DOT_LIMIT 127 // the factors are multiplied as signed bytes
#define FQSI_OPTIONAL_XOR3 FQSI_CPU_SHA3

#include "aarch64.h"

FQSI_HELPER uint64x2_t fqsi_optional_xor3_neon(uint64x2_t x, uint64x2_t y, uint64x2_t z) {
    uint64x2_t sum;
    FQSI_EOR3(sum, x, y, z);
    return sum;
}

FQSI_HELPER uint64x2_t fqsi_dot_neon(uint64x2_t sum, uint64x2_t x, uint64x2_t y) {
    const int8x16_t a = vreinterpretq_s8_u64(x), b = vreinterpretq_s8_u64(y);
    const int16x8_t pairs = vpaddq_s16(vmull_s8(vget_low_s8(a), vget_low_s8(b)), vmull_high_s8(a, b));
    return vreinterpretq_u64_s32(vpadalq_s16(vreinterpretq_s32_u64(sum), pairs));
}
