// What the benchmarks share: owning wrappers, registration, and the ratios that the summary prints.
#ifndef BENCH_HARNESS_HPP
#define BENCH_HARNESS_HPP

#include <fqslice.h>

#include <functional>
#include <memory>
#include <string>
#include <utility>
#include <vector>

// A ring is named by a number: q for GF(q), and -n for Z/n.
std::string ring_name(int ring);
std::vector<fqs_isa> available_tiers();
fqs_isa default_tier();

using Ring = std::shared_ptr<fqs_ring>;
using Matrix = std::shared_ptr<fqs_mat>; // keeps its ring alive

void check(fqs_status status);
Ring make_ring(int ring, fqs_isa isa = default_tier());
Matrix random_matrix(const Ring &ring, size_t rows, size_t cols);
Matrix invertible_matrix(const Ring &ring, size_t n); // random too
Matrix read_matrix(const Ring &ring, FILE *in, fqs_format format);
std::vector<uint8_t> bytes_of(const Matrix &m);
std::vector<uint32_t> entries_of(const Matrix &m);

// The setup is not timed, and runs only if the benchmark is chosen. It returns the job to time.
using Job = std::function<void()>;
using Setup = std::function<Job()>;

// `work` is per job, and shows as a rate in this unit. Returns the name. A name that is known already is ignored.
std::string add(const std::string &name, double work, const Setup &setup, const std::string &unit = "field_ops");

// Jobs that are timed in turn, many times each, as one benchmark. A noisy spell then hits them all alike. The summary
// knows each by the benchmark's name, a slash and its own.
void add_in_turn(const std::string &name, const std::vector<std::pair<std::string, Setup>> &jobs, double seconds);

double seconds_for(const Job &job);

// For a job that times itself, and returns the seconds.
std::string add_measurement(const std::string &name, const std::function<double()> &measure);

// The summary will give factor * time(numerator) / time(denominator), if both have run.
struct Ratio {
    std::string numerator, denominator;
    double at_least = 0, at_most = 0; // 0 for no target
    double factor = 1;
    std::string alternative = {};            // to the numerator, if it is faster
    std::shared_ptr<Ratio> relative_to = {}; // another ratio, which divides this one
    bool in_percent = false;
};
void compare(const Ratio &ratio);

// "mul/gf3/4096", from its parts.
inline std::string path(const std::string &first) {
    return first;
}
inline std::string path(size_t number) {
    return std::to_string(number);
}
template <typename First, typename Second, typename... Rest>
std::string path(const First &first, const Second &second, const Rest &...rest) {
    return path(first) + "/" + path(second, rest...);
}

// The rings and sizes at which threads and zeros are measured.
inline const std::pair<int, size_t> large_cases[] = {{2, 8192}, {3, 4096}, {7, 4096}, {251, 2048}, {256, 2048}};

inline double cube(size_t n) {
    return static_cast<double>(n) * static_cast<double>(n) * static_cast<double>(n);
}

// Our product, and a copy between buffers that are half a page apart.
Job product_of(const Ring &k, size_t rows, size_t inner, size_t cols);
std::string add_memcpy(size_t bytes);

// Times gcc -O2 on one of the programs in overheads.cpp.
std::string add_compilation(const std::string &name, const std::string &program, const std::string &headers);

// Each file of benchmarks.
void add_against();
void add_operations();
void add_products();
void add_elimination();
void add_small();
void add_systems();
void add_sparse();
void add_threads();
void add_spaces();
void add_modules();
void add_distance();
void add_reading();
void add_overheads();
void add_paper();

#endif
