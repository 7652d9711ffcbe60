// fqs: the library from the shell. docs/fqs.md is its manual.
#include "run.h"
#include "serial/commands.h"
#include "serial/files.h"
#include "serial/process.h"

int main(int argc, char **argv) {
    prepare_streams();
    run_command_line(argc, argv);
}
