"""What the commands print: results on standard output, everything else on standard error."""

import argparse
import sys
import textwrap
from collections.abc import Callable

import pandas as pd

from misrep import formats

_WRITERS: dict[str, Callable[[pd.DataFrame], str]] = {"table": formats.to_text, "csv": formats.to_csv, "json": formats.to_json}


def add_format_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--format",
        type=str.lower,
        choices=list(_WRITERS),
        default="table",
        help="a readable table (the default), or CSV or JSON at full precision",
    )


def print_table(table: pd.DataFrame, form: str = "table") -> None:
    _write(_WRITERS[form](table))


def print_paragraph(text: str) -> None:
    """Print wrapped prose with a blank line after it."""
    _write(textwrap.fill(formats.printable(text), 88, break_on_hyphens=False) + "\n\n")


def tell(message: str) -> None:
    """Print one line on standard error."""
    print(f"misrep: {formats.printable(message)}", file=sys.stderr)


def _write(text: str) -> None:
    encoding = sys.stdout.encoding or "utf-8"
    sys.stdout.write(text.encode(encoding, "backslashreplace").decode(encoding))
