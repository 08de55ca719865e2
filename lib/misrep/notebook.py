"""How the book's notebooks show computed sentences and tables."""

import base64
import html
import inspect

import pandas as pd
from IPython.display import display

from misrep.formats import cell_text, to_csv

# Enough to work from, and few enough to come out the same on every processor.
_DOWNLOAD_DIGITS = 8


def say(text: str) -> None:
    """Show Markdown as part of the prose, so that the numbers in it can be computed."""
    _show({"text/markdown": inspect.cleandoc(text)})


def show(
    table: pd.DataFrame,
    download: str | None = None,
    *,
    digits: int = 3,
    rows: int | None = None,
    links: dict[str, list[str]] | None = None,
) -> None:
    """Show a table, with its index if that has a name.

    `download` names a CSV of the whole table, linked below it. `rows` limits what is shown.
    `links` gives an address for each cell of the columns that it names.
    """
    if any(table.index.names):
        table = table.reset_index()
    shown = table.iloc[:rows]
    head, columns = "", []
    for name, column in shown.items():
        numeric = pd.api.types.is_numeric_dtype(column) and column.dtype != bool
        kind = ' class="number"' if numeric else ""
        cells = [html.escape(cell_text(value, digits)) for value in column.tolist()]
        if links and name in links:
            targets = zip(links[str(name)], cells, strict=False)
            cells = [f'<a href="{html.escape(url)}">{cell}</a>' for url, cell in targets]
        head += f'<th scope="col"{kind}>{html.escape(str(name))}</th>'
        columns.append([f"<td{kind}>{cell}</td>" for cell in cells])
    body = "\n".join(f"<tr>{''.join(row)}</tr>" for row in zip(*columns, strict=True))
    notes = [f"The first {len(shown)} of {len(table):,} rows."] if len(shown) < len(table) else []
    if download:
        encoded = base64.b64encode(to_csv(table.round(_DOWNLOAD_DIGITS)).encode()).decode()
        notes.append(
            f'<a download="{html.escape(download)}.csv" href="data:text/csv;base64,{encoded}">'
            "Download as CSV</a>"
        )
    page = (
        '<div class="results mathjax_ignore tex2jax_ignore" tabindex="0"><table>\n'
        f"<thead><tr>{head}</tr></thead>\n<tbody>\n{body}\n</tbody></table></div>"
    )
    if notes:
        page += f'\n<p class="results-note">{" ".join(notes)}</p>'
    _show({"text/html": page})


def _show(bundle: dict[str, str]) -> None:
    display(bundle, raw=True)  # type: ignore[no-untyped-call]
