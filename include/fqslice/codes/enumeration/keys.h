// The portable side of a screen (kernels/distance/screen.h): where each row's patterns are in the tables.
#ifndef FQSI_CODES_ENUMERATION_KEYS_H
#define FQSI_CODES_ENUMERATION_KEYS_H

#include "split.h"

// A screen for so many rows, whose keys are not yet set. `numbers` turns a group's bits, plane after plane, into its
// pattern's number.
FQSI_CHECKED fqs_status fqsi_make_screen(fqsi_screen *screen, uint16_t **numbers, fqsi_call *call,
                                         const fqsi_split *split, size_t rows) {
    const fqs_ring *const ring = call->ring;
    const uint32_t q = ring->algebra.order, p = ring->algebra.radix;
    uint16_t *const encodings = (uint16_t *)fqsi_temporary_array(call, q, sizeof *encodings);
    FQSI_TRY(fqsi_allocated(encodings));
    for (uint32_t element = 0; element < q; element++)
        for (uint32_t rest = element, plane = 0; rest > 0; rest /= p, plane += ring->base.planes)
            encodings[element] |= (uint16_t)(fqsi_encode(ring->base.unit_sign, rest % p) << plane);

    *numbers = (uint16_t *)fqsi_temporary_array(call, (size_t)1 << split->width * ring->planes, sizeof **numbers);
    FQSI_TRY(fqsi_allocated(*numbers));
    for (uint32_t pattern = 0; pattern < split->patterns; pattern++) {
        size_t bits = 0;
        for (uint32_t rest = pattern, col = 0; rest > 0; rest /= q, col++)
            for (unsigned d = 0; d < ring->planes; d++)
                bits |= (size_t)(encodings[rest % q] >> d & 1) << (d * split->width + col);
        (*numbers)[bits] = (uint16_t)pattern;
    }

    uint16_t *const keys = (uint16_t *)fqsi_temporary_array(call, fqsi_round_up(rows, FQSI_SQUAD) * split->groups, 2);
    *screen = FQSI_MAKE(fqsi_screen, q, ring->planes, split->groups, split->width, split->patterns, encodings, keys);
    return fqsi_allocated(keys);
}

FQSI_ALWAYS_INLINE void fqsi_set_keys_of(fqsi_screen screen, const uint16_t *numbers, fqsi_block rows, size_t first,
                                         size_t planes) {
    const size_t width = screen.width;
    for (size_t group = 0; group < screen.groups; group++) {
        const size_t table = group * screen.patterns;
        uint16_t *keys = screen.keys + first * screen.groups + group * FQSI_SQUAD;
        for (size_t top = 0; top < rows.rows; top += FQSI_SQUAD, keys += (size_t)screen.groups * FQSI_SQUAD)
            for (size_t i = 0; i < fqsi_min(FQSI_SQUAD, rows.rows - top); i++) {
                uint64_t bits = 0;
                for (size_t d = 0; d < planes; d++)
                    bits |= fqsi_read_bits(fqsi_block_row(&rows, d, top + i), group * width, width) << d * width;
                keys[i] = (uint16_t)(8 * (table + (planes == 1 ? bits : numbers[bits])));
            }
    }
}

// Sets the keys of some rows, which start at row `first` of the list. That is the start of a squad.
static inline void fqsi_set_keys(const fqsi_screen *screen, const uint16_t *numbers, const fqsi_block *rows,
                                 size_t first) {
    if (screen->planes == 1)
        fqsi_set_keys_of(*screen, numbers, *rows, first, 1);
    else
        fqsi_set_keys_of(*screen, numbers, *rows, first, screen->planes);
}

#endif
