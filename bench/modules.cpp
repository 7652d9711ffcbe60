// The MeatAxe, in products of the module's size. FQS_TEST_DATA names the folder of the published generators.
#include "harness.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <stdexcept>

using Pair = std::array<Matrix, 2>;
using Source = std::function<Pair()>;

static std::string data_folder() {
    const char *const folder = getenv("FQS_TEST_DATA");
    return folder ? folder : "";
}

static Pair published(int order, const std::string &first, const std::string &second) {
    const Ring k = make_ring(order);
    const auto read = [&](const std::string &name) {
        const std::unique_ptr<FILE, int (*)(FILE *)> in(fopen(path(data_folder(), name).c_str(), "rb"), fclose);
        if (!in)
            throw std::runtime_error("cannot open " + name);
        return read_matrix(k, in.get(), FQS_FORMAT_AUTO);
    };
    return {read(first), read(second)};
}

static Matrix like(const Matrix &model, size_t n) {
    return random_matrix(make_ring(static_cast<int>(fqs_ring_order(fqs_mat_ring(model.get())))), n, n);
}

static Matrix tensor(const Matrix &a, const Matrix &b) {
    Matrix c = like(a, a->rows * b->rows);
    check(fqs_kronecker(c.get(), a.get(), b.get()));
    return c;
}

static Pair tensor_power(size_t exponent) {
    const Pair six = published(7, "atlasrep/3L37d2G1-f7r6aB0.m1", "atlasrep/3L37d2G1-f7r6aB0.m2");
    Pair power = six;
    for (size_t i = 1; i < exponent; i++)
        power = {tensor(power[0], six[0]), tensor(power[1], six[1])};
    return power;
}

static Pair exterior_square() {
    Pair pair = published(5, "meataxe64/f22785a", "meataxe64/f22785b");
    for (Matrix &generator : pair) {
        const Matrix square = like(generator, generator->rows * (generator->rows - 1) / 2);
        check(fqs_exterior_square(square.get(), generator.get()));
        generator = square;
    }
    return pair;
}

static Pair copies_of_one(int order, size_t copies, size_t n) {
    const Matrix identity = random_matrix(make_ring(order), copies, copies);
    check(fqs_mat_identity(identity.get()));
    return {tensor(identity, like(identity, n)), tensor(identity, like(identity, n))};
}

// The median of five seeds, in a random basis, in turns with the best of some products.
static void add_job(const std::string &name, const Source &source, bool endomorphisms, double most) {
    const auto product = std::make_shared<double>(HUGE_VAL);
    const auto measure = [=] {
        const Pair pair = source();
        const Matrix basis = like(pair[0], pair[0]->rows), inverse = like(basis, basis->rows);
        const Matrix scratch = like(basis, basis->rows);
        check(fqs_mat_random_invertible(basis.get(), 1));
        check(fqs_inverse(inverse.get(), basis.get()));
        for (const Matrix &generator : pair) {
            check(fqs_mul(generator.get(), inverse.get(), generator.get()));
            check(fqs_mul(generator.get(), generator.get(), basis.get()));
        }
        const fqs_mat generators[2] = {*pair[0], *pair[1]};
        std::array<double, 5> seconds{};
        for (size_t seed = 0; seed < seconds.size(); seed++) {
            fqs_composition factors{};
            fqs_mat_list maps{};
            for (int i = 0; i < 3; i++)
                *product =
                    std::min(*product, seconds_for([&] { check(fqs_mul(scratch.get(), basis.get(), inverse.get())); }));
            seconds[seed] = seconds_for([&] {
                check(endomorphisms ? fqs_module_homomorphisms(&maps, generators, generators, 2)
                                    : fqs_module_factors(&factors, generators, 2, seed));
            });
            fqs_composition_clear(&factors);
            fqs_mat_list_clear(&maps);
        }
        std::sort(seconds.begin(), seconds.end());
        return seconds[2];
    };
    const std::string job = add_measurement(path("modules", name), measure);
    compare({job,
             add_measurement(path(job, "mul"),
                             [=] {
                                 if (std::isinf(*product))
                                     measure();
                                 return *product;
                             }),
             0, most});
}

void add_modules() {
    add_job(
        "factors/random/gf2/6000", [] { return copies_of_one(2, 1, 6000); }, false, 0);
    add_job(
        "factors/500-copies/gf3/3000", [] { return copies_of_one(3, 500, 6); }, false, 0);
    if (data_folder().empty())
        return;
    const Source held = [] { return published(2, "meataxe64/hea", "meataxe64/heb"); };
    add_job(
        "factors/tensor/gf7/1296", [] { return tensor_power(4); }, false, 150);
    add_job("factors/held/gf2/2058", held, false, 400);
    add_job("factors/exterior/gf5/3003", exterior_square, false, 20);
    add_job(
        "endomorphisms/tensor/gf7/216", [] { return tensor_power(3); }, true, 0);
    add_job("endomorphisms/held/gf2/2058", held, true, 0);
}
