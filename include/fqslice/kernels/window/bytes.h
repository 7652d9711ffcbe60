// Template: a window over a field of up to 256 elements, whose rows are unpacked to bytes.
// Parameters: an open instruction set.
//
// A row operation is a few instructions for each vector. The rows should end where a vector ends: elimination leaves
// their first columns behind, so the vector that is only partly used is then the first to drop out.
//
// Where a product is one instruction, loading and storing a row takes longer than its arithmetic. So a run of pivots in
// up to four adjacent columns is first found among a few rows, and the other rows then take all of it in one pass. A
// run ends at a multiple of four columns, so that its factors lie in one vector.
#include "../unpacked/bytes.h"

// The 1 that [A | I] has in a pivot's row rides along in the pivot's own column. This is that 1, as the vector that
// starts at `first` has it.
FQSI_HELPER FQSI_VECTOR FQSI_TIER(riding_one)(size_t col, size_t first) {
    static const uint64_t zeros_and_one[16] = {0, 0, 0, 0, 0, 0, 0, 0, 1}; // these CPUs are little-endian
    return FQSI_TIER(load)((const uint8_t *)zeros_and_one + 64 - fqsi_min(col - first, 64));
}

// Divides a pivot's row by it, and clears its column in rows [top, bottom), on one or two vectors from `first` on.
FQSI_SPECIALISED void FQSI_TIER(apply_byte_pivot)(FQSI_TIER(byte_field) field, fqsi_unpacked m, fqsi_byte_pivot pivot,
                                                  size_t first, size_t vectors) {
    uint8_t *const own = m.entries + pivot.row * m.pitch + first, *const top = m.entries + pivot.top * m.pitch;
    FQSI_VECTOR divided[2];
    FQSI_TIER(nibbles) sources[1][2];
    FQSI_UNROLL
    for (size_t v = 0; v < 2; v++) {
        if (v == vectors)
            break;
        FQSI_VECTOR row = FQSI_TIER(load)(own + v * FQSI_VECTOR_BYTES), one = FQSI_TIER(zero)();
        if (pivot.records) {
            one = FQSI_TIER(riding_one)(pivot.col, first + v * FQSI_VECTOR_BYTES);
            // The tables go past the prime, so the sum need not be reduced.
            row = fqsi_is_binary(field.kind) ? FQSI_TIER(subtract_entries)(field, row, one)
                                             : FQSI_TIER(add_bytes)(row, one);
        }
        row = FQSI_TIER(subtract_multiple)(field, FQSI_TIER(zero)(), pivot.minus_reciprocal,
                                           FQSI_TIER(nibbles_of)(field, row));
        sources[0][v] = FQSI_TIER(nibbles_of)(field, row);
        divided[v] = pivot.records ? FQSI_TIER(subtract_entries)(field, row, one) : row;
    }
    const fqsi_byte_strip strip = {top + first, FQSI_VECTOR_BYTES, pivot.bottom - pivot.top,
                                   m.pitch,     top + pivot.col,   m.pitch};
    FQSI_TIER(subtract_from_strip)(field, strip, sources, 1, vectors);
    FQSI_TIER(store)(own, divided[0]);
    if (vectors == 2)
        FQSI_TIER(store)(own + FQSI_VECTOR_BYTES, divided[1]);
}

// Clears a run's columns in the rows that have waited for it, likewise.
FQSI_SPECIALISED void FQSI_TIER(apply_byte_run)(FQSI_TIER(byte_field) field, fqsi_unpacked m, fqsi_byte_run run,
                                                fqsi_window_goal goal, size_t first, size_t vectors) {
    const size_t start = run.col / 4 * 4;
    FQSI_TIER(nibbles) sources[4][2];
    FQSI_UNROLL
    for (size_t s = 0; s < 8; s++) {
        const size_t i = start + s / 2 - run.col, at = first + s % 2 * FQSI_VECTOR_BYTES;
        FQSI_VECTOR row = FQSI_TIER(zero)();
        if (s % 2 < vectors && i < run.pivots) {
            row = FQSI_TIER(load)(m.entries + (run.row + i) * m.pitch + at);
            if (goal == FQSI_FOR_INVERSE)
                row ^= FQSI_TIER(riding_one)(run.col + i, at);
        }
        sources[s / 2][s % 2] = FQSI_TIER(nibbles_of)(field, row);
    }
    // The rows below come first, since the next pivots wait for them.
    for (size_t top = run.bottom, bottom = m.rows;; top = 0, bottom = run.row) {
        uint8_t *const rows = m.entries + top * m.pitch;
        const fqsi_byte_strip strip = {rows + first, FQSI_VECTOR_BYTES, bottom - top, m.pitch, rows + start, m.pitch};
        FQSI_TIER(subtract_from_strip)(field, strip, sources, 4, vectors);
        if (top == 0 || goal == FQSI_FOR_RANK)
            break;
    }
}

