// Template: what every kind of NEON shares. Parameters: FQSI_ISA.
#include "arm_options.h"
#include "layer.h"

#define FQSI_VECTOR uint64x2_t
#define FQSI_LANES 2
#define FQSI_CIRCUIT_TARGET // part of AArch64
#define FQSI_KERNEL_TARGET
#define FQSI_LOOKUP_ENTRIES 16

FQSI_HELPER uint64x2_t FQSI_TIER(load_words)(const uint64_t *from, size_t count) {
    return count == 1 ? vcombine_u64(vld1_u64(from), vdup_n_u64(0)) : vld1q_u64(from);
}

FQSI_HELPER void FQSI_TIER(store_words)(uint64_t *to, uint64x2_t v, size_t count) {
    if (count == 1)
        vst1_u64(to, vget_low_u64(v));
    else
        vst1q_u64(to, v);
}

FQSI_HELPER uint64x2_t FQSI_TIER(lanes_from_bits)(uint64_t bits) {
    return vtstq_u64(vdupq_n_u64(bits), vcombine_u64(vdup_n_u64(1), vdup_n_u64(2)));
}

FQSI_HELPER uint64_t FQSI_TIER(bits_from_lanes)(uint64x2_t v, unsigned bit) {
    return ((vgetq_lane_u64(v, 0) >> bit) & 1) | ((vgetq_lane_u64(v, 1) >> bit) & 1) << 1;
}

FQSI_HELPER uint8x16_t FQSI_TIER(own_bit)(void) {
    return vreinterpretq_u8_u64(vdupq_n_u64(UINT64_C(0x8040201008040201)));
}

FQSI_HELPER uint64x2_t FQSI_TIER(bytes_from_bits)(uint64_t bits, uint8_t value) {
    const uint8x16_t v = vcombine_u8(vdup_n_u8((uint8_t)bits), vdup_n_u8((uint8_t)(bits >> 8)));
    return vreinterpretq_u64_u8(vtstq_u8(v, FQSI_TIER(own_bit)()) & vdupq_n_u8(value));
}

FQSI_HELPER uint64_t FQSI_TIER(bits_from_bytes)(uint64x2_t v, unsigned bit) {
    const uint8x16_t set = vtstq_u8(vreinterpretq_u8_u64(v), vdupq_n_u8((uint8_t)(1U << bit))) & FQSI_TIER(own_bit)();
    return vaddv_u8(vget_low_u8(set)) | (uint64_t)vaddv_u8(vget_high_u8(set)) << 8;
}

FQSI_HELPER uint64x2_t FQSI_TIER(bytes_above)(uint64x2_t v, uint8_t limit) {
    return vreinterpretq_u64_u8(vqsubq_u8(vreinterpretq_u8_u64(v), vdupq_n_u8(limit)));
}

FQSI_HELPER uint64x2_t FQSI_TIER(min_bytes)(uint64x2_t x, uint64x2_t y) {
    return vreinterpretq_u64_u8(vminq_u8(vreinterpretq_u8_u64(x), vreinterpretq_u8_u64(y)));
}

FQSI_HELPER uint64x2_t FQSI_TIER(lookup)(const uint8_t *table, uint64x2_t indices) {
    return vreinterpretq_u64_u8(vqtbl1q_u8(vld1q_u8(table), vreinterpretq_u8_u64(indices)));
}

FQSI_HELPER uint64x2_t FQSI_TIER(multiply_high)(uint64x2_t x, uint64x2_t y) {
    const uint16x8_t a = vreinterpretq_u16_u64(x), b = vreinterpretq_u16_u64(y);
    return vreinterpretq_u64_u16(vuzp2q_u16(vreinterpretq_u16_u32(vmull_u16(vget_low_u16(a), vget_low_u16(b))),
                                            vreinterpretq_u16_u32(vmull_high_u16(a, b))));
}

FQSI_HELPER uint64x2_t FQSI_TIER(dot_halves)(uint64x2_t sum, uint64x2_t x, uint64x2_t y) {
    const int16x8_t a = vreinterpretq_s16_u64(x), b = vreinterpretq_s16_u64(y);
    const int32x4_t pairs = vpaddq_s32(vmull_s16(vget_low_s16(a), vget_low_s16(b)), vmull_high_s16(a, b));
    return vreinterpretq_u64_u32(vaddq_u32(vreinterpretq_u32_u64(sum), vreinterpretq_u32_s32(pairs)));
}

FQSI_HELPER void FQSI_TIER(zip_bytes)(uint64x2_t *x, uint64x2_t *y) {
    const uint8x16_t low = vreinterpretq_u8_u64(*x), high = vreinterpretq_u8_u64(*y);
    *x = vreinterpretq_u64_u8(vzip1q_u8(low, high));
    *y = vreinterpretq_u64_u8(vzip2q_u8(low, high));
}

FQSI_HELPER uint64x2_t FQSI_TIER(low_bytes)(uint64x2_t x, uint64x2_t y) {
    return vreinterpretq_u64_u8(vuzp1q_u8(vreinterpretq_u8_u64(x), vreinterpretq_u8_u64(y)));
}

#include "common.h"
