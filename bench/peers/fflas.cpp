// FFLAS-FFPACK on floats and doubles, and the paper's bound for entries packed in doubles. Both rest on OpenBLAS.
#include "../peers.hpp"

#include <fflas-ffpack/fflas-ffpack.h>
#include <givaro/givpoly1.h>
#include <givaro/modular-balanced.h>

template <typename Float>
using Field = Givaro::ModularBalanced<Float>;

template <typename Float>
static Field<Float> field_of(const Matrix &m) {
    return {static_cast<Float>(fqs_ring_order(fqs_mat_ring(m.get())))};
}

template <typename Float>
static std::vector<Float> convert(const Matrix &m) {
    const Field<Float> k = field_of<Float>(m);
    std::vector<Float> copy;
    for (const uint32_t entry : entries_of(m))
        k.init(copy.emplace_back(), static_cast<Float>(entry));
    return copy;
}

template <typename Float>
static Job multiply(const Matrix &a, const Matrix &b) {
    return [k = field_of<Float>(a), n = a->rows, x = convert<Float>(a), y = convert<Float>(b),
            z = convert<Float>(a)]() mutable {
        FFLAS::fgemm(k, FFLAS::FflasNoTrans, FFLAS::FflasNoTrans, n, n, n, k.one, x.data(), n, y.data(), n, k.zero,
                     z.data(), n);
    };
}

template <typename Float>
static Job find_rank(const Matrix &a, const Matrix & /*unused*/) {
    return [k = field_of<Float>(a), n = a->rows, x = convert<Float>(a), copy = convert<Float>(a)]() mutable {
        copy = x;
        FFPACK::Rank(k, n, n, copy.data(), n);
    };
}

template <typename Float>
static Job find_charpoly(const Matrix &a, const Matrix & /*unused*/) {
    return [k = field_of<Float>(a), n = a->rows, x = convert<Float>(a), copy = convert<Float>(a)]() mutable {
        const Givaro::Poly1Dom<Field<Float>> polynomials(k);
        typename Givaro::Poly1Dom<Field<Float>>::Element charpoly;
        copy = x;
        FFPACK::CharPoly(polynomials, charpoly, n, copy.data(), n);
    };
}

// Above this, a float holds only a few terms of a dot product.
static bool suits_floats(int ring) {
    return is_odd_prime(ring) && ring < 1024;
}

// An entry needs room for a dot product, log2(n (p - 1)^2) bits. The bound is one floating-point product that is
// narrower by the number of entries in 53 bits, with no packing or reduction; an extension takes its base products.
static Job packed_bound(const Matrix &a, const Matrix & /*unused*/) {
    const fqs_ring *const ring = fqs_mat_ring(a.get());
    const size_t n = a->rows, largest = fqs_ring_characteristic(ring) - 1;
    const size_t per_double = 53 / static_cast<size_t>(1 + std::log2(static_cast<double>(n * largest * largest)));
    const size_t width = (n + per_double - 1) / per_double, products = std::max(ring->scheme.products, 1U);
    return [=, x = std::vector<double>(n * n, 1), y = std::vector<double>(n * width, 1),
            z = std::vector<double>(n * width)]() mutable {
        const int rows = static_cast<int>(n), cols = static_cast<int>(width);
        for (size_t i = 0; i < products; i++)
            cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasNoTrans, rows, cols, rows, 1, x.data(), rows, y.data(), cols,
                        0, z.data(), cols);
    };
}

static const Enrolment on_floats[] = {Enrolment({"fflas", "mul", suits_floats, multiply<float>}),
                                      Enrolment({"ffpack", "rank", suits_floats, find_rank<float>}),
                                      Enrolment({"ffpack", "charpoly", suits_floats, find_charpoly<float>})};
static const Enrolment on_doubles[] = {Enrolment({"fflas-double", "mul", is_odd_prime, multiply<double>}),
                                       Enrolment({"ffpack-double", "rank", is_odd_prime, find_rank<double>})};
static const Enrolment bound({"packed-double", "mul", [](int ring) { return ring > 0; }, packed_bound});
