import codecs
from pathlib import Path

import pandas as pd
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

import ghgportal
from factors.models import Edition
from ghgportal.factor_admin.upload import command
from ghgportal.management import calc
from ghgportal.projects.models import Version
from tests.imports.files import edited, workbook_of
from tests.pages import fields

FILES = Path(__file__).parent / "files"
LOSSES = [["Country", "Year", "Losses (%)"], ["Kenya", 2023, 23], ["Ghana", 2023, 21]]
HEADINGS = ["project", "action", "country", "year", "methodology", "baseline", "connection", "basis", "capacity (MW)"]
ROOF = ["Schools", "São Tomé", "PHL", 2024, "cleer-solar-pv", "grid", "distributed", "capacity", 0.25]


@pytest.fixture
def officer(people, client_of, reporting_year):
    reporting_year(2024)
    return client_of(people.officer)


def upload(client, unit, content):
    return client.post("/import/", {"unit": unit.pk, "file": SimpleUploadedFile("plan", content)}, follow=True)


def post(client, page, answers):
    return client.post(page.request["PATH_INFO"], answers, follow=True)


def go_on(client, page, answers):
    shown = {name: value for name, value in fields(page).items() if name not in ("sheet", "header_row")}
    return post(client, page, shown | answers)


def saved(tmp_path, content):
    path = tmp_path / "rows.xlsx"
    path.write_bytes(content)
    return str(path)


@pytest.mark.parametrize(("answer", "capacities"), [("take", [10, 20, 500]), ("leave-out", [10, 20])])
def test_the_preview_names_a_hidden_row_and_asks(officer, unit, answer, capacities):
    page = upload(officer, unit, (FILES / "hidden-row.xlsx").read_bytes())
    where = {"column-action": "0", "column-project": "absent", "value-project": "Sites", "value-country": "GHA"}
    page = go_on(officer, page, where | {"value-year": "2024", "value-methodology": "cleer-solar-pv"})
    if "methodologies" in page.request["PATH_INFO"]:
        page = go_on(officer, page, {})
    how = {"column-capacity": "1", "value-baseline": "grid", "value-connection": "central", "value-basis": "capacity"}
    page = go_on(officer, page, how)
    assert "but read: row 3 (“Cancelled one”)" in page.text
    assert "Should the hidden rows be imported?" in page.text and "/confirm/" not in page.text
    page = post(officer, page, {"hidden_rows": answer})
    assert "Should the hidden rows" not in page.text and "/confirm/" in page.text
    officer.post(f"{page.request['PATH_INFO']}confirm/", {"preview": page.context["preview"].pk})
    assert sorted(Version.objects.values_list("capacity_mw", flat=True)) == capacities


def test_hidden_rows_that_are_empty_raise_no_question(officer, unit):
    page = upload(officer, unit, workbook_of([HEADINGS, ROOF], hidden_rows=[2, 3]))
    assert "/confirm/" in page.text and "hidden rows" not in page.text


@pytest.mark.parametrize(("answer", "countries"), [("take", {"KEN", "GHA"}), ("leave-out", {"KEN"})])
def test_the_factor_upload_names_a_hidden_row_and_asks(people, client_of, answer, countries):
    admin = client_of(people.admin)
    address = reverse("factor_upload", args=[Edition.objects.filter(table="line-losses").first().pk])
    file = SimpleUploadedFile("losses", workbook_of(LOSSES, hidden_rows=[2]))
    page = admin.post(address, {"file": file}, follow=True)
    page = go_on(admin, go_on(admin, page, {}), {})
    assert "3 (“Ghana”)" in page.text and "Make the draft" not in page.text
    page = post(admin, page, {"hidden_rows": answer})
    assert "Make the draft" in page.text
    assert set(page.context["reading"].rows) == countries


