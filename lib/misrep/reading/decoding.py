"""From bytes to text."""

import codecs
import re

from misrep.errors import InputError

# UTF-32 comes first, because its little-endian mark starts with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CONTROL = re.compile("[\x00-\x08\x0e-\x19\x1c-\x1f]")
_SAMPLE = 65_536


def decode(data: bytes, name: str) -> str:
    """Read Unicode in any of its forms, or else Windows-1252, with every line ending as \\n.

    A wrong guess of a legacy code page can garble an accent in a name, but never a number.
    """
    encoding = _wide_encoding(data)
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        text = (
            "\x00" if encoding else data.removeprefix(codecs.BOM_UTF8).decode("cp1252", "replace")
        )
    if "\x00" in text or _CONTROL.search(text, 0, _SAMPLE):
        raise InputError(
            f"{name}: this is a binary or damaged file, not a table; save it as CSV, TSV or xlsx"
        )
    # DOS ended files with Ctrl-Z.
    text = text.lstrip("\ufeff").rstrip("\x1a")
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows as a zero in every other byte.
    even, odd = data[:_SAMPLE:2], data[1:_SAMPLE:2]
    if odd.count(0) > 0.7 * len(odd) and not even.count(0):
        return "utf-16-le"
    if even.count(0) > 0.7 * len(even) and not odd.count(0):
        return "utf-16-be"
    return None
