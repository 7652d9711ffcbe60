// Subspaces, spinning, weights and polynomials, beside hand loops, our own products and FFPACK.
#include "peers.hpp"

#include <array>

using Subspace = std::unique_ptr<fqs_subspace, void (*)(fqs_subspace *)>;
constexpr size_t LENGTH = 2000;

static fqs_isa narrow_tier() {
    return fqs_isa_available(FQS_ISA_AVX2) ? FQS_ISA_AVX2 : default_tier();
}

static Subspace span_of(const Matrix &rows, size_t at_a_time) {
    fqs_subspace *made = nullptr;
    check(fqs_subspace_new(&made, fqs_mat_ring(rows.get()), rows->cols));
    std::array<bool, LENGTH> is_new{};
    fqs_mat block;
    for (size_t top = 0; top < rows->rows; top += at_a_time) {
        check(fqs_mat_view(&block, rows.get(), top, 0, at_a_time, rows->cols));
        check(fqs_subspace_insert(made, is_new.data(), &block));
    }
    return {made, fqs_subspace_free};
}

#if FQSI_BUILD_AVX2
// What a user would write over the public circuits: a semi-echelon basis, and a row operation for each of its rows.
template <typename Slice, unsigned Order, Slice (*Add)(Slice, Slice), Slice (*Sub)(Slice, Slice),
          Slice (*Mul)(Slice, Slice), Slice (*Reduce)(Slice)>
struct HandLoop {
    static constexpr size_t PLANES = sizeof(Slice) / 32, SLICES = 8;
    struct alignas(32) Row : std::array<Slice, SLICES> {}; // outside AVX functions, GCC would align it less

    static unsigned entry(const Row &row, size_t col) {
        unsigned bits = 0;
        for (size_t d = 0; d < PLANES; d++)
            bits |= static_cast<unsigned>(row[col / 256].plane[d][col / 64 % 4] >> col % 64 & 1) << d;
        return Order == 3 ? bits - bits / 2 : bits % Order;
    }

    __attribute__((target("avx2"))) static void insert_all(const std::vector<Row> &rows, std::vector<Row> &basis) {
        std::array<Slice, Order> constants{};
        for (unsigned c = 0; c < Order; c++)
            for (size_t d = 0; d < PLANES; d++)
                constants[c].plane[d] = _mm256_set1_epi8((Order == 3 && c == 2 ? 3 : c) >> d & 1 ? -1 : 0);
        std::vector<size_t> pivots;
        for (Row row : rows) {
            for (size_t i = 0; i < pivots.size(); i++) {
                const unsigned c = entry(row, pivots[i]);
                for (size_t s = pivots[i] / 256; c && s < SLICES; s++)
                    row[s] = c == Order - 1 ? Add(row[s], basis[i][s])
                                            : Sub(row[s], c == 1 ? basis[i][s] : Mul(basis[i][s], constants[c]));
            }
            size_t pivot = 0;
            while (pivot < LENGTH && !entry(row, pivot))
                pivot++;
            if (pivot == LENGTH)
                continue;
            unsigned reciprocal = 1;
            while (reciprocal * entry(row, pivot) % Order != 1)
                reciprocal++;
            for (size_t s = 0; s < SLICES; s++)
                basis[pivots.size()][s] = Reduce(Mul(row[s], constants[reciprocal]));
            pivots.push_back(pivot);
        }
    }

    static Job setup() {
        std::vector<uint64_t> words(PLANES * LENGTH * 32);
        check(fqs_mat_to_planes(words.data(), 32, LENGTH * 32, random_matrix(make_ring(Order), LENGTH, LENGTH).get()));
        std::vector<Row> rows(LENGTH);
        for (size_t n = 0; n < words.size() / 4; n++)
            memcpy(&rows[n / SLICES % LENGTH][n % SLICES].plane[n / SLICES / LENGTH], &words[4 * n], 32);
        return [rows, basis = rows]() mutable { insert_all(rows, basis); };
    }
};

static void add_hand_loop(int ring, const Setup &setup) {
    const std::string stem = path("spaces/insert-singly", ring_name(ring));
    const Setup ours = [=]() -> Job {
        return [rows = random_matrix(make_ring(ring, FQS_ISA_AVX2), LENGTH, LENGTH)] { span_of(rows, 1); };
    };
    if (fqs_isa_available(FQS_ISA_AVX2))
        compare({add(path(stem, "avx2"), cube(LENGTH) / 3, ours), add(path(stem, "hand-loop"), cube(LENGTH) / 3, setup),
                 0, 1.3});
}
#endif

static std::string add_one_product(int ring, size_t n) {
    return add_product(path("spaces/mul", ring_name(ring), n), ring, n, narrow_tier());
}

