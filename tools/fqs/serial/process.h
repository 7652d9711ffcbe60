// The one process of fqs, which leads itself and holds whole matrices.
#ifndef TOOLS_FQS_SERIAL_PROCESS_H
#define TOOLS_FQS_SERIAL_PROCESS_H

#include "../command.h"

static bool is_leader(void) {
    return true;
}

static uint64_t leader_says(uint64_t answer) {
    return answer;
}

static bool must_explain(int code) {
    (void)code;
    return true;
}

static _Noreturn void leave(int code) {
    exit(code);
}

static void prepare_to_load(const command *c, const settings *s) {
    (void)c, (void)s;
}

static void prepare_to_run(const settings *s, const matrix m[2]) {
    (void)s, (void)m;
}

static fqs_mat *own_part(matrix *m) {
    return m;
}

#endif
