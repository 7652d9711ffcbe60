// The numbers were measured on GAP 4.12 and 4.15, with AVX2 and with AVX-512, and lean towards GAP.
// `./run bench gap small sparse` shows whether they still hold.
#include "costs.h"

#include "sample.h"

// GAP has different methods for each of these.
typedef enum { GF2_MATRIX, GF2_ROWS, BYTE_MATRIX, BYTE_ROWS, PLAIN, KINDS } matrix_kind;

enum { NEVER = UINT16_MAX, MOST_SLOWNESS_IF_SPARSE = 2, LEAST_SIZE_TO_REPEAT = 128 };

// A matrix counts as sparse if its rows have at most this many nonzero entries on average.
static const double MOST_SPARSE_WEIGHT = 2.5;

// The least size from which an operation pays, for a dense matrix and for one that is little work for GAP. The sizes
// are small where GAP's method is written in its own language, and larger where it is in GAP's kernel.
typedef struct sizes {
    uint16_t dense, sparse;
} sizes;

static const sizes least_sizes[OPERATIONS][KINDS] = {
    // clang-format off
    //                             GF2_MATRIX    GF2_ROWS      BYTE_MATRIX  BYTE_ROWS    PLAIN
    [PRODUCT] =                   {{56, 56},     {4, 4},       {16, 16},    {4, 4},      {4, 4}},
    [INVERSE] =                   {{64, 128},    {48, 64},     {12, NEVER}, {4, 4},      {8, NEVER}},
    [RANK] =                      {{4, 4},       {4, 4},       {4, 4},      {12, NEVER}, {4, 4}},
    [DETERMINANT] =               {{4, 4},       {4, 4},       {4, 4},      {4, NEVER},  {4, 4}},
    [NULLSPACE] =                 {{4, 4},       {4, 4},       {4, 4},      {4, 4},      {4, 4}},
    [TRIANGULIZED_NULLSPACE] =    {{4, 4},       {4, 4},       {4, 4},      {12, NEVER}, {4, 4}},
    [TRIANGULIZED] =              {{4, 4},       {8, 8},       {8, NEVER},  {12, NEVER}, {4, 4}},
    [BASE] =                      {{4, 4},       {128, NEVER}, {6, 6},      {64, NEVER}, {16, NEVER}},
    [SEMI_ECHELON] =              {{4, NEVER},   {4, NEVER},   {32, NEVER}, {12, NEVER}, {4, 4}},
    [IN_PLACE] =                  {{128, NEVER}, {128, NEVER}, {16, NEVER}, {16, NEVER}, {8, 16}},
    [SEMI_ECHELON_IN_PLACE] =     {{16, NEVER},  {256, NEVER}, {16, NEVER}, {64, NEVER}, {16, NEVER}},
    [SOLUTION] =                  {{4, 4},       {4, 4},       {4, NEVER},  {12, NEVER}, {4, NEVER}},
    [CHARACTERISTIC_POLYNOMIAL] = {{4, 4},       {4, 4},       {4, NEVER},  {4, NEVER},  {4, NEVER}},
    [MINIMAL_POLYNOMIAL] =        {{4, 4},       {4, 4},       {4, 4},      {4, 4},      {4, 4}},
    [SPIN] =                      {{4, 4},       {4, 4},       {8, NEVER},  {8, NEVER},  {8, 32}},
    [ACTIONS] =                   {{4, 4},       {4, 4},       {4, 4},      {4, 4},      {4, 4}},
    // clang-format on
};

// Converting a wide matrix outweighs GAP's overheads, so it needs more rows.
static const size_t least_rows_if_wide[KINDS] = {
    [GF2_MATRIX] = 128, [GF2_ROWS] = 128, [BYTE_MATRIX] = 32, [BYTE_ROWS] = 32, [PLAIN] = 16};

// The times of a product's steps, in nanoseconds. First come a call of GAP's that adds rows, a job of ours, and one row
// that we convert.
enum { ADDITION_TIME = 4, JOB_TIME = 600, ROW_TIME = 25 };

typedef struct times {
    double new_row; // for GAP to start a row of the result
    double scan;    // for GAP to look at an entry of the left factor
    double add;     // for GAP to add a multiple of one word, byte or plain entry
    double convert; // for us to convert an entry
} times;

static const times times_by_kind[KINDS] = {
    [GF2_MATRIX] = {20, 0.05, 0.25, 0.02}, [GF2_ROWS] = {400, 8, 0.25, 0.02}, [BYTE_MATRIX] = {20, 0.5, 0.4, 0.5},
    [BYTE_ROWS] = {400, 4, 0.4, 0.5},      [PLAIN] = {400, 20, 1, 2},
};

static matrix_kind kind_of(const operand *a) {
    if (a->storage == PLAIN_ROWS)
        return PLAIN;
    if (a->stored_order == 2)
        return a->storage == COMPRESSED_MATRIX ? GF2_MATRIX : GF2_ROWS;
    return a->storage == COMPRESSED_MATRIX ? BYTE_MATRIX : BYTE_ROWS;
}

