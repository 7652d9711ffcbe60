// The command line's options.
#ifndef TOOLS_FQS_OPTIONS_H
#define TOOLS_FQS_OPTIONS_H

#include "errors.h"

#include <errno.h>
#include <getopt.h>
#include <limits.h>

static const char options_help[] =
    "A file may be in any format. - is standard input or output.\n\n"
    "  -q, --field Q        the field's order, for files that name none\n"
    "      --modulus M      with --field, a polynomial other than Conway's: 0x11b is AES's\n"
    "      --zmod N         the integers modulo N\n"
#if defined(ACROSS_MPI)
    "  -o, --output FILE    where the matrix goes; - for standard output\n"
#else
    "  -o, --output FILE    where the matrix goes (default -)\n"
#endif
    "  -t, --to FORMAT      its format (default: by the extension, or else meataxe, or else mtx-numbers)\n"
    "  -f, --from FORMAT    the inputs' format, where their content is ambiguous; F,G gives one for each\n"
    "      --matrix K       which of a file's several matrices to read, from 1; K,L gives one for each file\n"
    "      --permutation K  which to read of the permutations under one MeatAxe header\n"
    "      --limit BYTES    the largest matrix to read, which also bounds the time\n"
#if defined(ACROSS_MPI)
    "      --weights LIST   the processes' shares, such as 3,1,1, or equal (default: by their measured speeds)\n"
    "      --grid-rows R    the rows of the grid of processes (default: the squarest for mul, or else one column)\n"
    "      --progress       draw the progress bar, even though the launcher hides the terminal\n"
#else
    "      --right          nullspace gives columns that span the right null space: A N = 0\n"
    "      --checks         distance is given a code's checks, and not its generators\n"
    "      --stabilizers    distance is given stabilisers on qubits, as rows (x | z)\n"
    "      --subcode FILE   distance leaves out the words in the row space of this matrix\n"
    "      --seconds T      distance stops after this much wall-clock time, with its bounds so far\n"
    "      --enough D       distance stops once it is known to be below D or not\n"
#endif
    "      --ncols K        rref has pivots only among the first K columns\n"
    "      --into Q         the result goes over GF(Q): a larger field, or a subfield that holds its entries\n"
    "      --seed S         makes random repeatable, and varies the searches of chop and distance\n"
    "      --invertible     random gives an invertible matrix\n"
    "  -j, --threads N      default 1\n"
    "      --version\n"
    "  -h, --help\n\n"
    "Formats: meataxe, meataxe-textual, meataxe-binary, mtx, mtx-numbers, mtx-exponents, sms, npy, rows, csv, table,\n"
    "  digits, alist, alist-rows, gap, fqs\n"
    "Rings: " RINGS_THAT_EXIST "\n"
    "FQS_ISA caps the instruction set: scalar, sse2, avx2, avx2-gfni, avx512, avx512-gfni or neon\n";

// The letters of the options that have no short form are only for this program's own use.
// clang-format off
static const struct option long_options[] = {
    {"field", 1, NULL, 'q'},       {"modulus", 1, NULL, 'm'},     {"zmod", 1, NULL, 'z'},
    {"output", 1, NULL, 'o'},      {"to", 1, NULL, 't'},          {"from", 1, NULL, 'f'},
    {"matrix", 1, NULL, 'k'},      {"permutation", 1, NULL, 'p'}, {"limit", 1, NULL, 'l'},
    {"seed", 1, NULL, 's'},        {"threads", 1, NULL, 'j'},     {"help", 0, NULL, 'h'},
    {"version", 0, NULL, 'v'},     {"ncols", 1, NULL, 'n'},       {"into", 1, NULL, 'i'},
    {"invertible", 0, NULL, 'u'},  {"right", 0, NULL, 'r'},
#if defined(ACROSS_MPI)
    {"weights", 1, NULL, 'w'},     {"grid-rows", 1, NULL, 'g'},   {"progress", 0, NULL, 'b'},
#else
    {"checks", 0, NULL, 'C'},      {"stabilizers", 0, NULL, 'Q'}, {"subcode", 1, NULL, 'B'},
    {"seconds", 1, NULL, 'T'},     {"enough", 1, NULL, 'E'},
#endif
    {NULL, 0, NULL, 0}};
