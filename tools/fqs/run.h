// The course of a run: the options, the files, the command and its result.
#ifndef TOOLS_FQS_RUN_H
#define TOOLS_FQS_RUN_H

#include "command.h"
#include "load.h"
#include "progress.h"
#include "save.h"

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
    check_options(c, &s, given == 2 || s.subcode);
    if (s.subcode && given == 2)
        stop(EXIT_USAGE, "the two files of a CSS code take no --subcode");

    matrix m[2] = {{0}};
    prepare_to_load(c, &s);
    if (c->reads) {
        char *const paths[2] = {arguments[0], given == 2 ? arguments[1] : s.subcode};
        load_all(m, &s, paths);
        check_shapes(c, m, paths);
    }
    progress_bar bar = {c->name, fqsi_seconds(), shows_progress(&s)};
    if (s.into)
        check(fqs_ring_set_progress(s.into, draw_progress, &bar));
    if (s.ring) {
        if (c->writes || strchr(s.given, 'o'))
            choose_format(&s);
        check(fqs_ring_set_threads(s.ring, s.threads));
        check(fqs_ring_set_progress(s.ring, draw_progress, &bar));
        prepare_to_run(&s, m);
    }
    c->run(m, &s, arguments);
    if (s.into)
        move_into_field(own_part(m), s.into);
    if (c->writes)
        save(&s, m);
    fqs_mat_clear(own_part(&m[0]));
    fqs_mat_clear(own_part(&m[1]));
    fqs_ring_free(s.ring);
    fqs_ring_free(s.into);
    flush_output();
    leave(EXIT_SUCCESS);
}

#endif
