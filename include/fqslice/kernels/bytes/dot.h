// Template: products by the CPU's dot product of bytes, which beats bitslicing over the wide rings.
// Parameters: an open instruction set with `dot`, after tiles.h, and the tier's FQSI_DOT_ numbers.
//
// A tile is a few rows of four vectors of 32-bit sums. Lane l of the j-th vector belongs to column 4l + j, so that
// packing B and narrowing the sums take shifts alone, and no shuffle. A block's inner dimension is at most 1024.
//
// AMD's cores multiply on only two of their four vector pipes. Winograd's inner product gives the other two work:
// a b + c d = (a + d)(c + b) - a c - b d, and each of the last two terms belongs to one operand, and is summed as that
// is packed. So of every three words of the inner dimension, the first two are paired in this way, and the third is
// multiplied as it is. That makes two additions and two dot products for the work of three.

#ifdef FQSI_DOT_SQUARES
#define FQSI_DOT_STEP 8 // entries of the inner dimension that one instruction takes
#else
#define FQSI_DOT_STEP 4
#endif
#define FQSI_DOT_COLS 512

#include "dot_pack.h"

static inline bool FQSI_TIER(dot_prepare)(fqsi_base *base) {
    return base->order - 1 <= FQSI_DOT_LIMIT;
}

#ifdef FQSI_DOT_IN_PAIRS
typedef FQSI_TIER(u16) FQSI_TIER(dot_sum); // as `dot` sees it, or GCC would copy each sum at each step

// The entries whose sums fit 16 bits. B is centred, so four entries add at most order (order - 1) in size. Up to an
// order of 128 that leaves room for eight, and vpmaddubsw never saturates.
static inline size_t FQSI_TIER(dot_run)(unsigned order) {
    return (size_t)4 * (32767 / (order * (order - 1)));
}
#else
typedef FQSI_TIER(u32) FQSI_TIER(dot_sum);
#endif

// Adds a step to a tile, or for the first, starts it.
FQSI_SPECIALISED void FQSI_TIER(dot_step)(FQSI_TIER(dot_sum) tile[FQSI_DOT_ROWS][4], const uint8_t *a, size_t pitch,
                                          const FQSI_VECTOR *b, bool first) {
    FQSI_UNROLL
    for (size_t outer = 0; outer < FQSI_DOT_ROWS; outer++) {
        FQSI_UNROLL
        for (size_t inner = 0; inner < 4; inner++) {
#ifdef FQSI_DOT_FROM_REGISTERS // column by column, since only one vector of B fits beside the tile and A's factors
            const size_t i = (4 * outer + inner) % FQSI_DOT_ROWS, j = (4 * outer + inner) / FQSI_DOT_ROWS;
#else
            const size_t i = outer, j = inner;
#endif
#ifdef FQSI_DOT_SQUARES // two rows of the tile share the sums of two rows of C, until zip_fours sorts them out
            const FQSI_VECTOR x = FQSI_TIER(load_eights)(a + i / 2 * 2 * pitch, pitch), y = b[j + i % 2 * 4];
#else
            const FQSI_VECTOR x = FQSI_TIER(splat_four)(a + i * pitch), y = b[j];
#endif
            tile[i][j] = (FQSI_TIER(dot_sum))FQSI_TIER(dot)(first ? FQSI_TIER(zero)() : (FQSI_VECTOR)tile[i][j], x, y);
        }
    }
}

// Adds to the sums the terms for entries [first, end) of the inner dimension.
FQSI_HELPER void FQSI_TIER(dot_tile)(FQSI_TIER(u32) sums[FQSI_DOT_ROWS][4], const uint8_t *a, size_t pitch,
                                     const FQSI_VECTOR *b, size_t first, size_t end, unsigned order) {
#ifdef FQSI_DOT_IN_PAIRS
    for (const size_t run = FQSI_TIER(dot_run)(order); first < end; first += run) {
        FQSI_TIER(dot_sum) tile[FQSI_DOT_ROWS][4];
        FQSI_TIER(dot_step)(tile, a + first, pitch, b + first, true);
        for (size_t k = first + 4; k < fqsi_min(first + run, end); k += 4)
            FQSI_TIER(dot_step)(tile, a + k, pitch, b + k, false);
        FQSI_UNROLL
        for (size_t i = 0; i < FQSI_DOT_ROWS; i++) {
            FQSI_UNROLL
            for (size_t j = 0; j < 4; j++)
                sums[i][j] = (FQSI_TIER(u32))FQSI_TIER(dot_halves)((FQSI_VECTOR)sums[i][j], (FQSI_VECTOR)tile[i][j],
                                                                   FQSI_TIER(splat_half)(1));
        }
    }
#else
    (void)order;
    for (size_t k = first; k < end; k += FQSI_DOT_STEP)
        FQSI_TIER(dot_step)(sums, a + k, pitch, b + k, false);
#endif
#ifdef FQSI_DOT_SQUARES
    FQSI_UNROLL
    for (size_t s = 0; s < (size_t)2 * FQSI_DOT_ROWS; s++)
        FQSI_TIER(zip_fours)(&sums[s / 4 * 2][s % 4], &sums[s / 4 * 2 + 1][s % 4]);
#endif
}

