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

#include "common.h"
