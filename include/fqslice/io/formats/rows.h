// Plain rows and tables: a row to a line, separated by blanks, commas or semicolons, to the end of the input.
#ifndef FQSI_IO_FORMATS_ROWS_H
#define FQSI_IO_FORMATS_ROWS_H

#include "../../matrix/assemble.h"
#include "../text/doubts.h"
#include "../text/lookalikes.h"
#include "../writer.h"
#include "digits.h"
#include "labels.h"

// What the rows have looked like so far.
typedef struct fqsi_rows {
    const fqsi_preamble *above;
    int separator;   // ' ', ',' or ';' once seen
    bool open_ended; // a row ends in a separator
    fqsi_labels labels;
    fqsi_sections sections;
    fqsi_places places;
} fqsi_rows;

static inline fqs_status fqsi_refuse_empty_cell(fqsi_reader *reader, size_t line) {
    return FQSI_FAIL_AT(reader, line, FQS_ERR_SYNTAX, "expected an entry, found an empty cell");
}

// Passes what follows a cell. Sets *more if another cell comes on this line. Empty cells may end a line.
FQSI_CHECKED fqs_status fqsi_scan_separator(fqsi_reader *reader, fqsi_rows *rows, bool *more) {
    const uint64_t start = fqsi_position(&reader->source);
    int c = fqsi_skip_blanks(reader), separator = ' ';
    size_t marks = 0;
    if (c == '|') { // between blocks of columns
        fqsi_skip(reader);
        c = fqsi_skip_blanks(reader);
        separator = rows->separator;
    }
    for (; c == ',' || c == ';'; c = fqsi_skip_blanks(reader), marks++) {
        separator = c;
        fqsi_skip(reader);
    }
    *more = !fqsi_ends_line(c) && !fqsi_at_comment(reader, '#');
    rows->open_ended |= !*more && marks > 0;
    if (!*more)
        return FQS_OK;
    if (marks > 1)
        return fqsi_refuse_empty_cell(reader, reader->line);
    if (start == fqsi_position(&reader->source))
        return fqsi_expected(reader, "a separator");
    if (rows->separator && rows->separator != separator)
        return FQSI_AMBIGUOUS(reader, reader->line,
                              "both '%c' and '%c' separate entries, so some may be decimal marks, digit groups or ends "
                              "of rows: use one kind",
                              rows->separator, separator);
    rows->separator = separator;
    return FQS_OK;
}

// Under a title, the first cell may turn out to be a label. So it is not yet an error if it is no element.
FQSI_CHECKED fqs_status fqsi_scan_label(fqsi_reader *reader, fqsi_rows *rows, fqsi_number *n) {
    fqsi_labels *const labels = &rows->labels;
    const fqsi_sighting large = reader->large;
    const bool text = fqsi_pass_text_label(reader, labels, &rows->above->last);
    reader->large = labels->large;
    if (!text) {
        FQSI_TRY(fqsi_scan_entry(reader, n));
        fqsi_note_label(labels, n);
    }
    labels->large = reader->large;
    reader->large = large;
    if (text || (fqsi_over_extension(reader) && !fqsi_is_below(n, reader->ring->algebra.order))) {
        labels->fault_line = labels->fault_line ? labels->fault_line : reader->line;
        *n = FQSI_MAKE(fqsi_number, 0, false, false);
    }
    return FQS_OK;
}

// Lists the entries of one line, which may have none.
FQSI_CHECKED fqs_status fqsi_scan_row(fqsi_reader *reader, fqsi_rows *rows) {
    reader->listed = 0;
    reader->source.allowance -= FQSI_ENTRY_COST;
    if (fqsi_is_one_of(fqsi_peek(reader), ",;")) {
        while (fqsi_is_one_of(fqsi_skip_blanks(reader), ",;"))
            fqsi_skip(reader);
        return fqsi_ends_line(fqsi_peek(reader)) ? FQS_OK : fqsi_refuse_empty_cell(reader, reader->line);
    }
    for (bool more = true; more;) {
        fqsi_number n = {0, false, false};
        uint32_t element = 0;
        FQSI_TRY(reader->listed == 0 && rows->above->last.number ? fqsi_scan_label(reader, rows, &n)
                                                                 : fqsi_scan_entry(reader, &n));
        FQSI_TRY(fqsi_to_element(reader, &element, &n));
        FQSI_TRY(fqsi_append(reader, element));
        const int next = fqsi_peek(reader);
        if (rows->separator && rows->separator == (next == '\t' ? ' ' : next))
            reader->listed +=
                fqsi_scan_plain_run(reader, reader->list + reader->listed, reader->list_room - reader->listed, next,
                                    !fqsi_over_extension(reader));
        FQSI_TRY(fqsi_scan_separator(reader, rows, &more));
    }
    return FQS_OK;
}

// Half as many again as have been read, or as many as the rest of the file seems to hold, which spares the copies.
static inline size_t fqsi_room_for_rows(const fqsi_reader *reader) {
    const uint64_t rows = reader->rows + 1;
    const uint64_t likely =
        rows + fqsi_known_bytes(&reader->source) / (fqsi_position(&reader->source) / rows + 1) / 16 * 17;
    const bool fits = likely <= reader->options.max_bytes / fqsi_block_bytes(reader->ring->planes, 1, reader->cols) &&
                      likely < SIZE_MAX;
    return fqsi_max(reader->rows + reader->rows / 2 + 1, fits && reader->rows >= 16 ? (size_t)likely : 0);
}

