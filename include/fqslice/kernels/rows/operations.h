// Template: row operations. Parameters: an open instruction set and a row of base_rings.h.

// Other row kernels take whole vectors only, and leave the rest of a row to the scalar tier's.
#if FQSI_LANES == 1 || (FQSI_LANES == 8 && FQSI_PLANES <= 3) // AVX-512 masks its loads and stores for free
#define FQSI_TAKES_RAGGED_ROWS 1
#else
#define FQSI_TAKES_RAGGED_ROWS 0
#endif

// The next slice of a row that has `left` entries to go.
FQSI_HELPER FQSI_SLICE FQSI_OWN(load_row)(const uint64_t *from, size_t plane_stride, size_t left) {
#if FQSI_TAKES_RAGGED_ROWS && FQSI_LANES > 1
    if (left < FQSI_VECTOR_BITS) {
        FQSI_SLICE end;
        FQSI_UNROLL
        for (size_t d = 0; d < FQSI_PLANES; d++)
            end.plane[d] = FQSI_TIER(load_words)(from + d * plane_stride, (left + 63) / 64);
        return end;
    }
#endif
    (void)left;
    return FQSI_OWN(load)(from, plane_stride);
}

// `end` masks the bits of the row's last, partial slice; the others stay as they are.
FQSI_HELPER void FQSI_OWN(store_row)(uint64_t *to, size_t plane_stride, size_t left, FQSI_VECTOR end, FQSI_SLICE x) {
#if FQSI_TAKES_RAGGED_ROWS
    if (left < FQSI_VECTOR_BITS) {
        FQSI_UNROLL
        for (size_t d = 0; d < FQSI_PLANES; d++) {
#if FQSI_LANES == 1
            fqsi_merge_bits(to + d * plane_stride, x.plane[d], end);
#else
            const FQSI_VECTOR old = FQSI_TIER(load_words)(to + d * plane_stride, (left + 63) / 64);
            FQSI_TIER(store_words)(to + d * plane_stride, (x.plane[d] & end) | (old & ~end), (left + 63) / 64);
#endif
        }
        return;
    }
#endif
    (void)left, (void)end;
    FQSI_OWN(store)(to, plane_stride, x);
}

// to = x + scalar y, where a NULL x is zero. The inputs may be in any encoding, and the result is canonical.
// The blocks must not be empty.
FQSI_KERNEL void FQSI_OWN(combine)(const fqsi_base *base, const fqsi_block *to_block, const fqsi_block *x_block,
                                   const fqsi_block *y_block, unsigned scalar) {
    (void)base;
    // Copies, or every store would make the compiler read the blocks again.
    const fqsi_block to = *to_block, y = *y_block, x = x_block ? *x_block : y;
    const FQSI_SLICE factor = FQSI_OWN(constant)(scalar);
    const FQSI_VECTOR end = FQSI_TIER(low_bits)(to.cols % FQSI_VECTOR_BITS);
    for (size_t i = 0; i < to.rows; i++) {
        uint64_t *const to_row = fqsi_block_row(&to, 0, i);
        const uint64_t *const x_row = fqsi_block_row(&x, 0, i), *const y_row = fqsi_block_row(&y, 0, i);
        for (size_t w = 0, left = to.cols;; w += FQSI_LANES, left -= FQSI_VECTOR_BITS) {
#if FQSI_LANES >= 4 && FQSI_PLANES <= 3 // these outrun memory, and the CPU is slow to follow the gaps between rows
            fqsi_block_prefetch(&y, FQSI_PLANES, i + 4, 64 * w);
            fqsi_block_prefetch(&x, FQSI_PLANES, i + 4, 64 * w);
            fqsi_block_prefetch(&to, FQSI_PLANES, i + 4, 64 * w);
#endif
            FQSI_SLICE sum = FQSI_OWN(load_row)(y_row + w, y.plane_stride, left);
            if (FQSI_ORDER == 5 && (scalar == 2 || scalar == 3)) // a quarter of the gates of a product
                sum = FQSI_OP(double)(scalar == 2 ? sum : FQSI_OP(neg)(sum));
            else if (FQSI_ORDER == 2 || scalar != 1) // over GF(2), the product costs less than a test would
                sum = FQSI_ORDER > 2 && scalar == FQSI_ORDER - 1 ? FQSI_OP(neg)(sum) : FQSI_OP(mul)(sum, factor);
            if (x_block)
                sum = FQSI_OP(add)(sum, FQSI_OWN(load_row)(x_row + w, x.plane_stride, left));
            FQSI_OWN(store_row)(to_row + w, to.plane_stride, left, end, FQSI_OP(reduce)(sum));
            if (left <= FQSI_VECTOR_BITS)
                break;
        }
    }
}

