// What the library costs before it does any work: compiling it, and making a ring.
#include "harness.hpp"

#include <map>
#include <stdexcept>

static const std::map<std::string, std::string> bodies = {
    {"makes-gf7", "fqs_ring_gf(r, 7) || fqs_mul(a, b, b)"},
    {"makes-any-field", "fqs_ring_gf(r, a->rows) || fqs_mul(a, b, b)"},
    {"makes-no-ring", "fqs_mul(a, b, b) || fqs_add(a, a, b) || fqs_rref(a, 0, 0, b)"},
};

std::string add_compilation(const std::string &name, const std::string &program, const std::string &headers) {
    const std::string source =
        "#include <fqslice.h>\nint f(fqs_ring **r, fqs_mat *a, fqs_mat *b) { return " + bodies.at(program) + "; }\n";
    const auto compile = [source, command = "gcc -O2 -I'" + headers + "' -xc -c -o /dev/null -"] {
        FILE *const compiler = popen(command.c_str(), "w");
        if (!compiler || fputs(source.c_str(), compiler) < 0 || pclose(compiler) != 0)
            throw std::runtime_error("gcc failed");
    };
    return add(
        name, 1, [compile]() -> Job { return compile; }, "files");
}

void add_overheads() {
    for (const auto &body : bodies)
        add_compilation(path("compile", body.first), body.first, INCLUDE_FOLDER);
    for (const int ring : {2, 7, 256, 65536, 59049, 16807, 29791, 16129})
        add(
            path("make-ring", ring_name(ring)), 1, [=]() -> Job { return [=] { make_ring(ring); }; }, "rings");
}
