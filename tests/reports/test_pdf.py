import io
from xml.etree.ElementTree import fromstring, tostring

import pytest
from django.urls import reverse
from PIL import Image
from pypdf import PdfReader
from weasyprint.urls import URLFetcher

from ghgportal.accounts.models import Organisation
from ghgportal.reports.direction import set_directions
from ghgportal.reports.typesetting import typeset
from ghgportal.reports.white_space import trim_blocks
from tests.accounts.test_organisation import embedded, picture, svg


@pytest.fixture
def fetch(people, client_of, make_version):
    def get(query=None, **text):
        url = reverse("action_report", args=[make_version("approved", **text).estimate_id, 1])
        return client_of(people.viewer).get(url, query, follow=True)

    return get


def read(response):
    return PdfReader(io.BytesIO(response.content))


def test_the_paper_is_the_settings_unless_asked_for(fetch, settings):
    settings.PAPER = "Letter"
    assert [round(read(fetch(query)).pages[0].mediabox.width) for query in ({}, {"paper": "a4"})] == [612, 595]
    assert "must be A4 or Letter" in fetch({"paper": "A0"}).text


@pytest.mark.parametrize("generated", [1e18, 1e-30])
def test_the_most_extreme_numbers_allowed_have_a_page_and_a_report(people, client_of, make_version, generated):
    inputs = {"baseline": "diesel-generator", "basis": "generation", "electricity_generated": generated}
    inputs["generator_efficiency"] = {"value": 1e-9, "source": "A slip"}
    version = make_version("approved", inputs=inputs)
    client = client_of(people.viewer)
    assert "unusually low" in client.get(version.estimate.get_absolute_url(), follow=True).text
    assert read(client.get(reverse("action_report", args=[version.estimate_id, 1]), follow=True)).pages


def test_a_report_is_tagged_bookmarked_numbered_and_has_the_logo(fetch, settings, tmp_path):
    settings.LOGO = str(tmp_path / "our logo.png")
    Image.new("RGB", (900, 300), "navy").save(settings.LOGO)
    pdf = read(fetch())
    assert "/StructTreeRoot" in pdf.root_object and pdf.root_object["/Lang"] == "en"
    assert "Approval" in [bookmark.title for bookmark in pdf.outline[1]]
    assert f"Page 2 of {len(pdf.pages)}" in pdf.pages[1].extract_text()
    assert len(pdf.pages[0].images) == 1


@pytest.mark.parametrize("is_uploaded", [True, False])
def test_a_logo_shows_its_embedded_picture_and_no_outside_one(fetch, settings, tmp_path, is_uploaded):
    outside = tmp_path / "outside.png"
    outside.write_bytes(picture(size=(20, 20)))
    logo = svg(embedded(picture(size=(90, 30))) + f'<image width="3" height="3" href="{outside.as_uri()}"/>')
    if is_uploaded:
        Organisation.objects.create(
            pk=Organisation.ONLY, name="Bank", first_month=1, logo=logo, logo_type="image/svg+xml"
        )
    else:
        settings.LOGO = str(tmp_path / "logo.svg")
        (tmp_path / "logo.svg").write_bytes(logo)
    assert [each.image.size for each in read(fetch()).pages[0].images] == [(90, 30)]


def descriptions(node):
    node = node.get_object()
    if isinstance(node, dict):
        yield node.get("/Alt", "")
        node = [node["/K"]] if "/K" in node else []
    for child in node if isinstance(node, list) else []:
        yield from descriptions(child)


def test_a_chart_with_only_a_label_is_described_by_it():
    html = '<html lang="en"><svg viewBox="0 0 9 9" aria-label="Map"><rect width="9" height="9" /></svg>'
    pdf = PdfReader(io.BytesIO(typeset(html, URLFetcher(allowed_protocols=[]), "A4", lambda: None)))
    assert "Map" in descriptions(pdf.root_object["/StructTreeRoot"])


def test_charts_are_described_to_screen_readers(fetch):
    assert any("Net reduction: 248" in each for each in descriptions(read(fetch()).root_object["/StructTreeRoot"]))


def test_every_script_has_its_letters_and_long_text_is_whole(fetch, caplog):
    pdf = read(fetch(name="W" * 240, location="Huế Бишкек أسوان เชียงใหม่ राजस्थान 甘肃", description="Zq.\n" * 150))
    text = "".join("".join(page.extract_text() for page in pdf.pages).split())
    assert "W" * 240 in text and text.count("Zq.") == 150
    assert all(words in text for words in ("Huế", "Бишкек", "甘肃"))
    assert not [entry.message for entry in caplog.records if entry.name == "weasyprint"]  # It logs a missing glyph.


def test_each_paragraph_takes_the_direction_of_its_first_letter():
    row = fromstring('<tr><td class="written">2 محطة (MW).\nAswan أسوان</td><th>أسوان<div>Egypt</div></th></tr>')
    set_directions(row)
    assert [[block.get("dir") for block in cell] for cell in row] == [["rtl", "ltr"], ["rtl", None]]


def test_blocks_lose_the_white_space_at_their_ends_and_words_keep_theirs():
    cell = fromstring("<td>a <b>b </b>\n<div>c <i>d</i> e\n</div>\n<p>f <b>g\n</b>\n</p>\n</td>")
    trim_blocks(cell)
    assert tostring(cell, "unicode") == "<td>a <b>b</b><div>c <i>d</i> e</div><p>f <b>g</b></p></td>"
