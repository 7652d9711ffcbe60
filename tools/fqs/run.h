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
    check_count(c, given);
    s.files = c->reads ? (size_t)given + (s.subcode != NULL) : 0;
    if (c->rule == CODE && s.subcode && given == 2)
        stop(EXIT_USAGE, "the two files of a CSS code take no --subcode");
    check_options(c, &s);

    const size_t matrices = s.files + 2; // a command may look at the first two, which stay cleared if it has no files
    matrix *const m = new_array(matrices, sizeof *m);
    prepare_to_load(c, &s);
    if (c->reads) {
        char *const *const paths = s.subcode ? (char *const[]){arguments[0], s.subcode} : arguments;
        load_all(m, &s, paths);
        check_shapes(c, m, paths, s.files);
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
    for (size_t i = 0; i < matrices; i++)
        fqs_mat_clear(own_part(&m[i]));
    free(m);
    free(s.reading);
    fqs_ring_free(s.ring);
    fqs_ring_free(s.into);
    flush_output();
    leave(EXIT_SUCCESS);
}

#endif
