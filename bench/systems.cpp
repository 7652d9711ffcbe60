// Small ranks and systems, of the sizes that multivariate cryptography has, beside loops that keep a row in a vector.
#include "harness.hpp"

#include <array>
#include <stdexcept>

extern "C" {
#include "byte_loops.h"
#include "textbook.h"
}

// Enough inputs in turn that the CPU cannot learn their branches.
constexpr size_t SYSTEMS = 64;

static std::vector<Matrix> square_matrices(const Ring &k, size_t n, bool invertible) {
    std::vector<Matrix> inputs(SYSTEMS);
    for (Matrix &input : inputs)
        input = invertible ? invertible_matrix(k, n) : random_matrix(k, n, n);
    return inputs;
}

static Job our_elimination(const Ring &k, size_t n, bool solves) {
    return [=, inputs = square_matrices(k, n, solves), b = random_matrix(k, n, 1), x = random_matrix(k, n, 1),
            turn = size_t{0}, rank = size_t{0}]() mutable {
        const fqs_mat *const a = inputs[turn++ % SYSTEMS].get();
        check(solves ? fqs_solve(x.get(), a, b.get()) : fqs_rank(&rank, a));
    };
}

static void expect_rank(const Matrix &m, size_t found) {
    size_t rank = 0;
    check(fqs_rank(&rank, m.get()));
    if (rank != found)
        throw std::runtime_error("a loop finds another rank than the library");
}

static void add_in_turn_with(const std::string &stem, const Setup &loop, const Setup &ours, double at_most) {
    add_in_turn(stem, {{"loop", loop}, {"fqslice", ours}}, 0.3);
    compare({path(stem, "fqslice"), path(stem, "loop"), 0, at_most});
}

static Job loop_on_words(size_t (*rank_of)(uint32_t *)) {
    std::vector<std::array<uint32_t, 32>> inputs;
    for (const Matrix &m : square_matrices(make_ring(2), 32, false)) {
        std::array<uint32_t, 32> rows{};
        for (size_t i = 0; i < rows.size(); i++)
            rows[i] = static_cast<uint32_t>(m->words[i * m->stride]);
        inputs.push_back(rows);
        expect_rank(m, rank_of(rows.data()));
    }
    return [=, turn = size_t{0}]() mutable {
        std::array<uint32_t, 32> rows = inputs[turn++ % SYSTEMS];
        rank_of(rows.data());
    };
}

#if defined(__x86_64__)

static std::shared_ptr<byte_field> byte_field_of(const Ring &k) {
    auto field = std::make_shared<byte_field>();
    field->order = fqs_ring_order(k.get());
    for (uint32_t x = 0, product = 0; x < field->order; x++)
        for (uint32_t y = 1; y < field->order; y++) {
            check(fqs_element_mul(&product, k.get(), x, y));
            if (product == 1)
                field->reciprocals[x] = static_cast<uint8_t>(y);
            if (y < 16 || y % 16 == 0)
                field->nibbles[x][y >= 16][y < 16 ? y : y / 16] = static_cast<uint8_t>(product);
            for (unsigned i = 0; i < 8 && (y & (y - 1)) == 0; i++)
                field->matrices[x] |= uint64_t{product >> i & 1} * y << 8 * (7 - i);
        }
    return field;
}

struct alignas(64) ByteRows {
    uint8_t rows[64][64];
};

// The loop works in place, so its time includes a copy of the rows. A right-hand side is in the column after them.
static Job loop_on_bytes(const Ring &k, size_t n, bool solves) {
    const auto eliminate = fqs_ring_isa(k.get()) == FQS_ISA_AVX2 ? avx2_eliminate : gfni_eliminate;
    const auto field = byte_field_of(k);
    std::vector<ByteRows> inputs;
    for (const Matrix &m : square_matrices(k, n, solves)) {
        const std::vector<uint8_t> entries = bytes_of(m), b = bytes_of(random_matrix(k, n, 1));
        ByteRows input{};
        for (size_t i = 0; i < n; i++) {
            memcpy(input.rows[i], &entries[i * n], n);
            if (solves)
                input.rows[i][n] = b[i];
        }
        inputs.push_back(input);
        expect_rank(m, eliminate(field.get(), input.rows, n, solves));
    }
    return [=, m = std::make_shared<ByteRows>(), turn = size_t{0}]() mutable {
        memcpy(m->rows, inputs[turn++ % SYSTEMS].rows, 64 * n);
        eliminate(field.get(), m->rows, n, solves);
    };
}

static void add_beside_bytes(fqs_isa isa, int ring, size_t n, bool solves, double at_most) {
    add_in_turn_with(
        path("systems", solves ? "solve" : "rank", ring_name(ring), n, fqs_isa_name(isa)),
        [=] { return loop_on_bytes(make_ring(ring, isa), n, solves); },
        [=] { return our_elimination(make_ring(ring, isa), n, solves); }, at_most);
}

#endif

void add_systems() {
    for (const fqs_isa isa : available_tiers()) {
        if (isa != default_tier() && isa != FQS_ISA_AVX2)
            continue;
        add_in_turn_with(
            path("systems/rank", ring_name(2), size_t{32}, fqs_isa_name(isa)),
            [=] { return loop_on_words(isa == FQS_ISA_AVX2 ? avx2_rank_gf2 : native_rank_gf2); },
            [=] { return our_elimination(make_ring(2, isa), 32, false); }, 1.5);
#if defined(__x86_64__)
        if (isa != FQS_ISA_AVX2 && isa != FQS_ISA_AVX512_GFNI)
            continue;
        for (const int ring : {16, 256}) {
            add_beside_bytes(isa, ring, 15, false, 2);
            add_beside_bytes(isa, ring, 44, false, 1.5);
            add_beside_bytes(isa, ring, 64, false, 1.5);
            add_beside_bytes(isa, ring, 44, true, 2);
            add_beside_bytes(isa, ring, 63, true, 2);
        }
#endif
    }
}
