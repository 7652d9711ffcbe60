// Template: products by the CPU's dot product of 16-bit integers, for the primes that bytes cannot take.
// Parameters: an open instruction set, after residues.h, and the tier's FQSI_HALVES_ numbers.
//
// Entries are centred, so that none exceeds h = (p - 1) / 2 in size. A block's inner dimension is at most 512.
// A tile is a few rows of two vectors of 32-bit sums, for the even and the odd columns.
//
// Below 4096, a sum is at most 512 h^2 < 2^31 in size, so it is enough to know it modulo 2^32. That allows Winograd's
// trick, which halves the multiplications: a b + c d = (a + d)(c + b) - a c - b d. Each of the last two terms belongs
// to one operand, and is summed as that is packed.
//
// From 4096 on, only one pair of products fits a lane: 2 h^2 < 2^31. The pairs are summed modulo 2^32, and their upper
// halves apart. For 256 pairs that sum is less than 2^23 in size, and it leaves less than 2^24 of the first.

#define FQSI_LEAST_WIDE_PRIME 4096

// The dot product of bytes comes just before, if it has taken the ring.
static inline bool FQSI_TIER(halves_prepare)(fqsi_base *base) {
    return base->kernel_count == 0 || strcmp(base->kernels[base->kernel_count - 1].name, "dot") != 0;
}

static inline double FQSI_TIER(halves_cost)(const double *cycles, const fqsi_base *base, const fqsi_shape *shape) {
    const double rows = fqsi_units(shape->rows, 1), tiles = fqsi_units(shape->rows, FQSI_HALVES_ROWS);
    const double slivers = fqsi_units(shape->cols, FQSI_VECTOR_BYTES / 2), steps = fqsi_units(shape->inner, 4);
    const double products = tiles * slivers * steps, wide = base->order >= FQSI_LEAST_WIDE_PRIME;
    const double of_a = rows * fqsi_units(shape->inner, FQSI_VECTOR_BYTES), of_c = rows * slivers;
    const double of_b = fqsi_units(shape->inner, 1) * fqsi_units(shape->cols, FQSI_VECTOR_BYTES);
    const double counts[] = {1,
                             tiles,
                             rows,
                             steps,
                             steps * slivers,
                             products,
                             products * wide,
                             tiles * slivers,
                             of_a,
                             (of_a + of_b) * base->planes,
                             of_c,
                             of_c * base->planes};
    return FQSI_WEIGH(cycles, counts);
}

// A row of A has its own term after its entries, and a sliver of B has its own before them.
static inline fqsi_footprint FQSI_TIER(halves_footprint)(const fqsi_base *base, const fqsi_shape *shape) {
    (void)base;
    return FQSI_MAKE(fqsi_footprint,
                     fqsi_round_up(shape->rows, FQSI_HALVES_ROWS) * (2 * fqsi_round_up(shape->inner, 64) + 64),
                     (fqsi_round_up(shape->inner, 4) + 2) * 2 * fqsi_round_up(shape->cols, 64), 0);
}

FQSI_HELPER FQSI_VECTOR FQSI_TIER(centred)(FQSI_VECTOR x, unsigned order) {
    const FQSI_TIER(u16) entries = (FQSI_TIER(u16))x;
    return (FQSI_VECTOR)(entries - ((FQSI_TIER(u16))(entries > (uint16_t)(order / 2)) & (uint16_t)order));
}

FQSI_KERNEL void FQSI_TIER(halves_pack_left)(const fqsi_task *task) {
    const fqsi_block a = task->a;
    const unsigned order = task->base->order;
    const size_t length = 2 * fqsi_round_up(a.cols, 64), pitch = length + 64;
    uint8_t *row = (uint8_t *)task->left;
    for (size_t i = 0; i < fqsi_round_up(a.rows, FQSI_HALVES_ROWS); i++, row += pitch) {
        const fqsi_unpacked rows = {row, 8, a.cols, 2, 0, pitch};
        const fqsi_block band = fqsi_block_rows(&a, i, i % 8 || i >= a.rows ? 0 : fqsi_min(8, a.rows - i));
        if (band.rows)
            task->base->convert.unpack(&rows, &band, task->base->planes, false);
        FQSI_VECTOR own = FQSI_TIER(zero)();
        for (size_t at = 0; at < 2 * a.cols; at += FQSI_VECTOR_BYTES) {
            const FQSI_VECTOR x = i < a.rows ? FQSI_TIER(centred)(FQSI_TIER(load)(row + at), order) : FQSI_TIER(zero)();
            FQSI_TIER(store)(row + at, x);
            own = FQSI_TIER(dot_halves)(own, x, FQSI_TIER(shift_right)(x, 32));
        }
        const uint32_t total = FQSI_TIER(sum_of_fours)(own);
        memcpy(row + length, &total, sizeof total);
    }
}

