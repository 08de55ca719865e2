"""Numbers as people write them: thousands separators, decimal commas and per cent signs."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

import numpy as np
import pandas as pd

from misrep.reading.table import BLANKS, Table

Kind = Literal["votes", "share", "either"]

UNOPPOSED = -1.0
"""What the word "unopposed" is read as: the same mark that several publishers use."""

_UNOPPOSED_WORDS = ("unopposed", "uncontested", "acclaimed")
_LARGEST = 1e15
_PLAIN = r"-?[0-9]+"


def _pattern(decimal: str, thousands: str) -> str:
    # Groups of two allow for the Indian 12,34,567.
    mark = f"[{thousands} '\u2019]"
    whole = f"(?:[0-9]+|[1-9][0-9]{{0,2}}(?:{mark}[0-9]{{2,3}})*{mark}[0-9]{{3}})"
    return f"[-+]?(?:{whole}(?:[{decimal}][0-9]*)?|[{decimal}][0-9]+)(?:[eE][-+]?[0-9]{{1,3}})?"


_PATTERNS = {".": _pattern(".", ","), ",": _pattern(",", ".")}


class Numbers(NamedTuple):
    values: pd.DataFrame
    """By column position, with NaN for a blank."""
    percent: pd.DataFrame
    """Whether each cell had a per cent sign."""


def read_numbers(table: Table, columns: Sequence[int], kind: Kind, decimal: str | None) -> Numbers:
    """Read some columns together, so that one decimal mark holds for all of them."""
    cells = table.cells[list(columns)]
    percent = pd.DataFrame(False, index=cells.index, columns=cells.columns)
    texts, typed = {}, {}
    for column in columns:
        if cells[column].dtype.kind in "fiu":
            typed[column] = cells[column].astype(float)
            continue
        text = table.text(column).str.lower()
        text = text.mask(text.isin(BLANKS), "").mask(text.isin(_UNOPPOSED_WORDS), "-1")
        percent[column] = text.str.endswith("%")
        texts[column] = text.str.removesuffix("%").str.rstrip().str.replace("\u2212", "-")
        table.refuse(percent[column] & (texts[column] == ""), column, "{} has no number; add one")
    mark = _decimal_mark(table, texts, kind, decimal)
    read = {column: _convert(text, mark) for column, text in texts.items()}
    values = pd.DataFrame(typed | read)[list(columns)]
    for column in columns:
        table.refuse(values[column].abs() > _LARGEST, column, "{} is too large; correct it")
    return Numbers(values, percent)


def _convert(text: "pd.Series[str]", decimal: str) -> "pd.Series[float]":
    bare = text.str.replace(f"[^-+0-9e{decimal}]", "", regex=True).str.replace(",", ".")
    return bare.mask(bare == "").astype("float64[pyarrow]").astype(float)


def _decimal_mark(
    table: Table, texts: dict[int, "pd.Series[str]"], kind: Kind, decimal: str | None
) -> str:
    marked = {c: text[(text != "") & ~text.str.fullmatch(_PLAIN)] for c, text in texts.items()}
    marks = [decimal] if decimal else list(_PATTERNS)
    misfits = {
        mark: {c: ~text.str.fullmatch(_PATTERNS[mark]) for c, text in marked.items()}
        for mark in marks
    }
    counts = {mark: sum(int(bad.sum()) for bad in misfits[mark].values()) for mark in marks}
    best = min(marks, key=counts.__getitem__)
    for column, bad in misfits[best].items():
        problem = f"{{}} is not a number with {best!r} as its decimal mark; correct or clear it"
        table.refuse(bad, column, problem)
    if list(counts.values()) != [0, 0]:
        return best
    # Every mark has exactly three digits after it, as in 1.234, so it can be read either way.
    used = {m for m in marks if any(t.str.contains(m, regex=False).any() for t in marked.values())}
    if len(used) == 1:
        return _settle(table, texts, kind, used.pop())
    if used:
        raise table.fault("the numbers mix '.' and ','; give the decimal mark with --decimal")
    return best


def _settle(table: Table, texts: dict[int, "pd.Series[str]"], kind: Kind, mark: str) -> str:
    """Decide whether the mark in 1.234 is the decimal mark, and return the one that is."""
    other = "," if mark == "." else "."
    if kind == "share":
        return mark
    small = pd.DataFrame({c: _convert(text, mark) for c, text in texts.items()})
    large = pd.DataFrame({c: _convert(text, other) for c, text in texts.items()})
    like_percentages = kind == "either" and 90 <= small.sum(axis=1).max() <= 100.5
    usual_for_thousands = mark == ("." if table.delimiter == ";" else ",")
    if usual_for_thousands and not like_percentages:
        return other
    if not np.any((small == large) & (small > 0)):
        # Every count is scaled alike, so the shares are the same either way.
        return mark if like_percentages else other
    column = next(c for c in texts if (small[c] < large[c]).any())
    row = small.index[int((small[column] < large[column]).argmax())]
    raise table.fault(
        f"{texts[column][row]!r} may be {small[column][row]:g} or {large[column][row]:.0f}; "
        f"give --decimal {mark} for the first or --decimal {other} for the second",
        row,
        column,
    )


def as_fractions(table: Table, numbers: Numbers, unit: str | None) -> pd.DataFrame:
    """Shares from 0 to 1, whether they were written as fractions or as percentages."""
    values, percent = numbers
    unmarked = values.mask(percent)
    above, within = unmarked > 1, (unmarked > 0) & (unmarked <= 1)
    mostly_above = above.sum(axis=None) > within.sum(axis=None) and (unmarked > 2).any(axis=None)
    in_percent = unit == "percent" or (unit is None and bool(mostly_above))
    fractions = values / 100 if in_percent else values.mask(percent, values / 100)
    for column in values:
        position = int(str(column))
        outside = (fractions[column] < 0) | (fractions[column] > 1)
        if in_percent and unit is None:
            table.refuse(
                within[column],
                position,
                "{} looks like a fraction among percentages; correct it, or give --unit percent",
            )
        problem = "{} is outside 0 to 100 per cent; correct it"
        table.refuse(outside & (percent[column] | in_percent), position, problem)
        problem = "{} is outside 0 to 1, among fractions; correct it, or give --unit percent"
        table.refuse(outside, position, problem)
    return fractions