#if FQSI_PLANES <= 3 || FQSI_IS_FIELD
// Adds some vectors of the rows. Taking an octal digit's values from the largest down, and adding the running sum to
// the total after each, gives every row its multiple for one addition.
FQSI_SPECIALISED void FQSI_OWN(add_strip)(uint64_t *to, size_t to_plane_stride, fqsi_block rows,
                                          const uint64_t *by_digit, size_t vectors, size_t left) {
    FQSI_SLICE running[4], total[4];
    FQSI_UNROLL
    for (size_t v = 0; v < 4; v++) {
        running[v] = FQSI_OWN(constant)(0);
        if (FQSI_ORDER <= 8 && v < vectors) // with one digit, the total is never multiplied
            total[v] = FQSI_OWN(load_row)(to + v * FQSI_LANES, to_plane_stride, left);
        else
            total[v] = FQSI_OWN(constant)(0);
    }
    for (size_t step = fqsi_opaque(fqsi_digit_steps(FQSI_ORDER)); step-- > 0;) {
        for (uint64_t chosen = by_digit[step]; chosen; chosen &= chosen - 1) {
            const uint64_t *const row = fqsi_block_row(&rows, 0, fqsi_lowest_bit(chosen));
            FQSI_UNROLL
            for (size_t v = 0; v < 4; v++)
                if (v < vectors)
                    running[v] =
                        FQSI_OP(add)(running[v], FQSI_OWN(load_row)(row + v * FQSI_LANES, rows.plane_stride, left));
        }
        // Written out, since GCC 12 ignores the pragma here and would keep both arrays in memory.
        total[0] = FQSI_OP(add)(total[0], running[0]);
        total[1] = FQSI_OP(add)(total[1], running[1]);
        total[2] = FQSI_OP(add)(total[2], running[2]);
        total[3] = FQSI_OP(add)(total[3], running[3]);
        if (FQSI_ORDER > 8 && step % 7 == 0 && step > 0) {
            total[0] = FQSI_OP(double)(FQSI_OP(double)(FQSI_OP(double)(total[0])));
            running[0] = FQSI_OWN(constant)(0);
        }
    }
    FQSI_UNROLL
    for (size_t v = 0; v < 4; v++)
        if (v < vectors) {
            if (FQSI_ORDER > 8)
                total[v] = FQSI_OP(add)(total[v], FQSI_OWN(load_row)(to + v * FQSI_LANES, to_plane_stride, left));
            const FQSI_VECTOR tail = FQSI_TIER(low_bits)(left % FQSI_VECTOR_BITS);
            FQSI_OWN(store_row)(to + v * FQSI_LANES, to_plane_stride, left, tail, FQSI_OP(reduce)(total[v]));
        }
}

// Adds multiples of up to 64 rows to one row. by_digit[7 i + c - 1] marks the rows whose factors have c as digit i.
FQSI_KERNEL void FQSI_OWN(add_rows)(const fqsi_block *to_block, const fqsi_block *row_block, const uint64_t *by_digit) {
    const fqsi_block to = *to_block;
    const size_t cols = to.cols, bits = FQSI_VECTOR_BITS, lanes = FQSI_LANES;
    fqsi_block rows = *row_block;
    size_t col = 0;
    // Each strip walks through the chosen rows again, so it is as wide as the registers and the row allow.
    for (; FQSI_PLANES == 1 && col + 4 * bits <= cols; col += 4 * bits, rows.words += 4 * lanes)
        FQSI_OWN(add_strip)(to.words + col / 64, to.plane_stride, rows, by_digit, 4, bits);
    for (; FQSI_PLANES <= 2 && col + 2 * bits <= cols; col += 2 * bits, rows.words += 2 * lanes)
        FQSI_OWN(add_strip)(to.words + col / 64, to.plane_stride, rows, by_digit, 2, bits);
    for (; col < cols; col += bits, rows.words += lanes)
        FQSI_OWN(add_strip)(to.words + col / 64, to.plane_stride, rows, by_digit, 1, cols - col);
}
#endif