// For each vector of columns, a sliver in which each 32-bit lane holds two rows of one column.
FQSI_KERNEL void FQSI_TIER(halves_pack_right)(const fqsi_task *task) {
    const fqsi_block b = task->b;
    const unsigned order = task->base->order;
    const size_t depth = fqsi_round_up(b.rows, 4), slivers = fqsi_ceil_div(2 * b.cols, FQSI_VECTOR_BYTES);
    FQSI_VECTOR rows[4][512 / FQSI_VECTOR_BYTES];
    const fqsi_unpacked four = {(uint8_t *)rows, 4, b.cols, 2, 0, sizeof rows[0]};
    for (size_t k = 0; k < depth; k += 4) {
        const fqsi_block band = fqsi_block_rows(&b, k, fqsi_min(4, b.rows - k));
        task->base->convert.unpack(&four, &band, task->base->planes, false);
        for (size_t v = 0; v < slivers; v++) {
            FQSI_VECTOR *const own = (FQSI_VECTOR *)task->right + v * (depth + 2), *const to = own + 2 + k, x[4];
            FQSI_UNROLL
            for (size_t i = 0; i < 4; i++) // the first of a pair must come first in memory, as in A
                x[i ^ (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__)] =
                    i < band.rows ? FQSI_TIER(centred)(rows[i][v], order) : FQSI_TIER(zero)();
            FQSI_TIER(swap_halves)(&x[0], &x[1], 16);
            FQSI_TIER(swap_halves)(&x[2], &x[3], 16);
            FQSI_UNROLL
            for (size_t j = 0; j < 2; j++) {
                to[j] = x[j];
                to[2 + j] = x[2 + j];
                own[j] = FQSI_TIER(dot_halves)(k ? own[j] : FQSI_TIER(zero)(), x[j], x[2 + j]);
            }
        }
    }
}

FQSI_HELPER void FQSI_TIER(winograd_tile)(FQSI_VECTOR sums[FQSI_HALVES_ROWS][2], const uint8_t *a, size_t pitch,
                                          const FQSI_VECTOR *b, size_t depth) {
    FQSI_TIER(u32) tile[FQSI_HALVES_ROWS][2];
    FQSI_UNROLL
    for (size_t i = 0; i < FQSI_HALVES_ROWS; i++) {
        const FQSI_TIER(u32) own = -(FQSI_TIER(u32))FQSI_TIER(splat_four)(a + (i + 1) * pitch - 64);
        tile[i][0] = own - (FQSI_TIER(u32))b[0];
        tile[i][1] = own - (FQSI_TIER(u32))b[1];
    }
    for (size_t k = 0; k < depth; k += 4) {
        FQSI_UNROLL
        for (size_t i = 0; i < FQSI_HALVES_ROWS; i++) {
            const FQSI_VECTOR first = FQSI_TIER(splat_four)(a + i * pitch + 2 * k);
            const FQSI_VECTOR second = FQSI_TIER(splat_four)(a + i * pitch + 2 * k + 4);
            FQSI_UNROLL
            for (size_t j = 0; j < 2; j++)
                tile[i][j] = (FQSI_TIER(u32))FQSI_TIER(dot_halves)((FQSI_VECTOR)tile[i][j],
                                                                   FQSI_TIER(add_halves)(first, b[k + 4 + j]),
                                                                   FQSI_TIER(add_halves)(second, b[k + 2 + j]));
        }
    }
    FQSI_UNROLL
    for (size_t i = 0; i < FQSI_HALVES_ROWS; i++) {
        sums[i][0] = (FQSI_VECTOR)tile[i][0];
        sums[i][1] = (FQSI_VECTOR)tile[i][1];
    }
}

FQSI_HELPER void FQSI_TIER(wide_tile)(FQSI_VECTOR sums[][2], FQSI_VECTOR uppers[][2], const uint8_t *a, size_t pitch,
                                      const FQSI_VECTOR *b, size_t depth) {
    FQSI_TIER(u32) tile[2 * FQSI_HALVES_ROWS] = {{0}};
    FQSI_TIER(i32) upper[2 * FQSI_HALVES_ROWS] = {{0}};
    for (size_t k = 0; k < depth; k += 2) {
        FQSI_UNROLL
        for (size_t s = 0; s < (size_t)2 * FQSI_HALVES_ROWS; s++) {
            const FQSI_VECTOR pair = FQSI_TIER(dot_halves)(
                FQSI_TIER(zero)(), FQSI_TIER(splat_four)(a + s / 2 * pitch + 2 * k), b[k + 2 + s % 2]);
            tile[s] += (FQSI_TIER(u32))pair;
            upper[s] += (FQSI_TIER(i32))pair >> 16;
        }
    }
    FQSI_UNROLL
    for (size_t s = 0; s < (size_t)2 * FQSI_HALVES_ROWS; s++) {
        sums[s / 2][s % 2] = (FQSI_VECTOR)tile[s];
        uppers[s / 2][s % 2] = (FQSI_VECTOR)upper[s];
    }
}

