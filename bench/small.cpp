// Small matrices and vectors, beside the loops that a user would write instead, M4RI and M4RIE, and memcpy.
#include "peers.hpp"

extern "C" {
#include "textbook.h"
}

static std::shared_ptr<textbook_field> textbook_for(int ring) {
    const Ring k = make_ring(ring);
    auto field = std::make_shared<textbook_field>();
    field->order = fqs_ring_order(k.get());
    field->characteristic = fqs_ring_characteristic(k.get());
    for (uint32_t x = 0, sum = 0, product = 0; x < field->order; x++)
        for (uint32_t y = 0; y < field->order; y++) {
            check(fqs_element_add(&sum, k.get(), x, y));
            check(fqs_element_mul(&product, k.get(), x, y));
            field->sum[x][y] = static_cast<uint8_t>(sum);
            field->product[x][y] = static_cast<uint8_t>(product);
            if (sum == 0)
                field->negative[x] = static_cast<uint8_t>(y);
            if (product == 1)
                field->reciprocal[x] = static_cast<uint8_t>(y);
        }
    return field;
}

static std::vector<uint8_t> random_bytes(int ring, size_t count) {
    return bytes_of(random_matrix(make_ring(ring), 1, count));
}

static std::vector<uint64_t> random_words(size_t count) {
    std::vector<uint64_t> words(count);
    check(fqs_mat_to_planes(words.data(), count, 0, random_matrix(make_ring(2), 1, 64 * count).get()));
    return words;
}

static Job textbook_product(int ring, size_t rows, size_t inner, size_t cols) {
    if (ring == 2)
        return [=, a = random_words(rows), b = random_words(inner), c = random_words(rows)]() mutable {
            cols == 1 ? textbook_apply_words(c.data(), a.data(), b[0], rows)
                      : textbook_multiply_words(c.data(), a.data(), b.data(), rows, inner);
        };
    return [=, k = textbook_for(ring), a = random_bytes(ring, rows * inner), b = random_bytes(ring, inner * cols),
            c = random_bytes(ring, rows * cols)]() mutable {
        textbook_multiply(k.get(), c.data(), a.data(), b.data(), rows, inner, cols);
    };
}

// Enough inputs in turn that the CPU cannot learn their branches.
constexpr size_t INPUTS = 64;

static Job textbook_echelon(int ring, size_t rows, size_t cols) {
    const size_t entries = rows * cols;
    return [=, k = textbook_for(ring), inputs = random_bytes(ring, INPUTS * entries), m = random_bytes(ring, entries),
            turn = size_t{0}]() mutable {
        memcpy(m.data(), &inputs[turn++ % INPUTS * entries], entries);
        textbook_rref(k.get(), m.data(), rows, cols);
    };
}

static Job eliminate(int ring, size_t rows, size_t cols, bool determinant, size_t count) {
    const Ring k = make_ring(ring);
    std::vector<Matrix> inputs(count);
    for (Matrix &input : inputs)
        input = random_matrix(k, rows, cols);
    return [=, r = random_matrix(k, rows, cols), turn = size_t{0}, value = uint32_t{0}]() mutable {
        const fqs_mat *const a = inputs[turn++ & (count - 1)].get();
        check(determinant ? fqs_determinant(&value, a) : fqs_rref(r.get(), nullptr, nullptr, a));
    };
}

static std::string add_shape(const std::string &stem, int ring, size_t rows, size_t inner, size_t cols) {
    return add(path(stem, "fqslice"), static_cast<double>(rows * inner * cols),
               [=] { return product_of(make_ring(ring), rows, inner, cols); });
}

static void add_beside_textbook(int ring) {
    const auto add_pair = [=](const std::string &stem, size_t rows, size_t inner, size_t cols, double target) {
        compare({add(path(stem, "textbook"), static_cast<double>(rows * inner * cols),
                     [=] { return textbook_product(ring, rows, inner, cols); }),
                 add_shape(stem, ring, rows, inner, cols), target});
    };
    for (const size_t n : {8U, 16U, 24U, 32U, 64U}) {
        const std::string rref = path("small/rref", ring_name(ring), n);
        add_pair(path("small/mul", ring_name(ring), n), n, n, n, n < 16 ? 0.3 : 1);
        compare({add(path(rref, "textbook"), cube(n), [=] { return textbook_echelon(ring, n, n); }),
                 add(path(rref, "fqslice"), cube(n), [=] { return eliminate(ring, n, n, false, INPUTS); }),
                 n < 16 ? 0.3 : 1});
    }
    for (const size_t n : {32U, 64U, 100U})
        if (ring != 2 || n <= 64) {
            add_pair(path("small/vector-matrix", ring_name(ring), n), 1, n, n, n < 64 ? 0.3 : 1);
            add_pair(path("small/matrix-vector", ring_name(ring), n), n, n, 1, n < 64 ? 0.3 : 1);
        }
    const std::string copy = add_memcpy(size_t{1024} * 1024 / 8 * fqs_ring_planes(make_ring(ring).get()));
    compare({add_shape(path("small/vector-matrix", ring_name(ring), 1024), ring, 1, 1024, 1024), copy, 0, 5});
    compare({add_shape(path("small/matrix-vector", ring_name(ring), 1024), ring, 1024, 1024, 1), copy, 0, 5});
}

