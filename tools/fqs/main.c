// A command-line tool over the library.
#include "order.h"
#include "save.h"

#include <getopt.h>

static const char help[] =
    "usage: fqs [OPTIONS] COMMAND [ARGUMENTS]\n\n"
    "  mul A B           the product\n"
    "  rank A            the rank\n"
    "  rref A            the reduced row echelon form\n"
    "  inverse A         the inverse\n"
    "  nullspace A       rows that span the left null space: N A = 0, as in GAP and the MeatAxe\n"
    "  order A           the multiplicative order\n"
    "  convert A         A itself, in the output format\n"
    "  random ROWS COLS  a random matrix\n"
    "  info              this CPU's instruction sets\n\n"
    "A file may be in any format. - is standard input or output.\n\n"
    "  -q, --field Q        the field's order, for files that name none\n"
    "      --modulus M      with --field, a polynomial other than Conway's: 0x11b is AES's\n"
    "      --zmod N         the integers modulo N\n"
    "  -o, --output FILE    where the matrix goes (default -)\n"
    "  -t, --to FORMAT      its format (default: by the extension, or else meataxe, or mtx if that cannot hold it)\n"
    "  -f, --from FORMAT    the inputs' format, where their content is ambiguous\n"
    "      --permutation K  which of a file's several permutations to read\n"
    "      --limit BYTES    the largest matrix to read\n"
    "      --right          nullspace gives columns that span the right null space: A N = 0\n"
    "      --seed S         for random\n"
    "  -j, --threads N\n"
    "  -h, --help\n\n"
    "Formats: meataxe, meataxe-textual, meataxe-binary, mtx, sms, npy, rows, gap, fqs\n";

typedef struct settings {
    fqs_ring *ring;
    fqs_read_options reading;
    const char *output;
    fqs_format format;
    uint64_t seed;
    unsigned threads;
    bool right;
    progress_bar bar;
} settings;

static _Noreturn void refuse(const char *what, const char *text) {
    fprintf(stderr, "fqs: %s%s; see fqs --help\n", what, text);
    exit(2);
}

static uint64_t parse_number(const char *text, uint64_t most) {
    char *end = NULL;
    errno = 0;
    const unsigned long long number = strtoull(text, &end, strncmp(text, "0x", 2) == 0 ? 16 : 10);
    if (*text < '0' || *text > '9' || *end || errno || number > most)
        refuse("not a number in range: ", text);
    return number;
}

static fqs_format format_named(const char *name) {
    fqs_format format = FQS_FORMAT_COUNT - 1;
    while (format != FQS_FORMAT_AUTO && strcmp(name, fqs_format_name(format)) != 0)
        format--;
    return format;
}

static fqs_format parse_format(const char *name) {
    if (format_named(name) == FQS_FORMAT_AUTO)
        refuse("unknown format ", name);
    return format_named(name);
}

static void parse_options(settings *s, int argc, char **argv) {
    static const struct option options[] = {
        {"field", 1, NULL, 'q'}, {"modulus", 1, NULL, 'm'}, {"zmod", 1, NULL, 'z'},        {"output", 1, NULL, 'o'},
        {"to", 1, NULL, 't'},    {"from", 1, NULL, 'f'},    {"permutation", 1, NULL, 'p'}, {"limit", 1, NULL, 'l'},
        {"right", 0, NULL, 'r'}, {"seed", 1, NULL, 's'},    {"threads", 1, NULL, 'j'},     {"help", 0, NULL, 'h'},
        {NULL, 0, NULL, 0}};
    const char *field = NULL, *modulus = NULL, *residues = NULL;
    for (int option; (option = getopt_long(argc, argv, "q:o:t:f:j:h", options, NULL)) != -1;)
        switch (option) {
        case 'q': field = optarg; break;
        case 'm': modulus = optarg; break;
        case 'z': residues = optarg; break;
        case 'o': s->output = optarg; break;
        case 't': s->format = parse_format(optarg); break;
        case 'f': s->reading.format = parse_format(optarg); break;
        case 'p': s->reading.permutation = (size_t)parse_number(optarg, SIZE_MAX); break;
        case 'l': s->reading.max_bytes = parse_number(optarg, UINT64_MAX); break;
        case 'r': s->right = true; break;
        case 's': s->seed = parse_number(optarg, UINT64_MAX); break;
        case 'j': s->threads = (unsigned)parse_number(optarg, UINT_MAX); break;
        case 'h': fputs(help, stdout); exit(EXIT_SUCCESS);
        default: refuse("bad option", "");
        }
    if (field ? residues != NULL : modulus != NULL)
        refuse("give --field, with or without --modulus, or else --zmod", "");
    const uint32_t order = field || residues ? (uint32_t)parse_number(field ? field : residues, UINT32_MAX) : 0;
    if (modulus)
        check(fqs_ring_gf_modulus(&s->ring, order, (uint32_t)parse_number(modulus, UINT32_MAX)));
    else if (field || residues)
        check((field ? fqs_ring_gf : fqs_ring_zmod)(&s->ring, order));
}

