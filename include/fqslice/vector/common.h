// Template: the vector operations that are the same on every instruction set. Parameters: those of layer.h.

#ifndef FQSI_NEEDS
#define FQSI_NEEDS 0
#endif

FQSI_HELPER FQSI_VECTOR FQSI_TIER(load)(const void *from) {
    FQSI_VECTOR v;
    memcpy(&v, from, sizeof v);
    return v;
}

FQSI_HELPER void FQSI_TIER(store)(void *to, FQSI_VECTOR v) {
    // Not memcpy: a store of bytes could change anything, and the compiler would reload every pointer after it.
    typedef FQSI_VECTOR fqsi_unaligned __attribute__((aligned(1)));
    *(fqsi_unaligned *)to = v;
}

FQSI_CIRCUIT FQSI_VECTOR FQSI_TIER(zero)(void) {
    const FQSI_VECTOR zero = {0};
    return zero;
}

// The same register seen as lanes of other widths, for C's arithmetic operators.
#if FQSI_LANES == 1
typedef uint64_t FQSI_TIER(u64);
typedef uint64_t FQSI_TIER(u8); // adds like bytes as long as none overflows
#else
typedef uint64_t FQSI_TIER(u64) __attribute__((vector_size(8 * FQSI_LANES)));
typedef uint8_t FQSI_TIER(u8) __attribute__((vector_size(8 * FQSI_LANES)));
#endif
typedef uint32_t FQSI_TIER(u32) __attribute__((vector_size(8 * FQSI_LANES)));
typedef int32_t FQSI_TIER(i32) __attribute__((vector_size(8 * FQSI_LANES)));
typedef float FQSI_TIER(f32) __attribute__((vector_size(8 * FQSI_LANES)));
typedef uint16_t FQSI_TIER(u16) __attribute__((vector_size(8 * FQSI_LANES)));

FQSI_HELPER FQSI_VECTOR FQSI_TIER(splat)(uint64_t word) {
    return (FQSI_VECTOR)((FQSI_TIER(u64))FQSI_TIER(zero)() | word);
}

FQSI_HELPER FQSI_VECTOR FQSI_TIER(splat_byte)(unsigned value) {
    return FQSI_TIER(splat)(value * FQSI_EVERY_BYTE);
}

FQSI_HELPER FQSI_VECTOR FQSI_TIER(splat_half)(unsigned value) {
    return (FQSI_VECTOR)((FQSI_TIER(u16))FQSI_TIER(zero)() | (uint16_t)value);
}

// Four bytes from memory, in every 32-bit lane.
FQSI_HELPER FQSI_VECTOR FQSI_TIER(splat_four)(const void *from) {
    uint32_t four;
    memcpy(&four, from, sizeof four);
    return (FQSI_VECTOR)((FQSI_TIER(u32))FQSI_TIER(zero)() | four);
}

FQSI_HELPER FQSI_VECTOR FQSI_TIER(shift_left)(FQSI_VECTOR v, unsigned count) {
    return (FQSI_VECTOR)((FQSI_TIER(u64))v << count);
}

FQSI_HELPER FQSI_VECTOR FQSI_TIER(shift_right)(FQSI_VECTOR v, unsigned count) {
    return (FQSI_VECTOR)((FQSI_TIER(u64))v >> count);
}

FQSI_HELPER FQSI_VECTOR FQSI_TIER(add_bytes)(FQSI_VECTOR x, FQSI_VECTOR y) {
    return (FQSI_VECTOR)((FQSI_TIER(u8))x + (FQSI_TIER(u8))y);
}

// Adds a value to byte i where bit i is set.
FQSI_HELPER FQSI_VECTOR FQSI_TIER(add_where)(FQSI_VECTOR bytes, uint64_t bits, uint8_t value) {
#ifdef FQSI_MASKED_ADD
    return FQSI_MASKED_ADD(bytes, bits, FQSI_TIER(splat_byte)(value));
#else
    return FQSI_TIER(add_bytes)(bytes, FQSI_TIER(bytes_from_bits)(bits, value));
#endif
}