// clang-format on

struct settings {
    char given[sizeof long_options / sizeof *long_options]; // the letters of the options that were given
    fqs_ring *ring;            // from the options, or else from the files once they are read
    fqs_ring *into;            // the result's field, or NULL to leave it over the ring
    size_t files;              // that the command reads
    fqs_read_options *reading; // for each of them, with room for as many as there are words in the command line
    size_t listed;             // the values in a list for --from or --matrix, or 0 if there is none
    size_t permutation;
    bool permutation_served;
    const char *output;
    fqs_format format;
    uint64_t seed;
    size_t pivot_cols; // SIZE_MAX for all
    unsigned threads;
    bool right, invertible;
    bool checks, stabilizers; // these and the next three are for distance
    char *subcode;
    double seconds;
    size_t enough;
    const char *weights; // these three are for fqs-mpi
    int grid_rows;
    bool progress;
};

static inline _Noreturn void print_about(bool help) {
    if (is_leader() && help) {
        fputs("usage: " PROGRAM " [OPTIONS] COMMAND [ARGUMENTS]\n\n", stdout);
        print_commands();
        fputs(options_help, stdout);
    } else if (is_leader()) {
        puts(PROGRAM " " FQS_VERSION_STRING);
    }
    flush_output();
    leave(EXIT_SUCCESS);
}

// Whether the text is a number, in decimal or after 0x.
static inline bool is_number(const char *text, uint64_t *number) {
    char *end = NULL;
    errno = 0;
    *number = strtoull(text, &end, strncmp(text, "0x", 2) == 0 ? 16 : 10);
    return *text >= '0' && *text <= '9' && !*end && !errno;
}

static inline uint64_t parse_number(const char *what, const char *text, uint64_t least, uint64_t most) {
    uint64_t number = 0;
    if (!is_number(text, &number) || number < least || number > most)
        stop(EXIT_USAGE, "%s must be a number from %llu to %llu, not \"%s\"", what, (unsigned long long)least,
             (unsigned long long)most, text);
    return number;
}

static inline double parse_seconds(const char *text) {
    char *end = NULL;
    const double seconds = strtod(text, &end);
    if (*end || !(seconds > 0))
        stop(EXIT_USAGE, "--seconds must be a positive number, not \"%s\"", text);
    return seconds;
}

static inline fqs_format parse_format(const char *name) {
    for (fqs_format format = FQS_FORMAT_AUTO; format < FQS_FORMAT_COUNT; format++)
        if (strcmp(name, fqs_format_name(format)) == 0)
            return format;
    stop(EXIT_USAGE, "there is no format \"%s\"", name);
}

// One value serves all the files, and a list of one for each has commas between them.
static inline void parse_for_each_file(settings *s, int option, char *text, size_t room) {
    size_t values = 1;
    for (char *comma = text; (comma = strchr(comma, ',')) != NULL; values++)
        *comma++ = 0;
    if (values > 1 && s->listed > 0 && values != s->listed)
        stop(EXIT_USAGE, "--from and --matrix list different numbers of values");
    s->listed = values > 1 ? values : s->listed;
    for (size_t i = 0; i < room; i++) {
        if (option == 'f')
            s->reading[i].format = parse_format(text);
        else
            s->reading[i].matrix = (size_t)parse_number("--matrix", text, 1, SIZE_MAX);
        text += i + 1 < values ? strlen(text) + 1 : 0;
    }
}