// GAP's tables take as long over any field, but the library's work grows with the degree, above all in odd
// characteristic.
static size_t slowness(FF field) {
    const size_t degree = DEGR_FF(field);
    if (CHAR_FF(field) == 2)
        return degree > 8 ? 3 : 1;
    return degree <= 2 ? degree : 2 * degree;
}

static bool ignores_costs(void) {
    return from_gap.ignore_costs == True;
}

static size_t lesser(size_t x, size_t y) {
    return x < y ? x : y;
}

bool is_too_small(gap_operation operation, Obj matrix) {
    const size_t rows = count_rows(matrix);
    if (ignores_costs())
        return rows < 2; // GAP treats a single row specially in several ways
    const sizes *const least = least_sizes[operation];
    if (IS_PLIST(matrix))
        return rows < lesser(least[PLAIN].dense, lesser(least[GF2_ROWS].dense, least[BYTE_ROWS].dense));
    if (rows < lesser(least[GF2_MATRIX].dense, least[BYTE_MATRIX].dense))
        return true;
    return rows < least[GF2_MATRIX].dense && DoFilter(from_gap.is_gf2_matrix, matrix) == True;
}

static double entries_per_unit(const operand *a) {
    if (a->stored_order == 2)
        return 64;
    return a->stored_order ? (double)ELS_BYTE_FIELDINFO_8BIT(a->byte_info) : 1;
}

// For each row of the left factor, GAP makes a new row, and adds to it a row of the right for each nonzero entry.
// It skips no zeros in plain rows.
bool product_pays(const operand *left, const operand *right) {
    if (ignores_costs())
        return true;
    const matrix_kind kind = left->storage == COMPRESSED_MATRIX ? kind_of(right) : kind_of(left);
    const times *const time = &times_by_kind[kind];
    const row_sample sample = take_sample(left);
    const double m = (double)left->rows, k = (double)left->cols, n = (double)right->cols;
    const double additions = kind == PLAIN ? k : sample.weight;
    const double addition = ADDITION_TIME + time->add * n / entries_per_unit(left);
    const double in_gap = m * (time->new_row + time->scan * k + additions * addition);
    const double conversions = ROW_TIME * (2 * m + k) + time->convert * (m * k + k * n + m * n);
    return in_gap > (double)slowness(sample.field) * (JOB_TIME + conversions);
}

// A permutation matrix, the difference of two, or a matrix that is already in the form that is asked for.
static bool is_little_work_for_gap(gap_operation operation, const operand *a, const row_sample *sample) {
    const bool eliminates = operation >= RANK && operation <= SOLUTION;
    return sample->weight <= MOST_SPARSE_WEIGHT ||
           (eliminates && looks_like_echelon_form(a, operation == TRIANGULIZED));
}

static bool pays(gap_operation operation, const operand *a, const row_sample *sample) {
    const matrix_kind kind = kind_of(a);
    const sizes least = least_sizes[operation][kind];
    const size_t slow = slowness(sample->field), size = lesser(a->rows, a->cols) / slow;
    const bool is_wide = a->cols > 64 && a->cols > 4 * a->rows;
    if (size < least.dense || (is_wide && size < least_rows_if_wide[kind]))
        return false;
    const bool pays_if_sparse = least.sparse != NEVER && size >= least.sparse && slow <= MOST_SLOWNESS_IF_SPARSE;
    return pays_if_sparse || !is_little_work_for_gap(operation, a, sample);
}

bool outline_if_it_pays(operand *a, gap_operation operation, Obj matrix) {
    if (is_too_small(operation, matrix) || !outline(a, matrix))
        return false;
    if (ignores_costs())
        return true;
    if (lesser(a->rows, a->cols) < least_sizes[operation][kind_of(a)].dense)
        return false; // too small over any field, so not worth a sample
    const row_sample sample = take_sample(a);
    return pays(operation, a, &sample);
}

bool can_afford_to_repeat(const operand *a) {
    return ignores_costs() || lesser(a->rows, a->cols) >= LEAST_SIZE_TO_REPEAT * slowness(take_sample(a).field);
}

// Sparse generators save GAP little work if the vectors are dense.
bool module_pays(gap_operation operation, UInt order, const operand *generator, const operand *vectors) {
    if (ignores_costs())
        return true;
    row_sample of_both = take_sample(generator);
    of_both.field = FiniteFieldBySize(order);
    if (slowness(of_both.field) <= MOST_SLOWNESS_IF_SPARSE && of_both.weight <= MOST_SPARSE_WEIGHT)
        of_both.weight = take_sample(vectors).weight;
    return pays(operation, generator, &of_both);
}

// A row operation takes the library a step for each pair of coefficients, and the polynomials of a module take many.
static bool has_slow_polynomials(UInt order) {
    return order > LARGEST_COMPRESSED_FIELD && DEGR_FF(FiniteFieldBySize(order)) > 6;
}

bool splitting_pays(UInt order, size_t dimension) {
    return ignores_costs() || dimension >= 12 || !has_slow_polynomials(order);
}

// For the smallest modules GAP solves the equations in a map's entries, which takes one call of its kernel.
bool homomorphisms_pay(UInt order, size_t from, size_t to) {
    return ignores_costs() || from * to >= (has_slow_polynomials(order) ? 1024 : 36);
}
