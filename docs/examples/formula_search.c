// Finds a shortest straight-line program for an operation over GF(3), by exhaustive search.
//
// A value is its truth table over the valid inputs: nine bits for a binary operation, so there are only 512 values,
// and a program is a set of them. The search deepens one gate at a time, and prunes in three ways:
//  - no value is computed twice;
//  - a value that could have come before the previous one must exceed it, so each set is visited in few orders;
//  - when only as many gates are left as outputs, each gate must be an output.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { CASES = 9, TABLES = 1 << CASES, ONES = TABLES - 1, INPUTS = 4, MOST_GATES = 9, ABSENT = -1 };

typedef enum { BASIC, WITH_AND_NOT, THREE_INPUT } gate_set;

// How a value is first reachable: by which gate, on which places in the program. `last` is the latest of them.
typedef struct recipe {
    int function, a, b, last;
} recipe;

typedef struct search {
    gate_set gates;
    unsigned outputs[2], values[INPUTS + MOST_GATES];
    recipe recipes[TABLES];
    unsigned reachable[TABLES]; // in order of discovery
    int reachable_count;
    bool computed[TABLES];
    unsigned long long visited;
} search;

enum { AND, OR, XOR, FIRST_AND_NOT_SECOND, SECOND_AND_NOT_FIRST };

static void reach(search *s, unsigned value, recipe how) {
    if (s->recipes[value].last != ABSENT)
        return;
    s->recipes[value] = how;
    s->reachable[s->reachable_count++] = value;
}

// Bit 4a + 2b + c of the function is its value, as in vpternlog.
static unsigned apply_three(int function, unsigned a, unsigned b, unsigned c) {
    unsigned value = 0;
    for (int row = 0; row < 8; row++)
        if ((function >> row) & 1)
            value |= (row & 4 ? a : ~a) & (row & 2 ? b : ~b) & (row & 1 ? c : ~c);
    return value & ONES;
}

// Puts a value at this place, and notes what one more gate can now reach.
static void push(search *s, int place, unsigned value) {
    s->values[place] = value;
    s->computed[value] = true;
    for (int b = 0; b < place; b++) {
        const unsigned other = s->values[b];
        const unsigned results[] = {other & value, other | value, other ^ value, other & ~value, value & ~other};
        for (int gate = 0; s->gates != THREE_INPUT && gate < (s->gates == BASIC ? 3 : 5); gate++)
            reach(s, results[gate], (recipe){gate, b, b, place});
        for (int a = 0; s->gates == THREE_INPUT && a < b; a++)
            for (int function = 0; function < 256; function++)
                reach(s, apply_three(function, s->values[a], other, value), (recipe){function, a, b, place});
    }
}

// Whether the program's first `length` values can be completed with this many more gates.
static bool complete(search *s, int length, int gates_left) {
    const int missing = !s->computed[s->outputs[0]] + (!s->computed[s->outputs[1]] && s->outputs[1] != s->outputs[0]);
    s->visited++;
    if (missing == 0 || missing > gates_left)
        return missing == 0;
    const int count = s->reachable_count;
    for (int i = 0; i < count; i++) {
        const unsigned value = s->reachable[i];
        const bool is_output = value == s->outputs[0] || value == s->outputs[1];
        const bool out_of_order =
            length > INPUTS && s->recipes[value].last < length - 1 && value < s->values[length - 1];
        if (s->computed[value] || out_of_order || (missing == gates_left && !is_output))
            continue;
        push(s, length, value);
        if (complete(s, length + 1, gates_left - 1))
            return true;
        s->computed[value] = false;
        while (s->reachable_count > count)
            s->recipes[s->reachable[--s->reachable_count]].last = ABSENT;
    }
    return false;
}

static void print_program(const search *s, int gates) {
    static const char *const names[] = {"x0", "x1", "y0", "y1", "t1", "t2", "t3", "t4", "t5", "t6", "t7", "t8", "t9"};
    static const char *const operators[] = {"& ", "| ", "^ ", "& ~", "& ~"};
    for (int place = INPUTS; place < INPUTS + gates; place++) {
        const recipe how = s->recipes[s->values[place]];
        const bool swapped = how.function == SECOND_AND_NOT_FIRST;
        if (s->gates == THREE_INPUT)
            printf("%s = logic3(%s, %s, %s, 0x%02x)\n", names[place], names[how.a], names[how.b], names[how.last],
                   (unsigned)how.function);
        else
            printf("%s = %s %s%s\n", names[place], names[swapped ? how.last : how.a], operators[how.function],
                   names[swapped ? how.a : how.last]);
    }
    for (int bit = 0; bit < 2; bit++)
        for (int place = 0; place < INPUTS + gates; place++)
            if (s->values[place] == s->outputs[bit])
                printf("r%d = %s\n", bit, names[place]);
    printf("%d gates, and no fewer (%llu programs visited)\n", gates, s->visited);
}

static int choose(const char *word, const char *const *choices) {
    for (int i = 0; word && choices[i]; i++)
        if (strcmp(word, choices[i]) == 0)
            return i;
    fputs("usage: formula_search add|sub|mul|neg unit-sign|binary basic|and-not|three-input\n"
          "The basic gates are and, or and xor.\n",
          stderr);
    exit(EXIT_FAILURE);
}

int main(int argc, char **argv) {
    static const unsigned encodings[2][3] = {{0, 1, 3}, {0, 1, 2}};
    static search s;
    const int operation = choose(argc == 4 ? argv[1] : NULL, (const char *const[]){"add", "sub", "mul", "neg", NULL});
    const unsigned *const encoding = encodings[choose(argv[2], (const char *const[]){"unit-sign", "binary", NULL})];
    s.gates = (gate_set)choose(argv[3], (const char *const[]){"basic", "and-not", "three-input", NULL});

    unsigned inputs[INPUTS] = {0};
    for (unsigned i = 0; i < CASES; i++) {
        const unsigned x = i / 3, y = i % 3, results[] = {x + y, x + 2 * y, x * y, 2 * x};
        for (unsigned bit = 0; bit < 2; bit++) {
            inputs[bit] |= ((encoding[x] >> bit) & 1) << i;
            inputs[2 + bit] |= ((encoding[y] >> bit) & 1) << i;
            s.outputs[bit] |= ((encoding[results[operation] % 3] >> bit) & 1) << i;
        }
    }
    for (int value = 0; value < TABLES; value++)
        s.recipes[value].last = ABSENT;
    for (int place = 0; place < INPUTS; place++)
        push(&s, place, inputs[place]);
    for (int gates = 0; gates <= MOST_GATES; gates++)
        if (complete(&s, INPUTS, gates)) {
            print_program(&s, gates);
            return EXIT_SUCCESS;
        }
    printf("no program of up to %d gates\n", MOST_GATES);
    return EXIT_FAILURE;
}