// Sets the sums to the terms for the paired entries. Only half a tile fits the registers beside so many factors.
FQSI_KERNEL void FQSI_TIER(dot_winograd_tile)(FQSI_TIER(u32) sums[FQSI_DOT_ROWS][4], const uint8_t *a, size_t pitch,
                                              const FQSI_VECTOR *b, size_t sliver, size_t paired) {
    FQSI_NO_UNROLL
    for (size_t half = 0; half < 4; half += 2, b += 2) {
        FQSI_TIER(u32) tile[2 * FQSI_DOT_ROWS];
        FQSI_UNROLL
        for (size_t s = 0; s < (size_t)2 * FQSI_DOT_ROWS; s++)
            tile[s] = -(FQSI_TIER(u32))FQSI_TIER(splat_four)(a + (s / 2 + 1) * pitch - 64) -
                      (FQSI_TIER(u32))b[sliver - 4 + s % 2];
        for (size_t group = 0; group < paired; group += 192)
            for (size_t k = group; k < group + 64; k += 4) {
                FQSI_UNROLL
                for (size_t s = 0; s < (size_t)2 * FQSI_DOT_ROWS; s++) {
                    const uint8_t *const row = a + s / 2 * pitch + k;
                    const FQSI_VECTOR *const column = b + s % 2 + k;
                    const FQSI_VECTOR x = FQSI_TIER(add_bytes)(FQSI_TIER(splat_four)(row), column[64]);
                    const FQSI_VECTOR y = FQSI_TIER(add_bytes)(FQSI_TIER(splat_four)(row + 64), column[0]);
                    tile[s] = (FQSI_TIER(u32))FQSI_TIER(dot)(FQSI_TIER(dot)((FQSI_VECTOR)tile[s], x, y),
                                                             FQSI_TIER(splat_four)(row + 128), column[128]);
                }
            }
        FQSI_UNROLL
        for (size_t s = 0; s < (size_t)2 * FQSI_DOT_ROWS; s++)
            sums[s / 2][half + s % 2] = tile[s];
    }
}

// Sums are reduced with no quotient, as by Lemire, Kaser and Kurz. Modulo 2^32, a sum times 2^32 / order is the
// fraction that its residue makes of the order. The factor is rounded, so below 2^24 in size a sum's fraction is off
// by less than 2^-9. Half a step, which is 2^-8 or more, is added for that. Above an order of 128 the sums are larger
// and the steps smaller, so first the upper halves are folded into the lower ones, which leaves less than 2^19.
typedef struct FQSI_TIER(dot_reducer) {
    bool folds;
    uint32_t factor;
    FQSI_VECTOR order, half_step, weights_of_halves;
} FQSI_TIER(dot_reducer);

FQSI_HELPER FQSI_TIER(dot_reducer) FQSI_TIER(dot_reducer_for)(unsigned order) {
    const bool folds = FQSI_DOT_LIMIT > 127 && order > 128;
    const uint32_t factor = (0 - (order + 1) / 2) / order + 1;
    // The fold takes the lower half as signed, so it takes 2^15 off first. That comes back with the half step.
    const uint32_t half_step = (factor / 2 + (folds ? factor << 15 : 0)) >> 16, weights = 65536 % order << 16 | 1;
    return FQSI_MAKE(FQSI_TIER(dot_reducer), folds, factor, FQSI_TIER(splat_half)(order),
                     FQSI_TIER(splat_half)(half_step), FQSI_TIER(splat_four)(&weights));
}

// A row of a tile, as reduced bytes.
FQSI_HELPER FQSI_VECTOR FQSI_TIER(dot_narrow)(const FQSI_TIER(u32) sums[4], const FQSI_TIER(dot_reducer) *reducer) {
    FQSI_TIER(u32) x[4] = {sums[0], sums[1], sums[2], sums[3]};
    FQSI_VECTOR residues[2];
    if (reducer->folds) {
        FQSI_UNROLL
        for (size_t j = 0; j < 4; j++)
            x[j] = (FQSI_TIER(u32))FQSI_TIER(dot_halves)(FQSI_TIER(zero)(), (FQSI_VECTOR)(x[j] ^ 0x8000),
                                                         reducer->weights_of_halves);
    }
    FQSI_UNROLL
    for (size_t j = 0; j < 2; j++) {
        const FQSI_TIER(u32) fractions = x[j] * reducer->factor >> 16 | (x[j + 2] * reducer->factor & 0xffff0000);
        residues[j] =
            FQSI_TIER(multiply_high)(FQSI_TIER(add_halves)((FQSI_VECTOR)fractions, reducer->half_step), reducer->order);
    }
    return residues[0] | FQSI_TIER(shift_left)(residues[1], 8);
}

