// The commands. One that yields a matrix leaves it in m[0].
#ifndef TOOLS_FQS_COMMANDS_H
#define TOOLS_FQS_COMMANDS_H

#include "options.h"
#include "order.h"

typedef enum { ANY_SHAPE, SQUARE, SAME_SHAPE, SAME_ROWS, CHAINED } shape_rule;

typedef struct command {
    const char *name;
    int arguments;
    bool reads, writes; // whether the arguments are files, and whether the result is a matrix
    shape_rule rule;
    void (*run)(fqs_mat *m, const settings *s, char *const *arguments);
} command;

static inline void check_shapes(const command *c, const fqs_mat *m, char *const *paths) {
    if (c->rule == SQUARE && m[0].rows != m[0].cols)
        stop(EXIT_FAILURE, "%s is %zu x %zu, but %s needs a square matrix", paths[0], m[0].rows, m[0].cols, c->name);
    const char *const need =
        c->rule == CHAINED && m[0].cols != m[1].rows     ? "as many columns in the first as rows in the second"
        : c->rule == SAME_ROWS && m[0].rows != m[1].rows ? "as many rows in both"
        : c->rule == SAME_SHAPE && (m[0].rows != m[1].rows || m[0].cols != m[1].cols) ? "the same shape in both"
                                                                                      : NULL;
    if (need)
        stop(EXIT_FAILURE, "%s is %zu x %zu and %s is %zu x %zu, but %s needs %s", paths[0], m[0].rows, m[0].cols,
             paths[1], m[1].rows, m[1].cols, c->name, need);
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

#define COMMAND(name)                                                                                                  \
    static inline void name(__attribute__((unused)) fqs_mat *m, __attribute__((unused)) const settings *s,             \
                            __attribute__((unused)) char *const *arguments)

COMMAND(run_mul) {
    fqs_mat product = new_matrix(s->ring, m[0].rows, m[1].cols);
    check(fqs_mul(&product, &m[0], &m[1]));
    replace(m, product);
}

COMMAND(run_add) {
    check(fqs_add(m, &m[0], &m[1]));
}

COMMAND(run_hadamard) {
    check(fqs_hadamard(m, &m[0], &m[1]));
}

COMMAND(run_solve) {
    fqs_mat x = new_matrix(s->ring, m[0].cols, m[1].cols);
    check(fqs_solve(&x, &m[0], &m[1]));
    replace(m, x);
}

COMMAND(run_transpose) {
    fqs_mat transpose = new_matrix(s->ring, m->cols, m->rows);
    check(fqs_transpose(&transpose, m));
    replace(m, transpose);
}

COMMAND(run_rank) {
    size_t rank = 0;
    check(fqs_rank(&rank, m));
    printf("%zu\n", rank);
}

COMMAND(run_det) {
    uint32_t determinant = 0;
    check(fqs_determinant(&determinant, m));
    printf("%u\n", (unsigned)determinant);
}

COMMAND(run_trace) {
    uint32_t trace = 0;
    check(fqs_trace(&trace, m));
    printf("%u\n", (unsigned)trace);
}

COMMAND(run_rref) {
    const size_t cols = s->pivot_cols == SIZE_MAX ? m->cols : s->pivot_cols;
    if (cols > m->cols)
        stop(EXIT_FAILURE, "--ncols is %zu, but %s has %zu columns", cols, arguments[0], m->cols);
    check(fqs_rref_limited(m, NULL, NULL, m, cols));
}

COMMAND(run_howell) {
    check(fqs_howell_form(m, m));
}

COMMAND(run_inverse) {
    check(fqs_inverse(m, m));
}

COMMAND(run_nullspace) {
    check((s->right ? fqs_right_nullspace_cols : fqs_left_nullspace_rows)(m, m));
}

static inline void print_polynomial(const fqs_mat *m, bool minimal) {
    size_t degree = m->rows;
    uint32_t *const coefficients = calloc(degree + 1, sizeof *coefficients);
    check(!coefficients ? FQS_ERR_NO_MEMORY
          : minimal     ? fqs_minpoly(coefficients, &degree, m)
                        : fqs_charpoly(coefficients, m));
    for (size_t j = 0; j <= degree; j++)
        printf(j < degree ? "%u " : "%u\n", (unsigned)coefficients[j]);
    free(coefficients);
}

COMMAND(run_charpoly) {
    print_polynomial(m, false);
}

COMMAND(run_minpoly) {
    print_polynomial(m, true);
}

COMMAND(run_order) {
    print_order(m);
}

COMMAND(run_convert) {}

COMMAND(run_random) {
    if (!s->ring)
        stop(EXIT_USAGE, "random needs a ring: give -q or --zmod");
    const size_t rows = (size_t)parse_number("ROWS", arguments[0], 0, SIZE_MAX);
    *m = new_matrix(s->ring, rows, (size_t)parse_number("COLS", arguments[1], 0, SIZE_MAX));
    if (s->invertible && m->rows != m->cols)
        stop(EXIT_USAGE, "an invertible matrix is square, not %zu x %zu", m->rows, m->cols);
    check((s->invertible ? fqs_mat_random_invertible : fqs_mat_random)(m, s->seed));
}

COMMAND(run_info) {
    fqs_ring *ring = NULL;
    check(fqs_ring_gf(&ring, 2));
    printf("fqslice %s\n", FQS_VERSION_STRING);
    for (fqs_isa isa = FQS_ISA_SCALAR; isa < FQS_ISA_COUNT; isa++)
        printf("%-12s %s\n", fqs_isa_name(isa),
               isa == fqs_ring_isa(ring) ? "chosen"
               : fqs_isa_available(isa)  ? "available"
                                         : "-");
    fqs_ring_free(ring);
}

static inline const command *command_named(const char *name) {
    // clang-format off
    static const command commands[] = {
        //        arguments reads  writes
        {"mul",       2,    true,  true,  CHAINED,    run_mul},
        {"add",       2,    true,  true,  SAME_SHAPE, run_add},
        {"hadamard",  2,    true,  true,  SAME_SHAPE, run_hadamard},
        {"solve",     2,    true,  true,  SAME_ROWS,  run_solve},
        {"transpose", 1,    true,  true,  ANY_SHAPE,  run_transpose},
        {"rank",      1,    true,  false, ANY_SHAPE,  run_rank},
        {"det",       1,    true,  false, SQUARE,     run_det},
        {"trace",     1,    true,  false, SQUARE,     run_trace},
        {"rref",      1,    true,  true,  ANY_SHAPE,  run_rref},
        {"howell",    1,    true,  true,  ANY_SHAPE,  run_howell},
        {"inverse",   1,    true,  true,  SQUARE,     run_inverse},
        {"nullspace", 1,    true,  true,  ANY_SHAPE,  run_nullspace},
        {"charpoly",  1,    true,  false, SQUARE,     run_charpoly},
        {"minpoly",   1,    true,  false, SQUARE,     run_minpoly},
        {"order",     1,    true,  false, SQUARE,     run_order},
        {"convert",   1,    true,  true,  ANY_SHAPE,  run_convert},
        {"random",    2,    false, true,  ANY_SHAPE,  run_random},
        {"info",      0,    false, false, ANY_SHAPE,  run_info},
    };
    // clang-format on
    for (size_t i = 0; i < sizeof commands / sizeof *commands; i++)
        if (strcmp(name, commands[i].name) == 0)
            return &commands[i];
    stop(EXIT_USAGE, "there is no command \"%s\"", name);
}

// Ignoring one of these options would give another result than the user asked for.
static inline void check_options(const command *c, const settings *s) {
    const char *const stray = s->pivot_cols != SIZE_MAX && c->run != run_rref ? "--ncols"
                              : s->invertible && c->run != run_random         ? "--invertible"
                              : s->into && !c->writes                         ? "--into"
                                                                              : NULL;
    if (stray)
        stop(EXIT_USAGE, "%s does not take %s", c->name, stray);
}

#endif
