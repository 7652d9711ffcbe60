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
    if (argc - optind - 1 != c->arguments)
        stop(EXIT_USAGE, "%s takes %d argument%s, not %d", c->name, c->arguments, c->arguments == 1 ? "" : "s",
             argc - optind - 1);
    check_options(c, &s);

    matrix m[2] = {{0}};
    prepare_to_load(c, &s);
    if (c->reads) {
        if (c->arguments == 1)
            load_one(m, &s, arguments[0]);
        else
            load_two(m, &s, arguments);
        check_shapes(c, m, arguments);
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
