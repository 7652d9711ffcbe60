// Rings and matrices for the benchmarks. This is the one file that compiles the kernels.
#include "harness.hpp"

#include <algorithm>
#include <stdexcept>

void check(fqs_status status) {
    if (status != FQS_OK)
        throw std::runtime_error(fqs_status_string(status));
}

std::string ring_name(int ring) {
    return (ring < 0 ? "z" : "gf") + std::to_string(std::abs(ring));
}

std::vector<fqs_isa> available_tiers() {
    std::vector<fqs_isa> tiers;
    for (fqs_isa isa = FQS_ISA_SCALAR; isa < FQS_ISA_COUNT; isa = static_cast<fqs_isa>(isa + 1))
        if (fqs_isa_available(isa) && fqsi_isa_row_of(isa)->rank <= fqsi_isa_row_of(default_tier())->rank)
            tiers.push_back(isa);
    std::sort(tiers.begin(), tiers.end(),
              [](fqs_isa x, fqs_isa y) { return fqsi_isa_row_of(x)->rank < fqsi_isa_row_of(y)->rank; });
    return tiers;
}

static Ring default_ring(int ring) {
    fqs_ring *made = nullptr;
    check((ring < 0 ? fqs_ring_zmod : fqs_ring_gf)(&made, static_cast<uint32_t>(std::abs(ring))));
    return {made, fqs_ring_free};
}

fqs_isa default_tier() {
    static const fqs_isa isa = fqs_ring_isa(default_ring(2).get());
    return isa;
}

Ring make_ring(int ring, fqs_isa isa) {
    Ring made = default_ring(ring);
    check(fqs_ring_set_isa(made.get(), isa));
    return made;
}

static Matrix cleared_matrix(const Ring &ring) {
    return {new fqs_mat(), [ring](fqs_mat *m) { fqs_mat_clear(m), delete m; }};
}

Matrix random_matrix(const Ring &ring, size_t rows, size_t cols) {
    static uint64_t seed = 0;
    Matrix m = cleared_matrix(ring);
    check(fqs_mat_init(m.get(), ring.get(), rows, cols));
    check(fqs_mat_random(m.get(), seed++));
    return m;
}

Matrix invertible_matrix(const Ring &ring, size_t n) {
    Matrix a = random_matrix(ring, n, n);
    for (uint32_t determinant = 0, seed = 0; !determinant; seed++) {
        check(fqs_mat_random(a.get(), seed));
        check(fqs_determinant(&determinant, a.get()));
    }
    return a;
}

Matrix read_matrix(const Ring &ring, FILE *in, fqs_format format) {
    Matrix m = cleared_matrix(ring);
    fqs_ring *given = ring.get();
    fqs_read_options options{};
    options.format = format;
    check(fqs_read_with(m.get(), &given, in, &options, nullptr));
    return m;
}

std::vector<uint8_t> bytes_of(const Matrix &m) {
    std::vector<uint8_t> bytes(m->rows * m->cols);
    check(fqs_mat_to_u8(bytes.data(), m->cols, m.get()));
    return bytes;
}

std::vector<uint32_t> entries_of(const Matrix &m) {
    std::vector<uint32_t> entries(m->rows * m->cols);
    check(fqs_mat_to_u32(entries.data(), m->cols, m.get()));
    return entries;
}