// Halves the bytes, which must be even, and makes bit i the top bit of byte i.
FQSI_HELPER FQSI_VECTOR FQSI_TIER(push_top_bits)(FQSI_VECTOR bytes, uint64_t bits) {
#ifdef FQSI_AVERAGE
    return FQSI_AVERAGE(bytes, FQSI_TIER(bytes_from_bits)(bits, 255));
#else
    return FQSI_TIER(add_where)(FQSI_TIER(shift_right)(bytes, 1), bits, 128);
#endif
}

#if FQSI_LANES > 1
FQSI_HELPER FQSI_VECTOR FQSI_TIER(subtract_bytes)(FQSI_VECTOR x, FQSI_VECTOR y) {
    return (FQSI_VECTOR)((FQSI_TIER(u8))x - (FQSI_TIER(u8))y);
}

// x - y, plus the modulus where that is negative.
FQSI_HELPER FQSI_VECTOR FQSI_TIER(subtract_bytes_modulo)(FQSI_VECTOR x, FQSI_VECTOR y, FQSI_VECTOR modulus) {
#ifdef FQSI_MASKED_ADD
    return FQSI_MASKED_ADD(FQSI_TIER(subtract_bytes)(x, y), FQSI_TIER(bytes_below)(x, y), modulus);
#else
    return FQSI_TIER(add_bytes)(FQSI_TIER(subtract_bytes)(x, y),
                                ~(FQSI_VECTOR)((FQSI_TIER(u8))x >= (FQSI_TIER(u8))y) & modulus);
#endif
}
#endif

// The sum of the 32-bit lanes, modulo 2^32.
FQSI_HELPER uint32_t FQSI_TIER(sum_of_fours)(FQSI_VECTOR v) {
    uint64_t words[FQSI_LANES];
    uint32_t sum = 0;
    FQSI_TIER(store)(words, (FQSI_VECTOR)((FQSI_TIER(u32))v + (FQSI_TIER(u32))FQSI_TIER(shift_right)(v, 32)));
    FQSI_UNROLL
    for (size_t lane = 0; lane < FQSI_LANES; lane++)
        sum += (uint32_t)words[lane];
    return sum;
}

FQSI_HELPER FQSI_VECTOR FQSI_TIER(add_halves)(FQSI_VECTOR x, FQSI_VECTOR y) {
    return (FQSI_VECTOR)((FQSI_TIER(u16))x + (FQSI_TIER(u16))y);
}

// Swaps the upper half of each group of 2 * `bits` in x with the lower half in y.
FQSI_HELPER void FQSI_TIER(swap_halves)(FQSI_VECTOR *x, FQSI_VECTOR *y, unsigned bits) {
    const FQSI_VECTOR lower_halves = FQSI_TIER(splat)(UINT64_MAX / ((UINT64_C(1) << bits) + 1));
    const FQSI_VECTOR swap = (FQSI_TIER(shift_right)(*x, bits) ^ *y) & lower_halves;
    *x ^= FQSI_TIER(shift_left)(swap, bits);
    *y ^= swap;
}

// Transposes squares of groups of 1 or 8 bits among 4 or 8 vectors: group j of vector i becomes group i of vector j.
FQSI_SPECIALISED void FQSI_TIER(swap_among)(FQSI_VECTOR *v, size_t count, unsigned bits) {
    FQSI_UNROLL
    for (size_t round = 0; round < 3; round++) {
        const size_t apart = (size_t)4 >> round;
        FQSI_UNROLL
        for (size_t i = 0; i < 8; i++)
            if (!(i & apart) && (i | apart) < count)
                FQSI_TIER(swap_halves)(&v[i], &v[i | apart], (unsigned)apart * bits);
    }
}

// A word of each of the next rows, one to a lane. Lanes from `count` on repeat the last row.
FQSI_HELPER FQSI_VECTOR FQSI_TIER(gather)(const uint64_t *word, size_t stride, size_t count) {
    if (FQSI_LANES == 1 || (stride == 1 && count >= FQSI_LANES))
        return FQSI_TIER(load)(word);
    const size_t last = (count - 1) * stride;
#define FQSI_LANE(lane) word[fqsi_min((lane)*stride, last)]
    const FQSI_TIER(u64) lanes = {
        FQSI_LANE(0),
#if FQSI_LANES >= 2
        FQSI_LANE(1),
#endif
#if FQSI_LANES >= 4
        FQSI_LANE(2),
        FQSI_LANE(3),
#endif
#if FQSI_LANES == 8
        FQSI_LANE(4),
        FQSI_LANE(5),
        FQSI_LANE(6),
        FQSI_LANE(7),
#endif
    };
#undef FQSI_LANE
    return (FQSI_VECTOR)lanes;
}