// A number of the sum's residue that, with an entry added, suits `residue`.
FQSI_HELPER FQSI_TIER(u32) FQSI_TIER(shrink_sum)(FQSI_VECTOR sum, const FQSI_VECTOR *upper, unsigned order) {
    if (order < 2048)
        return (FQSI_TIER(u32))sum + 128 * order * order; // from 0 to 256 p^2
    const FQSI_TIER(u32) high =
        order < FQSI_LEAST_WIDE_PRIME ? (FQSI_TIER(u32))((FQSI_TIER(i32))sum >> 16) : (FQSI_TIER(u32))*upper;
    const FQSI_TIER(u32) reduced = (FQSI_TIER(u32))FQSI_TIER(residue)((FQSI_VECTOR)(high + 2048 * order), order);
    return (FQSI_TIER(u32))sum - (high << 16) + reduced * (65536 % order); // the last term is at most 2^30
}

FQSI_KERNEL void FQSI_TIER(halves_multiply)(const fqsi_task *task) {
    const unsigned order = task->base->order, planes = task->base->planes;
    const size_t depth = fqsi_round_up(task->a.cols, 4), pitch = 2 * fqsi_round_up(depth, 64) + 64;
    FQSI_VECTOR entries[FQSI_HALVES_ROWS][512 / FQSI_VECTOR_BYTES], sums[FQSI_HALVES_ROWS][2],
        uppers[FQSI_HALVES_ROWS][2];
    const fqsi_unpacked tiles = {(uint8_t *)entries, FQSI_HALVES_ROWS, task->c.cols, 2, 0, sizeof entries[0]};
    for (size_t row = 0; row < task->c.rows; row += FQSI_HALVES_ROWS) {
        const uint8_t *const a = (const uint8_t *)task->left + row * pitch;
        const fqsi_block c = fqsi_block_rows(&task->c, row, fqsi_min(FQSI_HALVES_ROWS, task->c.rows - row));
        if (task->accumulate)
            task->base->convert.unpack(&tiles, &c, planes, false);
        else
            memset(entries, 0, sizeof entries);
        for (size_t i = 0; i < FQSI_HALVES_ROWS; i++)
            fqsi_block_prefetch(&c, planes, FQSI_HALVES_ROWS + i, 0);
        for (size_t v = 0; v < fqsi_ceil_div(2 * c.cols, FQSI_VECTOR_BYTES); v++) {
            const FQSI_VECTOR *const b = (const FQSI_VECTOR *)task->right + v * (depth + 2);
            if (order < FQSI_LEAST_WIDE_PRIME)
                FQSI_TIER(winograd_tile)(sums, a, pitch, b, depth);
            else
                FQSI_TIER(wide_tile)(sums, uppers, a, pitch, b, depth);
            for (size_t i = 0, rows = fqsi_opaque(c.rows); i < rows; i++) {
                const FQSI_TIER(u32) old = (FQSI_TIER(u32))entries[i][v];
                const FQSI_TIER(u32) even = FQSI_TIER(shrink_sum)(sums[i][0], &uppers[i][0], order) + (old & 0xffff);
                const FQSI_TIER(u32) odd = FQSI_TIER(shrink_sum)(sums[i][1], &uppers[i][1], order) + (old >> 16);
                entries[i][v] = FQSI_TIER(residue)((FQSI_VECTOR)even, order) |
                                FQSI_TIER(shift_left)(FQSI_TIER(residue)((FQSI_VECTOR)odd, order), 16);
            }
        }
        task->base->convert.pack(&c, planes, false, &tiles);
    }
}

static inline const fqsi_kernel *FQSI_TIER(half_dot)(void) {
    FQSI_DESCRIPTOR fqsi_kernel kernel = {
        .name = "dot-halves",
        .block = {.rows = 2048, .inner = 512, .cols = 256},
        .cost = FQSI_TIER(halves_cost),
        .multiply = FQSI_TIER(halves_multiply),
        .pack_left = FQSI_TIER(halves_pack_left),
        .pack_right = FQSI_TIER(halves_pack_right),
        .footprint = FQSI_TIER(halves_footprint),
        .prepare = FQSI_TIER(halves_prepare),
        .strassen_cutoff = FQSI_HALVES_CUTOFF,
        .needs = FQSI_NEEDS,
    };
    return &kernel;
}

#undef FQSI_HALVES_ROWS
#undef FQSI_HALVES_CUTOFF
