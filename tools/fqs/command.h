// What a command is, and the checks on its arguments. One that yields a matrix leaves it in m[0].
#ifndef TOOLS_FQS_COMMAND_H
#define TOOLS_FQS_COMMAND_H

#include "options.h"

// A CODE may have a second matrix, with as many columns. GENERATORS are any number of square matrices of one size.
typedef enum { ANY_SHAPE, SQUARE, SAME_SHAPE, SAME_ROWS, CHAINED, CODE, GENERATORS } shape_rule;

struct command {
    const char *name;
    int arguments;
    bool reads, writes; // whether the arguments are files, and whether the result is a matrix
    shape_rule rule;
    const char *options; // the letters of those that it takes beyond the usual ones
    void (*run)(matrix *m, const settings *s, char *const *arguments);
};

// What the rule asks of the first matrix and another, if they break it; otherwise NULL.
static inline const char *unmet_need(shape_rule rule, const matrix *first, const matrix *other) {
    const bool same_rows = first->rows == other->rows, same_cols = first->cols == other->cols;
    switch (rule) {
    case CHAINED: return first->cols == other->rows ? NULL : "as many columns in the first as rows in the second";
    case CODE: return same_cols ? NULL : "as many columns in both";
    case SAME_ROWS: return same_rows ? NULL : "as many rows in both";
    default: return same_rows && same_cols ? NULL : "the same shape in both";
    }
}

static inline void check_shapes(const command *c, const matrix *m, char *const *paths, size_t count) {
    if ((c->rule == SQUARE || c->rule == GENERATORS) && m[0].rows != m[0].cols)
        stop(EXIT_FAILURE, "%s is %zu x %zu, but %s needs a square matrix", paths[0], m[0].rows, m[0].cols, c->name);
    for (size_t i = 1; i < count; i++) {
        const char *const need = unmet_need(c->rule, &m[0], &m[i]);
        if (need)
            stop(EXIT_FAILURE, "%s is %zu x %zu and %s is %zu x %zu, but %s needs %s", paths[0], m[0].rows, m[0].cols,
                 paths[i], m[i].rows, m[i].cols, c->name, need);
    }
}

static inline void check_count(const command *c, int given) {
    const bool takes_more = c->rule == GENERATORS || (c->rule == CODE && given == 2);
    if (given < c->arguments || (given > c->arguments && !takes_more))
        stop(EXIT_USAGE, "%s takes %d %s, not %d", c->name, c->arguments,
             c->rule == GENERATORS ? "or more arguments"
             : c->rule == CODE     ? "or 2 arguments"
             : c->arguments == 1   ? "argument"
                                   : "arguments",
             given);
}

static inline void replace(fqs_mat *m, fqs_mat result) {
    fqs_mat_clear(m);
    *m = result;
}

static inline void move_into_field(fqs_mat *m, const fqs_ring *field) {
    const unsigned order = fqs_ring_order(field), characteristic = fqs_ring_characteristic(fqs_mat_ring(m));
    if (characteristic != fqs_ring_characteristic(field))
        stop(EXIT_FAILURE, "the matrix has characteristic %u, so it cannot go into GF(%u)", characteristic, order);
    fqs_mat moved = new_matrix(field, m->rows, m->cols);
    const fqs_status status = fqs_change_field(&moved, m);
    if (status == FQS_ERR_RANGE)
        stop(EXIT_FAILURE, "the matrix has an entry that is not in GF(%u)", order);
    check(status);
    replace(m, moved);
}

static inline bool takes_option(const command *c, char letter) {
    return strchr(c->options, letter) || (c->arguments > 0 && strchr("qmzjwgb", letter)) ||
           (c->reads && strchr("fkpl", letter)) || (c->writes && strchr("oti", letter));
}

// An option takes effect or is refused.
static inline void check_options(const command *c, const settings *s) {
    for (const struct option *option = long_options; option->name; option++)
        if (strchr(s->given, option->val) && !takes_option(c, (char)option->val))
            stop(EXIT_USAGE, "%s does not take --%s", c->name, option->name);
    if (!c->writes && strchr(s->given, 't') && !strchr(s->given, 'o'))
        stop(EXIT_USAGE, "%s takes --to only with --output", c->name);
    if (s->listed > 0 && s->listed != s->files)
        stop(EXIT_USAGE, "%zu values for --from or --matrix need %zu files", s->listed, s->listed);
}

// A launcher may relay standard error through a pipe, which hides the terminal. Hence --progress.
static inline bool shows_progress(const settings *s) {
    return is_leader() && (s->progress || isatty(STDERR_FILENO));
}

// The columns in which rref is to look for pivots.
static inline size_t pivot_cols(const matrix *m, const settings *s, const char *path) {
    if (s->pivot_cols != SIZE_MAX && s->pivot_cols > m->cols)
        stop(EXIT_FAILURE, "--ncols is %zu, but %s has %zu columns", s->pivot_cols, path, m->cols);
    return s->pivot_cols == SIZE_MAX ? m->cols : s->pivot_cols;
}

typedef struct shape {
    size_t rows, cols;
} shape;

static inline shape random_shape(const settings *s, char *const *arguments) {
    if (!s->ring)
        stop(EXIT_USAGE, "random needs a ring: give -q or --zmod");
    const size_t rows = (size_t)parse_number("ROWS", arguments[0], 0, SIZE_MAX);
    const size_t cols = (size_t)parse_number("COLS", arguments[1], 0, SIZE_MAX);
    if (s->invertible && rows != cols)
        stop(EXIT_USAGE, "an invertible matrix is square, not %zu x %zu", rows, cols);
    return (shape){rows, cols};
}

// That of --seed, or else a new one each time.
static inline uint64_t random_seed(const settings *s) {
    uint64_t seed = s->seed;
    if (!strchr(s->given, 's') && !draw_seed(&seed))
        stop(EXIT_FAILURE, "the system gives no random seed: %s; give --seed", strerror(errno));
    return leader_says(seed);
}

// NULL if the list has none of that name.
static inline const command *find_command(const char *name, const command *commands, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (strcmp(name, commands[i].name) == 0)
            return &commands[i];
    return NULL;
}

#define COMMAND(name)                                                                                                  \
    static inline void name(__attribute__((unused)) matrix *m, __attribute__((unused)) const settings *s,              \
                            __attribute__((unused)) char *const *arguments)

#endif
