// FFLAS-FFPACK on floats, and the paper's bound for entries packed in doubles. Both rest on OpenBLAS.
#include "../peers.hpp"

#include <fflas-ffpack/fflas-ffpack.h>
#include <givaro/modular-balanced.h>

using Field = Givaro::ModularBalanced<float>;

static Field field_of(const Matrix &m) {
    return {static_cast<float>(fqs_ring_order(fqs_mat_ring(m.get())))};
}

static std::vector<float> convert(const Matrix &m) {
    const Field k = field_of(m);
    std::vector<float> copy;
    for (const uint8_t entry : bytes_of(m))
        k.init(copy.emplace_back(), static_cast<float>(entry));
    return copy;
}

static Job multiply(const Matrix &a, const Matrix &b) {
    return [k = field_of(a), n = a->rows, x = convert(a), y = convert(b), z = convert(a)]() mutable {
        FFLAS::fgemm(k, FFLAS::FflasNoTrans, FFLAS::FflasNoTrans, n, n, n, k.one, x.data(), n, y.data(), n, k.zero,
                     z.data(), n);
    };
}

static Job find_rank(const Matrix &a, const Matrix & /*unused*/) {
    return [k = field_of(a), n = a->rows, x = convert(a), copy = convert(a)]() mutable {
        copy = x;
        FFPACK::Rank(k, n, n, copy.data(), n);
    };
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

static const Enrolment product({"fflas", "mul", is_odd_prime, multiply}),
    rank({"ffpack", "rank", is_odd_prime, find_rank});
static const Enrolment bound({"packed-double", "mul", [](int ring) { return ring > 0; }, packed_bound});
