// Opens the scalar tier: a vector is one 64-bit word. See layer.h.
#include "layer.h"

#define FQSI_ISA _scalar
#define FQSI_VECTOR uint64_t
#define FQSI_LANES 1
#define FQSI_CIRCUIT_TARGET
#define FQSI_KERNEL_TARGET

FQSI_HELPER uint64_t fqsi_load_words_scalar(const uint64_t *from, size_t count) {
    (void)count;
    return *from;
}

FQSI_HELPER void fqsi_store_words_scalar(uint64_t *to, uint64_t v, size_t count) {
    (void)count;
    *to = v;
}

FQSI_HELPER uint64_t fqsi_lanes_from_bits_scalar(uint64_t bits) {
    return 0 - (bits & 1);
}

FQSI_HELPER uint64_t fqsi_bits_from_lanes_scalar(uint64_t v, unsigned bit) {
    return (v >> bit) & 1;
}

FQSI_HELPER uint64_t fqsi_bytes_from_bits_scalar(uint64_t bits, uint8_t value) {
    const uint64_t own_bit = ((bits & 0xff) * FQSI_EVERY_BYTE) & UINT64_C(0x8040201008040201);
    const uint64_t ones = ((own_bit + 0x7f * FQSI_EVERY_BYTE) >> 7) & FQSI_EVERY_BYTE;
    return fqsi_little_endian(ones * value);
}

FQSI_HELPER uint64_t fqsi_bits_from_bytes_scalar(uint64_t v, unsigned bit) {
    return (((fqsi_little_endian(v) >> bit) & FQSI_EVERY_BYTE) * UINT64_C(0x0102040810204080)) >> 56;
}

// A byte exceeds the limit if adding 255 - limit carries out of it.
FQSI_HELPER uint64_t fqsi_bytes_above_scalar(uint64_t v, uint8_t limit) {
    const uint64_t top = 0x80 * FQSI_EVERY_BYTE, room = (uint64_t)(255 - limit) * FQSI_EVERY_BYTE;
    const uint64_t into_top = (v & ~top) + (room & ~top);
    return ((v & room) | ((v | room) & into_top)) & top;
}

FQSI_HELPER uint64_t fqsi_multiply_high_scalar(uint64_t x, uint64_t y) {
    const uint64_t even = UINT64_C(0x0000ffff0000ffff), factor = y & 0xffff;
    return ((x & even) * factor >> 16 & even) | ((x >> 16 & even) * factor & ~even);
}

FQSI_HELPER uint64_t fqsi_dot_halves_scalar(uint64_t sum, uint64_t x, uint64_t y) {
    uint32_t lanes[2] = {(uint32_t)sum, (uint32_t)(sum >> 32)};
    FQSI_UNROLL
    for (unsigned at = 0; at < 64; at += 16)
        lanes[at / 32] += (uint32_t)((int16_t)(x >> at) * (int16_t)(y >> at));
    return lanes[0] | (uint64_t)lanes[1] << 32;
}

FQSI_HELPER void fqsi_zip_bytes_scalar(uint64_t *x, uint64_t *y) {
    uint8_t low[8], high[8];
    uint16_t halves[8];
    memcpy(low, x, 8);
    memcpy(high, y, 8);
    FQSI_UNROLL
    for (size_t i = 0; i < 8; i++)
        halves[i] = (uint16_t)(low[i] | high[i] << 8);
    memcpy(x, halves, 8);
    memcpy(y, halves + 4, 8);
}

FQSI_HELPER uint64_t fqsi_low_bytes_scalar(uint64_t x, uint64_t y) {
    uint8_t low[8];
    uint16_t halves[8];
    memcpy(halves, &x, 8);
    memcpy(halves + 4, &y, 8);
    FQSI_UNROLL
    for (size_t i = 0; i < 8; i++)
        low[i] = (uint8_t)halves[i];
    memcpy(&x, low, 8);
    return x;
}

#include "common.h"
