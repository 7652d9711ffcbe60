// Template: turning the columns of one bit plane into rows. Parameters: an open instruction set.

// Among eight rows that are `least` apart, swaps squares of side 4 least, 2 least and least across the diagonal.
FQSI_SPECIALISED void FQSI_TIER(swap_squares)(FQSI_VECTOR *rows, size_t least) {
    FQSI_VECTOR v[8];
    FQSI_UNROLL
    for (size_t i = 0; i < 8; i++)
        v[i] = rows[i * least];
    FQSI_TIER(swap_among)(v, 8, (unsigned)least);
    FQSI_UNROLL
    for (size_t i = 0; i < 8; i++)
        rows[i * least] = v[i];
}

// Loads 64 rows of up to a vector each, and transposes the 64 x 64 bits in each lane.
FQSI_HELPER void FQSI_TIER(transpose_lanes)(FQSI_VECTOR rows[64], const fqsi_block *from, size_t top) {
    for (size_t i = 0; i < 64; i++) {
        fqsi_block_prefetch(from, 1, top + i + 64, 0);
        rows[i] = top + i < from->rows ? FQSI_TIER(load_words)(fqsi_block_row(from, 0, top + i), fqsi_words(from->cols))
                                       : FQSI_TIER(zero)();
    }
    for (size_t i = 0; i < 8; i++)
        FQSI_TIER(swap_squares)(rows + i, 8);
    for (size_t i = 0; i < 64; i += 8)
        FQSI_TIER(swap_squares)(rows + i, 1);
}

// One bit from each of 64 consecutive words.
FQSI_KERNEL uint64_t FQSI_TIER(column_bits)(const uint64_t *words, unsigned bit) {
    uint64_t bits = 0;
    for (size_t i = 0; i < 64; i += FQSI_LANES)
        bits |= FQSI_TIER(bits_from_lanes)(FQSI_TIER(load)(words + i), bit) << i;
    return bits;
}

// A few columns are quicker one by one.
FQSI_HELPER void FQSI_TIER(transpose_columns)(const fqsi_block *to, const fqsi_block *from) {
    uint64_t gathered[64] = {0};
    for (size_t top = 0; top < from->rows; top += 64) {
        const size_t count = fqsi_min(from->rows - top, 64);
        const bool adjacent = from->stride == 1 && count == 64;
        for (size_t i = 0; i < count && !adjacent; i += FQSI_LANES)
            FQSI_TIER(store)(gathered + i,
                             FQSI_TIER(gather)(fqsi_block_row(from, 0, top + i), from->stride, count - i));
        const uint64_t *const words = adjacent ? fqsi_block_row(from, 0, top) : gathered;
        for (size_t j = 0; j < from->cols; j++)
            fqsi_merge_bits(fqsi_block_row(to, 0, j) + top / 64, FQSI_TIER(column_bits)(words, (unsigned)j),
                            fqsi_low_bits(count));
    }
}

// One row becomes a column. Where the column's words are adjacent, they are written as vectors.
FQSI_HELPER void FQSI_TIER(transpose_row)(const fqsi_block *to, const fqsi_block *from) {
    const FQSI_VECTOR one = FQSI_TIER(splat)(1);
    uint64_t *entry = to->words;
    for (size_t col = 0; col < from->cols; col += 64) {
        uint64_t bits = from->words[col / 64];
        size_t left = fqsi_min(from->cols - col, 64);
        for (; to->stride == 1 && left >= FQSI_LANES; left -= FQSI_LANES, bits >>= FQSI_LANES, entry += FQSI_LANES)
            FQSI_TIER(store)(entry, (FQSI_TIER(load)(entry) & ~one) | (FQSI_TIER(lanes_from_bits)(bits) & one));
        for (; left > 0; left--, bits >>= 1, entry += to->stride)
            fqsi_merge_bits(entry, bits, 1);
    }
}

// The blocks must not overlap. Taking 512 rows at a time fills whole cache lines of the result.
FQSI_KERNEL void FQSI_TIER(transpose)(const fqsi_block *to_block, const fqsi_block *from_block) {
    const fqsi_block to = *to_block, from = *from_block;
    if (from.rows == 1) {
        FQSI_TIER(transpose_row)(&to, &from);
        return;
    }
    if (from.cols <= (size_t)4 * FQSI_LANES) {
        FQSI_TIER(transpose_columns)(&to, &from);
        return;
    }
    FQSI_VECTOR squares[8][65]; // the spare one keeps them in different cache sets
    for (size_t top = 0; top < from.rows; top += 512)
        for (size_t col = 0; col < from.cols; col += FQSI_VECTOR_BITS) {
            const fqsi_block part = fqsi_block_part(&from, top, col, fqsi_min(from.rows - top, 512),
                                                    fqsi_min(from.cols - col, FQSI_VECTOR_BITS));
            for (size_t w = 0; w < fqsi_words(part.rows); w++)
                FQSI_TIER(transpose_lanes)(squares[w], &part, 64 * w);
            const size_t whole = part.rows / 64;
            for (size_t j = 0; j < part.cols; j++) {
                const char *const lane = (const char *)&squares[0][j % 64] + j / 64 * sizeof(uint64_t);
                uint64_t *const row = fqsi_block_row(&to, 0, col + j) + top / 64, last;
                fqsi_block_prefetch(&to, 1, col + j + 16, top);
                FQSI_UNROLL
                for (size_t w = 0; w < 8; w++) {
                    if (w == whole)
                        break;
                    memcpy(row + w, lane + w * sizeof squares[0], sizeof *row);
                }
                if (part.rows % 64) {
                    memcpy(&last, lane + whole * sizeof squares[0], sizeof last);
                    fqsi_merge_bits(row + whole, last, fqsi_low_bits(part.rows % 64));
                }
            }
        }
}
