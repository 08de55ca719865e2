import json
import math

import numpy as np
import pytest
from playwright.sync_api import expect

from misrep import Profile, house
from misrep.beyond import TargetProfile
from misrep.house.sample import TREATMENTS
from misrep.replication import cases

pytestmark = pytest.mark.browser

ANSWERS = """(text) => JSON.stringify(JSON.parse(text).map(({ shares, aim, weights }) => {
  const rule = misrep.rule(shares, aim);
  const all = [...weights, Infinity];
  return {
    switches: rule.switches.map(({ weight }) => String(weight)),
    districts: rule.switches.map(({ district }) => district),
    won: all.map((w) => rule.allocate(w)),
    numbers: [rule.quota, ...all.map(rule.cutoff), rule.dist(rule.pr) + rule.agg(rule.pr)],
  };
}))"""


@pytest.fixture
def explore(site, visit):
    return lambda fragment="", **options: visit(
        site / "book" / "explorer.html", fragment, **options
    )


def assert_equal_to_the_library(page, profiles, aims=None):
    asked = []
    for profile, aim in zip(profiles, aims or [{}] * len(profiles), strict=True):
        finite = profile.switching_weights[np.isfinite(profile.switching_weights)].tolist()
        around = [max(0, w + step) for w in finite for step in (-1e-7, 0, 1e-7)]
        asked.append({"shares": profile.shares.tolist(), "aim": aim, "weights": [0, *around, 1e6]})
    answers = json.loads(page.evaluate(ANSWERS, json.dumps(asked)))
    for profile, question, found in zip(profiles, asked, answers, strict=True):
        weights = [*question["weights"], math.inf]
        assert found["won"] == [profile.allocate(w).tolist() for w in weights], profile
        assert found["districts"] == profile.switching_districts.tolist()
        assert list(map(float, found["switches"])) == pytest.approx(profile.switching_weights)
        phi = profile.misrepresentation(profile.seats_pr, 1)
        assert found["numbers"] == pytest.approx(
            [profile.quota, *map(profile.cutoff, weights), phi]
        )


@pytest.mark.parametrize("treatment", TREATMENTS)
def test_every_state_year_around_every_switch(explore, treatment):
    assert_equal_to_the_library(explore(), list(house.profiles(treatment).values()))


def test_the_tie_cases(explore):
    ties = [case.profile for case in cases.grid()] + [Profile([0.35, 0.70, 0.45])]
    assert_equal_to_the_library(explore(), ties)


def test_other_targets(explore):
    profiles = [TargetProfile(case.profile.shares, "cube-law", "square") for case in cases.random()]
    aims = [{"target": profile.target, "penalty": "square"} for profile in profiles]
    assert_equal_to_the_library(explore(), profiles, aims)


@pytest.mark.parametrize("treatment", TREATMENTS)
def test_the_menus_reach_every_state_year_with_the_librarys_answer(explore, treatment):
    page = explore(f"#election=OH&uncontested={treatment}&w=0.1")
    shown = page.evaluate("""() => {
      const get = (name) => document.getElementById(`misrep-${name}`);
      const choose = (name, value) => {
        get(name).value = value;
        get(name).dispatchEvent(new Event("change"));
      };
      const values = (name) => [...get(name).options].map((option) => option.value);
      return values("election").filter((key) => /^[A-Z]{2}$/.test(key)).flatMap((state) => {
        choose("election", state);
        return values("year").map((year) => {
          choose("year", year);
          const seats = get("sentence").textContent.match(/(\\d+) for Republicans/)[1];
          const hollow = get("charts").querySelectorAll(".imputed").length;
          return [state, Number(year), Number(seats), hollow];
        });
      });
    }""")
    imputed = house.districts(treatment).groupby(["state", "year"])["imputed"].sum()
    profiles = house.profiles(treatment).items()
    assert sorted(shown) == sorted(
        [*key, p.optimal_seats(0.1), imputed[key]] for key, p in profiles
    )


def test_the_keyboard_passes_each_switch_up_to_arizonas_last(explore):
    page = explore("#election=AZ&year=2024")
    sentence, slider = page.locator("#misrep-sentence"), page.locator("#misrep-slider")
    slider.focus()
    page.keyboard.press("End")
    seen = []
    while slider.input_value() != "0" and (not seen or "local winner" not in seen[-1][1]):
        seen.append((float(page.locator("#misrep-weight").input_value()), sentence.inner_text()))
        page.keyboard.press("ArrowLeft")
    for w, text in seen:
        assert f"{4 if w > 46.3999 else 5 if w > 0.02575 else 6} for Republicans" in text
    assert seen[0][0] == math.inf and 46.3999 < seen[1][0] < math.inf
    assert "explorer.html" in page.url


def test_a_link_restores_the_view(explore):
    page = explore()
    page.select_option("#misrep-election", "own")
    page.fill("#misrep-shares", "80% 48% 45% 42% 40%")
    page.fill("#misrep-weight", "0.1")
    expect(page.locator("#misrep-sentence")).to_contain_text("2 for party A and 3 for party B")
    again = explore("#" + page.input_value("#misrep-link").partition("#")[2])
    assert again.inner_text("#misrep-sentence") == page.inner_text("#misrep-sentence")
    expect(again.locator("#misrep-charts .ring")).to_have_count(1)


def test_shares_as_people_paste_them(explore):
    page = explore()
    for text in ("[0.6, 0.45]", "60\n45\n", "60 %; 45 %", "0,6 0,45", ".6\t.45"):
        assert page.evaluate("misrep.parseShares", text) == [0.6, 0.45], text


def test_bad_input_gets_a_message_and_stays_text(explore):
    markup = "<img/src=x>"
    page = explore(f"#election=own&shares={markup}&w={markup}")
    problem = page.locator("#misrep-shares-problem")
    expect(problem).to_contain_text(markup)
    expect(page.locator("#misrep-link-problem")).to_contain_text("weight was not recognised")
    expect(page.locator("#misrep-explorer img")).to_have_count(0)
    for text, message in {"0.6 1.3 0.4": "outside", "": "Paste", "55,45": "one number"}.items():
        page.fill("#misrep-shares", text)
        expect(problem).to_contain_text(message)
        expect(page.locator("#misrep-charts")).to_be_hidden()
    page.fill("#misrep-shares", "0.6")
    page.fill("#misrep-weight", "-1")
    expect(problem).to_be_hidden()
    expect(page.locator("#misrep-weight-problem")).to_contain_text("0 or more")


def test_the_charts_follow_the_theme(explore):
    def brightness(scheme):
        label = explore(color_scheme=scheme).locator("#misrep-charts text").first
        return label.evaluate("(text) => Number(getComputedStyle(text).fill.match(/\\d+/)[0])")

    assert brightness("light") < 80 and brightness("dark") > 180


def test_it_is_under_300_kb_with_its_data(site):
    sizes = [path.stat().st_size for path in (site / "_static" / "explorer").iterdir()]
    assert len(sizes) > 1 and sum(sizes) < 300_000
