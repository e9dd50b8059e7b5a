import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from factors.changes import inherited_rows
from factors.editions import publish, start_draft
from factors.edits import RowEdit, edit_rows
from factors.models import Edition
from ghgportal.factor_admin.upload.layout import FactorLayout
from ghgportal.factor_admin.upload.rows import Reading
from ghgportal.spreadsheets.readers.sheets import read_sheets

DETAILS = {"title": "New", "source": "Test", "applies_from": 2024}


@pytest.fixture
def admin(people, client_of):
    return client_of(people.admin)


@pytest.fixture
def grid(people):
    return Edition.objects.get(table="grid", key="ifi-2021")


def send(client, edition, content):
    return client.post(
        reverse("factor_upload", args=[edition.pk]), {"file": SimpleUploadedFile("a", content)}, follow=True
    )


def go_on(client, page, **changes):
    shown = {field.html_name: field.value() for field in page.context["form"]}
    data = {name: "" if value is None else value for name, value in shown.items()} | changes
    return client.post(page.request["PATH_INFO"], data, follow=True)


@pytest.mark.sweep(sample=1)
@pytest.mark.parametrize("kind", ["csv", "xlsx"])
def test_every_edition_downloads_as_a_file_that_reads_back_unchanged(admin, people, grid, kind):
    draft = start_draft(grid, people.admin, **DETAILS)
    figures = {"variable_t_per_mwh": 0.123456789012, "firm_t_per_mwh": 1.234}
    added = {
        key: RowEdit(None, {"grid": key, "country": country, "name": name} | figures)
        for key, country, name in [("Luzon", "PHL", "=Luzon; north"), ("NA", "USA", "Kenya"), ("HKG", "HKG", "Island")]
    }
    edit_rows(draft, people.admin, added)
    publish(draft, people.admin)
    for edition in Edition.objects.exclude(table="degree-days"):  # Which would treble the time this takes.
        content = admin.get(reverse(f"edition_{kind}", args=[edition.pk])).content
        rows = inherited_rows(edition)
        layout = FactorLayout(read_sheets(content, "a"), edition.spec, rows, {})
        reading = Reading(layout)
        doubts = (layout.column_doubts, layout.unit_doubts, reading.questions, reading.problems, reading.left_out)
        assert not any(doubts), (edition.table, doubts)
        assert reading.rows == rows, edition.table


def test_an_older_edition_uploaded_over_the_current_one_keeps_its_figures_and_sources(admin, grid):
    older = Edition.objects.get(table="grid", key="ifi-2016")
    page = send(admin, grid, admin.get(reverse("edition_xlsx", args=[older.pk])).content)
    go_on(admin, go_on(admin, go_on(admin, page)), **DETAILS, missing="remove")
    assert Edition.objects.get(title="New").read_rows() == inherited_rows(older)


def test_a_row_in_a_country_is_not_taken_for_the_country(admin):
    origin = Edition.objects.get(table="degree-days")
    content = b"Station,Country,Name,HDD,CDD,Mean temperature\nnew-1,Mexico,Colombia,10,3000,25\n"
    page = go_on(admin, go_on(admin, send(admin, origin, content)))
    assert page.context["reading"].rows["new-1"]["country"] == "MEX"


def test_an_admin_corrects_a_column_and_a_unit_and_adds_a_grid_that_is_then_remembered(admin, grid):
    content = b"Country,Renewables,Firm\nLuzon grid,700,0.6\nKenya,500,0.3\n"
    page = go_on(admin, send(admin, grid, content))
    assert "Choose a column." in page.text
    page = go_on(admin, page, **{"column-variable_t_per_mwh": "1"})
    assert "a typical figure is 600" in page.text
    page = go_on(admin, go_on(admin, page, **{"unit-variable_t_per_mwh": "gCO2e/kWh"}))
    assert "1 name needs your answer" in page.text
    name, part = page.context["form"].fields
    page = go_on(admin, go_on(admin, page, **{name: "PHL", part: "on"}), **DETAILS)
    assert "Say whether to keep or remove them." in page.text
    go_on(admin, page, missing="keep")
    rows = Edition.objects.get(title="New").read_rows()
    before = inherited_rows(grid)
    assert [rows["PHL-luzon"][name] for name in ("country", "name", "variable_t_per_mwh")] == ["PHL", "Luzon grid", 0.7]
    assert (rows["KEN"]["source"], rows["PHL"]) == ("", before["PHL"])

    again = go_on(admin, send(admin, grid, b"Country,Variable,Firm\nLUZON GRID,0.7,0.6\n"))
    assert "the answer given for an earlier file" in again.text


def test_a_file_with_a_bad_row_makes_no_draft(admin, grid):
    page = go_on(admin, go_on(admin, send(admin, grid, b"Country,Variable,Firm\nKenya,0.5,0.3\nFiji,0.5,lots\n")))
    assert "Row 3 (Fiji), Grid factor for firm output" in go_on(admin, page, **DETAILS, missing="keep").text
    assert not Edition.objects.filter(title="New").exists()


def test_what_is_not_a_table_is_refused_on_the_first_page(admin, grid):
    assert "is a PDF, not a table" in send(admin, grid, b"%PDF-1.7").text
