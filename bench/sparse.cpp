// Matrices that are mostly zeros, beside dense ones of their size.
#include "harness.hpp"

#include <algorithm>
#include <numeric>
#include <random>

static Matrix patterned_matrix(const Ring &k, size_t n, const std::string &pattern) {
    if (pattern == "dense")
        return invertible_matrix(k, n);
    std::mt19937_64 random(1);
    const uint32_t order = fqs_ring_order(k.get());
    std::vector<size_t> places(n);
    std::iota(places.begin(), places.end(), 0);
    std::shuffle(places.begin(), places.end(), random);
    Matrix a = random_matrix(k, n, n);
    check(fqs_mat_zero(a.get()));
    for (size_t i = 0; i < n; i++) {
        if (pattern == "permutation")
            check(fqs_mat_set(a.get(), i, places[i], 1));
        for (size_t entry = 0; pattern == "six-a-row" && entry < 6; entry++)
            check(fqs_mat_set(a.get(), i, random() % n, static_cast<uint32_t>(1 + random() % (order - 1))));
        for (size_t j = i - std::min<size_t>(i, 8); pattern == "band" && j < std::min(i + 8, n); j++)
            check(fqs_mat_set(a.get(), i, j, static_cast<uint32_t>(random() % order)));
    }
    return a;
}

static Setup patterned_job(const std::string &operation, int ring, size_t n, const std::string &pattern) {
    return [=]() -> Job {
        const Ring k = make_ring(ring);
        const Matrix a = patterned_matrix(k, n, pattern), b = random_matrix(k, n, n), c = random_matrix(k, n, n);
        if (operation == "mul")
            return [=] { check(fqs_mul(c.get(), a.get(), b.get())); };
        if (operation == "inverse")
            return [=] { check(fqs_inverse(c.get(), a.get())); };
        return [a, rank = size_t{0}]() mutable { check(fqs_rank(&rank, a.get())); };
    };
}

void add_sparse() {
    static const struct {
        const char *operation, *pattern;
        double at_most;
    } jobs[] = {
        {"mul", "six-a-row", 0.25}, {"rank", "band", 0.3}, {"inverse", "permutation", 0.3}, {"rank", "six-a-row", 0}};
    for (const auto &[ring, n] : large_cases)
        for (const auto &job : jobs) {
            const std::string name = path("sparse", job.operation, ring_name(ring), n, job.pattern);
            add_in_turn(name,
                        {{"sparse", patterned_job(job.operation, ring, n, job.pattern)},
                         {"dense", patterned_job(job.operation, ring, n, "dense")}},
                        0.2);
            compare({path(name, "sparse"), path(name, "dense"), 0, job.at_most});
        }
}
