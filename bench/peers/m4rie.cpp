// M4RIE, over GF(2^n).
#include "../peers.hpp"

#include <m4rie/m4rie.h>

using Field = std::shared_ptr<gf2e>;

static Field field_of(const Matrix &m) {
    return {gf2e_init(fqs_ring_modulus(fqs_mat_ring(m.get()))), gf2e_free};
}

static std::shared_ptr<mzed_t> packed(const Field &field, const Matrix &m) {
    std::shared_ptr<mzed_t> copy(mzed_init(field.get(), static_cast<rci_t>(m->rows), static_cast<rci_t>(m->cols)),
                                 mzed_free);
    const std::vector<uint8_t> entries = bytes_of(m);
    for (size_t i = 0; i < entries.size(); i++)
        mzed_write_elem(copy.get(), static_cast<rci_t>(i / m->cols), static_cast<rci_t>(i % m->cols), entries[i]);
    return copy;
}

static std::shared_ptr<mzd_slice_t> sliced(const Field &field, const Matrix &m) {
    return {mzed_slice(nullptr, packed(field, m).get()), mzd_slice_free};
}

static Job multiply(const Matrix &a, const Matrix &b) {
    const Field k = field_of(a);
    return [k, x = sliced(k, a), y = sliced(k, b), z = sliced(k, a)] { mzd_slice_mul(z.get(), x.get(), y.get()); };
}

static Job echelonize(const Matrix &a, const Matrix & /*unused*/) {
    const Field k = field_of(a);
    return [k, x = packed(k, a), r = packed(k, a)] { mzed_echelonize(mzed_copy(r.get(), x.get()), 1); };
}

// It has no determinant, so this is the elimination that one would take.
static Job find_determinant(const Matrix &a, const Matrix & /*unused*/) {
    const Field k = field_of(a);
    return [k, x = packed(k, a), r = packed(k, a)] { mzed_echelonize(mzed_copy(r.get(), x.get()), 0); };
}

static Job multiply_packed(const Matrix &a, const Matrix &b) {
    const Field k = field_of(a);
    return [k, x = packed(k, a), y = packed(k, b), z = packed(k, a)] { mzed_mul(z.get(), x.get(), y.get()); };
}

static bool serves(int ring) {
    return ring >= 4 && ring % 2 == 0;
}

static const Enrolment product({"m4rie", "mul", serves, multiply}), rref({"m4rie", "rref", serves, echelonize});
static const Enrolment determinant({"m4rie", "det", serves, find_determinant}),
    packed_product({"m4rie-packed", "mul", serves, multiply_packed});
