"""The page that `misrep analyze --report` writes."""

import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.browser

MARKUP = "</script><b id=leak>$\\oops$"


@pytest.fixture
def report(run, write, visit, tmp_path):
    def report(text, *options):
        status, _, err = run("analyze", write(text), "--report", tmp_path / "out.html", *options)
        assert status == 0, err
        page = visit(tmp_path / "out.html")
        assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
        assert page.evaluate("[...document.images].every((i) => i.naturalWidth && i.alt)")
        expect(page.locator("#leak")).to_have_count(0)
        return page

    return report


def test_one_election_has_the_explorer_and_keeps_names_as_text(report):
    page = report(f"district,rep,dem\nA,56,44\n{MARKUP},52,48\nC,10,90", "--weight", 0.1)
    expect(page.locator("#misrep-sentence")).to_contain_text("1 for Republicans and 2 for")
    expect(page.locator("#misrep-changes")).to_contain_text(MARKUP)
    page.fill("#misrep-weight", "0")
    expect(page.locator("#misrep-sentence")).to_contain_text("2 for Republicans and 1 for")
    expect(page.locator("figure")).to_have_count(2)


def test_an_ensemble_places_the_enacted_plan(report):
    text = f"plan,1,2,3\n1,0.7,0.4,0.3\n{MARKUP},0.6,0.55,0.25\n2,0.8,0.4,0.2"
    page = report(text, "--enacted", MARKUP)
    expect(page.locator("main")).to_contain_text(f"The enacted plan is {MARKUP}")
    expect(page.locator("figure")).to_have_count(3)


def test_party_names_are_not_mathematics_in_the_figures(report):
    text = f"district,Oak,Elm,{MARKUP}\n1,50,30,20\n2,40,35,25\n3,40,25,35"
    page = report(text, "--parties", f"Oak,Elm,{MARKUP}")
    expect(page.locator("table").first).to_contain_text(MARKUP)
    expect(page.locator("figure")).to_have_count(2)


@pytest.mark.parametrize("text", ["1", "0.5 0.5", "0.7 0.45 0.35", "year,share\n1,0.6\n2,0.3"])
def test_degenerate_elections_still_get_a_page(report, text):
    expect(report(text).locator("figure").first).to_be_visible()
