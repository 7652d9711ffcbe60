// fqs: the library from the shell. docs/fqs.md is its manual.
#include "commands.h"
#include "load.h"
#include "progress.h"
#include "save.h"

int main(int argc, char **argv) {
    use_binary_streams();
    settings s = parse_options(argc, argv);
    if (optind == argc)
        stop(EXIT_USAGE, "no command");
    const command *const c = command_named(argv[optind]);
    char *const *const arguments = argv + optind + 1;
    if (argc - optind - 1 != c->arguments)
        stop(EXIT_USAGE, "%s takes %d argument%s, not %d", c->name, c->arguments, c->arguments == 1 ? "" : "s",
             argc - optind - 1);
    check_options(c, &s);

    fqs_mat m[2] = {{0}};
    progress_bar bar = {c->name, 0};
    if (c->reads) {
        if (c->arguments == 1)
            load_one(m, &s, arguments[0]);
        else
            load_two(m, &s, arguments);
        check_shapes(c, m, arguments);
    }
    if (s.ring) {
        bar.last_drawn = seconds();
        check(fqs_ring_set_threads(s.ring, s.threads));
        check(fqs_ring_set_progress(s.ring, draw_progress, &bar));
    }
    c->run(m, &s, arguments);
    if (s.into)
        move_into_field(m, s.into);
    if (c->writes)
        save(s.output, m, output_format(&s, fqs_mat_ring(m)));
    fqs_mat_clear(&m[0]);
    fqs_mat_clear(&m[1]);
    fqs_ring_free(s.ring);
    fqs_ring_free(s.into);
    if (fflush(stdout) != 0)
        stop(EXIT_FAILURE, "standard output: %s", strerror(errno));
    return EXIT_SUCCESS;
}
