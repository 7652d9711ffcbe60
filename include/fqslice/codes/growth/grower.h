// Growing a word through its checks, a column at a time: the search tree of Dumer, Kovalev and Pryadko's clusters.
//
// A partial word with an unsatisfied check must gain one of that check's columns, so the tree branches on those. Each
// branch bans its column from the later ones, so no word is reached twice. A branch ends at a zero syndrome. If a least
// word had such a part, then that part or the rest would be a lighter word that counts.
//
// Unsatisfied checks that have no free column in common need a new column each. A branch is cut where a greedy choice
// of such checks outnumbers the columns that are left. On bicycle codes, that leaves a fiftieth of the nodes that a
// cut by the syndrome's weight does.
#ifndef FQSI_CODES_GROWTH_GROWER_H
#define FQSI_CODES_GROWTH_GROWER_H

#include "../rounds.h"
#include "graph.h"

// A partial word that is being extended.
typedef struct fqsi_bud {
    const uint32_t *next, *end; // the columns of its chosen check that have not been tried
    uint32_t column, value;     // of the branch in hand; the value is 0 if there is none
    uint32_t last_value;
    size_t bans;           // that were in force before its own
    uint32_t *unsatisfied; // its checks, the newest first
    size_t count;
} fqsi_bud;

typedef struct fqsi_grower {
    FQSI_ALIGNED const fqsi_graph *graph;
    const fqsi_code *code;
    fqsi_elements field;
    size_t size;        // the most columns in a word
    fqsi_bud *buds;     // bud i has i columns
    size_t depth, bans; // the buds, and the banned columns
    uint32_t *banned;   // in the order of their bans
    uint32_t *marks;    // for each column: FQSI_BANNED, or the number of the last count that gave it to a check
    uint32_t bounds;    // how often the columns that a word needs have been counted
    uint16_t *syndrome;
    fqsi_term *terms;
    uint64_t cycles; // an estimate of its work
} fqsi_grower;

#define FQSI_BANNED UINT32_MAX

// Starts from the empty word. Any multiple of a word is one too, so its first entry is 1.
static inline void fqsi_plant(fqsi_grower *grower) {
    const fqsi_lists *const by_check = &grower->graph->by_check;
    fqsi_bud *const root = grower->buds;
    root->next = by_check->indices + by_check->starts[grower->graph->checks];
    root->end = root->next + grower->graph->length;
    root->last_value = 1;
    grower->depth = 1;
}

FQSI_CHECKED fqs_status fqsi_make_grower(fqsi_grower *grower, const fqsi_search *search, const fqsi_code *code,
                                         const fqsi_graph *graph, size_t size) {
    fqsi_call *const call = search->call;
    const size_t longest = graph->by_column.longest;
    const size_t most_checks = fqsi_min(size * longest, graph->checks) + longest + 1;
    memset(grower, 0, sizeof *grower);
    grower->graph = graph;
    grower->code = code;
    grower->field = search->field;
    grower->size = size;
    grower->buds = (fqsi_bud *)fqsi_temporary_array(call, size + 1, sizeof *grower->buds);
    FQSI_TRY(fqsi_allocated(grower->buds));
    grower->terms = (fqsi_term *)fqsi_temporary_array(call, 2 * size, sizeof *grower->terms);
    FQSI_TRY(fqsi_allocated(grower->terms));
    grower->syndrome = (uint16_t *)fqsi_temporary_array(call, graph->checks, sizeof *grower->syndrome);
    FQSI_TRY(fqsi_allocated(grower->syndrome));
    grower->marks = (uint32_t *)fqsi_temporary_array(call, 2 * graph->length + (size + 1) * most_checks, 4);
    FQSI_TRY(fqsi_allocated(grower->marks));
    grower->banned = grower->marks + graph->length;
    for (size_t i = 0; i <= size; i++)
        grower->buds[i].unsatisfied = grower->banned + graph->length + i * most_checks;
    fqsi_plant(grower);
    return FQS_OK;
}

// Adds a multiple of a column to the syndrome, given the scalar's logarithm. Unless `newly` is NULL, it lists the
// checks that were satisfied before. Returns their number.
FQSI_ALWAYS_INLINE size_t fqsi_add_column(const fqsi_grower *grower, size_t column, uint32_t log, uint32_t *newly) {
    const fqsi_lists lists = grower->graph->by_column;
    const fqsi_elements *const field = &grower->field;
    const bool binary = field->algebra.order == 2;
    uint16_t *const syndrome = grower->syndrome;
    size_t count = 0;
    for (size_t at = lists.starts[column], end = lists.starts[column + 1]; at < end; at++) {
        const uint32_t check = lists.indices[at], before = syndrome[check];
        syndrome[check] = binary ? (uint16_t)(before ^ 1) : fqsi_add_by_log(field, before, log, lists.values[at]);
        if (newly)
            newly[count] = check;
        count += before == 0;
    }
    return count;
}

static inline void fqsi_ban(fqsi_grower *grower, size_t column) {
    if (grower->marks[column] != FQSI_BANNED)
        grower->banned[grower->bans++] = (uint32_t)column;
    grower->marks[column] = FQSI_BANNED;
}

// Lifts the newest bans, until so many are left.
static inline void fqsi_lift_bans(fqsi_grower *grower, size_t bans) {
    while (grower->bans > bans)
        grower->marks[grower->banned[--grower->bans]] = 0;
}

// In a code of qubits, the first or second of the other two columns of the same qubit.
static inline size_t fqsi_twin_of(const fqsi_grower *grower, size_t column, size_t which) {
    return (column + which * grower->graph->length / 3) % grower->graph->length;
}

