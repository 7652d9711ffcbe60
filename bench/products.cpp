// Whole products, beside the peers. A field operation is one multiply-add of the classical algorithm.
#include "peers.hpp"

std::vector<Peer> &peers() {
    static std::vector<Peer> enrolled;
    return enrolled;
}

std::string add_peer_product(const std::string &stem, const std::string &peer, int ring, size_t n) {
    for (const Peer &p : peers())
        if (p.name == peer && p.operation == std::string("mul") && p.serves(ring))
            add(path(stem, peer), cube(n), [=] {
                const Ring k = make_ring(ring);
                return p.setup(random_matrix(k, n, n), random_matrix(k, n, n));
            });
    return path(stem, peer);
}

std::string add_peer_job(const std::string &stem, const std::string &peer, const std::string &operation, int ring,
                         double work, const std::function<Matrix()> &input) {
    for (const Peer &p : peers())
        if (p.name == peer && p.operation == operation && p.serves(ring))
            add(path(stem, peer), work, [=] { return p.setup(input(), nullptr); });
    return path(stem, peer);
}

Job product_of(const Ring &k, size_t rows, size_t inner, size_t cols) {
    return [a = random_matrix(k, rows, inner), b = random_matrix(k, inner, cols), c = random_matrix(k, rows, cols)] {
        check(fqs_mul(c.get(), a.get(), b.get()));
    };
}

std::string add_product(const std::string &stem, int ring, size_t n, fqs_isa isa) {
    return add(path(stem, fqs_isa_name(isa)), cube(n), [=] { return product_of(make_ring(ring, isa), n, n, n); });
}

static std::string stem_of(int ring, size_t n) {
    return path("mul", ring_name(ring), n);
}

static std::string add_square(int ring, size_t n) {
    return add_product(stem_of(ring, n), ring, n);
}

// The targets are those of the best tier; the ones for AVX2 hold the peer to it as well.
static void add_against_peers() {
    static const struct {
        int ring;
        size_t n;
        const char *peer;
        double with_gfni, with_avx2;
    } cases[] = {
        {2, 4096, "m4ri", 7, 1.5},  {3, 4096, "int8", 5.5, 8},   {5, 4096, "int8", 2.3, 3},
        {7, 4096, "int8", 2, 3},    {4, 4096, "m4rie", 6, 0},    {8, 4096, "m4rie", 6, 0},
        {31, 4096, "int8", 0.8, 0}, {127, 4096, "int8", 0.8, 0}, {-256, 4096, "int8", 0.8, 0},
        {2, 64, "m4ri", 10, 0},     {2, 1000, "m4ri", 5, 0},     {3, 100, "int8", 1, 0},
        {3, 1000, "int8", 3, 0},    {5, 100, "int8", 0, 0},      {5, 1000, "int8", 1.5, 0},
        {7, 100, "int8", 0.5, 0},   {7, 1000, "int8", 1.3, 0},
    };
    for (const auto &c : cases)
        compare({add_peer_product(stem_of(c.ring, c.n), c.peer, c.ring, c.n), add_square(c.ring, c.n),
                 default_tier() == FQS_ISA_AVX512_GFNI ? c.with_gfni
                 : default_tier() == FQS_ISA_AVX2      ? c.with_avx2
                                                       : 0});
}

static void add_other_primes() {
    for (const int p : {11, 31, 61, 101, 127, 131, 251, 257, 4093, 32771, 65521})
        compare({add_peer_product(stem_of(p, 2048), p < 1024 ? "fflas" : "fflas-double", p, 2048), add_square(p, 2048),
                 p < 128    ? 1.8
                 : p < 256  ? 1.3
                 : p < 4096 ? 1.5
                            : 1,
                 0, 1, p > 128 ? add_peer_product(stem_of(p, 2048), "fflas-double", p, 2048) : ""});
}

// Where we use the same instructions as int8, the aim is to lead it from n = 1000.
static void add_byte_primes() {
    for (const int p : {11, 127, 251})
        for (const size_t n : {size_t{64}, size_t{256}, size_t{1000}, size_t{2048}})
            compare({add_peer_product(stem_of(p, n), "int8", p, n), add_square(p, n), n >= 1000 && p < 128 ? 1.0 : 0});
}

