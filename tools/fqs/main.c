// fqs: the library from the shell. docs/fqs.md is its manual.
#include "run.h"
#include "serial/commands.h"
#include "serial/process.h"
#include "serial/save.h"

int main(int argc, char **argv) {
    use_binary_streams();
    run_command_line(argc, argv);
}
