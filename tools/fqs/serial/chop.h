// A module's composition factors: a table of them, and files of their generators.
#ifndef TOOLS_FQS_SERIAL_CHOP_H
#define TOOLS_FQS_SERIAL_CHOP_H

#include "../command.h"
#include "../save.h"

typedef struct factor_name {
    char text[40];
} factor_name;

// The dimension, and then letters that count the factors of that dimension: a to z, then aa, ab and so on.
static inline factor_name name_of_factor(const fqs_composition *found, size_t index) {
    const size_t dimension = found->factors[index].dimension;
    size_t number = 1;
    while (number <= index && found->factors[index - number].dimension == dimension)
        number++;
    char letters[16] = {0}, *first = &letters[sizeof letters - 1];
    for (; number > 0; number = (number - 1) / 26)
        *--first = (char)('a' + (number - 1) % 26);
    factor_name name;
    snprintf(name.text, sizeof name.text, "%zu%s", dimension, first);
    return name;
}

// The factor's name and the generator's number go before the extension of -o, which chose the format.
static inline void save_generators(const settings *s, const fqs_factor *factor, const char *name) {
    const char *const dot = strrchr(s->output, '.');
    const char *const extension = dot && !strpbrk(dot, "/\\") ? dot : strchr(s->output, 0);
    const size_t size = strlen(s->output) + 2 * sizeof(factor_name);
    char *const path = new_array(size, 1);
    settings to_file = *s;
    to_file.output = path;
    for (size_t i = 0; i < factor->generators.count; i++) {
        snprintf(path, size, "%.*s-%s-%zu%s", (int)(extension - s->output), s->output, name, i + 1, extension);
        save(&to_file, &factor->generators.matrices[i]);
    }
    free(path);
}

// The table comes first, so that a long job is not lost if a file cannot be written.
static inline void print_factors(const fqs_mat *generators, size_t count, const settings *s) {
    const bool saves = strchr(s->given, 'o') != NULL;
    if (saves && strcmp(s->output, "-") == 0)
        stop(EXIT_USAGE, "chop writes a file for each generator of each factor, so --output must be a name");
    fqs_composition found;
    check(fqs_module_factors(&found, generators, count, s->seed));
    puts("factor  dimension  multiplicity");
    for (size_t i = 0; i < found.count; i++)
        printf("%-7s %9zu  %12zu\n", name_of_factor(&found, i).text, found.factors[i].dimension,
               found.factors[i].multiplicity);
    flush_output();
    for (size_t i = 0; saves && i < found.count; i++)
        save_generators(s, &found.factors[i], name_of_factor(&found, i).text);
    fqs_composition_clear(&found);
}

#endif