static void add_tiers() {
    const std::vector<fqs_isa> tiers = available_tiers();
    for (const int ring : {2, 3, 5, 7, 31, 127, -4, -8, -16, -32, -64, -128, -256}) {
        const size_t n = ring > 0 && ring <= 7 ? 4096 : 1024;
        for (size_t i = 0; i < tiers.size(); i++) {
            const std::string name = add_product(stem_of(ring, n), ring, n, tiers[i]);
            if (i > 0 && n == 4096)
                compare({path(stem_of(ring, n), fqs_isa_name(tiers[i - 1])), name, 1});
        }
    }
}

static void add_scaling() {
    for (const int ring : {4, 8, 9, 27, 25, 125, 49, 343}) {
        const Ring k = make_ring(ring);
        compare({add_square(ring, 2500), add_square(static_cast<int>(k->base.order), 2500), 0, 1.15,
                 1.0 / k->scheme.products});
    }
    for (const int ring : {2, 3})
        compare({add_square(ring, 16384), add_square(ring, 8192), 0, 7.5});
}

std::string add_memcpy(size_t bytes) {
    return add(
        path("memcpy", bytes), static_cast<double>(bytes),
        [=]() -> Job {
            // At the same offset in their pages, Zen 3's memcpy is ten times slower.
            const size_t apart = fqsi_round_up(bytes, 4096) + 2048;
            return [=, memory = std::vector<char>(apart + bytes, 1)]() mutable {
                memcpy(memory.data() + apart, memory.data(), bytes);
            };
        },
        "bytes");
}

static void add_memory_bound(int ring, size_t n) {
    const size_t entries = n * n;
    const auto work = static_cast<double>(entries);
    const auto name = [=](const char *what) { return path(what, ring_name(ring), n); };
    const std::string of_matrix = add_memcpy(entries / 8 * make_ring(ring)->planes), of_bytes = add_memcpy(entries);
    compare({add(name("vector-matrix"), work, [=] { return product_of(make_ring(ring), 1, n, n); }), of_matrix, 0, 2});
    compare({add(name("matrix-vector"), work, [=] { return product_of(make_ring(ring), n, n, 1); }), of_matrix, 0, 2});
    for (const bool in : {true, false}) {
        const Setup setup = [=]() -> Job {
            const Matrix m = random_matrix(make_ring(ring), n, n);
            return [=, bytes = bytes_of(m)]() mutable {
                check(in ? fqs_mat_from_u8(m.get(), bytes.data(), n) : fqs_mat_to_u8(bytes.data(), n, m.get()));
            };
        };
        compare({add(name(in ? "from-bytes" : "to-bytes"), work, setup, "entries"), of_bytes, 0, 2});
    }
    const Setup transpose = [=]() -> Job {
        const Ring k = make_ring(ring);
        return [a = random_matrix(k, n, n), b = random_matrix(k, n, n)] { check(fqs_transpose(b.get(), a.get())); };
    };
    compare({add(name("transpose"), work, transpose, "entries"), of_matrix});
}

static void add_kronecker(int ring, size_t large, size_t small) {
    const size_t n = large * small;
    const auto add_order = [=](size_t left, size_t right) {
        const Setup setup = [=]() -> Job {
            const Ring k = make_ring(ring);
            return [a = random_matrix(k, left, left), b = random_matrix(k, right, right), c = random_matrix(k, n, n)] {
                check(fqs_kronecker(c.get(), a.get(), b.get()));
            };
        };
        return add(path("kronecker", ring_name(ring), left, right), static_cast<double>(n * n), setup);
    };
    compare({add_order(large, small), add_order(small, large), 0, 5});
    compare({add_order(small, large), add_order(large, small), 0, 5});
}

// Every multiple of 512, a size far from each, and the neighbours of the powers of two.
static void add_sweep(int ring) {
    for (size_t n = 1024; n <= 10240; n += 512)
        for (const size_t size : {n, n + 1, n - 1, n + 250, size_t{1000}, size_t{10000}})
            if (size == n || (size <= 10000 && (size > n + 1 || size < n - 1 || (n & (n - 1)) == 0)))
                add_product(path("sweep", ring_name(ring), size), ring, size);
}

void add_products() {
    add_against_peers();
    add_other_primes();
    add_byte_primes();
    add_tiers();
    add_scaling();
    for (const int ring : {2, 3})
        add_memory_bound(ring, 8192);
    for (const int ring : {2, 7, 256, 65521})
        add_kronecker(ring, 700, 3);
    for (const int ring : {2, 3, 5, 7})
        add_sweep(ring);
}