// Counts the listed entries as a row.
FQSI_CHECKED fqs_status fqsi_count_row(fqsi_reader *reader, size_t entries) {
    if (reader->rows > 0 && entries != reader->cols)
        return FQSI_MALFORMED(reader, "expected %zu entries, as in the first row, found %zu", reader->cols, entries);
    reader->cols = entries;
    reader->source.gap = 0;
    return fqsi_check_limit(reader, ++reader->rows, reader->cols);
}

FQSI_CHECKED fqs_status fqsi_store_row(fqsi_reader *reader) {
    FQSI_TRY(fqsi_count_row(reader, reader->listed));
    if (!reader->sink && reader->rows > reader->matrix.rows)
        FQSI_TRY(fqsi_resize(reader, fqsi_room_for_rows(reader), reader->cols));
    fqs_mat row;
    FQSI_TRY(fqsi_reserve_run(&row, reader, reader->rows - 1, 0, reader->cols));
    for (size_t col = 0; col < reader->cols; col += FQSI_RUN) {
        const fqs_mat run = fqsi_run_in_row(&row, 0, col);
        fqsi_set_run(&run, reader->list + col);
    }
    return FQS_OK;
}

// Drops the labels, if the file's structure marks them. Returns the header's line in *header, or 0.
FQSI_CHECKED fqs_status fqsi_settle_labels(fqsi_reader *reader, const fqsi_rows *rows, size_t *header) {
    const fqsi_line *const title = &rows->above->last;
    const fqsi_labels *const labels = &rows->labels;
    const fqsi_table_kind kind = fqsi_table_kind_of(reader, rows->above, labels, rows->separator);
    if (kind == FQSI_MISFIT || (rows->open_ended && title->marks > 0 && title->fields > title->marks))
        return FQSI_FAIL_AT(reader, title->number, FQS_ERR_SYNTAX,
                            "expected a header that fits rows of %zu cells, found %zu: fill or delete empty columns",
                            reader->cols, title->mark ? title->fields : title->cells);
    if (kind == FQSI_MAYBE_LABELLED)
        return FQSI_AMBIGUOUS(reader, rows->above->first_row.number,
                              "the first column may be labels or data: name the format table to drop it, or rows to "
                              "keep it");
    *header = kind == FQSI_TITLE_ONLY ? 0 : title->number;
    if (kind == FQSI_LABELLED) {
        fqsi_drop_first_column(&reader->matrix);
        reader->cols--;
        return FQS_OK;
    }
    if (labels->fault_line)
        return FQSI_FAIL_AT(reader, labels->fault_line, labels->texts ? FQS_ERR_SYNTAX : FQS_ERR_RANGE,
                            "expected an entry from 0 to %u, found what may be a label: if so, name the format table",
                            reader->ring->algebra.order - 1);
    if (fqsi_is_seen(&labels->large) && (!fqsi_is_seen(&reader->large) || labels->large.line <= reader->large.line))
        reader->large = labels->large;
    return FQS_OK;
}

FQSI_CHECKED fqs_status fqsi_read_rows(fqsi_reader *reader, const fqsi_preamble *above) {
    const fqsi_line *const first_row = &above->first_row;
    const bool digits = reader->format == FQS_FORMAT_DIGITS;
    fqsi_rows rows;
    memset(&rows, 0, sizeof rows);
    rows.above = above;
    FQSI_TRY(fqsi_need_ring(reader, "a file of plain rows"));
    fqsi_promise(&reader->source, SIZE_MAX);
    reader->splicing = !digits;
    while (fqsi_skip_to_row(reader, &rows.sections) != FQSI_END) {
        FQSI_TRY(digits ? fqsi_scan_digit_row(reader, first_row->text[0] == '[') : fqsi_scan_row(reader, &rows));
        // Tabs count as blanks, so an empty cell between them shows only when a longer row comes.
        if (reader->rows == 1 && reader->listed > reader->cols && first_row->mark == '\t' &&
            first_row->fields == reader->listed)
            return fqsi_refuse_empty_cell(reader, first_row->number);
        fqsi_note_place(reader, &rows.places, first_row);
        if (reader->listed > 0)
            FQSI_TRY(fqsi_store_row(reader));
    }
    if (reader->rows == 0)
        return fqsi_expected(reader, "a row of numbers");
    size_t header = 0;
    reader->matrix.rows = reader->rows - reader->passed_on;
    if (above->last.number && !digits)
        FQSI_TRY(fqsi_settle_labels(reader, &rows, &header));
    FQSI_TRY(fqsi_check_surroundings(reader, above, &rows.sections, header));
    const bool vouched_for = header || digits || above->size_line || !fqsi_is_guessing(reader);
    return vouched_for ? FQS_OK : fqsi_check_lookalikes(reader, &rows.places, first_row);
}

// A table has a header and labels, as pandas writes them by default.
FQSI_CHECKED fqs_status fqsi_write_rows(fqsi_writer *writer, fqs_format format) {
    if (fqsi_mat_is_empty(writer->m) || (format == FQS_FORMAT_DIGITS && writer->m->ring->algebra.order > 9))
        return FQS_ERR_FORMAT;
    const bool labelled = format == FQS_FORMAT_TABLE;
    for (size_t j = 0; j < writer->m->cols && labelled; j++)
        fqsi_put_number(writer, ",", j, 0);
    fqsi_put_text(writer, labelled ? "\n" : "");
    fqsi_put_rows(writer, format == FQS_FORMAT_DIGITS ? "" : format == FQS_FORMAT_ROWS ? " " : ",", SIZE_MAX, labelled);
    return FQS_OK;
}

#endif
