// Runs the benchmarks, and then prints the ratios between their best times.
#include "harness.hpp"

#include <benchmark/benchmark.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <map>
#include <regex>
#include <set>
#include <utility>

static std::set<std::string> names;
static std::vector<Ratio> ratios;
static std::map<std::string, double> times; // the best so far, in microseconds

std::string add(const std::string &name, double work, const Setup &setup, const std::string &unit) {
    const auto run = [=](benchmark::State &state) {
        const Job job = setup();
        for (auto _ : state) // NOLINT(clang-analyzer-deadcode.DeadStores)
            job();
        state.counters[unit] = benchmark::Counter(work, benchmark::Counter::kIsIterationInvariantRate);
    };
    if (names.insert(name).second)
        benchmark::RegisterBenchmark(name.c_str(), run)->UseRealTime()->Unit(benchmark::kMicrosecond);
    return name;
}

std::string add_measurement(const std::string &name, const std::function<double()> &measure) {
    const auto run = [=](benchmark::State &state) {
        for (auto _ : state) // NOLINT(clang-analyzer-deadcode.DeadStores)
            state.SetIterationTime(measure());
        state.counters["calls"] = benchmark::Counter(1, benchmark::Counter::kIsIterationInvariantRate);
    };
    if (names.insert(name).second)
        benchmark::RegisterBenchmark(name.c_str(), run)->UseManualTime()->Iterations(1)->Unit(benchmark::kMicrosecond);
    return name;
}

double seconds_for(const Job &job) {
    const auto start = std::chrono::steady_clock::now();
    job();
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

// The time of one call, from enough of them that the clock is no part of it. As in the other benchmarks, it follows a
// call of its own kind, so its operands are in the caches that they fit.
static double microseconds_for(const Job &job) {
    job();
    for (size_t calls = 1;; calls *= 4) {
        const double seconds = seconds_for([&] {
            for (size_t i = 0; i < calls; i++)
                job();
        });
        if (seconds > 1e-4)
            return 1e6 * seconds / static_cast<double>(calls);
    }
}

void add_in_turn(const std::string &name, const std::vector<std::pair<std::string, Setup>> &jobs, double seconds) {
    add_measurement(name, [=] {
        std::vector<Job> ready(jobs.size());
        std::transform(jobs.begin(), jobs.end(), ready.begin(), [](const auto &job) { return job.second(); });
        double spent = 0;
        while (spent < seconds)
            spent += seconds_for([&] {
                for (size_t i = 0; i < jobs.size(); i++) {
                    double &best = times.try_emplace(path(name, jobs[i].first), HUGE_VAL).first->second;
                    best = std::min(best, microseconds_for(ready[i]));
                }
            });
        return spent;
    });
}

void compare(const Ratio &ratio) {
    ratios.push_back(ratio);
}

class Summary : public benchmark::ConsoleReporter {
  public:
    explicit Summary(const std::string &filter) : ConsoleReporter(OO_None) {
        const bool negated = filter[0] == '-';
        const std::regex pattern(filter.substr(negated), std::regex::extended);
        for (const std::string &name : names)
            chosen += std::regex_search(name + "/real_time", pattern) != negated;
    }

    void ReportRuns(const std::vector<Run> &runs) override {
        if (runs[0].run_type != Run::RT_Iteration)
            return;
        const auto time_of = [](const Run &run) { return run.GetAdjustedRealTime(); };
        const Run &best = *std::min_element(runs.begin(), runs.end(),
                                            [&](const Run &x, const Run &y) { return time_of(x) < time_of(y); });
        times[best.run_name.function_name] = time_of(best);
        const auto &[unit, rate] = *best.counters.begin();
        printf("[%4zu/%zu] %-44s %14.3f us %11.4g G %s/s\n", ++finished, chosen, best.run_name.function_name.c_str(),
               time_of(best), rate / 1e9, unit.c_str());
        fflush(stdout);
    }

    bool ReportContext(const Context &context) override {
        PrintBasicContext(&GetErrorStream(), context);
        printf("fqslice %s on %s. Times are the best of the repetitions.\n", FQS_VERSION_STRING,
               fqs_isa_name(default_tier()));
        return true;
    }

    void Finalize() override {
        bool first = true;
        for (const Ratio &r : ratios) {
            if (!has_run(r) || (r.relative_to && !has_run(*r.relative_to)))
                continue;
            if (std::exchange(first, false))
                printf("\n%-44s %-44s %8s  %s\n", "time of", "over time of", "ratio", "target");
            const bool other = times.count(r.alternative) && times[r.alternative] < times[r.numerator];
            const std::string &numerator = other ? r.alternative : r.numerator;
            const double scale = r.relative_to  ? times[r.relative_to->denominator] / times[r.relative_to->numerator]
                                 : r.in_percent ? 100
                                                : r.factor;
            const double ratio = scale * times[numerator] / times[r.denominator];
            const std::string denominator =
                r.factor == 1 ? r.denominator : std::to_string(lround(1 / r.factor)) + " x " + r.denominator;
            printf("%-44s %-44s %8.2f", numerator.c_str(), denominator.c_str(), ratio);
            printf("%s", r.relative_to ? " of the product's" : r.in_percent ? "%" : "");
            if (r.at_least > 0 || r.at_most > 0)
                printf("  %s %g%s", r.at_most > 0 ? "<=" : ">=", r.at_least + r.at_most,
                       ratio < r.at_least || (r.at_most > 0 && ratio > r.at_most) ? "  SHORT" : "");
            printf("\n");
        }
    }

  private:
    static bool has_run(const Ratio &r) {
        return times.count(r.numerator) && times.count(r.denominator);
    }

    size_t chosen = 0, finished = 0;
};

int main(int argc, char **argv) {
    // The caller's flags come later, and so win. Interleaving spreads a noisy spell over us and the peers alike.
    std::string defaults[] = {"--benchmark_filter=-^(against|paper|sweep)/", "--benchmark_min_time=0.03",
                              "--benchmark_repetitions=5", "--benchmark_enable_random_interleaving=true"};
    std::vector<char *> arguments(argv, argv + argc);
    for (std::string &flag : defaults)
        arguments.insert(arguments.begin() + 1, flag.data());
    int count = static_cast<int>(arguments.size());
    benchmark::Initialize(&count, arguments.data());
    if (benchmark::ReportUnrecognizedArguments(count, arguments.data()))
        return 1;
    try {
        for (const auto add_group :
             {add_against, add_operations, add_products, add_elimination, add_small, add_systems, add_sparse,
              add_threads, add_spaces, add_modules, add_distance, add_reading, add_overheads, add_paper})
            add_group();
        Summary summary(benchmark::GetBenchmarkFilter());
        benchmark::RunSpecifiedBenchmarks(&summary);
    } catch (const std::exception &error) {
        fprintf(stderr, "error: %s\n", error.what());
        return 1;
    }
    return 0;
}
