// The contract of the vector layer, and the names that templates use.
//
// A file in this folder opens an instruction set, or a version of one with an optional feature, and close.h
// closes it. In between, templates have:
//
//   FQSI_ISA             the suffix of every name, such as _avx2
//   FQSI_VECTOR          a vector of FQSI_LANES 64-bit words. It takes C's operators ~ & | ^ directly.
//   FQSI_CIRCUIT_TARGET  the least that boolean formulas need, so that they inline into users' functions
//   FQSI_KERNEL_TARGET   everything that the tier may use
//   FQSI_NEEDS           the CPU features that it has beyond its tier's, such as VNNI; by default none
//   load_words           the first `count` words only, from 1 to FQSI_LANES; the others load as zero
//   store_words          the converse
//   lanes_from_bits      lane i is all ones if bit i is set, or else zero
//   bits_from_lanes      bit i is the given bit of lane i
//   bytes_from_bits      byte i is `value` if bit i is set, or else zero
//   bits_from_bytes      bit i is the given bit of byte i
//   bytes_above          nonzero in the bytes that exceed `limit`
//   zip_bytes            turns a vector of low bytes and one of high bytes into two of 16-bit lanes, in order
//   low_bytes            the low byte of each 16-bit lane of two vectors, in order
//   multiply_high        the upper halves of the products of unsigned 16-bit lanes, for equal second factors
//   dot_halves           adds two products of signed 16-bit lanes to each 32-bit lane, modulo 2^32
//
// They also have what common.h builds from these.
//
// Optional, each with its macro:
//
//   FQSI_LOGIC3(a, b, c, table)   any function of three bits; bit 4a + 2b + c of the table is its value
//   FQSI_OPTIONAL_XOR3   optional_xor3: x ^ y ^ z in one instruction, on a CPU that has the feature which this names
//   FQSI_MASKED_ADD(bytes, bits, addend)   adds the addend's byte i where bit i is set. bytes_below gives such bits.
//   FQSI_AVERAGE(x, y)   of unsigned bytes, rounded up
//   FQSI_DOT_LIMIT       dot: adds four products of bytes to each 32-bit lane. The first factors are unsigned and at
//                        most this limit; the second are signed.
//   FQSI_DOT_UNSIGNED    the second factors are unsigned too
//   FQSI_DOT_IN_PAIRS    dot adds two products to each 16-bit lane instead
//   FQSI_DOT_SQUARES     dot multiplies two rows of eight bytes by two columns instead. load_eights loads such rows,
//                        and zip_fours interleaves the 32-bit lanes of two vectors.
//   FQSI_DOT_FROM_REGISTERS  dot cannot take a factor straight from memory
//   FQSI_LOOKUP_ENTRIES  lookup: replaces each byte by that entry of a table of this size. min_bytes: the lesser
//                        of unsigned bytes.
//   FQSI_HAS_AFFINE      affine: GFNI's linear map of each byte
//   FQSI_SQUARES_BY_WORD to_squares, from_squares: between eight rows and squares of 8 x 8 bits, one to a lane. If 1,
//                        vector w has those of word w; if 0, lane w has.
//   FQSI_TURNS_WORDS     bytes_from_words, words_from_bytes: between a word of each of eight planes, which set_lane
//                        puts in a vector, and their 64 bytes
#ifndef FQSI_VECTOR_LAYER_H
#define FQSI_VECTOR_LAYER_H

#include "../base/bits.h"
#include "intrinsics.h"

// The tier's own version of a function: FQSI_TIER(load) is fqsi_load_avx2.
#define FQSI_TIER(name) FQSI_JOIN(fqsi, _##name, FQSI_ISA, )
#define FQSI_VECTOR_BYTES ((size_t)8 * FQSI_LANES)
#define FQSI_VECTOR_BITS ((size_t)64 * FQSI_LANES)
#define FQSI_PER_WORD (64 / FQSI_VECTOR_BYTES) // vectors that hold a word's 64 entries as bytes

// Clang ignores `#pragma GCC target`, so every function carries its own target.
#if defined(FQSI_EMULATE)
#define FQSI_TARGET(features)
#define FQSI_CIRCUIT static inline __attribute__((unused))
#define FQSI_HELPER FQSI_CIRCUIT
#else
#define FQSI_TARGET(features) __attribute__((target(features)))
#define FQSI_CIRCUIT FQSI_CIRCUIT_TARGET FQSI_ALWAYS_INLINE
#define FQSI_HELPER FQSI_KERNEL_TARGET FQSI_ALWAYS_INLINE
#endif
// For helpers whose unrolled loops take their bounds from arguments. GCC 12 miscompiles one that is left out of line.
#define FQSI_SPECIALISED FQSI_KERNEL_TARGET FQSI_ALWAYS_INLINE
#define FQSI_KERNEL FQSI_KERNEL_TARGET static inline

#endif