static fqs_mat input(settings *s, const char *path) {
    const fqs_mat m = load(path, &s->ring, &s->reading);
    s->bar.last_drawn = seconds();
    check(fqs_ring_set_threads(s->ring, s->threads));
    check(fqs_ring_set_progress(s->ring, draw_progress, &s->bar));
    return m;
}

static bool suits_meataxe(const fqs_ring *ring) {
    fqs_ring *standard = NULL;
    const bool suits = fqs_ring_gf(&standard, fqs_ring_order(ring)) == FQS_OK && fqs_ring_equal(ring, standard);
    fqs_ring_free(standard);
    return suits;
}

static void output(const settings *s, const fqs_mat *m) {
    const char *const dot = strrchr(s->output, '.');
    const fqs_format format = s->format ? s->format : format_named(dot ? dot + 1 : "");
    save(s->output, m, format ? format : suits_meataxe(s->ring) ? FQS_FORMAT_MEATAXE : FQS_FORMAT_MATRIX_MARKET);
}

// Each command works on its first input in place, and says whether that is then the output.
static bool run_mul(settings *s, fqs_mat *a, char **arguments) {
    fqs_mat b = input(s, arguments[1]), product = new_matrix(s->ring, a->rows, b.cols);
    check(fqs_mul(&product, a, &b));
    fqs_mat_clear(a), fqs_mat_clear(&b);
    *a = product;
    return true;
}

static bool run_rank(fqs_mat *a) {
    size_t rank = 0;
    check(fqs_rank(&rank, a));
    printf("%zu\n", rank);
    return false;
}

static bool run_on_matrix(settings *s, const char *command, fqs_mat *a, char **arguments) {
    if (strcmp(command, "mul") == 0)
        return run_mul(s, a, arguments);
    if (strcmp(command, "rank") == 0)
        return run_rank(a);
    if (strcmp(command, "rref") == 0)
        check(fqs_rref(a, NULL, NULL, a));
    else if (strcmp(command, "inverse") == 0)
        check(fqs_inverse(a, a));
    else if (strcmp(command, "nullspace") == 0)
        check((s->right ? fqs_right_nullspace_cols : fqs_left_nullspace_rows)(a, a));
    else if (strcmp(command, "order") == 0)
        print_order(a);
    return strcmp(command, "order") != 0;
}

static fqs_mat random_matrix(const settings *s, char **arguments) {
    if (!s->ring)
        refuse("random needs --field or --zmod", "");
    fqs_mat m =
        new_matrix(s->ring, (size_t)parse_number(arguments[0], SIZE_MAX), (size_t)parse_number(arguments[1], SIZE_MAX));
    check(fqs_mat_random(&m, s->seed));
    return m;
}

static void print_info(void) {
    fqs_ring *ring = NULL;
    check(fqs_ring_gf(&ring, 2));
    printf("fqslice %s\n", FQS_VERSION_STRING);
    for (fqs_isa isa = FQS_ISA_SCALAR; isa < FQS_ISA_COUNT; isa++)
        printf("%-12s %s\n", fqs_isa_name(isa),
               isa == fqs_ring_isa(ring) ? "chosen"
               : fqs_isa_available(isa)  ? "available"
                                         : "-");
    fqs_ring_free(ring);
}

static void check_command(const char *command, int arguments) {
    static const struct {
        const char *name;
        int arguments;
    } commands[] = {{"mul", 2},   {"rank", 1},    {"rref", 1},   {"inverse", 1}, {"nullspace", 1},
                    {"order", 1}, {"convert", 1}, {"random", 2}, {"info", 0}};
    size_t i = 0;
    while (strcmp(command, commands[i].name) != 0)
        if (++i == sizeof commands / sizeof *commands)
            refuse("unknown command ", command);
    if (arguments != commands[i].arguments)
        refuse("wrong number of arguments for ", command);
}

int main(int argc, char **argv) {
    settings s = {.output = "-", .threads = 1};
    parse_options(&s, argc, argv);
    if (optind == argc)
        refuse("no command", "");
    const char *const command = s.bar.label = argv[optind];
    char **const arguments = argv + optind + 1;
    check_command(command, argc - optind - 1);
    if (strcmp(command, "info") == 0) {
        print_info();
    } else {
        fqs_mat m = strcmp(command, "random") == 0 ? random_matrix(&s, arguments) : input(&s, arguments[0]);
        if (run_on_matrix(&s, command, &m, arguments))
            output(&s, &m);
        fqs_mat_clear(&m);
    }
    fqs_ring_free(s.ring);
    check(fflush(stdout) == 0 ? FQS_OK : FQS_ERR_IO);
    return EXIT_SUCCESS;
}