static inline fqs_ring *parse_ring(const char *option, const char *order_text, const char *modulus_text) {
    const bool field = strcmp(option, "--zmod") != 0;
    const uint32_t order = (uint32_t)parse_number(option, order_text, 0, UINT32_MAX);
    fqs_ring *ring = NULL;
    fqs_status status = (field ? fqs_ring_gf : fqs_ring_zmod)(&ring, order);
    if (status == FQS_ERR_UNSUPPORTED_RING)
        stop(EXIT_FAILURE, field ? "GF(%s) is not supported%s" : "Z/%s is not supported%s", order_text,
             remedy_for(status));
    check(status);
    if (!modulus_text)
        return ring;
    const unsigned p = fqs_ring_characteristic(ring), degree = fqs_ring_degree(ring);
    const unsigned example = degree > 1 ? fqs_ring_modulus(ring) : order;
    fqs_ring_free(ring);
    uint64_t modulus = 0;
    const bool numeric = is_number(modulus_text, &modulus);
    status = numeric && modulus <= UINT32_MAX ? fqs_ring_gf_modulus(&ring, order, (uint32_t)modulus) : FQS_ERR_RANGE;
    if (status == FQS_ERR_RANGE || status == FQS_ERR_REDUCIBLE)
        stop(numeric ? EXIT_FAILURE : EXIT_USAGE,
             "the modulus %s is %s: GF(%u) needs a monic irreducible polynomial of degree %u, as the number from %u to "
             "%u whose digits in base %u are its coefficients, such as %u",
             modulus_text,
             status == FQS_ERR_REDUCIBLE ? "reducible"
             : numeric                   ? "out of range"
                                         : "not a number",
             (unsigned)order, degree, (unsigned)order, 2 * (unsigned)order - 1, p, example);
    check(status);
    return ring;
}

// Leaves optind at the command.
static inline settings parse_options(int argc, char **argv) {
    opterr = is_leader();
    const size_t words = (size_t)argc;
    settings s = {.output = "-", .pivot_cols = SIZE_MAX, .threads = 1};
    s.reading = new_array(words, sizeof *s.reading);
    const char *field = NULL, *modulus = NULL, *residues = NULL, *into = NULL;
    for (int option; (option = getopt_long(argc, argv, "q:o:t:f:j:h", long_options, NULL)) != -1;) {
        if (!strchr(s.given, option))
            s.given[strlen(s.given)] = (char)option;
        switch (option) {
        case 'q': field = optarg; break;
        case 'm': modulus = optarg; break;
        case 'z': residues = optarg; break;
        case 'o': s.output = optarg; break;
        case 't': s.format = parse_format(optarg); break;
        case 'f':
        case 'k': parse_for_each_file(&s, option, optarg, words); break;
        case 'p': s.permutation = (size_t)parse_number("--permutation", optarg, 1, SIZE_MAX); break;
        case 'l':
            for (size_t i = 0; i < words; i++)
                s.reading[i].max_bytes = parse_number("--limit", optarg, 1, UINT64_MAX);
            break;
        case 'r': s.right = true; break;
        case 'n': s.pivot_cols = (size_t)parse_number("--ncols", optarg, 0, SIZE_MAX - 1); break;
        case 'i': into = optarg; break;
        case 'u': s.invertible = true; break;
        case 's': s.seed = parse_number("--seed", optarg, 0, UINT64_MAX); break;
        case 'j': s.threads = (unsigned)parse_number("--threads", optarg, 1, 4096); break;
        case 'w': s.weights = optarg; break;
        case 'g': s.grid_rows = (int)parse_number("--grid-rows", optarg, 1, INT_MAX); break;
        case 'b': s.progress = true; break;
        case 'C': s.checks = true; break;
        case 'Q': s.stabilizers = true; break;
        case 'B': s.subcode = optarg; break;
        case 'T': s.seconds = parse_seconds(optarg); break;
        case 'E': s.enough = (size_t)parse_number("--enough", optarg, 1, SIZE_MAX); break;
        case 'h':
        case 'v': print_about(option == 'h');
        default: stop(EXIT_USAGE, "bad option");
        }
    }
    if (field ? residues != NULL : modulus != NULL)
        stop(EXIT_USAGE, "give --field, with or without --modulus, or else --zmod");
    if (field || residues)
        s.ring = field ? parse_ring("--field", field, modulus) : parse_ring("--zmod", residues, NULL);
    if (into)
        s.into = parse_ring("--into", into, NULL);
    return s;
}

#endif
