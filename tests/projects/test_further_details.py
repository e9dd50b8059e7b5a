"""The parent programme and GHG sources of CLEER section 2.2.1."""

from django.urls import reverse

from ghgportal.projects.models import FURTHER_DETAILS
from ghgportal.spreadsheets.readers.sheets import read_sheets
from tests.estimates import pdf_text
from tests.pages import fields

FOLDED = '<details class="further-details">'


def test_they_are_folded_away_and_in_no_record_until_given(make_version, people, client_of):
    version = make_version("approved")
    officer = client_of(people.officer)
    address = reverse("edit_action", args=[version.estimate.action_id])
    form = officer.get(address)
    assert FOLDED in form.text
    assert not set(FURTHER_DETAILS) & set(version.record["description"])
    assert "Parent programme" not in officer.get(version.get_absolute_url()).text
    officer.post(address, fields(form) | {"ghg_sources": "A backup generator"})
    form = officer.get(address)
    assert FOLDED not in form.text
    assert fields(form)["ghg_sources"] == "A backup generator"


def test_they_are_frozen_reported_and_exported(make_version, people, client_of):
    version = make_version("approved", parent_programme="Power <for> all", mitigated_sources="Kerosene lamps")
    officer = client_of(people.officer)
    text = pdf_text(officer.get(reverse("table_112", args=[version.estimate_id, 1])).content)
    assert "Parent programme Power <for> all" in text
    assert "GHG sources mitigated Kerosene lamps" in text
    headings, row = read_sheets(officer.get(reverse("export", args=["csv"])).content, "export.csv")[0].rows
    assert row[headings.index("Parent programme")] == "Power <for> all"
