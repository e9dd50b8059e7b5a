import json
import re
from pathlib import Path

import pytest

from factors.shipped import ShippedFactors
from ghgportal import settings
from ghgportal.catalogue.manual import generated_pages
from methodologies import cases
from methodologies.engine import Meaning

ROOT = Path(__file__).parents[1]
PAGES = sorted((ROOT / "docs").glob("*.md"))


@pytest.mark.parametrize("name", generated_pages())
def test_generated_pages_match_the_code(name):
    assert (ROOT / "docs" / name).read_text("utf-8") == generated_pages()[name], "Run `ghgportal write_docs`."


@pytest.mark.parametrize("page", [ROOT / "README.md", *PAGES], ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def sections_of(page):
    """The anchors that GitHub makes of a page's headings."""
    headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *PAGES], ids=lambda page: page.name)
def test_links_to_sections_find_their_heading(page):
    links = re.findall(r"\]\((?!https?:)([^)#]*)#([^)]+)", page.read_text("utf-8"))
    assert [
        (file, section) for file, section in links if section not in sections_of(page.parent / (file or page.name))
    ] == []


def test_the_readme_lists_every_page():
    assert [page.name for page in PAGES if f"docs/{page.name}" not in (ROOT / "README.md").read_text("utf-8")] == []


def test_the_sample_methodology_gives_what_its_case_expects(monkeypatch):
    samples = dict(re.findall(r"```(\w+)\n(.*?)```", (ROOT / "docs/adding-a-methodology.md").read_text("utf-8"), re.S))
    [case] = json.loads(samples["json"])
    module = {}
    exec(samples["python"], module)
    monkeypatch.setattr(cases, "registry", lambda: {module["METHODOLOGY"].key: module["METHODOLOGY"]})
    result = cases.calculate(case, ShippedFactors())
    assert {name: result[name] for name in case["expect"]} == pytest.approx(case["expect"])


def test_every_meaning_of_an_input_is_documented():
    page = (ROOT / "docs/adding-a-methodology.md").read_text("utf-8")
    assert [meaning.name for meaning in Meaning if f"| `{meaning.name}` |" not in page] == []


def test_every_setting_is_documented():
    read = settings.env.names - {"GHGPORTAL_LISTEN"}  # It is Compose's.
    documented = (ROOT / "docs/configuration.md").read_text("utf-8")
    assert {name for name in read if name not in documented} == {"GHGPORTAL_LISTENING_AT"}  # Set by `serve` itself.
