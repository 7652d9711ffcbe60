// M4RI, over GF(2).
#include "../peers.hpp"

#include <m4ri/m4ri.h>

using Mzd = std::shared_ptr<mzd_t>;

static Mzd convert(const Matrix &m) {
    Mzd copy(mzd_init(static_cast<rci_t>(m->rows), static_cast<rci_t>(m->cols)), mzd_free);
    const std::vector<uint8_t> entries = bytes_of(m);
    for (size_t i = 0; i < entries.size(); i++)
        mzd_write_bit(copy.get(), static_cast<rci_t>(i / m->cols), static_cast<rci_t>(i % m->cols), entries[i]);
    return copy;
}

static Job multiply(const Matrix &a, const Matrix &b) {
    return [x = convert(a), y = convert(b), z = convert(a)] { mzd_mul(z.get(), x.get(), y.get(), 0); };
}

static Job echelonize(const Matrix &a, const Matrix & /*unused*/) {
    return [x = convert(a), r = convert(a)] { mzd_echelonize(mzd_copy(r.get(), x.get()), 1); };
}

static Job find_determinant(const Matrix &a, const Matrix & /*unused*/) {
    return [x = convert(a), r = convert(a)] { mzd_echelonize(mzd_copy(r.get(), x.get()), 0); };
}

static bool serves(int ring) {
    return ring == 2;
}

static const Enrolment product({"m4ri", "mul", serves, multiply}), rref({"m4ri", "rref", serves, echelonize});
static const Enrolment determinant({"m4ri", "det", serves, find_determinant});
