// FLINT, over the odd primes and GF(9).
#include "../peers.hpp"

#include <flint/fq_nmod_mat.h>
#include <flint/nmod_mat.h>

static std::shared_ptr<nmod_mat_struct> convert(const Matrix &m) {
    std::shared_ptr<nmod_mat_struct> copy(new nmod_mat_struct, [](nmod_mat_struct *x) { nmod_mat_clear(x), delete x; });
    nmod_mat_init(copy.get(), static_cast<slong>(m->rows), static_cast<slong>(m->cols),
                  fqs_ring_order(fqs_mat_ring(m.get())));
    const std::vector<uint8_t> entries = bytes_of(m);
    std::copy(entries.begin(), entries.end(), copy->entries);
    return copy;
}

static Job multiply(const Matrix &a, const Matrix &b) {
    return [x = convert(a), y = convert(b), z = convert(a)] { nmod_mat_mul(z.get(), x.get(), y.get()); };
}

using Field = std::shared_ptr<fq_nmod_ctx_struct>;

static std::shared_ptr<fq_nmod_mat_struct> convert(const Field &k, const Matrix &m) {
    std::shared_ptr<fq_nmod_mat_struct> copy(new fq_nmod_mat_struct,
                                             [k](fq_nmod_mat_struct *x) { fq_nmod_mat_clear(x, k.get()), delete x; });
    fq_nmod_mat_init(copy.get(), static_cast<slong>(m->rows), static_cast<slong>(m->cols), k.get());
    const std::vector<uint8_t> entries = bytes_of(m);
    for (size_t i = 0; i < entries.size(); i++) {
        nmod_poly_set_coeff_ui(copy->entries + i, 0, entries[i] % 3);
        nmod_poly_set_coeff_ui(copy->entries + i, 1, entries[i] / 3);
    }
    return copy;
}

static Job multiply_gf9(const Matrix &a, const Matrix &b) {
    const Field k(new fq_nmod_ctx_struct, [](fq_nmod_ctx_struct *x) { fq_nmod_ctx_clear(x), delete x; });
    const fmpz three = 3;
    fq_nmod_ctx_init_conway(k.get(), &three, 2, "z");
    return [k, x = convert(k, a), y = convert(k, b), z = convert(k, a)] {
        fq_nmod_mat_mul(z.get(), x.get(), y.get(), k.get());
    };
}

static const Enrolment prime({"flint", "mul", is_odd_prime, multiply});
static const Enrolment gf9({"flint", "mul", [](int ring) { return ring == 9; }, multiply_gf9});
