// Random matrices as other programs print them. Each must read as itself or not at all, also with a damaged cell.
#include "support/files.h"

typedef enum { NUMBERS, POINTS, POLYNOMIALS, POWERS, RESIDUES } notation;

// In the texts, Q is the ring's order, and # the number of the row or column, from `first`.
typedef struct spelling {
    const char *start, *corner, *name; // the last two make the header, if there is one
    const char *label, *between, *after, *end;
    unsigned first;
    notation entries;
    bool sure; // it has no ambiguous case
} spelling;

static const spelling spellings[] = {
    {"", NULL, NULL, "", " ", "\n", "\n", 0, NUMBERS, false},
    {"", NULL, NULL, "", ",", "\n", "\n", 0, NUMBERS, false},
    {"Some checks\n", NULL, NULL, "", " ", "\n", "\n", 0, NUMBERS, false},
    {"", "", ",#", "#,", ",", "\n", "\n", 0, NUMBERS, true},
    {"", "", ",c#", "#,", ",", "\n", "\n", 0, NUMBERS, true},
    {"", "", "\t#", "#\t", "\t", "\n", "\n", 0, NUMBERS, false},
    {"", " ", "  #", "#  ", "  ", "\n", "\n", 0, NUMBERS, false},
    {"", "", ",c#", "row #,", ",", "\n", "\n", 0, NUMBERS, true},
    {"", "\"\"", ",\"V#\"", "\"#\",", ",", "\n", "\n", 1, NUMBERS, true},
    {"", "\"\"", ";\"V#\"", "\"#\";", ";", "\n", "\n", 1, NUMBERS, true},
    {"", "", "\"V#\" ", "\"#\" ", " ", "\n", "\n", 1, NUMBERS, true},
    {"", "", "V# ", "# ", " ", "\n", "\n", 1, NUMBERS, false},
    {"", "", "\"#\" ", "\"#\" ", " ", "\n", "\n", 1, NUMBERS, false},
    {"", NULL, NULL, "", "", "\n", "\n", 0, NUMBERS, false},
    {"", NULL, NULL, "[", " ", "]\n", "]\n", 0, NUMBERS, false},
    {"[", NULL, NULL, "", ",", ";", "]\n", 0, NUMBERS, false},
    {"A = [", NULL, NULL, "", " ", ";\n", "];\n", 0, NUMBERS, true},
    {"A = [", NULL, NULL, "", " ", "\n", "]\n", 0, NUMBERS, true},
    {"{", NULL, NULL, "{", ", ", "}, ", "}}\n", 0, NUMBERS, true},
    {"GF([", NULL, NULL, "[", ", ", "],\n", "]], order=Q)\n", 0, NUMBERS, true},
    {"matrix(GF(Q), [", NULL, NULL, "[", ", ", "], ", "]])\n", 0, POLYNOMIALS, true},
    {"", NULL, NULL, "[", " ", "]\n", "]\n", 0, POLYNOMIALS, false},
    {"", NULL, NULL, "", ",", "\n", "\n", 0, POLYNOMIALS, false},
    {"A code over GF(Q)\nGenerator matrix:\n", NULL, NULL, "[", " ", "]\n", "]\n", 0, POWERS, false},
    {"z = Z(Q)\n", NULL, NULL, " ", " ", "\n", "\n", 0, POINTS, false},
    {"[ ", NULL, NULL, "[ ", ", ", " ],\n", " ] ]\n", 0, RESIDUES, true},
};

static void put_text(FILE *out, const fixture *f, const char *text, size_t number) {
    for (; *text; text++)
        if (*text == 'Q' || *text == '#')
            fprintf(out, "%zu", *text == 'Q' ? f->naive.order : number);
        else
            putc(*text, out);
}

static void put_polynomial(FILE *out, const naive_ring *k, uint32_t x) {
    const char *plus = "";
    for (uint32_t degree = k->degree, place = k->order / k->radix; degree-- > 0; x %= place, place /= k->radix) {
        if (x < place)
            continue;
        fputs(plus, out);
        plus = " + ";
        if (x / place > 1 || degree == 0)
            fprintf(out, degree ? "%u*" : "%u", x / place);
        if (degree > 0)
            fprintf(out, degree > 1 ? "a^%u" : "a", degree);
    }
}

