// Whole algorithms of the MeatAxe, each in one job. lib/meataxe.gi turns the results into GAP's records.
#include "convert.h"
#include "costs.h"
#include "functions.h"
#include "generators.h"

static fqs_status write_component(Obj record, const char *name, gap_job *job, const fqs_mat *m) {
    Obj matrix = NULL;
    TRY(write_matrix(&matrix, job, m, m->rows));
    set_component(record, name, matrix);
    return FQS_OK;
}

static fqs_status write_list(Obj *list, gap_job *job, const fqs_mat_list *matrices) {
    *list = new_list(matrices->count, true);
    for (size_t i = 0; i < matrices->count; i++)
        TRY(write_entry(*list, i, job, &matrices->matrices[i]));
    return FQS_OK;
}

// Gives a record the proof's matrices, and its terms as lists of their three members. Generators count from 1.
static fqs_status write_proof(Obj record, gap_job *job, const fqs_proof *proof) {
    const Obj terms = new_list(proof->length, true);
    for (size_t i = 0; i < proof->length; i++) {
        const Obj term = new_list(3, true);
        set_entry(term, 0, INTOBJ_INT((Int)proof->terms[i].generator + 1));
        set_entry(term, 1, proof->terms[i].continues ? True : False);
        set_entry(term, 2, element_of(job->field, proof->terms[i].coefficient));
        set_entry(terms, i, term);
    }
    set_component(record, "terms", terms);
    TRY(write_component(record, "word", job, &proof->word));
    TRY(write_component(record, "charpoly", job, &proof->charpoly));
    TRY(write_component(record, "factor", job, &proof->factor));
    return write_component(record, "vector", job, &proof->vector);
}

// Gives a record the factors, each with its generators and its proof, and their places in a composition series.
static fqs_status write_composition(Obj record, gap_job *job, const fqs_composition *found) {
    const Obj factors = new_list(found->count, true);
    for (size_t i = 0; i < found->count; i++) {
        const Obj factor = new_record();
        Obj generators = NULL;
        TRY(write_list(&generators, job, &found->factors[i].generators));
        set_component(factor, "generators", generators);
        TRY(write_proof(factor, job, &found->factors[i].proof));
        set_entry(factors, i, factor);
    }
    set_component(record, "factors", factors);
    const Obj series = new_list(found->length, true);
    for (size_t i = 0; i < found->length; i++)
        set_entry(series, i, INTOBJ_INT((Int)found->series[i] + 1));
    set_component(record, "series", series);
    return FQS_OK;
}

static void free_subspace(fqs_subspace **space) {
    fqs_subspace_free(*space);
}

// The result has a proof, or else the basis of a submodule and, if they are wanted, the factors.
static fqs_status split_module(Obj *result, gap_job *job, fqs_mat *first, bool wants_factors) {
    LOCAL_GENERATORS m = {0};
    __attribute__((cleanup(free_subspace))) fqs_subspace *submodule = NULL;
    __attribute__((cleanup(fqs_proof_clear))) fqs_proof proof = {0};
    TRY(read_generators(&m, job, job->argument, first->rows, first));
    TRY(fqs_module_split(&submodule, &proof, m.matrices, m.count, job->seed));
    *result = new_record();
    if (!submodule)
        return write_proof(*result, job, &proof);

    LOCAL_MATRIX basis = {0};
    TRY(fqs_mat_init(&basis, job->field->ring, fqs_subspace_dimension(submodule), job->a.cols));
    TRY(fqs_subspace_basis(&basis, NULL, submodule));
    TRY(write_component(*result, "submodule", job, &basis));
    if (!wants_factors)
        return FQS_OK;
    __attribute__((cleanup(fqs_composition_clear))) fqs_composition found = {0};
    TRY(fqs_module_factors(&found, m.matrices, m.count, job->seed));
    return write_composition(*result, job, &found);
}

static fqs_status find_submodule(Obj *result, gap_job *job, fqs_mat *first) {
    return split_module(result, job, first, false);
}

static fqs_status find_factors(Obj *result, gap_job *job, fqs_mat *first) {
    return split_module(result, job, first, true);
}

static bool outline_first(operand *a, Obj generators) {
    return first_generator(generators) && outline(a, first_generator(generators));
}

Obj split(Obj self, Obj order, Obj generators, Obj seed, Obj wants_factors) {
    (void)self;
    gap_job job = job_on_module(order, generators);
    if (job.order == 0 || !IS_INTOBJ(seed) || !outline_first(&job.a, generators) ||
        !splitting_pays(job.order, job.a.rows))
        return TRY_NEXT_METHOD;
    job.seed = (uint64_t)INT_INTOBJ(seed);
    return run_job(&job, wants_factors == True ? find_factors : find_submodule);
}

// The job's argument is a list of the two modules' generators.
static fqs_status find_homomorphisms(Obj *result, gap_job *job, fqs_mat *first) {
    LOCAL_GENERATORS m = {0};
    LOCAL_GENERATORS n = {0};
    const size_t other_dimension = job->b.rows;
    TRY(read_generators(&m, job, ELM_PLIST(job->argument, 1), first->rows, first));
    TRY(read_generators(&n, job, ELM_PLIST(job->argument, 2), other_dimension, NULL));
    if (m.count != n.count)
        return LEFT_TO_GAP;
    __attribute__((cleanup(fqs_mat_list_clear))) fqs_mat_list maps = {0};
    TRY(fqs_module_homomorphisms(&maps, m.matrices, n.matrices, m.count));
    return write_list(result, job, &maps);
}

Obj homomorphisms(Obj self, Obj order, Obj from, Obj to) {
    (void)self;
    const Obj both = new_list(2, true);
    set_entry(both, 0, from);
    set_entry(both, 1, to);
    gap_job job = job_on_module(order, both);
    if (job.order == 0 || !outline_first(&job.a, from) || !outline_first(&job.b, to) ||
        !homomorphisms_pay(job.order, job.a.rows, job.b.rows))
        return TRY_NEXT_METHOD;
    return run_job(&job, find_homomorphisms);
}
