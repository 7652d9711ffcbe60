// The minimum distance of a code, with its bounds on the terminal as they close in.
#ifndef TOOLS_FQS_SERIAL_DISTANCE_H
#define TOOLS_FQS_SERIAL_DISTANCE_H

#include "../command.h"
#include "../progress.h"
#include "../save.h"

static inline bool is_not_interrupted(void *context, double fraction) {
    (void)context, (void)fraction;
    return !caught_signal;
}

static inline void print_duration(double duration) {
    static const struct {
        const char *name;
        double seconds;
    } units[] = {{"years", 31557600}, {"days", 86400}, {"h", 3600}, {"min", 60}, {"s", 1}};
    size_t i = 0;
    while (units[i].seconds > 1 && duration < 2 * units[i].seconds)
        i++;
    fprintf(stderr, duration < 1e4 * units[i].seconds ? "%.0f %s" : "%.0e %s", duration / units[i].seconds,
            units[i].name);
}

static inline bool draw_bounds(void *context, const fqs_distance_bounds *bounds) {
    progress_bar *const bar = context;
    if (is_due(bar)) {
        fprintf(stderr, "\r\033[K%s %zu to %zu, next lower bound in about ", bar->label, bounds->lower, bounds->upper);
        print_duration(bounds->seconds);
    }
    return true;
}

static inline fqs_code_form form_of(const fqs_mat m[2], const settings *s) {
    const bool has_second = fqs_mat_ring(&m[1]) != NULL;
    if (s->stabilizers && (has_second || s->checks))
        stop(EXIT_USAGE, "--stabilizers takes one file, and neither --checks nor --subcode");
    if (s->checks && has_second && !s->subcode)
        stop(EXIT_USAGE, "the two files of a CSS code take no --checks");
    if (s->stabilizers && (m->cols % 2 != 0 || fqs_ring_order(s->ring) != 2))
        stop(EXIT_FAILURE, "stabilisers are rows (x | z) of an even length, over GF(2)");
    return s->stabilizers              ? FQS_CODE_STABILIZERS
           : has_second && !s->subcode ? FQS_CODE_CSS
           : s->checks                 ? FQS_CODE_CHECKS
                                       : FQS_CODE_GENERATORS;
}

static inline void print_bounds(const fqs_distance_bounds *bounds) {
    if (bounds->lower == FQS_NO_WORD)
        puts("infinity");
    else if (bounds->upper == FQS_NO_WORD)
        printf("%zu to infinity\n", bounds->lower);
    else if (bounds->lower == bounds->upper)
        printf("%zu\n", bounds->lower);
    else
        printf("%zu to %zu\n", bounds->lower, bounds->upper);
}

// After Ctrl-C it gives what it has, and then lets the signal end the program. With no word, -o gets no rows.
static inline void print_distance(const fqs_mat m[2], const settings *s) {
    const fqs_code_form form = form_of(m, s);
    progress_bar bar = {"distance", fqsi_seconds(), shows_progress(s)};
    const fqs_distance_options options = {s->seconds, s->seed, s->enough, draw_bounds, &bar};
    fqs_distance_bounds bounds = {0, 0, 0};
    fqs_mat word = new_matrix(s->ring, 1, m->cols);
    check(fqs_ring_set_progress(s->ring, is_not_interrupted, NULL));
    catch_signals();
    const fqs_status status = fqs_distance(&bounds, &word, form, &m[0], fqs_mat_ring(&m[1]) ? &m[1] : NULL, &options);
    const int interruption = release_signals();
    draw_progress(&bar, 1);
    if (status == FQS_ERR_NOT_SUBCODE && !s->subcode)
        stop(EXIT_FAILURE,
             form == FQS_CODE_CSS ? "the X and Z checks do not commute" : "the stabilisers do not commute");
    check(status == FQS_ERR_CANCELLED ? FQS_OK : status);

    print_bounds(&bounds);
    if (bounds.lower == FQS_NO_WORD)
        fprintf(stderr, PROGRAM ": note: the code has no %s\n",
                s->subcode             ? "word outside the subcode"
                : form >= FQS_CODE_CSS ? "logical operator"
                                       : "nonzero word");
    if (bounds.upper == FQS_NO_WORD)
        replace(&word, new_matrix(s->ring, 0, m->cols));
    if (strchr(s->given, 'o'))
        save(s, &word);
    fqs_mat_clear(&word);
    flush_output();
    if (interruption)
        raise(interruption);
}

#endif