// A vector with its lowest `count` bits set.
FQSI_HELPER FQSI_VECTOR FQSI_TIER(low_bits)(size_t count) {
    const uint64_t whole = fqsi_low_bits(count / 64);
    return FQSI_TIER(lanes_from_bits)(whole) |
           (FQSI_TIER(lanes_from_bits)(whole + 1) & FQSI_TIER(splat)(fqsi_low_bits(count % 64)));
}

// A word's bits from `first` on, as many as a vector has bytes.
FQSI_HELPER uint64_t FQSI_TIER(bits_for_bytes)(const uint64_t *word, size_t first) {
    uint64_t bits = 0;
    if (FQSI_LANES == 1)
        bits = *word >> first;
    else // these CPUs are little-endian, and broadcast from memory for free
        memcpy(&bits, (const char *)word + first / 8, FQSI_LANES);
    return bits;
}

// The converse, for the lowest `count` of those bits.
FQSI_HELPER void FQSI_TIER(store_bits_for_bytes)(uint64_t *word, size_t first, size_t count, uint64_t bits) {
    if (FQSI_LANES > 1 && count == FQSI_VECTOR_BYTES)
        memcpy((char *)word + first / 8, &bits, FQSI_LANES);
    else
        fqsi_merge_bits(word, bits << first, ((UINT64_C(1) << count % 64) - 1) << first);
}

// Stores the lowest `count` bits of a vector, which are at least one, and touches no later word.
FQSI_HELPER void FQSI_TIER(store_bits)(uint64_t *to, FQSI_VECTOR v, size_t count) {
    const size_t words = fqsi_words(count);
    if (count % 64 != 0) { // in the form that fqsi_merge_bits explains
        const FQSI_VECTOR mask = FQSI_TIER(low_bits)(count);
        v = (FQSI_TIER(load_words)(to, words) | mask) ^ (~v & mask);
    }
    FQSI_TIER(store_words)(to, v, words);
}

FQSI_CIRCUIT FQSI_VECTOR FQSI_TIER(xor3)(FQSI_VECTOR a, FQSI_VECTOR b, FQSI_VECTOR c) {
#ifdef FQSI_LOGIC3
    return FQSI_LOGIC3(a, b, c, 0x96);
#else
    return a ^ b ^ c;
#endif
}

// The low bit of x + y + carry; the high bit becomes the carry. Taking the carry from the sum would save a
// register copy, but doubles the chain of dependent gates and is a quarter slower on Zen 5.
FQSI_CIRCUIT FQSI_VECTOR FQSI_TIER(full_add)(FQSI_VECTOR x, FQSI_VECTOR y, FQSI_VECTOR *carry) {
#ifdef FQSI_LOGIC3
    const FQSI_VECTOR sum = FQSI_LOGIC3(x, y, *carry, 0x96);
    *carry = FQSI_LOGIC3(*carry, x, y, 0xe8);
#else
    const FQSI_VECTOR differ = x ^ y, sum = differ ^ *carry;
    *carry = (x & y) | (differ & *carry);
#endif
    return sum;
}

// The low bit of x - y - borrow, and the next borrow.
FQSI_CIRCUIT FQSI_VECTOR FQSI_TIER(full_sub)(FQSI_VECTOR x, FQSI_VECTOR y, FQSI_VECTOR *borrow) {
#ifdef FQSI_LOGIC3
    const FQSI_VECTOR difference = FQSI_LOGIC3(x, y, *borrow, 0x96);
    *borrow = FQSI_LOGIC3(*borrow, x, y, 0xb2);
#else
    const FQSI_VECTOR differ = x ^ y, difference = differ ^ *borrow;
    *borrow = (differ & y) | (~differ & *borrow);
#endif
    return difference;
}

// The low bit of x + carry, and the next carry.
FQSI_CIRCUIT FQSI_VECTOR FQSI_TIER(half_add)(FQSI_VECTOR x, FQSI_VECTOR *carry) {
    const FQSI_VECTOR sum = x ^ *carry;
    *carry &= x;
    return sum;
}
