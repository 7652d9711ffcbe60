// Elimination, beside the peers. Rates count the multiply-adds of a classical decomposition at full rank.
#include "peers.hpp"

#include <random>

struct Case {
    std::string operation;
    int ring;
    size_t rows, cols;
    std::string kind, peer;
    double target;
};

static Matrix input_of(const Case &c) {
    const Ring k = make_ring(c.ring);
    Matrix a = random_matrix(k, c.rows, c.cols);
    if (c.kind == "half-rank")
        check(fqs_mul(a.get(), random_matrix(k, c.rows, c.rows / 2).get(), random_matrix(k, c.rows / 2, c.cols).get()));
    if (c.kind == "sparse") {
        std::mt19937_64 places(1);
        check(fqs_mat_zero(a.get()));
        for (size_t i = 0; i < 6 * c.rows; i++)
            check(fqs_mat_set(a.get(), i / 6, places() % c.cols, 1));
    }
    return a;
}

static Job eliminate(const Case &c) {
    return [only_rank = c.operation == "rank", a = input_of(c), r = input_of(c)] {
        size_t rank = 0;
        check(only_rank ? fqs_rank(&rank, a.get()) : fqs_rref(r.get(), &rank, nullptr, a.get()));
    };
}

void add_elimination() {
    const Case cases[] = {
        {"rref", 2, 8192, 8192, "dense", "m4ri", 3},    {"rref", 2, 64, 64, "dense", "m4ri", 1},
        {"rref", 2, 500, 500, "dense", "m4ri", 1},      {"rref", 2, 4096, 4096, "half-rank", "m4ri", 1},
        {"rref", 2, 4096, 4096, "sparse", "m4ri", 1},   {"rref", 2, 1000, 30000, "dense", "m4ri", 1},
        {"rref", 3, 4096, 4096, "dense", "int8", 4},    {"rref", 5, 4096, 4096, "dense", "int8", 2},
        {"rref", 7, 4096, 4096, "dense", "int8", 2},    {"rank", 3, 4096, 4096, "dense", "ffpack", 10},
        {"rank", 5, 4096, 4096, "dense", "ffpack", 10}, {"rank", 7, 4096, 4096, "dense", "ffpack", 10},
        {"rref", 4, 2048, 2048, "dense", "m4rie", 3},   {"rref", 256, 2048, 2048, "dense", "m4rie", 3},
    };
    for (const Case &c : cases) {
        const std::string stem = path(c.operation, ring_name(c.ring), path(c.rows) + "x" + path(c.cols), c.kind);
        const double work = fqsi_decomposition_work(c.rows, c.cols);
        const std::string ours = add(path(stem, fqs_isa_name(default_tier())), work, [=] { return eliminate(c); });
        for (const Peer &p : peers())
            if (p.name == c.peer && p.operation == c.operation)
                add(path(stem, c.peer), work, [=] { return p.setup(input_of(c), nullptr); });
        // oneDNN does not eliminate, so it stands for one product of the size.
        const std::string product = path("mul", ring_name(c.ring), c.rows);
        compare({c.peer == "int8" ? add_peer_product(product, c.peer, c.ring, c.rows) : path(stem, c.peer), ours,
                 c.target});
    }
}
