import io
import json

import pandas as pd
import pytest

from misrep import house


@pytest.mark.parametrize("state", ["OH", "oh", "Ohio", " OHIO "])
def test_ohio_in_2024(run, state):
    status, out, err = run("house", "--state", state, "--year", 2024)
    assert (status, err) == (0, "")
    words = " ".join(out.split())
    assert "2024 OH 15 8.388339 10 8 0.129194 0.768064" in words
    assert "over-represents Republicans by 2 seats" in words


@pytest.mark.parametrize("treatment", ["presidential", "observed", "fixed"])
def test_csv_and_json_hold_the_whole_table(run, treatment):
    csv, text = (
        run("house", "--uncontested", treatment, "--format", f).out for f in ("csv", "json")
    )
    for found in (pd.read_csv(io.StringIO(csv)), pd.DataFrame(json.loads(text))):
        pd.testing.assert_frame_equal(found, house.weights(treatment), rtol=1e-13)
    assert "NaN" not in text


def test_imputed_districts_are_marked(run):
    out = run("house", "--state", "NC", "--year", 2020).out
    district, _, imputed = out.partition("imputed in 1 district:")[2].split()[3:6]
    assert (district, imputed) == ("12", "yes")


def test_a_fragile_weight_is_flagged(run):
    assert "pr_weight is fragile" in run("house", "--state", "AZ", "--year", 2024).err


@pytest.mark.parametrize(
    ("options", "reason"),
    [
        (["--state", "Ontario"], "'Ontario' is not a state"),
        (["--state", "WY"], "8 seats or more"),
        (["--state", "CO", "--year", "2020"], "Colorado had 7 in 2020"),
        (["--year", "2023"], "even years"),
        (["--year", "1980"], "1990 to 2024"),
        (["--target", "fair"], "cube-law"),
    ],
)
def test_a_request_outside_the_sample_says_why(refused, options, reason):
    assert reason in refused("house", *options)