FQSI_SPECIALISED void FQSI_TIER(clear_byte_column)(FQSI_TIER(byte_field) field, fqsi_unpacked m,
                                                   fqsi_byte_pivot pivot) {
    fqsi_vector_pairs pairs = fqsi_vector_pairs_for(m.cols, pivot.col, pivot.records, FQSI_VECTOR_BYTES);
    do {
        if (fqsi_next_is_pair(&pairs))
            FQSI_TIER(apply_byte_pivot)(field, m, pivot, (pairs.end - 2) * FQSI_VECTOR_BYTES, 2);
        else
            FQSI_TIER(apply_byte_pivot)(field, m, pivot, pairs.first * FQSI_VECTOR_BYTES, 1);
    } while (pairs.end != pairs.last_end);
}

FQSI_SPECIALISED void FQSI_TIER(finish_byte_run)(FQSI_TIER(byte_field) field, fqsi_unpacked m, fqsi_byte_run run,
                                                 fqsi_window_goal goal) {
    fqsi_vector_pairs pairs = fqsi_vector_pairs_for(m.cols, run.col, goal == FQSI_FOR_INVERSE, FQSI_VECTOR_BYTES);
    do {
        if (fqsi_next_is_pair(&pairs))
            FQSI_TIER(apply_byte_run)(field, m, run, goal, (pairs.end - 2) * FQSI_VECTOR_BYTES, 2);
        else
            FQSI_TIER(apply_byte_run)(field, m, run, goal, pairs.first * FQSI_VECTOR_BYTES, 1);
    } while (pairs.end != pairs.last_end);
}

#ifndef FQSI_HAS_AFFINE
// Clears a column over an extension of an odd prime field, where one pass would spoil the factors of the next.
FQSI_KERNEL void FQSI_TIER(clear_extension_column)(const fqsi_base *base, const fqsi_unpacked *whole,
                                                   const fqsi_byte_pivot *pivot) {
    const size_t top = fqsi_min(pivot->top, pivot->row), p = base->order;
    const size_t first = pivot->records ? 0 : pivot->col / FQSI_VECTOR_BYTES * FQSI_VECTOR_BYTES;
    const fqsi_unpacked m = fqsi_unpacked_part(whole, top, first, whole->rows - top, whole->cols - first);
    uint8_t column[FQSI_MAX_ODD_BYTE_DEGREE][FQSI_WINDOW_ROWS];
    const fqsi_unpacked factors = {column[0], m.rows, 1, 1, FQSI_WINDOW_ROWS, 1};
    for (size_t j = 0; j < base->whole.degree; j++) {
        const uint8_t *entry = m.entries + j * m.segment + pivot->col - first;
        for (size_t i = 0; i < m.rows; i++, entry += m.pitch)
            column[j][i] = *entry;
    }
    // Subtracting (pivot - 1) / pivot of a row from itself divides it by the pivot.
    uint8_t *const own_factor = &column[0][pivot->row - top], *const row = m.entries + (pivot->row - top) * m.pitch;
    uint8_t *const entry = row + pivot->col - first;
    *own_factor = (uint8_t)((*own_factor ? *own_factor : p) - 1);
    if (pivot->records)
        *entry = (uint8_t)(*entry + 1U < p ? *entry + 1 : 0);
    FQSI_TIER(add_odd_byte_multiples)(base, &m, &factors, row, m.segment, pivot->minus_reciprocal);
    if (pivot->records)
        *entry = (uint8_t)((*entry ? *entry : p) - 1);
}
#endif

// The first row in [top, bottom) that has an entry in this column, or else `bottom`. An entry has `digits` bytes.
FQSI_SPECIALISED size_t FQSI_TIER(find_byte_pivot)(size_t *value, fqsi_unpacked m, size_t top, size_t bottom,
                                                   size_t col, size_t digits, size_t radix) {
    for (*value = 0; top < bottom; top++) {
        for (size_t j = digits; j-- > 0;)
            *value = *value * radix + m.entries[top * m.pitch + j * m.segment + col];
        if (__builtin_expect(*value != 0, true))
            break;
    }
    return top;
}

FQSI_HELPER void FQSI_TIER(swap_byte_rows)(fqsi_unpacked m, size_t i, size_t j) {
    for (size_t at = 0; at < m.pitch; at += FQSI_VECTOR_BYTES) {
        const FQSI_VECTOR displaced = FQSI_TIER(load)(m.entries + i * m.pitch + at);
        FQSI_TIER(store)(m.entries + i * m.pitch + at, FQSI_TIER(load)(m.entries + j * m.pitch + at));
        FQSI_TIER(store)(m.entries + j * m.pitch + at, displaced);
    }
}

