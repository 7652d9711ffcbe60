// What the library costs before it does any work: compiling it, and making a ring.
#include "harness.hpp"

#include <stdexcept>

static void add_compilation(const std::string &name, const std::string &body) {
    const std::string source =
        "#include <fqslice.h>\nint f(fqs_ring **r, fqs_mat *a, fqs_mat *b) { return " + body + "; }\n";
    const auto compile = [source] {
        FILE *const compiler = popen("gcc -O2 -I'" INCLUDE_FOLDER "' -xc -c -o /dev/null -", "w");
        if (!compiler || fputs(source.c_str(), compiler) < 0 || pclose(compiler) != 0)
            throw std::runtime_error("gcc failed");
    };
    add(
        path("compile", name), 1, [compile]() -> Job { return compile; }, "files");
}

void add_overheads() {
    add_compilation("makes-a-ring", "fqs_ring_gf(r, 3) || fqs_mul(a, b, b)");
    add_compilation("uses-matrices", "fqs_mul(a, b, b) || fqs_add(a, a, b) || fqs_rref(a, 0, 0, b)");
    for (const int ring : {2, 7, 256, 65536, 59049, 16807, 29791, 16129})
        add(
            path("make-ring", ring_name(ring)), 1, [=]() -> Job { return [=] { make_ring(ring); }; }, "rings");
}
