// What threads gain: on the cores that this machine has, and in a model of more.
#include "harness.hpp"

#include <algorithm>
#include <map>
#include <tuple>

// Jobs that are alive together share their operands' memory, since its addresses alone can change a time by a quarter.
static Matrix operand_over(const Ring &k, size_t n, size_t number) {
    static std::map<std::tuple<uint32_t, size_t, size_t>, std::weak_ptr<fqs_mat>> alive;
    std::weak_ptr<fqs_mat> &known = alive[{fqs_ring_order(k.get()), n, number}];
    Matrix whole = known.lock();
    if (!whole)
        known = whole = number == 0 ? invertible_matrix(k, n) : random_matrix(k, n, n);
    const auto view = std::make_shared<std::tuple<fqs_mat, Matrix, Ring>>(fqsi_row_range(whole.get(), 0, n), whole, k);
    std::get<fqs_mat>(*view).ring = k.get();
    return {view, &std::get<fqs_mat>(*view)};
}

static Job threaded_job(const std::string &operation, const Ring &k, size_t n) {
    const Matrix a = operand_over(k, n, 0), b = operand_over(k, n, 1), c = operand_over(k, n, 2);
    if (operation == "mul")
        return [=] { check(fqs_mul(c.get(), a.get(), b.get())); };
    if (operation == "rank")
        return [a, rank = size_t{0}]() mutable { check(fqs_rank(&rank, a.get())); };
    if (operation == "inverse")
        return [=] { check(fqs_inverse(c.get(), a.get())); };
    if (operation == "transpose")
        return [=] { check(fqs_transpose(c.get(), a.get())); };
    if (operation == "charpoly")
        return [a, coefficients = std::vector<uint32_t>(n + 1)]() mutable {
            check(fqs_charpoly(coefficients.data(), a.get()));
        };
    return [=] { // spinning
        const fqs_mat generators[2] = {*a, *b}, seed = fqsi_row_range(b.get(), 0, 1);
        fqs_subspace *space = nullptr;
        check(fqs_subspace_new(&space, k.get(), n));
        check(fqs_subspace_insert(space, nullptr, &seed));
        check(fqs_subspace_spin(space, generators, 2));
        fqs_subspace_free(space);
    };
}

static Setup on_threads(const std::string &operation, int ring, size_t n, unsigned threads) {
    return [=] {
        const Ring k = make_ring(ring);
        check(fqs_ring_set_threads(k.get(), threads));
        return threaded_job(operation, k, n);
    };
}

// Times each operation on one thread and on several, all in turn. Returns what the threads gain for each.
static std::vector<Ratio> add_gains(const std::string &name, const std::vector<std::string> &operations, int ring,
                                    size_t n, unsigned threads, double seconds) {
    std::vector<std::pair<std::string, Setup>> jobs;
    std::vector<Ratio> gains;
    for (const std::string &operation : operations) {
        jobs.emplace_back(path(operation, 1), on_threads(operation, ring, n, 1));
        jobs.emplace_back(path(operation, threads), on_threads(operation, ring, n, threads));
        gains.push_back({path(name, operation, 1), path(name, operation, threads)});
    }
    add_in_turn(name, jobs, seconds);
    return gains;
}

static void add_two_threads(int ring, size_t n) {
    const std::string name = path("threads/two", ring_name(ring), n);
    const std::vector<Ratio> gains = add_gains(name, {"mul", "rank", "inverse"}, ring, n, 2, 2);
    for (const Ratio &gain : gains)
        compare(gain);
    for (Ratio gain : {gains[1], gains[2]}) {
        gain.at_least = 0.9;
        gain.relative_to = std::make_shared<Ratio>(gains[0]);
        compare(gain);
    }
}

// Threads must not cost more than a tenth, even on short calls and with more of them than cores.
static void add_many_threads(int ring, size_t n) {
    const std::string name = path("threads/many", ring_name(ring), n);
    for (Ratio gain : add_gains(name, {"mul", "rank", "inverse", "transpose", "charpoly", "spin"}, ring, n, 256, 0.2)) {
        gain.at_least = 0.91;
        compare(gain);
    }
}

// The model runs a call on one thread, as it would be cut up for many, and times each part of each batch.
struct Replay {
    double in_batches = 0; // seconds
    double errands = 0;
    double on_all_cores = 0; // that the batches would take, if each part went to the first core to come free
};
static Replay replay;

// All parts use one seat's workspace, so the model leaves out what cores lose by sharing their caches and memory.
static void run_in_turn(fqsi_team ** /*team*/, const fqsi_runner * /*runner*/, const fqs_allocator * /*allocator*/,
                        const fqsi_batch *batch) {
    std::vector<double> busy(batch->threads, 0.0);
    replay.in_batches += seconds_for([&] {
        busy[0] = seconds_for([&] { fqsi_run_errand(batch); });
        replay.errands += busy[0];
        for (unsigned part = 0; part < batch->parts; part++)
            *std::min_element(busy.begin(), busy.end()) += seconds_for([&] { batch->work(batch->context, part, 0); });
    });
    replay.on_all_cores += *std::max_element(busy.begin(), busy.end());
}

// The time of a call on so many cores, or else only its time that no number of cores could divide.
static std::string add_model(const std::string &operation, int ring, size_t n, unsigned cores, bool undivided) {
    const std::string what = undivided ? "undivided" : path(cores) + "-cores";
    return add_measurement(path("threads/model", operation, ring_name(ring), n, what), [=] {
        const Ring k = make_ring(ring);
        const Job job = threaded_job(operation, k, n);
        k->runner = fqsi_runner_here(cores);
        k->runner.run = run_in_turn;
        k->runner.seats = cores;
        replay = {};
        const double in_all = seconds_for(job);
        return in_all - replay.in_batches + (undivided ? replay.errands : replay.on_all_cores);
    });
}

static void add_models(int ring, size_t n) {
    for (const char *const operation : {"rank", "inverse"}) {
        const std::string alone = add(path("threads/model", operation, ring_name(ring), n, "1-core"), 1,
                                      on_threads(operation, ring, n, 1), "calls");
        Ratio percentage = {add_model(operation, ring, n, 64, true), alone, 0, 4};
        percentage.in_percent = true;
        compare(percentage);
        for (const unsigned cores : {16U, 64U})
            compare({alone, add_model(operation, ring, n, cores, false)});
    }
}

void add_threads() {
    for (const auto &[ring, n] : large_cases)
        add_two_threads(ring, n);
    for (const int ring : {2, 7, 256})
        for (const size_t n : {100U, 300U, 600U, 1000U, 2000U})
            add_many_threads(ring, n);
    for (const int ring : {2, 3})
        add_models(ring, 16384);
}