FQSI_SPECIALISED void FQSI_TIER(eliminate_bytes)(const fqsi_base *base, fqsi_byte_kind kind, size_t digits,
                                                 fqsi_window *window, fqsi_unpacked m) {
    const FQSI_TIER(byte_field) field = FQSI_TIER(byte_field_of)(base, kind);
    const size_t indent = (uintptr_t)m.entries % FQSI_VECTOR_BYTES;
    const bool has_runs = kind == FQSI_BINARY_AT_ONCE;
    const fqsi_window_goal goal = window->goal;
    fqsi_byte_run run = {0, 0, 0, 0};
    m.entries -= indent; // columns count from the start of the first vector
    m.cols += indent;
    for (size_t col = indent, rank = 0; col < m.cols && rank < m.rows; col++) {
        size_t value;
        const size_t found = FQSI_TIER(find_byte_pivot)(&value, m, rank, m.rows, col, digits, base->order);
        if (!value)
            continue;
        if (found != rank)
            FQSI_TIER(swap_byte_rows)(m, rank, found);
        fqsi_byte_pivot pivot = {rank,
                                 col,
                                 field.tables->minus_reciprocals[value],
                                 goal == FQSI_FOR_RANK ? rank + 1 : 0,
                                 m.rows,
                                 goal == FQSI_FOR_INVERSE};
        fqsi_note_pivot(window, rank++, found, col - indent, (uint32_t)value);
        // A run has a spare row, so that a zero on the diagonal seldom ends it.
        if (has_runs && m.rows - pivot.top > 16 && !run.pivots)
            run = FQSI_MAKE(fqsi_byte_run, pivot.row, col, 0, fqsi_min(rank + 4 - col % 4, m.rows));
        const bool in_run = has_runs && run.bottom > 0;
        if (in_run) {
            pivot.top = run.row;
            pivot.bottom = run.bottom;
            run.pivots++;
        }
#ifndef FQSI_HAS_AFFINE
        if (digits > 1) {
            const fqsi_unpacked m_copy = m; // the originals stay in registers
            const fqsi_byte_pivot pivot_copy = pivot;
            FQSI_TIER(clear_extension_column)(base, &m_copy, &pivot_copy);
            continue;
        }
#endif
        FQSI_TIER(clear_byte_column)(field, m, pivot);
        if (in_run && ((col + 1) % 4 == 0 || col + 1 == m.cols ||
                       FQSI_TIER(find_byte_pivot)(&value, m, rank, run.bottom, col + 1, 1, 2) == run.bottom)) {
            FQSI_TIER(finish_byte_run)(field, m, run, goal);
            run.pivots = run.bottom = 0;
        }
    }
}

FQSI_KERNEL void FQSI_TIER(binary_byte_window)(const fqsi_base *base, fqsi_window *window, const fqsi_unpacked *m) {
#ifndef FQSI_HAS_AFFINE
    if (base->whole.degree > 4) {
        FQSI_TIER(eliminate_bytes)(base, FQSI_BINARY_BY_NIBBLES, 1, window, *m);
        return;
    }
#endif
    FQSI_TIER(eliminate_bytes)(base, FQSI_BINARY_AT_ONCE, 1, window, *m);
}

static inline const fqsi_byte_kernels *FQSI_TIER(binary_bytes)(void) {
    FQSI_DESCRIPTOR fqsi_byte_kernels kernels = {FQSI_VECTOR_BYTES, FQSI_TIER(add_binary_byte_product),
                                                 FQSI_TIER(binary_byte_window)};
    return &kernels;
}

#ifndef FQSI_HAS_AFFINE // GFNI is of no use in odd characteristic
FQSI_KERNEL void FQSI_TIER(byte_window_to_13)(const fqsi_base *base, fqsi_window *window, const fqsi_unpacked *m) {
    FQSI_TIER(eliminate_bytes)(base, FQSI_PRIME_TO_13, base->whole.degree, window, *m);
}

// With these, a file that makes only GF(3), GF(5) or GF(7) does not compile the larger primes' windows.
static inline const fqsi_byte_kernels *FQSI_TIER(odd_bytes_to_13)(void) {
    FQSI_DESCRIPTOR fqsi_byte_kernels kernels = {FQSI_VECTOR_BYTES, FQSI_TIER(add_odd_byte_product),
                                                 FQSI_TIER(byte_window_to_13)};
    return &kernels;
}

FQSI_KERNEL void FQSI_TIER(odd_byte_window)(const fqsi_base *base, fqsi_window *window, const fqsi_unpacked *m) {
    if (base->order <= 13)
        FQSI_TIER(byte_window_to_13)(base, window, m);
    else if (base->order <= 127)
        FQSI_TIER(eliminate_bytes)(base, FQSI_PRIME_TO_127, 1, window, *m);
    else
        FQSI_TIER(eliminate_bytes)(base, FQSI_PRIME_TO_251, 1, window, *m);
}

static inline const fqsi_byte_kernels *FQSI_TIER(odd_bytes)(void) {
    FQSI_DESCRIPTOR fqsi_byte_kernels kernels = {FQSI_VECTOR_BYTES, FQSI_TIER(add_odd_byte_product),
                                                 FQSI_TIER(odd_byte_window)};
    return &kernels;
}
#endif
