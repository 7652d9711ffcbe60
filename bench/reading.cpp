// Reading files from the page cache.
#include "harness.hpp"

#include <random>
#include <stdexcept>
#include <unistd.h>

using File = std::shared_ptr<FILE>;

static File file_of(int ring, size_t rows, size_t cols, fqs_format format) {
    File file(tmpfile(), fclose);
    check(fqs_write(file.get(), random_matrix(make_ring(ring), rows, cols).get(), format));
    return file;
}

// Integers from `low` up to `high`, as another program would print them.
struct Spelling {
    const char *name, *entry, *separator, *loadtxt_options;
    int ring, low, high;
};

static File file_of(const Spelling &spelling, size_t rows, size_t cols) {
    File file(tmpfile(), fclose);
    std::mt19937 random(1);
    std::uniform_int_distribution<int> entries(spelling.low, spelling.high);
    for (size_t i = 1; i <= rows * cols; i++) {
        fprintf(file.get(), spelling.entry, static_cast<double>(entries(random)));
        fputs(i % cols ? spelling.separator : "\n", file.get());
    }
    check(fflush(file.get()) == 0 ? FQS_OK : FQS_ERR_IO);
    return file;
}

static Job reading(int ring, const File &file, fqs_format format) {
    return [k = make_ring(ring), file, format] {
        rewind(file.get());
        read_matrix(k, file.get(), format);
    };
}

static std::string add_read(fqs_format format, int ring, size_t rows, size_t cols) {
    const Setup setup = [=] { return reading(ring, file_of(ring, rows, cols, format), format); };
    return add(path("read", fqs_format_name(format), ring_name(ring), path(rows) + "x" + path(cols)),
               static_cast<double>(rows * cols), setup, "entries");
}

// Into fresh memory, as any reader must.
static Job plain_fread(const File &file) {
    return [file, size = static_cast<size_t>(ftell(file.get()))] {
        const std::unique_ptr<char[]> memory(new char[size]);
        rewind(file.get());
        check(fread(memory.get(), 1, size, file.get()) == size ? FQS_OK : FQS_ERR_IO);
    };
}

// One Python stays up for the whole benchmark, so that neither its start nor its imports are timed.
static Job loadtxt(const File &file, const char *options) {
    int replies[2];
    check(pipe(replies) == 0 ? FQS_OK : FQS_ERR_IO);
    const std::string command = PYTHON " -c \"import numpy, os\nwhile os.write(" + std::to_string(replies[1]) +
                                ", b'.') and os.read(0, 1): "
                                "numpy.loadtxt('/dev/fd/" +
                                std::to_string(fileno(file.get())) + "', " + options + ")\"";
    const File python(popen(command.c_str(), "w"),
                      [reply = replies[0]](FILE *stream) { pclose(stream), close(reply); });
    close(replies[1]);
    const auto await_reply = [reply = replies[0]] {
        char dot = 0;
        if (read(reply, &dot, 1) != 1)
            throw std::runtime_error("numpy.loadtxt failed");
    };
    await_reply();
    return [file, python, await_reply] {
        fputc('.', python.get());
        fflush(python.get());
        await_reply();
    };
}

void add_reading() {
    for (int format = FQS_FORMAT_MEATAXE; format <= FQS_FORMAT_ALIST; format++) // the rest are dialects
        compare({add_read(static_cast<fqs_format>(format), format == FQS_FORMAT_ALIST ? 2 : 3, 2000, 1000),
                 add_read(static_cast<fqs_format>(format), format == FQS_FORMAT_ALIST ? 2 : 3, 200, 1000), 0, 15});
    static const Spelling spellings[] = {{"digits", "%.0f", " ", "dtype='u1'", 3, 0, 2},
                                         {"commas", "%.0f", ",", "dtype='u1', delimiter=','", 127, 0, 126},
                                         {"padded", "%4.0f", " ", "dtype='u1'", 127, 0, 126},
                                         {"signed", "%.0f", "\t", "dtype='i2'", 7, -1000, 1000},
                                         {"points", "%.1f", ",", "delimiter=','", 127, 0, 126},
                                         {"savetxt", "%.18e", " ", "", 127, 0, 126}};
    for (const Spelling &s : spellings) {
        const std::string ours = add(
            path("read", "rows", s.name), 2e6, [s] { return reading(s.ring, file_of(s, 2000, 1000), FQS_FORMAT_ROWS); },
            "entries");
        const Setup peer = [s] { return loadtxt(file_of(s, 2000, 1000), s.loadtxt_options); };
        if (PYTHON[0])
            compare({add(path(ours, "loadtxt"), 2e6, peer, "entries"), ours, 3});
    }
    constexpr size_t n = 16384;
    const std::string ours = add_read(FQS_FORMAT_NATIVE, 3, n, n);
    compare(
        {add(
             path(ours, "fread"), n * n, [] { return plain_fread(file_of(3, n, n, FQS_FORMAT_NATIVE)); }, "entries"),
         ours, 0.5});
}