static void put_entry(FILE *out, const naive_ring *k, notation entries, uint32_t x) {
    unsigned exponent = 1;
    if (entries == RESIDUES) {
        fprintf(out, "ZmodnZObj( %u, %u )", x, k->order);
    } else if (entries == NUMBERS || x < k->radix) {
        fprintf(out, entries == POINTS && x == 0 ? "." : "%u", x);
    } else if (entries == POLYNOMIALS) {
        put_polynomial(out, k, x);
    } else {
        while (naive_pow(k, k->radix, exponent) != x)
            exponent++;
        fprintf(out, entries == POINTS ? "z^%u" : "$.1^%u", exponent);
    }
}

// The entry at `place` becomes `damage`, if that is not NULL.
static bytes printed(const fixture *f, const spelling *s, dense x, size_t place, const char *damage) {
    bytes content = {NULL, 0};
    FILE *const out = open_memstream(&content.data, &content.size);
    put_text(out, f, s->start, 0);
    for (size_t j = 0; s->corner && j <= x.cols + 1; j++)
        put_text(out, f, j == 0 ? s->corner : j <= x.cols ? s->name : "\n", s->first + j - 1);
    for (size_t i = 0; i < x.rows * x.cols; i++) {
        put_text(out, f, i % x.cols ? s->between : s->label, s->first + i / x.cols);
        if (damage && i == place)
            fputs(damage, out);
        else
            put_entry(out, &f->naive, s->entries, x.entries[i]);
        if ((i + 1) % x.cols == 0)
            put_text(out, f, i + 1 < x.rows * x.cols ? s->after : s->end, 0);
    }
    fclose(out);
    return content;
}

static void check_spelling(fixture *f, const spelling *s) {
    static const char *const damages[] = {"?", "1?", "0.5", "NA", "nan", "#N/A", "1x1", "oops", "1/2", "--", ""};
    const dense x = dense_random(f, 1 + below(f, below(f, 2) ? 3 : 12), 1 + below(f, below(f, 4) ? 5 : 150));
    for (size_t i = 0, sparse = below(f, 3); i < x.rows * x.cols; i++)
        x.entries[i] = below(f, 3) < sparse ? 0 : x.entries[i];
    fqs_mat *m = NULL;
    fqs_read_error error = {0};
    const bytes whole = printed(f, s, x, 0, NULL);
    const fqs_status status = read_bytes(f, &m, whole, NULL, &error);
    cr_assert(status == FQS_OK ? fqs_mat_equal(m, matrix_of(f, x)) : !s->sure && (x.rows < 5 || x.cols < 5),
              "order %u: %s, in:\n%s", f->naive.order, status ? error.message : "another matrix", whole.data);

    // A word alone at the top is a title. An empty cell shows only among others, and the first makes a header.
    const size_t place = below(f, x.rows * x.cols);
    const char *const damage = damages[below(f, COUNT_OF(damages))];
    const bool hidden =
        *damage ? x.cols == 1 && place == 0 && strchr(damage, 'o') : x.rows == 1 || x.cols == 1 || place == 0;
    const bytes damaged = printed(f, s, x, place, damage);
    cr_assert(hidden || read_bytes(f, &m, damaged, NULL, NULL) != FQS_OK, "order %u: no error in:\n%s", f->naive.order,
              damaged.data);
    free(whole.data);
    free(damaged.data);
}

static void check_each_spelling(fixture *f) {
    for (const spelling *s = spellings; s < spellings + COUNT_OF(spellings); s++) {
        if ((s->entries == RESIDUES && f->naive.degree > 1) || (!*s->between && f->naive.order > 9))
            continue;
        for (size_t round = rounds(150); round > 0; round--, sweep(f))
            check_spelling(f, s);
    }
}

Test(read, no_spelling_gives_another_matrix) {
    for_each_ring((const int[]){2, 3, 4, 7, 9, 31, 64, 0}, check_each_spelling);
}
