"""Writes the explorer into the built book, and loads it on the page that holds it."""

from pathlib import Path
from typing import Any

from sphinx.application import Sphinx

from misrep import explorer

_DATA = "data.js"


def _load(app: Sphinx, page: str, template: str, context: dict[str, Any], tree: object) -> None:
    if 'id="misrep-explorer"' in context.get("body", ""):
        app.add_css_file(f"explorer/{explorer.STYLESHEET}")
        for name in (_DATA, *explorer.SCRIPTS):
            app.add_js_file(f"explorer/{name}", loading_method="defer")


def _write(app: Sphinx) -> None:
    folder = Path(app.outdir) / "_static" / "explorer"
    folder.mkdir(parents=True, exist_ok=True)
    texts = {name: explorer.asset(name) for name in (*explorer.SCRIPTS, explorer.STYLESHEET)}
    for name, text in (texts | {_DATA: explorer.data_script(explorer.book_data())}).items():
        (folder / name).write_text(text, encoding="utf-8")


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("builder-inited", _write)
    app.connect("html-page-context", _load)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
