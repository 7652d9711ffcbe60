// What GAP needs to load the extension.
#include "functions.h"
#include "job.h"

gap_variables from_gap;

// A saved workspace finds a function again by its last string.
#define FUNCTION(function, count, arguments)                                                                           \
    { "FQSLICE_" #function, count, arguments, (ObjFunc)(void (*)(void))(function), "fqslice:" #function }

static const StructGVarFunc functions[] = {
    FUNCTION(product, 2, "left, right"),
    FUNCTION(power, 2, "matrix, exponent"),
    FUNCTION(inverse_mutable, 1, "matrix"),
    FUNCTION(inverse_immutable, 1, "matrix"),
    FUNCTION(inverse_same_mutability, 1, "matrix"),
    FUNCTION(rank, 1, "matrix"),
    FUNCTION(determinant, 1, "matrix"),
    FUNCTION(nullspace, 1, "matrix"),
    FUNCTION(triangulized_nullspace, 1, "matrix"),
    FUNCTION(triangulized, 1, "matrix"),
    FUNCTION(base, 1, "matrix"),
    FUNCTION(semi_echelon, 1, "matrix"),
    FUNCTION(rank_destructive, 1, "matrix"),
    FUNCTION(determinant_destructive, 1, "matrix"),
    FUNCTION(nullspace_destructive, 1, "matrix"),
    FUNCTION(semi_echelon_destructive, 1, "matrix"),
    FUNCTION(transformation_destructive, 1, "matrix"),
    FUNCTION(triangulize, 1, "matrix"),
    FUNCTION(solution, 2, "matrix, vector"),
    FUNCTION(characteristic_polynomial, 2, "order, matrix"),
    FUNCTION(minimal_polynomial, 2, "order, matrix"),
    FUNCTION(evaluate, 3, "coefficients, matrix, identity"),
    FUNCTION(split, 4, "order, generators, seed, wantsFactors"),
    FUNCTION(homomorphisms, 3, "order, from, to"),
    FUNCTION(spin, 3, "order, vectors, generators"),
    FUNCTION(actions, 4, "order, basis, generators, wanted"),
    FUNCTION(distance, 4, "order, matrix, checks, report"),
    FUNCTION(finished_jobs, 0, ""),
    {NULL, 0, NULL, NULL, NULL},
};

// glibc keeps freed memory up to twice the size of the largest block that it has seen freed. GAP hardly uses malloc, so
// each job would otherwise get fresh pages from the system, which doubles the time of a product of middle size.
static void let_malloc_keep_memory(void) {
    void *volatile const block = malloc((size_t)16 << 20);
    free(block);
}

static Int init_kernel(StructInitInfo *module) {
    (void)module;
    let_malloc_keep_memory();
    InitHdlrFuncsFromTable(functions);
    InitCopyGVar("FQSLICE_THREADS", &from_gap.threads);
    InitCopyGVar("FQSLICE_IGNORE_COSTS", &from_gap.ignore_costs);
    InitCopyGVar("FQSLICE_BEFORE_ALLOCATION", &from_gap.before_allocation);
    InitCopyGVar("FQSLICE_SOLUTION_FORM", &from_gap.solution_form);
    InitCopyGVar("IsGF2MatrixRep", &from_gap.is_gf2_matrix);
    InitCopyGVar("Is8BitMatrixRep", &from_gap.is_8bit_matrix);
    InitCopyGVar("TYPE_VEC8BIT", &from_gap.row_type);
    InitCopyGVar("TYPE_VEC8BIT_LOCKED", &from_gap.locked_row_type);
    InitCopyGVar("TYPE_MAT8BIT", &from_gap.matrix_type);
    return 0;
}

static Int init_library(StructInitInfo *module) {
    (void)module;
    InitGVarFuncsFromTable(functions);
    return 0;
}

// NOLINTNEXTLINE(bugprone-reserved-identifier, cert-dcl37-c, cert-dcl51-cpp): GAP looks for this name
__attribute__((visibility("default"))) StructInitInfo *Init__Dynamic(void) {
    static StructInitInfo module = {
        .type = MODULE_DYNAMIC, .name = "fqslice", .initKernel = init_kernel, .initLibrary = init_library};
    return &module;
}
