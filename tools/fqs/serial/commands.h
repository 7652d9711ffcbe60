// The commands of fqs.
#ifndef TOOLS_FQS_SERIAL_COMMANDS_H
#define TOOLS_FQS_SERIAL_COMMANDS_H

#include "../command.h"
#include "chop.h"
#include "distance.h"
#include "order.h"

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
    check(fqs_rref_limited(m, NULL, NULL, m, pivot_cols(m, s, arguments[0])));
}

COMMAND(run_semi_echelon) {
    check(fqs_semi_echelon(m, NULL, NULL, m));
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
    uint32_t *const coefficients = new_array(degree + 1, sizeof *coefficients);
    check(minimal ? fqs_minpoly(coefficients, &degree, m) : fqs_charpoly(coefficients, m));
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

COMMAND(run_chop) {
    print_factors(m, s->files, s);
}

COMMAND(run_distance) {
    print_distance(m, s);
}

COMMAND(run_convert) {}

COMMAND(run_random) {
    const shape wanted = random_shape(s, arguments);
    *m = new_matrix(s->ring, wanted.rows, wanted.cols);
    check((s->invertible ? fqs_mat_random_invertible : fqs_mat_random)(m, random_seed(s)));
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

static void print_commands(void) {
    fputs("  mul A B           the product\n"
          "  add A B           the sum\n"
          "  hadamard A B      the entrywise product\n"
          "  solve A B         an X with A X = B\n"
          "  transpose A       the transpose\n"
          "  rank A            the rank\n"
          "  det A             the determinant, as an element number\n"
          "  trace A           the trace, likewise\n"
          "  rref A            the reduced row echelon form\n"
          "  semi-echelon A    the semi-echelon form of GAP and the MeatAxe\n"
          "  howell A          the nonzero rows of the Howell form, which is the echelon form for Z/2^k\n"
          "  inverse A         the inverse\n"
          "  nullspace A       rows that span the left null space: N A = 0, as in GAP and the MeatAxe\n"
          "  charpoly A        the characteristic polynomial, as element numbers from the constant term up\n"
          "  minpoly A         the minimal polynomial, likewise\n"
          "  order A           the multiplicative order\n"
          "  chop G1 G2 ...    the composition factors of the module with these generators; -o saves theirs\n"
          "  distance A        the minimum distance of the code that A generates; -o saves a word of that weight\n"
          "  distance HX HZ    the same for a CSS code\n"
          "  convert A         A itself, in the output format\n"
          "  random ROWS COLS  a random matrix\n"
          "  info              this CPU's instruction sets\n\n",
          stdout);
}

static const command *command_named(const char *name) {
    // clang-format off
    static const command commands[] = {
        //           arguments reads  writes shapes      options
        {"mul",          2,    true,  true,  CHAINED,    "",         run_mul},
        {"add",          2,    true,  true,  SAME_SHAPE, "",         run_add},
        {"hadamard",     2,    true,  true,  SAME_SHAPE, "",         run_hadamard},
        {"solve",        2,    true,  true,  SAME_ROWS,  "",         run_solve},
        {"transpose",    1,    true,  true,  ANY_SHAPE,  "",         run_transpose},
        {"rank",         1,    true,  false, ANY_SHAPE,  "",         run_rank},
        {"det",          1,    true,  false, SQUARE,     "",         run_det},
        {"trace",        1,    true,  false, SQUARE,     "",         run_trace},
        {"rref",         1,    true,  true,  ANY_SHAPE,  "n",        run_rref},
        {"semi-echelon", 1,    true,  true,  ANY_SHAPE,  "",         run_semi_echelon},
        {"howell",       1,    true,  true,  ANY_SHAPE,  "",         run_howell},
        {"inverse",      1,    true,  true,  SQUARE,     "",         run_inverse},
        {"nullspace",    1,    true,  true,  ANY_SHAPE,  "r",        run_nullspace},
        {"charpoly",     1,    true,  false, SQUARE,     "",         run_charpoly},
        {"minpoly",      1,    true,  false, SQUARE,     "",         run_minpoly},
        {"order",        1,    true,  false, SQUARE,     "",         run_order},
        {"chop",         1,    true,  false, GENERATORS, "ots",      run_chop},
        {"distance",     1,    true,  false, CODE,       "otsCQBTE", run_distance},
        {"convert",      1,    true,  true,  ANY_SHAPE,  "",         run_convert},
        {"random",       2,    false, true,  ANY_SHAPE,  "su",       run_random},
        {"info",         0,    false, false, ANY_SHAPE,  "",         run_info},
    };
    // clang-format on
    return find_command(name, commands, sizeof commands / sizeof *commands);
}

#endif
