// This version against an earlier commit, in one run: ./run bench against COMMIT.
#include "harness.hpp"

#ifdef BASELINE_FOLDER

#include <stdexcept>

extern "C" {
#include "subject.h"
extern const subject subject_now, subject_before;
}

static std::string add_side(const std::string &name, const subject &side, const trial &t) {
    const Setup setup = [=]() -> Job {
        void *const opened = side.open(&t);
        if (!opened)
            throw std::runtime_error(name + " cannot be set up");
        return [run = side.run, state = std::shared_ptr<void>(opened, side.close)] {
            check(static_cast<fqs_status>(run(state.get())));
        };
    };
    return add(name, 1, setup, "calls");
}

static void add_pair(const std::string &name, const trial &t) {
    const std::string stem = path("against", name, ring_name(t.ring), path(t.rows) + "x" + path(t.cols),
                                  fqs_isa_name(static_cast<fqs_isa>(t.isa)));
    compare({add_side(path(stem, "now"), subject_now, t), add_side(path(stem, "before"), subject_before, t), 0, 1.1});
}

static void add_algebra(int ring, fqs_isa isa) {
    const bool vectors = isa != FQS_ISA_SCALAR && isa != FQS_ISA_SSE2, narrow = ring > 0 && ring <= 9;
    for (const size_t n : {size_t{20}, size_t{200}, size_t{vectors ? 1000U : 600U}, size_t{4096}}) {
        if (n == 4096 && !(vectors && narrow))
            continue;
        add_pair("mul", {PRODUCT, ring, isa, n, n, n});
        if (ring > 0)
            add_pair("rref", {RREF, ring, isa, n, 0, n + n / 2});
        if (vectors && n < 4096)
            add_pair("inverse", {INVERSE, ring, isa, n, 0, n});
    }
    add_pair("mul", {PRODUCT, ring, isa, 1, 1024, 1024});
    add_pair("mul", {PRODUCT, ring, isa, 1024, 1024, 1});
}

// The largest size is past the one from which a pass is cut into bands, for its progress.
static void add_passes(int ring, fqs_isa isa) {
    for (const size_t n : {size_t{20}, size_t{1000}, size_t{8192}})
        for (const auto &[name, what] : {std::pair{"add", SUM}, {"transpose", TRANSPOSE}, {"random", RANDOM}})
            add_pair(name, {what, ring, isa, n, n, n});
    for (const size_t n : {size_t{20}, size_t{1000}})
        add_pair("nullspace", {NULL_SPACE, ring, isa, n, 0, n + n / 2});
}

// Where the kernels on bytes do the work.
static void add_bytes(fqs_isa isa) {
    for (const int ring : {11, 13, 61, 127, 251})
        for (const size_t n : {size_t{64}, size_t{256}, size_t{1000}, size_t{2048}})
            add_pair("bytes/mul", {PRODUCT, ring, isa, n, n, n});
    for (const int ring : {16, 25, 256})
        for (const size_t n : {size_t{64}, size_t{256}}) {
            add_pair("bytes/rank", {RANK, ring, isa, n, 0, n});
            add_pair("bytes/inverse", {INVERSE, ring, isa, n, 0, n});
        }
}

// The default tier, unless the earlier commit lacks it. Only avx2-gfni came after the first release.
static fqs_isa common_tier() {
    return default_tier() < subject_before.tiers ? default_tier() : FQS_ISA_AVX2;
}

void add_against() {
    add_bytes(common_tier());
    for (const int ring : {2, 7, 256})
        add_passes(ring, common_tier());
    for (const fqs_isa isa : available_tiers())
        for (const int ring : {2, 3, 5, 7, 31, 127, 4, 9, 16, 256, -4, -32, -256})
            if (isa < subject_before.tiers)
                add_algebra(ring, isa);
    for (int format = FQS_FORMAT_MEATAXE; format <= FQS_FORMAT_NATIVE; format++)
        for (const int ring : {3, 127})
            add_pair(path("read", fqs_format_name(static_cast<fqs_format>(format))),
                     {READ, ring, common_tier(), 1000, static_cast<size_t>(format), 500});
    for (const char *const name : {"makes-gf7", "makes-any-field", "makes-no-ring"})
        compare({add_compilation(path("against/compile", name, "now"), name, INCLUDE_FOLDER),
                 add_compilation(path("against/compile", name, "before"), name, BASELINE_FOLDER), 0, 1.2});
}

#else

void add_against() {}

#endif
