// Opens NEON with the product of small matrices of bytes. See layer.h.
#define FQSI_ISA _neon_i8mm
#define FQSI_NEEDS FQSI_CPU_I8MM
#define FQSI_DOT_LIMIT 255
#define FQSI_DOT_UNSIGNED
#define FQSI_DOT_SQUARES
#define FQSI_DOT_FROM_REGISTERS

#include "aarch64.h"

FQSI_HELPER uint64x2_t fqsi_dot_neon_i8mm(uint64x2_t sum, uint64x2_t x, uint64x2_t y) {
    uint32x4_t fours = vreinterpretq_u32_u64(sum);
    FQSI_UMMLA(fours, x, y);
    return vreinterpretq_u64_u32(fours);
}

FQSI_HELPER uint64x2_t fqsi_load_eights_neon_i8mm(const uint8_t *first, size_t apart) {
    return vreinterpretq_u64_u8(vcombine_u8(vld1_u8(first), vld1_u8(first + apart)));
}

FQSI_HELPER void fqsi_zip_fours_neon_i8mm(fqsi_u32_neon_i8mm *x, fqsi_u32_neon_i8mm *y) {
    const uint32x4_t even = (uint32x4_t)*x, odd = (uint32x4_t)*y;
    *x = (fqsi_u32_neon_i8mm)vzip1q_u32(even, odd);
    *y = (fqsi_u32_neon_i8mm)vzip2q_u32(even, odd);
}
