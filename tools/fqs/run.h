// The course of a run: the options, the files, the command and its result.
#ifndef TOOLS_FQS_RUN_H
#define TOOLS_FQS_RUN_H

#include "command.h"
#include "load.h"
#include "output_format.h"
#include "progress.h"

static inline _Noreturn void run_command_line(int argc, char **argv) {
    settings s = parse_options(argc, argv);
    if (optind == argc)
        stop(EXIT_USAGE, "no command");
    const command *const c = command_named(argv[optind]);
    if (!c)
        stop(EXIT_USAGE, "there is no command \"%s\"", argv[optind]);
    char *const *const arguments = argv + optind + 1;
    const int given = argc - optind - 1;
    if (given != c->arguments && !(c->rule == CODE && given == 2))
        stop(EXIT_USAGE, "%s takes %d %s, not %d", c->name, c->arguments,
             c->rule == CODE     ? "or 2 arguments"
             : c->arguments == 1 ? "argument"
                                 : "arguments",
             given);
    check_options(c, &s);
    if (s.subcode && given == 2)
        stop(EXIT_USAGE, "the two files of a CSS code take no --subcode");

    matrix m[2] = {{0}};
    prepare_to_load(c, &s);
    if (c->reads) {
        char *const paths[2] = {arguments[0], given == 2 ? arguments[1] : s.subcode};
        if (paths[1])
            load_two(m, &s, paths);
        else
            load_one(m, &s, paths[0]);
        check_shapes(c, m, paths);
    }
    progress_bar bar = {c->name, seconds(), shows_progress(&s)};
    if (s.ring) {
        check(fqs_ring_set_threads(s.ring, s.threads));
        check(fqs_ring_set_progress(s.ring, draw_progress, &bar));
        prepare_to_run(&s);
    }
    c->run(m, &s, arguments);
    if (s.into)
        move_into_field(own_part(m), s.into);
    if (c->writes)
        save(s.output, m, output_format(&s, fqs_mat_ring(own_part(m))));
    fqs_mat_clear(own_part(&m[0]));
    fqs_mat_clear(own_part(&m[1]));
    fqs_ring_free(s.ring);
    fqs_ring_free(s.into);
    if (fflush(stdout) != 0)
        stop(EXIT_FAILURE, "standard output: %s", strerror(errno));
    leave(EXIT_SUCCESS);
}

#endif