static void add_beside_m4ri(int ring) {
    const std::string peer = ring == 2 ? "m4ri" : "m4rie";
    for (const size_t n : {16U, 32U, 64U, 100U, 200U}) {
        const std::string product = path("small/mul", ring_name(ring), n);
        compare({add_peer_product(product, peer, ring, n), add_shape(product, ring, n, n, n), 1, 0, 1,
                 add_peer_product(product, "m4rie-packed", ring, n)});
        for (const std::string operation : {"rref", "det"}) {
            const std::string stem = path("small", operation, ring_name(ring), n);
            compare(
                {add_peer_job(stem, peer, operation, ring, cube(n),
                              [=] { return random_matrix(make_ring(ring), n, n); }),
                 add(path(stem, "fqslice"), cube(n), [=] { return eliminate(ring, n, n, operation == "det", INPUTS); }),
                 1});
        }
    }
}

// A row has `length` items. On the AVX2 tier, the loop is held to AVX2 as well.
template <typename Entry>
static void add_beside_vectorised(int ring, size_t rows, size_t length, size_t (*rref)(Entry *, size_t),
                                  std::vector<Entry> (*fill)(size_t), double target) {
    constexpr size_t inputs = 16;
    const std::string stem = path("small/rref", ring_name(ring), path(rows) + "x" + path(2 * rows));
    const Setup theirs = [=]() -> Job {
        return [=, input = fill(inputs * rows * length), turn = size_t{0}]() mutable {
            alignas(64) static Entry m[256 * 256];
            memcpy(m, &input[turn++ % inputs * rows * length], rows * length * sizeof m[0]);
            rref(m, 2 * rows);
        };
    };
    const Setup ours = [=] { return eliminate(ring, rows, 2 * rows, false, inputs); };
    add_in_turn(stem, {{"vectorised", theirs}, {"fqslice", ours}}, 0.1);
    compare({path(stem, "vectorised"), path(stem, "fqslice"), target});
}

static void add_selection(size_t count) {
    const auto add_side = [=](const char *side, bool loop) {
        return add(
            path("small/select-cols", count, side), 4096.0 * static_cast<double>(count),
            [=]() -> Job {
                const Ring k = make_ring(2);
                std::vector<size_t> indices(count);
                for (size_t j = 0; j < count; j++)
                    indices[j] = j * 1237 % 4096;
                return [=, a = random_matrix(k, 4096, 4096), b = random_matrix(k, 4096, count)] {
                    for (size_t i = 0; loop && i < 4096; i++)
                        for (size_t j = 0; j < count; j++)
                            fqsi_merge_bits(&b->words[i * b->stride + j / 64],
                                            a->words[i * a->stride + indices[j] / 64] >> indices[j] % 64 << j % 64,
                                            UINT64_C(1) << j % 64);
                    if (!loop)
                        check(fqs_select_cols(b.get(), a.get(), indices.data()));
                };
            },
            "entries");
    };
    compare({add_side("loop", true), add_side("fqslice", false), 1});
}

void add_small() {
    for (const int ring : {2, 3, 7, 4, 16, 256, 9, 31, 127, 251})
        add_beside_textbook(ring);
    for (const int ring : {2, 4, 16, 256})
        add_beside_m4ri(ring);
    const bool held = default_tier() == FQS_ISA_AVX2;
    for (const auto &[rows, target] : {std::pair{32U, 0.6}, {64U, 1.0}, {128U, 1.5}, {256U, 2.5}})
        add_beside_vectorised(2, rows, rows / 32, held ? avx2_rref_gf2 : native_rref_gf2, random_words, target);
    const auto random_halves = [](size_t count) {
        const std::vector<uint8_t> bytes = random_bytes(127, count);
        return std::vector<uint16_t>(bytes.begin(), bytes.end());
    };
    add_beside_vectorised<uint16_t>(127, 126, 256, held ? avx2_rref_gf127 : native_rref_gf127, random_halves, 2);
    for (const size_t rows : {8U, 16U, 32U}) {
        const std::string stem = path("small/rref", ring_name(9), path(rows) + "x" + path(2 * rows));
        compare({add(path(stem, "textbook"), cube(rows), [=] { return textbook_echelon(9, rows, 2 * rows); }),
                 add(path(stem, "fqslice"), cube(rows), [=] { return eliminate(9, rows, 2 * rows, false, INPUTS); }),
                 1});
    }
    for (const size_t count : {1U, 4U, 16U, 64U, 256U, 4096U})
        add_selection(count);
}
