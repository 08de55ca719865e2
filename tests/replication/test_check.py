"""The scorecard's verdicts follow from what a check found."""

import nbformat
import pytest

from misrep.replication.check import CORRECTED, NOT_REPRODUCED, REPRODUCED
from misrep.replication.scorecard import run_checks, scorecard


def notebook(folder, body, correction=None):
    source = (
        "from misrep.replication.check import Check\n"
        f"with Check('Lemma 1', 'what', 'why', {correction!r}) as check:\n    {body}"
    )
    cell = nbformat.v4.new_code_cell(source, metadata={"tags": ["check"]})
    nbformat.write(nbformat.v4.new_notebook(cells=[cell]), folder / "chapter.ipynb")
    return folder / "chapter.ipynb"


@pytest.mark.parametrize(
    ("body", "correction", "verdict"),
    [
        ("check.count('a', True)", None, REPRODUCED),
        ("check.count('a', True)", "an unneeded correction", REPRODUCED),
        ("check.count('a', True, as_printed=False)", "a correction", CORRECTED),
        ("check.count('a', True, as_printed=False)", None, NOT_REPRODUCED),
        ("check.count('a', True); assert False", "a correction", NOT_REPRODUCED),
        ("check.count('a', nontrivial=False)", None, NOT_REPRODUCED),
    ],
)
def test_verdicts(tmp_path, body, correction, verdict):
    [check] = run_checks(notebook(tmp_path, body, correction))
    assert check.verdict == verdict


def test_a_result_without_a_check_stops_the_scorecard(tmp_path):
    notebook(tmp_path, "check.count('a', True)")
    with pytest.raises(AssertionError, match="Figure 8, Lemma 2"):
        scorecard(tmp_path)
