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
    Matrix a = c.kind == "invertible" ? invertible_matrix(k, c.rows) : random_matrix(k, c.rows, c.cols);
    if (c.kind == "half-rank")
        check(fqs_mul(a.get(), random_matrix(k, c.rows, c.rows / 2).get(), random_matrix(k, c.rows / 2, c.cols).get()));
    if (c.kind == "sparse") {
        std::mt19937_64 places(1);
        check(fqs_mat_zero(a.get()));
        for (size_t i = 0; i < 6 * c.rows; i++)
            check(fqs_mat_set(a.get(), i / 6, places() % c.cols, 1));
    }
    if (c.kind == "even")
        check(fqs_scale(a.get(), a.get(), 2));
    return a;
}

static Job eliminate(const Case &c) {
    const Matrix a = input_of(c), r = random_matrix(make_ring(c.ring), c.rows, c.cols);
    if (c.operation == "rank")
        return [a, rank = size_t{0}]() mutable { check(fqs_rank(&rank, a.get())); };
    if (c.operation == "inverse")
        return [=] { check(fqs_inverse(r.get(), a.get())); };
    if (c.operation == "howell")
        return [=] { fqs_mat_clear(r.get()), check(fqs_howell_form(r.get(), a.get())); };
    return [=] { check(fqs_rref(r.get(), nullptr, nullptr, a.get())); };
}

static std::string stem_of(const Case &c) {
    return path(c.operation, ring_name(c.ring), path(c.rows) + "x" + path(c.cols), c.kind);
}

static std::string add_ours(const Case &c) {
    return add(path(stem_of(c), fqs_isa_name(default_tier())), fqsi_decomposition_work(c.rows, c.cols),
               [=] { return eliminate(c); });
}

static void add_case(const Case &c) {
    const auto add_peer = [&](const std::string &peer) {
        return add_peer_job(stem_of(c), peer, c.operation, c.ring, fqsi_decomposition_work(c.rows, c.cols),
                            [=] { return input_of(c); });
    };
    // oneDNN does not eliminate, so it stands for one product of the size.
    compare({c.peer == "int8" ? add_peer_product(path("mul", ring_name(c.ring), c.rows), c.peer, c.ring, c.rows)
                              : add_peer(c.peer),
             add_ours(c), c.target, 0, 1, c.peer == "ffpack" && c.ring > 128 ? add_peer("ffpack-double") : ""});
}

static void add_beside_product(const Case &c) {
    const std::string name = path(stem_of(c), fqs_isa_name(default_tier()));
    const Setup product = [=] { return product_of(make_ring(c.ring), c.rows, c.rows, c.rows); };
    add_in_turn(name, {{c.operation, [=] { return eliminate(c); }}, {"mul", product}}, 0.15);
    compare({path(name, c.operation), path(name, "mul"), 0, c.target});
}

// A wide matrix's null space is far larger than the matrix, so the yardstick also fills a new matrix of that shape.
static void add_wide_null_space(const Case &c) {
    const Setup ours = [=]() -> Job {
        return [a = input_of(c)] {
            fqs_mat basis;
            check(fqs_right_nullspace_echelon(&basis, a.get()));
            fqs_mat_clear(&basis);
        };
    };
    const Setup yardstick = [=]() -> Job {
        return [=, k = make_ring(c.ring), rref = eliminate(c)] {
            rref();
            random_matrix(k, c.cols - c.rows, c.cols);
        };
    };
    compare({add(stem_of(c), 1, ours, "calls"), add(path(stem_of(c), "rref-and-random"), 1, yardstick, "calls"), 0,
             c.target});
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
    for (const Case &c : cases)
        add_case(c);
    for (const int p : {11, 31, 61, 101, 127, 131, 251, 257, 4093, 32771, 65521})
        add_case({"rank", p, 2048, 2048, "dense", p < 1024 ? "ffpack" : "ffpack-double",
                  p < 128    ? 2
                  : p < 4096 ? 1.5
                             : 1});
    for (const int ring : {2, 3, 7, 256, 251})
        for (const char *const kind : {"dense", "sparse"})
            add_wide_null_space({"nullspace", ring, 64, 16000, kind, "", 3});
    for (const int ring : {-4, -256})
        for (const char *const kind : {"dense", "half-rank", "even"})
            add_beside_product({"howell", ring, 2048, 2048, kind, "", 3});
    // The targets are for AVX2. Wider tiers speed up a product more than the steps between products.
    const double counts = default_tier() == FQS_ISA_AVX2;
    for (const int ring : {2, 3, 7, 4, 16, 256, 9, 31, 127, 251}) {
        const bool leads = ring == 2 || ring == 3 || ring == 256;
        add_beside_product({"inverse", ring, 256, 256, "invertible", "", counts * (ring <= 3 ? 4 : ring == 7 ? 3 : 0)});
        add_beside_product({"inverse", ring, 1000, 1000, "invertible", "", counts * (leads ? 2 : 2.5)});
        add_beside_product({"inverse", ring, 4096, 4096, "invertible", "", counts * 1.5});
    }
    for (const int ring : {16, 256})
        add_beside_product({"rank", ring, 2048, 2048, "dense", "", counts * 0.7});
}