static void add_subspaces(int ring) {
    const auto name = [=](const char *job) { return path("spaces", job, ring_name(ring)); };
    const auto square = [=] { return random_matrix(make_ring(ring, narrow_tier()), LENGTH, LENGTH); };
    const Setup block = [=]() -> Job { return [a = square()] { span_of(a, LENGTH); }; };
    const Setup rref = [=]() -> Job {
        return [a = square(), r = square()] { check(fqs_rref(r.get(), nullptr, nullptr, a.get())); };
    };
    compare({add(name("insert-block"), cube(LENGTH) / 3, block), add(name("rref"), cube(LENGTH) / 3, rref), 0, 1.5});
    const Setup spin = [=]() -> Job {
        return [a = square(), b = square(), seed = random_matrix(make_ring(ring, narrow_tier()), 1, LENGTH)] {
            const fqs_mat generators[2] = {*a, *b};
            check(fqs_subspace_spin(span_of(seed, 1).get(), generators, 2));
        };
    };
    compare({add(name("spin"), cube(LENGTH), spin), add_one_product(ring, LENGTH), 0, 6});
    const Setup weights = [=]() -> Job {
        return [a = square(), found = std::vector<size_t>(LENGTH)]() mutable {
            check(fqs_row_weights(found.data(), a.get()));
        };
    };
    compare({add(name("weights"), LENGTH * LENGTH, weights, "entries"),
             add_memcpy(LENGTH * LENGTH / 8 * fqs_ring_planes(make_ring(ring).get())), 0, 2});
}

// Copies of one random block in a random basis. A block of 0 is a random half beside an identity.
static Matrix with_blocks(int ring, size_t n, size_t block) {
    const Ring k = make_ring(ring, narrow_tier());
    const Matrix one = random_matrix(k, block ? block : n / 2, block ? block : n / 2), inverse = random_matrix(k, n, n);
    Matrix a = random_matrix(k, n, n), basis;
    check(fqs_mat_identity(a.get()));
    for (size_t at = 0; at < n; at += block ? block : n)
        check(fqs_mat_copy_block(a.get(), at, at, one.get(), 0, 0, one->rows, one->rows));
    do
        basis = random_matrix(k, n, n);
    while (fqs_inverse(inverse.get(), basis.get()) != FQS_OK);
    check(fqs_mul(a.get(), inverse.get(), a.get()));
    check(fqs_mul(a.get(), a.get(), basis.get()));
    return a;
}

static std::string add_polynomial(const std::string &which, int ring, size_t n, size_t block) {
    return add(path("spaces", which, ring_name(ring), n,
                    block == n ? "random"
                    : block    ? "blocks-of-" + path(block)
                               : "half-identity"),
               cube(n), [=]() -> Job {
                   return [minimal = which == "minpoly", a = with_blocks(ring, n, block),
                           coefficients = std::vector<uint32_t>(n + 1), degree = size_t{0}]() mutable {
                       check(minimal ? fqs_minpoly(coefficients.data(), &degree, a.get())
                                     : fqs_charpoly(coefficients.data(), a.get()));
                   };
               });
}

void add_spaces() {
#if FQSI_BUILD_AVX2
    add_hand_loop(
        2, HandLoop<fqs_gf2_avx2, 2, fqs_gf2_add_avx2, fqs_gf2_sub_avx2, fqs_gf2_mul_avx2, fqs_gf2_reduce_avx2>::setup);
    add_hand_loop(
        3, HandLoop<fqs_gf3_avx2, 3, fqs_gf3_add_avx2, fqs_gf3_sub_avx2, fqs_gf3_mul_avx2, fqs_gf3_reduce_avx2>::setup);
    add_hand_loop(
        7, HandLoop<fqs_gf7_avx2, 7, fqs_gf7_add_avx2, fqs_gf7_sub_avx2, fqs_gf7_mul_avx2, fqs_gf7_reduce_avx2>::setup);
#endif
    for (const int ring : {2, 3, 7, 256})
        add_subspaces(ring);
    for (const auto &[ring, target] : {std::pair{3, 10.0}, {7, 4.0}, {251, 1.0}})
        compare({add_peer_job(path("spaces/charpoly", ring_name(ring), 2048), "ffpack", "charpoly", ring, cube(2048),
                              [k = ring] { return with_blocks(k, 2048, 2048); }),
                 add_polynomial("charpoly", ring, 2048, 2048), target});
    for (const char *const which : {"charpoly", "minpoly"}) {
        for (const int ring : {2, 3, 9, 256})
            for (const size_t block : {2048U, 512U, 32U, 2U, 0U})
                compare({add_polynomial(which, ring, 2048, block), add_one_product(ring, 2048), 0, 20});
        for (const int ring : {2, 3})
            compare({add_polynomial(which, ring, 4096, 4096), add_polynomial(which, ring, 2048, 2048), 0, 9});
    }
}
