"""Every built page, in a browser with no network."""

import io
import re
from functools import cache
from pathlib import Path
from urllib.parse import unquote, urlsplit
from urllib.request import url2pathname

import pandas as pd
import pytest
from playwright.sync_api import expect

from misrep import house
from misrep.replication.scorecard import RESULTS, anchor

pytestmark = pytest.mark.browser

ROOT = Path(__file__).parents[2]
PAGES = re.findall(r"(?:root|file): book/(\S+)", (ROOT / "_toc.yml").read_text())

INSPECT = """async () => {
  await window.MathJax?.startup?.promise;
  document.querySelectorAll("article details").forEach((folded) => (folded.open = true));
  const all = (selector) => [...document.querySelectorAll(selector)];
  const prose = document.querySelector("article").cloneNode(true);
  prose.querySelectorAll("pre, code, mjx-container").forEach((node) => node.remove());
  return {
    prose: prose.textContent,
    links: all("a[href^='#'], a[href]:not([href*=':'])").map((link) => link.href),
    faults: {
      overflow: Math.max(0, document.documentElement.scrollWidth - innerWidth),
      mathErrors: all("mjx-merror, mjx-mtext[style*='red']").length,
      untypeset: all("article .math").filter((node) => !node.querySelector("mjx-container")).length,
      brokenImages: all("img").filter((image) => !image.naturalWidth).length,
      withoutAlt: all("article img").filter((image) => !/\\w \\w/.test(image.alt)).length,
    },
  };
}"""


@cache
def ids(path):
    return set(re.findall(r'\bid="([^"]*)"', path.read_text(encoding="utf-8")))


def leads_somewhere(link):
    parts = urlsplit(link)
    target = Path(url2pathname(parts.path))
    return target.exists() and (not parts.fragment or unquote(parts.fragment) in ids(target))


@pytest.mark.parametrize("name", PAGES)
def test_the_page_is_sound_on_a_phone(site, visit, name):
    found = visit(site / "book" / f"{name}.html").evaluate(INSPECT)
    assert found["faults"] == dict.fromkeys(found["faults"], 0)
    assert not re.findall(r".{0,20}(?:\$|\\[a-zA-Z(\[]|\*\*|:::|\{cite).{0,20}", found["prose"])
    assert [link for link in set(found["links"]) if not leads_somewhere(link)] == []
    if (ROOT / "book" / f"{name}.ipynb").exists():
        assert any(link.endswith(f"_sources/book/{name}.ipynb") for link in found["links"])


def test_theorem_boxes_carry_the_papers_numbers(site):
    pages = "".join(path.read_text(encoding="utf-8") for path in site.glob("book/paper/*.html"))
    boxes = re.findall(r'id="([a-z]+-\d)">\s*<p[^>]*><span class="caption-number">(.*?) *<', pages)
    assert dict(boxes) == {anchor(name): name for name in RESULTS}


def test_the_explorer_is_on_the_first_screen(site, visit):
    page = visit(site / "book" / "index.html")
    link = page.locator("article a[href='explorer.html']")
    expect(link).to_be_in_viewport()
    link.click()
    expect(page.locator("#misrep-sentence")).to_contain_text("At weight 0")


def test_the_phone_menu_opens_and_leads_on(site, visit):
    page = visit(site / "book" / "index.html")
    link = page.locator(".bd-sidebar-primary").get_by_role("link", name="2. The model")
    expect(link).not_to_be_in_viewport()
    page.locator(".primary-toggle:visible").click()
    link.click()
    expect(page.locator("article h1")).to_contain_text("The model")


def test_search_finds_a_chapter(site, visit):
    page = visit(site / "book" / "index.html", width=1280)
    page.locator(".search-button__button:visible").click()
    page.locator("input[type=search]:visible").fill("majorization")
    page.keyboard.press("Enter")
    expect(page.locator("#search-results a[href*='4-1-concentration']").first).to_be_visible()


def test_a_table_downloads_whole(site, visit):
    page = visit(site / "book" / "paper" / "5-house.html")
    with page.expect_download() as download:
        page.locator("a[download='house-weights.csv']").click()
    table = pd.read_csv(io.BytesIO(download.value.path().read_bytes()))
    table = table.sort_values(["year", "state"], ignore_index=True)
    pd.testing.assert_frame_equal(table, house.weights(), atol=1e-6)
