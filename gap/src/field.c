// Making fields and keeping them. This is the one file that makes rings, so only it compiles the library's kernels.
#include "field.h"

static field *idle_fields[NUM_SHORT_FINITE_FIELDS + 1]; // by GAP's id

// The library numbers the sum of c_i z^i as the sum of c_i p^i. Its z is GAP's Z(q), which has the value 2.
static void number_elements(field *k) {
    const UInt p = CHAR_FF(k->id);
    const FFV *const successors = SUCC_FF(k->id);
    uint16_t *const values = k->value_of_number;
    for (UInt number = 1; number < k->order; number++) {
        values[number] =
            number % p != 0 ? SUM_FFV(values[number - 1], 1, successors) : PROD_FFV(values[number / p], 2, successors);
        k->number_of_value[values[number]] = (uint16_t)number;
    }
}

// GAP's digits are not the library's numbers, so its own tables say what each byte holds.
static void tabulate_bytes(field *k, Obj info) {
    k->per_byte = ELS_BYTE_FIELDINFO_8BIT(info);
    size_t bytes = 1;
    for (size_t j = 0; j < k->per_byte; j++)
        bytes *= k->order;
    for (size_t byte = 0; byte < bytes; byte++) {
        size_t numbers = 0;
        for (size_t j = k->per_byte; j-- > 0;) {
            const Obj element = FFE_FELT_FIELDINFO_8BIT(info, GETELT_FIELDINFO_8BIT(info)[256 * j + byte]);
            k->numbers_in_byte[byte][j] = (uint8_t)k->number_of_value[VAL_FFE(element)];
            numbers = numbers * k->order + k->numbers_in_byte[byte][j];
        }
        k->byte_of_numbers[numbers] = (uint8_t)byte;
    }
}

static void find_types(field *k) {
    if (k->order == 2) {
        k->row_types[false][false] = TYPE_LIST_GF2VEC_IMM;
        k->row_types[false][true] = TYPE_LIST_GF2VEC;
        k->row_types[true][false] = TYPE_LIST_GF2VEC_IMM_LOCKED;
        k->row_types[true][true] = TYPE_LIST_GF2VEC_LOCKED;
        k->matrix_types[false] = TYPE_LIST_GF2MAT_IMM;
        k->matrix_types[true] = TYPE_LIST_GF2MAT;
        return;
    }
    const Obj order = INTOBJ_INT((Int)k->order);
    for (int is_mutable = 0; is_mutable < 2; is_mutable++) {
        const Obj mutability = is_mutable ? True : False;
        k->row_types[false][is_mutable] = CALL_2ARGS(from_gap.row_type, order, mutability);
        k->row_types[true][is_mutable] = CALL_2ARGS(from_gap.locked_row_type, order, mutability);
        k->matrix_types[is_mutable] = CALL_2ARGS(from_gap.matrix_type, order, mutability);
    }
}

static void free_field(field *k) {
    fqs_ring_free(k->ring);
    free(k);
}

static fqs_status make_field(field **made, FF id) {
    // GAP's code may end in an error, which jumps out of this function. So all of it runs before memory is taken.
    field head = {.order = SIZE_FF(id), .id = id};
    const bool compressed = head.order <= LARGEST_COMPRESSED_FIELD;
    if (compressed)
        find_types(&head);
    const Obj info = compressed && head.order > 2 ? GetFieldInfo8Bit(head.order) : NULL;

    field *const k = calloc(1, sizeof *k + 2 * head.order * sizeof *k->number_of_value);
    if (!k)
        return FQS_ERR_NO_MEMORY;
    *k = head;
    k->value_of_number = k->number_of_value + k->order;
    number_elements(k);
    if (info)
        tabulate_bytes(k, info);
    const fqs_status status = fqs_ring_gf(&k->ring, (uint32_t)k->order);
    if (status == FQS_OK)
        *made = k;
    else
        free_field(k);
    return status;
}

fqs_status borrow_field(field **borrowed, UInt order) {
    const FF id = FiniteFieldBySize(order);
    field *k = idle_fields[id];
    idle_fields[id] = NULL;
    fqs_status status = k ? FQS_OK : make_field(&k, id);
    if (status == FQS_OK && k->threads != from_gap.threads) {
        status = fqs_ring_set_threads(k->ring, (unsigned)INT_INTOBJ(from_gap.threads));
        k->threads = from_gap.threads;
        if (status != FQS_OK)
            free_field(k);
    }
    if (status == FQS_OK)
        *borrowed = k;
    return status;
}

void return_field(field *borrowed) {
    if (idle_fields[borrowed->id])
        free_field(borrowed);
    else
        idle_fields[borrowed->id] = borrowed;
}
