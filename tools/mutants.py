"""Show that the checks can fail: put one fault at a time into a copy of the library.

The tests must catch every fault. The notebooks alone must catch every fault in the theory, by an
assertion or an error, since their stored outputs are not compared here.
"""

import os
import shutil
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).parents[1]
# Quick tests come first, since a run stops at its first failure.
TESTS = [f"tests/{name}" for name in ("theory", "test_scoring.py", "elections", "house", "beyond")]
NOTEBOOKS = ["--nbval-lax", "book/paper"]
_FAILED = 1


class Mutant(NamedTuple):
    fault: str
    file: str
    old: str
    new: str


SWITCHING, PROFILE, RACES = "theory/switching.py", "theory/profile.py", "elections/races.py"
MUTANTS = [
    Mutant("a half is a loss", SWITCHING, "(-1, 1)) - TOLERANCE", "(-1, 1)) + TOLERANCE"),
    Mutant("a half quota rounds down", SWITCHING, "floor(target + 0.5)", "ceil(target - 0.5)"),
    Mutant("ceiling for floor", SWITCHING, "np.floor(target", "np.ceil(target"),
    Mutant("no absolute value", SWITCHING, "np.abs(target - seats - 1)", "target - seats - 1"),
    Mutant("no absolute value in a weight", SWITCHING, "return np.abs(ratio)", "return ratio"),
    Mutant("ties go to B", SWITCHING, "statewide <= slack", "statewide < -slack"),
    Mutant("a flipped inequality", SWITCHING, "rising = fptp < pr", "rising = fptp > pr"),
    Mutant("the last switch is a seat late", SWITCHING, "weight(pr - rising)", "weight(pr)"),
    Mutant("no tolerance", SWITCHING, "TOLERANCE = 1e-12", "TOLERANCE = 0.0"),
    Mutant("A gets its weakest districts", PROFILE, "argsort(-values", "argsort(values"),
    Mutant("the cutoff never stops", PROFILE, "min((1 + w", "max((1 + w"),
    Mutant("negative weights", PROFILE, "low, high = 0.0,", "low, high = -1.0,"),
    Mutant("Phi omits the weight", PROFILE, "local + w * statewide if", "local + statewide if"),
    Mutant("a gerrymander ignores w", PROFILE, "(1 + w * self._steps", "(1 + 0 * self._steps"),
    Mutant("votes come from nowhere", "theory/gerrymandering.py", "shares - levy", "shares"),
    Mutant("a counterexample is none", "theory/counterexamples.py", "if w > rule", "if w < rule"),
    Mutant("fusion lines not added", RACES, 'people["votes"].sum', 'people["votes"].first'),
    Mutant("the first round decides", RACES, 'transform("max")', 'transform("min")'),
    Mutant("DFL is a minor party", "elections/vocabulary.py", ' "dfl",', ""),
    Mutant("75/25 to the loser", "elections/uncontested.py", "SHARE = 0.75", "SHARE = 0.25"),
    Mutant("a floor of nine seats", "house/sample.py", "DISTRICTS = 8", "DISTRICTS = 9"),
    Mutant("Agg is not halved", "beyond/multiparty.py", "seats).sum() / 2", "seats).sum()"),
]


def caught(library: Path, arguments: list[str]) -> bool:
    command = [sys.executable, "-m", "pytest", "-xq", "-p", "no:cacheprovider", *arguments]
    environment = os.environ | {"PYTHONPATH": str(library)}
    done = subprocess.run(command, cwd=ROOT, env=environment, capture_output=True, text=True)
    # Any other status means that the run itself broke, which proves nothing.
    if done.returncode not in (0, _FAILED):
        raise RuntimeError(done.stdout + done.stderr)
    return done.returncode == _FAILED


def trial(mutant: Mutant | None) -> dict[str, bool]:
    """Whether each judge fails on a copy of the library with this fault, or with none."""
    with tempfile.TemporaryDirectory() as folder:
        package = shutil.copytree(ROOT / "lib" / "misrep", Path(folder, "misrep"))
        shutil.copytree(ROOT / "data", package / "data")
        judges = {"tests": TESTS, "notebooks": NOTEBOOKS}
        if mutant:
            source = (package / mutant.file).read_text(encoding="utf-8")
            if source.count(mutant.old) != 1:
                raise RuntimeError(f"{mutant.old!r} must occur exactly once in {mutant.file}")
            (package / mutant.file).write_text(source.replace(mutant.old, mutant.new), "utf-8")
            if not mutant.file.startswith("theory"):
                judges = {"tests": sorted(TESTS, key=lambda path: "theory" in path)}
        return {judge: caught(Path(folder), arguments) for judge, arguments in judges.items()}


def main() -> int:
    survivors = 0
    with ThreadPoolExecutor(min(4, os.cpu_count() or 1)) as pool:
        trials = pool.map(trial, [None, *MUTANTS])
        if any(next(trials).values()):
            pool.shutdown(cancel_futures=True)
            sys.exit("The checks fail with no fault at all. Run make test first.")
        for mutant, found in zip(MUTANTS, trials, strict=True):
            verdicts = (f"{judge}: {'caught' if hit else 'MISSED'}" for judge, hit in found.items())
            print(f"{mutant.fault:34}", *verdicts, sep="  ", flush=True)
            survivors += not all(found.values())
    print(f"{len(MUTANTS) - survivors} of {len(MUTANTS)} faults were caught")
    return int(survivors > 0)


if __name__ == "__main__":
    sys.exit(main())
