import re
from pathlib import Path

from django.urls import reverse
from django.utils.html import escape

from ghgportal.catalogue.glossary import ENTRIES, SECTIONS

TEMPLATES = Path(__file__).parents[2] / "templates"


def test_a_visitor_reaches_every_meaning_from_the_footer(db, client):
    assert f'href="{reverse("glossary")}"' in client.get(reverse("account_login")).text
    page = client.get(reverse("glossary")).text
    for _, entries in SECTIONS:
        for key, entry in entries.items():
            assert page.count(f'id="{key}"') == 1
            assert escape(str(entry.meaning)) in page


def test_templates_link_only_to_words_that_the_glossary_has():
    tags = [
        tag
        for file in TEMPLATES.rglob("*.html")
        for tag in re.findall(r"glossary_links (.*?) %}", file.read_text("utf-8"))
    ]
    keys = {key.strip('"') for tag in tags for key in tag.split()}
    assert {"baseline", "leakage", "appraisal", "edition", "fingerprint", "tco2e", "net-cost"} <= keys <= set(ENTRIES)


def test_a_result_links_its_words_to_their_meanings(people, client_of, make_version):
    page = client_of(people.officer).get(make_version().get_absolute_url()).text
    assert f'<a href="{reverse("glossary")}#leakage">Leakage</a>' in page