#if FQSI_PLANES <= (FQSI_LANES == 1 ? 6 : 3) // the wide rings do better in bytes/thin.h
// Adds to each sum the dot product of that row of x and the first of y, which must be zero to the end of its last word.
FQSI_KERNEL void FQSI_OWN(row_dots)(uint8_t *sums, const fqsi_block *x_block, const fqsi_block *y_block) {
    const fqsi_block x = *x_block, y = *y_block;
    for (size_t i = 0; i < x.rows; i++) {
        FQSI_SLICE sum = FQSI_OWN(constant)(0);
        FQSI_VECTOR carry = FQSI_TIER(zero)();
        for (size_t col = 0; col < x.cols; col += FQSI_VECTOR_BITS) {
            fqsi_block_prefetch(&x, FQSI_LANES >= 8 ? FQSI_PLANES : 0, i + 4, col);
            const FQSI_SLICE term =
                FQSI_OWN(load_row)(fqsi_block_row(&x, 0, i) + col / 64, x.plane_stride, x.cols - col);
            const FQSI_SLICE factor = FQSI_OWN(load_row)(y.words + col / 64, y.plane_stride, x.cols - col);
            if (FQSI_UNIT_SIGN)
                sum = FQSI_OP(add)(sum, FQSI_OP(mul)(term, factor));
            FQSI_UNROLL
            for (int d = FQSI_UNIT_SIGN ? -1 : FQSI_PLANES - 1; d >= 0; d--) {
                const FQSI_SLICE chosen = FQSI_OWN(where)(term, factor.plane[d]);
                FQSI_OWN(accumulate)(&sum, &carry, &chosen, d);
            }
        }
        uint64_t words[FQSI_PLANES][FQSI_LANES];
        FQSI_OWN(store_slice)(words, 0, FQSI_OWN(settle)(sum, carry)); // memcpy would make GCC keep the sum in memory
        unsigned total = sums[i];
        FQSI_UNROLL
        for (unsigned d = 0; d < FQSI_PLANES; d++) {
            FQSI_UNROLL
            for (size_t lane = 0; lane < FQSI_LANES; lane++)
                total += (unsigned)__builtin_popcountll(words[d][lane]) << (FQSI_UNIT_SIGN ? 0 : d);
        }
        sums[i] = (uint8_t)(total % FQSI_ORDER);
    }
}
#endif

#if !FQSI_IS_FIELD
// A step of the Howell form, on 64 rows of one word each, with a row in each lane:
// adds row j of `addends` to the rows whose bits are set in selectors[j].
FQSI_KERNEL void FQSI_OWN(select_add)(const fqsi_block *window_block, const uint64_t *selectors,
                                      const fqsi_block *addend_block) {
    const fqsi_block window = *window_block, addends = *addend_block;
    for (size_t j = 0; j < addends.rows; j++) {
        FQSI_SLICE addend;
        FQSI_UNROLL
        for (size_t d = 0; d < FQSI_PLANES; d++)
            addend.plane[d] = FQSI_TIER(splat)(*fqsi_block_row(&addends, d, j));
        uint64_t *rows = window.words;
        for (uint64_t bits = selectors[j]; bits; bits >>= FQSI_LANES, rows += FQSI_LANES) {
            const FQSI_SLICE sum = FQSI_OP(add)(FQSI_OWN(load)(rows, window.plane_stride),
                                                FQSI_OWN(where)(addend, FQSI_TIER(lanes_from_bits)(bits)));
            FQSI_OWN(store)(rows, window.plane_stride, FQSI_OP(reduce)(sum));
        }
    }
}
#endif

static inline const fqsi_row_kernels *FQSI_OWN(rows)(void) {
    FQSI_DESCRIPTOR fqsi_row_kernels kernels = {
        .unit_sign = FQSI_UNIT_SIGN,
        .lanes = FQSI_LANES,
        .gates = FQSI_LOOKUP_GATES,
        .ragged = FQSI_TAKES_RAGGED_ROWS,
        .combine = FQSI_OWN(combine),
#if FQSI_PLANES <= 3 || FQSI_IS_FIELD
        .add_rows = FQSI_OWN(add_rows),
#endif
#if FQSI_PLANES <= (FQSI_LANES == 1 ? 6 : 3)
        .row_dots = FQSI_OWN(row_dots),
#endif
#if !FQSI_IS_FIELD
        .select_add = FQSI_OWN(select_add),
#endif
#if FQSI_ORDER == 2
        .sum_planes = FQSI_TIER(sum_planes),
#endif
    };
    return &kernels;
}

#undef FQSI_TAKES_RAGGED_ROWS
