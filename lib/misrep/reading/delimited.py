"""CSV and its relatives, and bare lists of numbers."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import islice

from misrep.errors import InputError
from misrep.reading import grid, limits
from misrep.reading.table import (
    HEADER_SEARCH_ROWS,
    Recogniser,
    Table,
    find_header,
    is_title,
    trimmed,
)

_DELIMITERS = (",", "\t", ";", "|", " ")
_NO_DELIMITER = "\x1f"
_HEAD_CHARACTERS = 1_000_000
_LARGE_CHARACTERS = 200_000
_COMMA_DECIMAL = re.compile(r'"?([0-9]+),([0-9]+) ?%?"?')


def read_delimited(text: str, name: str, recognise: Recogniser, decimal: str | None) -> Table:
    """Read text under whichever delimiter makes a header appear."""
    if "```" in text:
        text = re.sub(r"(?m)^```\w*$", "", text)
    head = text[:_HEAD_CHARACTERS]
    best, delimiter, position, header = 0, "", 0, [""]
    for candidate in _DELIMITERS:
        rows = list(islice(_rows(head, name, candidate), HEADER_SEARCH_ROWS))
        score, at = find_header(rows, recognise)
        # Spaces also separate the words of a title, so they count only when nothing else fits.
        if score > best and (candidate != " " or not (best or re.search("[,;|\t]", head))):
            best, delimiter, position, header = score, candidate, at, rows[at]
    if not best or len(trimmed(header)) == 1:
        text = re.sub(r"(?m)^[ \t]*[\[(]|[\])][ \t]*$", "", text)
        delimiter = _delimiter_of_numbers(text, name, decimal, one_column=bool(best))
    elif len(text) > _LARGE_CHARACTERS and (
        table := _read_regular(text, name, delimiter, header, position)
    ):
        return table
    rows = list(_rows(text, name, delimiter))
    _check_quotes(rows, name, delimiter)
    return grid.from_rows(name, rows, recognise, delimiter)


def _rows(text: str, name: str, delimiter: str) -> Iterator[list[str]]:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    try:
        yield from reader
    except csv.Error:
        raise InputError(
            f"{name}, row {reader.line_num}: a cell runs on for over {csv.field_size_limit():,} "
            "characters; look for a quotation mark that is never closed"
        ) from None


def _check_quotes(rows: list[list[str]], name: str, delimiter: str) -> None:
    """A quotation mark left open swallows the rows after it, which would otherwise go unseen."""
    for number, row in enumerate(rows, 1):
        for column, cell in enumerate(row, 1):
            if "\n" in cell and cell.partition("\n")[2].count(delimiter) >= max(1, len(row) - 1):
                raise InputError(
                    f"{name}, row {number}, column {column}: a quotation mark is never closed; "
                    "close it or remove it"
                )


def _read_regular(
    text: str, name: str, delimiter: str, header: list[str], position: int
) -> Table | None:
    """Read a large file quickly, or return None unless every line is one row of the same width."""
    import pyarrow
    from pyarrow import csv as arrow_csv

    *above, body = text.split("\n", position + 1)
    first = next(_rows(body[:_HEAD_CHARACTERS], name, delimiter), [])
    width, names = len(trimmed(header)), [str(column) for column in range(len(first))]
    *titles, last = _rows("\n".join([*above, ""]), name, delimiter)
    misplaced = last != header or any(grid.like_results(row, width) for row in titles)
    if misplaced or grid.two_row_header([header, first]):
        return None
    if len(names) < width or delimiter == " " or f'{delimiter} "' in body:
        return None
    limits.check_size(name, len(names), limits.COLUMNS, "columns")
    try:
        cells = arrow_csv.read_csv(
            pyarrow.py_buffer(body.encode()),
            arrow_csv.ReadOptions(column_names=names),
            arrow_csv.ParseOptions(delimiter=delimiter, ignore_empty_lines=False),
            arrow_csv.ConvertOptions(column_types=dict.fromkeys(names, pyarrow.large_string())),
        ).to_pandas()
    except pyarrow.ArrowInvalid:
        return None
    lines = body.count("\n") + (not body.endswith("\n"))
    if len(cells) != lines or (cells.iloc[:, width:] != "").any(axis=None):
        return None
    return grid.below_header(name, cells.iloc[:, :width], trimmed(header), position + 2, delimiter)


def _delimiter_of_numbers(text: str, name: str, decimal: str | None, one_column: bool) -> str:
    """The delimiter of a file with no header to go by, where a comma may be a decimal mark."""
    lines = [line.strip() for line in text[:_HEAD_CHARACTERS].split("\n") if line.strip(" ,;\t")]
    data = [line for line in lines if not is_title(line)] or lines
    for delimiter in ("\t", ";", "|"):
        if any(delimiter in line for line in data):
            return delimiter
    if not any("," in line for line in data):
        spaced = any(re.search(r"[0-9%] +[0-9.]", line) for line in data)
        return " " if spaced and not one_column else _NO_DELIMITER
    pairs = [match for line in data if (match := _COMMA_DECIMAL.fullmatch(line))]
    headed = not one_column and lines[0] not in data and "," in lines[0]
    if decimal == "." or not pairs or any("." in line for line in data):
        return ","
    if decimal == "," or one_column or all(pair[1] == "0" for pair in pairs):
        return _NO_DELIMITER
    if headed or all(int(pair[1][:9]) > 100 for pair in pairs):
        return ","
    numbered = [pair[1] for pair in pairs] == [str(n + 1) for n in range(len(pairs))]
    two_parties = all(85 <= int(pair[1][:9]) + int(pair[2][:9]) <= 101 for pair in pairs)
    if len(data) == 1 or numbered or two_parties:
        raise InputError(
            f"{name}: {pairs[0][0][:20]!r} may be one number with a decimal comma, or two numbers; "
            "give --decimal , for one, or add a header row for two"
        )
    return _NO_DELIMITER