// Moves a bud on to its next free column, and bans that. Returns false if it has none.
static inline bool fqsi_take_column(fqsi_grower *grower, fqsi_bud *bud) {
    while (bud->next < bud->end && grower->marks[*bud->next] == FQSI_BANNED)
        bud->next++;
    if (bud->next == bud->end)
        return false;
    bud->column = *bud->next++;
    fqsi_ban(grower, bud->column);
    return true;
}

// Takes the top bud's branch out of the word.
FQSI_ALWAYS_INLINE void fqsi_cut_branch(const fqsi_grower *grower, fqsi_bud *bud) {
    if (bud->value != 0)
        fqsi_add_column(grower, bud->column, fqsi_log_to_cancel(&grower->field, bud->value, 1), NULL);
    bud->value = 0;
}

// Gives up the top bud.
static inline void fqsi_drop_bud(fqsi_grower *grower) {
    fqsi_bud *const bud = &grower->buds[--grower->depth];
    fqsi_cut_branch(grower, bud);
    fqsi_lift_bans(grower, bud->bans);
}

// Chooses a bud's check, which is the one with the fewest free columns. Returns false if so many more columns cannot
// satisfy all its checks.
static inline bool fqsi_choose_check(fqsi_grower *grower, fqsi_bud *bud, size_t columns_left) {
    const uint32_t *const starts = grower->graph->by_check.starts, *const columns = grower->graph->by_check.indices;
    uint32_t *const marks = grower->marks;
    if (++grower->bounds == FQSI_BANNED) {
        for (size_t col = 0; col < grower->graph->length; col++)
            marks[col] = marks[col] == FQSI_BANNED ? FQSI_BANNED : 0;
        grower->bounds = 1;
    }
    const uint32_t mark = grower->bounds;
    size_t best_score = SIZE_MAX, best = 0, visits = 0, needed = 0, i = 0;
    for (; i < bud->count; i++) {
        const uint32_t check = bud->unsatisfied[i];
        const uint32_t *const first = columns + starts[check], *const end = columns + starts[check + 1];
        size_t free_columns = 0;
        bool shares = false;
        for (const uint32_t *col = first; col < end; col++) {
            free_columns += marks[*col] != FQSI_BANNED;
            shares |= marks[*col] == mark;
        }
        visits += (size_t)(end - first);
        needed += !shares;
        if (free_columns == 0 || needed > columns_left)
            break;
        for (const uint32_t *col = first; !shares && col < end; col++)
            marks[*col] = marks[*col] > mark ? marks[*col] : mark;
        // A tie goes to a check that shares a column with a counted one, since that was measured to leave fewer nodes.
        const size_t score = 2 * free_columns + !shares;
        best = score < best_score ? check : best;
        best_score = fqsi_min(score, best_score);
    }
    grower->cycles += 6 * visits;
    bud->next = columns + starts[best];
    bud->end = columns + starts[best + 1];
    return i == bud->count;
}

// Offers the word in hand, whose syndrome is zero. Its entries in the information set say which sum of rows it is.
static inline void fqsi_offer_grown(const fqsi_grower *grower, fqsi_seeker *seeker) {
    const fqsi_systematic *const g = &grower->code->generators;
    const bool of_qubits = grower->code->of_qubits;
    size_t count = 0;
    for (const fqsi_bud *bud = grower->buds; bud < grower->buds + grower->depth; bud++)
        for (size_t twin = 1; twin <= (of_qubits ? 2U : 1U); twin++) {
            const size_t place =
                grower->graph->places[of_qubits ? fqsi_twin_of(grower, bud->column, twin) : bud->column];
            if (place < g->dimension)
                grower->terms[count++] = FQSI_MAKE(fqsi_term, place, bud->value);
        }
    fqsi_offer(seeker, g, grower->terms, count);
}

// Gives the top bud's column this value, and makes that word a bud if it can still be finished. If it is finished, it
// goes to the seeker, unless that is NULL. Returns whether there is a new bud.
static inline bool fqsi_sprout(fqsi_grower *grower, fqsi_seeker *seeker, uint32_t value) {
    fqsi_bud *const parent = &grower->buds[grower->depth - 1], *const child = parent + 1;
    const size_t columns_left = grower->size - grower->depth;
    size_t count = fqsi_add_column(grower, parent->column, grower->field.tables.logs[value], child->unsatisfied);
    parent->value = value;
    for (size_t i = 0; i < parent->count; i++) {
        child->unsatisfied[count] = parent->unsatisfied[i];
        count += grower->syndrome[parent->unsatisfied[i]] != 0;
    }
    grower->cycles += 80 + 2 * count;
    child->count = count;
    if (count == 0 && seeker)
        fqsi_offer_grown(grower, seeker);
    if (count == 0 || count > columns_left * grower->graph->by_column.longest)
        return false;
    child->bans = grower->bans;
    for (size_t twin = 1; grower->code->of_qubits && twin <= 2; twin++)
        fqsi_ban(grower, fqsi_twin_of(grower, parent->column, twin));
    if (!fqsi_choose_check(grower, child, columns_left)) {
        fqsi_lift_bans(grower, child->bans);
        return false;
    }
    child->value = 0;
    child->last_value = grower->field.algebra.order - 1;
    grower->depth++;
    return true;
}

// Tries the top bud's next branch, or drops that bud if it has none.
static inline void fqsi_grow_once(fqsi_grower *grower, fqsi_seeker *seeker) {
    fqsi_bud *const bud = &grower->buds[grower->depth - 1];
    const uint32_t value = bud->value == bud->last_value ? 1 : bud->value + 1;
    fqsi_cut_branch(grower, bud);
    if (value > 1 || fqsi_take_column(grower, bud))
        fqsi_sprout(grower, seeker, value);
    else
        fqsi_drop_bud(grower);
}

#endif
