// The other libraries. Each file in peers/ enrols itself, and is built only if its library is installed.
// A peer runs on one thread, and converting to its format is not timed.
#ifndef BENCH_PEERS_HPP
#define BENCH_PEERS_HPP

#include "harness.hpp"

// `a` times `b` for "mul". For the other operations there is no `b`, and the job works on a copy of `a`, as ours does.
using PeerSetup = Job (*)(const Matrix &a, const Matrix &b);

struct Peer {
    const char *name, *operation;
    bool (*serves)(int ring);
    PeerSetup setup;
};

std::vector<Peer> &peers();

struct Enrolment {
    explicit Enrolment(const Peer &peer) {
        peers().push_back(peer);
    }
};

inline bool is_odd_prime(int ring) {
    return ring > 2 && fqsi_field_of(static_cast<uint32_t>(ring)).degree == 1;
}

// Registers a peer's job on one matrix as `stem`/peer, if it is installed and serves the ring. Returns that name.
std::string add_peer_job(const std::string &stem, const std::string &peer, const std::string &operation, int ring,
                         double work, const std::function<Matrix()> &input);

// Registers a peer's square product as `stem`/peer, if it is installed and serves the ring. Returns that name.
std::string add_peer_product(const std::string &stem, const std::string &peer, int ring, size_t n);

// Ours, as `stem`/tier.
std::string add_product(const std::string &stem, int ring, size_t n, fqs_isa isa = default_tier());

#endif