@pytest.mark.parametrize(("options", "lines", "note"), [([], 3, "but read"), (["--leave-out-hidden"], 2, "left out")])
def test_the_commands_name_hidden_rows(tmp_path, capfd, options, lines, note):
    assert calc.main([saved(tmp_path, workbook_of([HEADINGS, ROOF, ROOF], hidden_rows=[2])), *options]) == 0
    out, err = capfd.readouterr()
    assert len(out.splitlines()) == lines and f"{note}: row 3 (“Schools, São Tomé”)" in err
    assert command.main(["check", "line-losses", saved(tmp_path, workbook_of(LOSSES, hidden_rows=[2])), *options]) == 0
    out, err = capfd.readouterr()
    assert len(out.splitlines()) == lines and f"{note}: row 3 (“Ghana”)" in err


def test_a_workbook_that_miscounts_its_texts_is_read(capfd):
    assert command.main(["check", "line-losses", str(FILES / "string-count.xls")]) == 0
    lines = capfd.readouterr().out.splitlines()[1:]
    losses = {line[:3]: float(line.split(",")[2]) for line in lines}
    assert losses == {"KEN": 23, "GHA": 21, "PER": 11}


def test_repeated_text_is_refused_with_the_limit(officer, unit, capfd):
    assert calc.main([str(FILES / "repeated-text.ods")]) == 2
    assert "more than 5,000,000 characters" in capfd.readouterr().err
    assert "more than 5,000,000 characters" in upload(officer, unit, (FILES / "repeated-text.ods").read_bytes()).text


def test_nul_in_a_cell_is_not_stored(officer, unit):
    page = upload(officer, unit, workbook_of([HEADINGS, ["Sch\0ools", *ROOF[1:]]]))
    officer.post(f"{page.request['PATH_INFO']}confirm/", fields(page))
    assert Version.objects.get().estimate.action.project.name == "Schools"


@pytest.mark.parametrize("column", ["year", "capacity (MW)"])
@pytest.mark.parametrize("digits", ["9" * 5000, "1" * 5000 + ".5", "9" * 5000 + "%"], ids=["whole", "point", "percent"])
def test_a_cell_of_5000_digits_is_refused_in_few_words(officer, unit, tmp_path, capfd, column, digits):
    row = dict(zip(HEADINGS, ROOF, strict=True)) | {column: digits}
    content = workbook_of([HEADINGS, list(row.values())])
    assert calc.main([saved(tmp_path, content)]) == 1
    assert len(capfd.readouterr().out.replace(digits, "", 1)) < 600
    (outcome,) = upload(officer, unit, content).context["page"]
    assert outcome.verdict == "error" and len(str(outcome.remarks)) < 400 and "sys." not in str(outcome.remarks)


@pytest.mark.parametrize(("number", "message"), [(b"2024", "Give the year"), (b"0.25", "shows the error #NUM!")])
def test_a_number_of_5000_digits_is_refused(officer, unit, tmp_path, capfd, number, message):
    content = edited(workbook_of([HEADINGS, ROOF]), b"<v>%s</v>" % number, b"<v>%s</v>" % (b"9" * 5000))
    assert calc.main([saved(tmp_path, content)]) == 1
    assert message in capfd.readouterr().out
    assert upload(officer, unit, content).context["preview"].counts == {"error": 1}


def test_a_number_of_5000_digits_in_a_frame_is_refused():
    frame = pd.DataFrame([[*ROOF[:-1], 10**5000]], columns=HEADINGS, dtype=object)
    assert "#NUM!" in ghgportal.calculate_frame(frame).errors[0]


def test_calc_writes_a_file_that_excel_opens_with_its_accents(tmp_path, capfd):
    rows = saved(tmp_path, workbook_of([HEADINGS, ROOF]))
    calc.main([rows])
    printed = capfd.readouterr().out
    assert printed.startswith("project,") and "São Tomé" in printed
    assert calc.main([rows, "--output", str(tmp_path / "out.csv")]) == 0
    assert (tmp_path / "out.csv").read_bytes() == codecs.BOM_UTF8 + printed.encode()
    assert calc.main([rows, "--output", str(tmp_path / "nowhere/out.csv")]) == 2
    assert "Cannot write" in capfd.readouterr().err
    with pytest.raises(SystemExit):
        calc.main([str(tmp_path / "out.csv"), "--output", str(tmp_path / "out.csv")])
