// The distances of codes, beside GUAVA's program.
#include "../tests/support/known_codes.h"
#include "harness.hpp"

#include <stdexcept>
#include <unistd.h>

struct RandomCode {
    int ring;
    size_t dimension, length, distance;
};

static Matrix zero_matrix(const Ring &k, size_t rows, size_t cols) {
    Matrix m = random_matrix(k, rows, cols);
    check(fqs_mat_zero(m.get()));
    return m;
}

static Ring ring_with_threads(int ring, unsigned threads) {
    Ring k = make_ring(ring);
    check(fqs_ring_set_threads(k.get(), threads));
    return k;
}

static Matrix generators_of(const RandomCode &code, unsigned threads) {
    Matrix g = zero_matrix(ring_with_threads(code.ring, threads), code.dimension, code.length);
    check(fqs_mat_random(g.get(), 1));
    return g;
}

static Job search(fqs_code_form form, const Matrix &a, const Matrix &b, size_t distance) {
    return [=] {
        fqs_distance_bounds bounds = {};
        check(fqs_distance(&bounds, nullptr, form, a.get(), b.get(), nullptr));
        if (bounds.lower != distance || bounds.upper != distance)
            throw std::runtime_error("a distance is wrong");
    };
}

static Setup search_in(const RandomCode &code, unsigned threads) {
    return [=] { return search(FQS_CODE_GENERATORS, generators_of(code, threads), nullptr, code.distance); };
}

static Setup search_in(const bicycle &code, size_t distance, unsigned threads) {
    return [=] {
        const Ring k = ring_with_threads(2, threads);
        const size_t rows = code.x_order * code.y_order;
        const Matrix hx = zero_matrix(k, rows, 2 * rows), hz = zero_matrix(k, rows, 2 * rows);
        check(set_bicycle(hx.get(), hz.get(), &code));
        return search(FQS_CODE_CSS, hx, hz, distance);
    };
}

static double seconds_of_guava(const RandomCode &code) {
    const std::unique_ptr<FILE, int (*)(FILE *)> file(tmpfile(), fclose);
    const Matrix g = generators_of(code, 1);
    fprintf(file.get(), "%zu %zu %d\n", code.dimension, code.length, code.ring);
    check(fqs_write(file.get(), g.get(), FQS_FORMAT_ROWS));
    fflush(file.get());
    const std::string command = GUAVA " /dev/fd/" + std::to_string(fileno(file.get())) +
                                " | grep -qix 'minimum weight: " + std::to_string(code.distance) + "'";
    return seconds_for([&] {
        if (system(command.c_str()) != 0)
            throw std::runtime_error("GUAVA failed, or found another distance");
    });
}

// A job of many seconds is timed once, however many repetitions the others get.
static std::string add_once(const std::string &name, const std::function<double()> &measure) {
    return add_measurement(name, [measure, seconds = std::make_shared<double>(0)] {
        *seconds = *seconds > 0 ? *seconds : measure();
        return *seconds;
    });
}

// Returns the name of GUAVA's benchmark.
static std::string add_random_code(const RandomCode &code) {
    const std::string name = path("distance/random", ring_name(code.ring), code.length, code.dimension);
    std::string guava = path(name, "guava");
    if (*GUAVA && code.ring <= 3)
        add_once(guava, [=] { return seconds_of_guava(code); });
    compare({guava, add(path(name, "ours"), 1, search_in(code, 1), "calls"), 15});
    return guava;
}

static void add_reed_solomon(int ring, size_t length, size_t dimension) {
    const Setup setup = [=] {
        const Matrix g = zero_matrix(make_ring(ring), dimension, length);
        check(set_reed_solomon(g.get()));
        return search(FQS_CODE_GENERATORS, g, nullptr, length - dimension + 1);
    };
    add(path("distance/reed-solomon", ring_name(ring), length, dimension), 1, setup, "calls");
}

static void add_bch(size_t degree, size_t errors) {
    const size_t length = (size_t{1} << degree) - 1;
    const Setup setup = [=] {
        const Matrix h = zero_matrix(make_ring(2), errors * degree, length);
        check(set_bch_checks(h.get(), make_ring(1 << degree).get()));
        return search(FQS_CODE_CHECKS, h, nullptr, 2 * errors + 1);
    };
    add(path("distance/bch", length, length - errors * degree), 1, setup, "calls");
}

// What a second thread gains, over what it gains for a product that is timed in turn with the searches.
static void add_two_threads() {
    const std::string name = "distance/threads";
    const std::pair<std::string, std::function<Setup(unsigned)>> kinds[] = {
        {"product",
         [](unsigned threads) -> Setup {
             return [=] { return product_of(ring_with_threads(2, threads), 8192, 8192, 8192); };
         }},
        {"enumerating",
         [](unsigned threads) {
             return search_in({2, 40, 150, 33}, threads);
         }},
        {"growing", [](unsigned threads) { return search_in(toric_code(14, 14), 14, threads); }},
        {"short-enumerating",
         [](unsigned threads) {
             return search_in({2, 64, 128, 15}, threads);
         }},
        {"short-growing", [](unsigned threads) { return search_in(bicycle_144, 12, threads); }}};
    const auto of_product = std::make_shared<Ratio>(Ratio{path(name, "product", 1), path(name, "product", 2)});
    std::vector<std::pair<std::string, Setup>> jobs;
    for (const auto &[kind, on_threads] : kinds) {
        for (const unsigned threads : {1U, 2U})
            jobs.emplace_back(path(kind, threads), on_threads(threads));
        Ratio gain = {path(name, kind, 1), path(name, kind, 2)};
        compare(gain);
        gain.at_least = 0.9;
        gain.relative_to = of_product;
        if (kind != "product")
            compare(gain);
    }
    add_in_turn(name, jobs, 8);
}

void add_distance() {
    const std::string yardstick = add_random_code({2, 64, 128, 15});
    for (const RandomCode &code :
         {RandomCode{2, 40, 150, 33}, {3, 35, 70, 13}, {4, 35, 70, 15}, {7, 25, 50, 14}, {16, 18, 36, 12}})
        add_random_code(code);
    add_once("distance/random/gf2/160/80/ours", [] { return seconds_for(search_in({2, 80, 160, 19}, 1)()); });
    add_bch(7, 5);
    add_reed_solomon(251, 26, 13);
    add("distance/toric/14", 1, search_in(toric_code(14, 14), 14, 1), "calls");
    compare({yardstick, add("distance/bicycle/144", 1, search_in(bicycle_144, 12, 1), "calls"), 20});
    const Setup longest = search_in(bicycle_288, 18, 1);
    compare({add_once("distance/bicycle/288", [=] { return seconds_for(longest()); }), yardstick, 0, 6});
    add_two_threads();
}