FQSI_KERNEL void FQSI_TIER(dot_multiply)(const fqsi_task *task) {
    const size_t inner = task->a.cols, pitch = FQSI_TIER(dot_pitch)(inner), sliver = FQSI_TIER(dot_sliver)(inner);
    const size_t paired = FQSI_TIER(dot_paired)(task->base, inner);
    const size_t slivers = fqsi_ceil_div(task->c.cols, FQSI_VECTOR_BYTES);
    const unsigned order = task->base->order;
    const FQSI_TIER(dot_reducer) reducer = FQSI_TIER(dot_reducer_for)(order);
    FQSI_VECTOR bytes[FQSI_DOT_ROWS][FQSI_DOT_COLS / FQSI_VECTOR_BYTES];
    for (size_t row = 0; row < task->c.rows; row += FQSI_DOT_ROWS) {
        const uint8_t *const a = (const uint8_t *)task->left + row * pitch;
        for (size_t i = 0; i < FQSI_DOT_ROWS && task->c.stride > 4; i++)
            fqsi_block_prefetch(&task->c, task->base->planes, row + i, 0);
        for (size_t v = 0; v < slivers; v++) {
            const FQSI_VECTOR *const b = (const FQSI_VECTOR *)task->right + v * sliver;
            FQSI_TIER(u32) so_far[FQSI_DOT_ROWS][4], sums[FQSI_DOT_ROWS][4];
            if (paired)
                FQSI_TIER(dot_winograd_tile)(so_far, a, pitch, b, sliver, paired);
            FQSI_UNROLL
            for (size_t i = 0; i < FQSI_DOT_ROWS; i++) {
                FQSI_UNROLL
                for (size_t j = 0; j < 4; j++)
                    sums[i][j] = paired ? so_far[i][j] : (FQSI_TIER(u32))FQSI_TIER(zero)();
            }
            FQSI_TIER(dot_tile)(sums, a, pitch, b, paired, inner, order);
            FQSI_UNROLL
            for (size_t i = 0; i < FQSI_DOT_ROWS; i++)
                bytes[i][v] = FQSI_TIER(dot_narrow)(sums[i], &reducer);
        }
        FQSI_TIER(write_tile)(task, row, 0, FQSI_DOT_ROWS, (uint8_t *)bytes, sizeof bytes[0]);
    }
}

static inline double FQSI_TIER(dot_cost)(const double *cycles, const fqsi_base *base, const fqsi_shape *shape) {
    const size_t paired = FQSI_TIER(dot_paired)(base, shape->inner);
    const double rows = fqsi_units(shape->rows, 1), tiles = fqsi_units(shape->rows, FQSI_DOT_ROWS);
    const double slivers = fqsi_units(shape->cols, FQSI_VECTOR_BYTES), inner = fqsi_units(shape->inner, 1);
    const double steps = tiles * slivers * fqsi_units(shape->inner - paired, 4);
    const double unpacked = rows * fqsi_units(shape->inner, FQSI_VECTOR_BYTES) + inner * slivers;
#ifdef FQSI_DOT_IN_PAIRS
    const double other_steps = steps * (base->order * (base->order - 1) / 32767.0); // the ends of runs
#else
    const double other_steps = tiles * slivers * fqsi_units(paired, 4);
#endif
    const double counts[] = {1,
                             tiles,
                             tiles * slivers,
                             steps,
                             other_steps,
                             inner,
                             inner * slivers,
                             unpacked,
                             unpacked * base->planes,
                             rows * slivers * base->planes};
    return FQSI_WEIGH(cycles, counts);
}

static inline const fqsi_kernel *FQSI_TIER(byte_dot)(void) {
    FQSI_DESCRIPTOR fqsi_kernel kernel = {
        .name = "dot",
        .block = {.rows = 2048, .inner = 1024, .cols = FQSI_DOT_COLS},
        .cost = FQSI_TIER(dot_cost),
        .multiply = FQSI_TIER(dot_multiply),
        .pack_left = FQSI_TIER(dot_pack_left),
        .pack_right = FQSI_TIER(dot_pack_right),
        .footprint = FQSI_TIER(dot_footprint),
        .prepare = FQSI_TIER(dot_prepare),
        .strassen_cutoff = FQSI_DOT_CUTOFF,
        .needs = FQSI_NEEDS,
    };
    return &kernel;
}

#undef FQSI_DOT_STEP
#undef FQSI_DOT_COLS
#undef FQSI_DOT_ROWS
#undef FQSI_DOT_CUTOFF
#undef FQSI_DOT_BY_WINOGRAD
