// Distances that take seconds or minutes to prove, so only `./run test slow` runs them.
#include "support/codes.h"

Test(slow, the_bicycle_code_on_288_qubits) {
    fixture f;
    fixture_open(&f, 2);
    const css_code css = css_of_bicycle(&f, bicycle_288);
    expect_distance(&f, FQS_CODE_CSS, css.x, css.z, FQSI_BY_ANY_METHOD, 18);
    fixture_close(&f);
}

static void check_long_proof(fixture *f) {
    const size_t n = f->naive.order == 2 ? 128 : 60;
    fqs_mat *const g = zero_matrix(f, n, n);
    OK(set_quadratic_residues(g));
    expect_distance(f, FQS_CODE_GENERATORS, g, NULL, FQSI_BY_ANY_METHOD, f->naive.order == 2 ? 20 : 18);
    cr_assert(f->ledger.peak < (size_t)256 << 20, "it took %zu bytes", f->ledger.peak);
}

Test(slow, quadratic_residue_codes_take_little_memory) {
    for_each_ring((const int[]){2, 3, 0}, check_long_proof);
}
