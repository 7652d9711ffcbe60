// Choosing the format of the result.
#ifndef TOOLS_FQS_OUTPUT_FORMAT_H
#define TOOLS_FQS_OUTPUT_FORMAT_H

#include "options.h"

static inline bool suits_meataxe(const fqs_ring *ring) {
    fqs_ring *standard = NULL;
    const bool suits = fqs_ring_gf(&standard, fqs_ring_order(ring)) == FQS_OK && fqs_ring_equal(ring, standard);
    fqs_ring_free(standard);
    return suits;
}

// The format of -t, or else of the extension. Stops rather than write under the extension of another format.
static inline fqs_format output_format(const settings *s, const fqs_ring *ring) {
    const fqs_format implied = fqs_format_of_path(s->output);
    if (s->format && implied && implied != s->format && is_leader())
        fprintf(stderr, "%s: note: -t asks for %s, which is not what the extension says\n", s->output,
                fqs_format_name(s->format));
    if (!s->format && implied == FQS_FORMAT_COUNT)
        stop(EXIT_FAILURE,
             "%s has the extension of a format that is not written: use csv, npy or another that --help lists",
             s->output);
    return s->format             ? s->format
           : implied             ? implied
           : suits_meataxe(ring) ? FQS_FORMAT_MEATAXE
                                 : FQS_FORMAT_MATRIX_MARKET;
}

#endif
