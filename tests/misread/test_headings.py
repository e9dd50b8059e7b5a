"""Headings, columns and rows that were once misread, each through its real door."""

from functools import partial
from pathlib import Path

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from ghgportal.factor_admin.upload.command import main
from tests.imports.files import portfolio
from tests.imports.steps import answer_step
from tests.pages import fields

FILES = Path(__file__).with_name("files")
WHERE = {"value-project": "P", "value-country": "GHA", "value-year": "2024", "value-methodology": "cleer-solar-pv"}
CENTRAL = {"value-baseline": "grid", "value-connection": "central"}
LOSSES = "Electric power transmission and distribution losses (% of output)"


def content_of(source):
    return (FILES / source).read_bytes() if source.endswith(".csv") else source.encode()


@pytest.fixture
def check(tmp_path, capsys):
    def command(table, source, *options):
        path = tmp_path / "file.csv"
        path.write_bytes(content_of(source))
        status = main(["check", table, str(path), *options])
        printed = capsys.readouterr()
        assert status == (0 if printed.out else 1)
        return printed.out.splitlines()[1:], printed.err

    return command


@pytest.fixture
def officer(people, client_of, reporting_year):
    reporting_year(2024)
    return client_of(people.officer)


@pytest.fixture
def upload(officer, unit):
    def post(content):
        return officer.post("/import/", {"unit": unit.pk, "file": SimpleUploadedFile("a.csv", content)}, follow=True)

    return post


@pytest.fixture
def answer(officer):
    return partial(answer_step, officer)


@pytest.fixture
def inputs_page(upload, answer):
    return lambda source: answer(upload(content_of(source)), WHERE)


@pytest.mark.parametrize(
    ("source", "basis", "tonnes"),
    [
        ("heading-billion.csv", "generation", {0: 495_000}),
        ("heading-monthly.csv", "generation", {0: 49.5}),
        ("unit-column.csv", "capacity", {0: 6212, 1: 497}),
    ],
)
def test_an_import_reads_the_scale_the_period_and_each_rows_unit(inputs_page, answer, source, basis, tonnes):
    rows = list(answer(inputs_page(source), CENTRAL | {"value-basis": basis}).context["page"])
    assert {at: rows[at].reduction for at in tonnes} == pytest.approx(tonnes, rel=2e-3)  # The figures are rounded.


def test_a_row_whose_unit_is_missing_or_unknown_is_an_error(inputs_page, answer):
    page = inputs_page("Plant,Capacity,Unidad\nA,10,MW\nB,800,\nC,2,kVA\nD,800 kW,\n")
    rows = answer(page, CENTRAL | {"value-basis": "capacity"}).context["page"]
    assert [row.verdict for row in rows] == ["new", "error", "error", "new"]


@pytest.mark.parametrize(
    ("content", "question"),
    [
        ("Plant,Capacity (MW),Unit\nA,10,MW\nB,800,kW\n", "The heading says MW, but another column says kW."),
        ("Plant,Battery capacity (MW)\nA,10\n", "has only one word in common"),
        ("Plant,Generation (MWh) (cumulative)\nA,10\n", "suggests a running total"),
        ("Plant,Gross generation (MWh)\nA,10\n", "gross, but net ones are needed"),
        ("Plant,Generation per household (kWh)\nA,10\n", "has only one word in common"),
        ("Figures in thousands\n\nPlant,Generation (MWh)\nA,10\nB,20\n", "The file also says “Figures in thousands”"),
        ("Plant,Generation (MWh),Period\nA,10,Monthly\nB,20,Annual\n", "The file also says “Monthly”"),
        ("Plant,Tracking\nA,single axis\n", "not among the choices"),
    ],
)
def test_an_import_asks_about_what_it_cannot_read(inputs_page, content, question):
    assert question in inputs_page(content).text


@pytest.mark.parametrize(
    "column", ["Capacity (MWh) stored\n5\n6", "Capacity note\nbig\nsmall", "Capacity year\n2016\n2017"]
)
def test_a_column_that_cannot_be_the_input_is_not_proposed(inputs_page, column):
    lines = [f"{name},{cell}" for name, cell in zip(("Plant", "A", "B"), column.split("\n"), strict=True)]
    assert fields(inputs_page("\n".join(lines)))["column-capacity"] == "absent"


def test_a_preview_sums_up_a_flood_of_errors(upload):
    page = upload(portfolio(*({"action": f"A{n}", "capacity (MW)": f"x{n}"} for n in range(12))))
    [note] = page.context["preview"].notes
    assert note.startswith("12 rows have the same kind of error. Row 2, capacity (MW):")


@pytest.mark.parametrize(
    ("table", "source", "first_row", "note"),
    [
        ("grid", "carbon-not-co2.csv", "KEN,KEN,Kenya,0.4620,0.2933,", "in tC/MWh"),
        ("grid", "row-per-year.csv", "KEN,KEN,Kenya,0.4100,0.3100,", "Groups of countries: Row 6 (Africa (region))"),
        ("grid", "memo-group.csv", "KEN,KEN,Kenya,0.4600,0.3000,", "Groups of countries: Row 3 (Memo: EU 27)"),
        ("line-losses", "starred-year.csv", "KEN,2024,24.50", "“2024*” is read as 2024."),
        ("line-losses", "Country,Year,Losses (%)\nKenya,2024p,24\nKenya,2023,9\n", "KEN,2024,24.00", "A later year"),
        (
            "grid",
            "Country,Year,Variable,Firm\nIND,2023-24,0.8,0.7\nIND,2022-23,1,1\n",
            "IND,IND,India,0.8000,0.7000,",
            "later",
        ),
        (
            "grid",
            "Country,Variable,Firm\nIND,0.8,0.7\nMemo: Belt and Road,1,1\n",
            "IND,IND,India,0.8000,0.7000,",
            "Groups",
        ),
        ("line-losses", "Line losses by country\n\nCountry,2022,2023\nFiji,8,9\nPeru,8,9\n", "FJI,2023,9.00", "in %"),
        ("fnrb", "Country,Año,fnrb (%)\nKenya,2023,30\nKenya,2024,29\n", "KEN,29", "A later year"),
        (
            "grid",
            "Country,Variable,Firm,Unit\nKenya,500,250,g/kWh\nPeru,0.4,0.3,t/MWh\n",
            "KEN,KEN,Kenya,0.5000,0.2500,",
            "in each row's own unit",
        ),
        (
            "line-losses",
            f"Country,Series Name,2022,2023\nKenya,Access (%),70,76\nKenya,{LOSSES},22,\n",
            "KEN,2022,22.00",
            "Other indicators: Row 2",
        ),
    ],
)
def test_a_file_of_factors_is_read_rightly(check, table, source, first_row, note):
    rows, notes = check(table, source)
    assert rows[:1] == [first_row], notes
    assert note in notes


@pytest.mark.parametrize("year", ["2024*", "2024p", "2024 (e)", "2024¹", "2024 (est.)", "2024 [1]", "2024 a/", "2024†"])
def test_a_marked_year_is_a_year(check, year):
    assert check("line-losses", f"Country,2023,{year}\nKenya,23,24.5\n")[0] == ["KEN,2024,24.50"]


@pytest.mark.parametrize(
    ("table", "source", "question"),
    [
        ("line-losses", "losses-in-gwh.csv", "in GWh, so they are not a share"),
        ("line-losses", "Country,Year,Losses,Unit\nFiji,2023,85,GWh\n", "in GWh, so they are not a share"),
        ("line-losses", "Losses in GWh\n\nCountry,2022,2023\nFiji,80,85\n", "in GWh, so they are not a share"),
        ("line-losses", "other-indicator.csv", "“Renewable electricity output (% of total)”"),
        ("line-losses", "Access to electricity\n\nCountry,2022,2023\nKenya,70,76\n", "“Access to electricity”"),
        ("line-losses", "Country,Year,Forest loss (%)\nKenya,2023,12\n", "only one word in common"),
        ("line-losses", "Country,Year,Distribution losses (%)\nKenya,2023,12\n", "only one word in common"),
        ("line-losses", "Country,Topic,2023\nKenya,Access,76\nPeru,Access,96\n", "The file says “Access”"),
        ("grid", "Tonnes of carbon\n\nCountry,Variable (t/MWh),Firm\nKenya,0.1,0.1\n", "says “Tonnes of carbon”"),
        ("line-losses", "Country,2023,2024/25\nKenya,23,24\n", "“2024/25” may be the latest year"),
        ("grid", "Country,Variable (t/MWh as carbon),Firm\nKenya,0.1,0.1\n", "mass of the carbon alone"),
        ("grid", "Country,Variable,Firm\nSouth Africa (Eskom),0.9,0.9\n", "Is it South Africa"),
        ("generation-mix", "Country,Year,Coal,Oil,Gas,Hydro,Waste\nKenya,2023,0,900,0,3000,9\n", "leaves out “Waste”"),
    ],
)
def test_a_file_of_factors_is_asked_about(check, table, source, question):
    rows, notes = check(table, source)
    assert rows == []
    assert question in notes
    assert "Give --" in notes


def test_no_answer_makes_a_share_of_gwh(check):
    assert check("line-losses", "losses-in-gwh.csv", "--column=total_loss_pct=3", "--unit=total_loss_pct=%")[0] == []


def test_the_option_that_a_question_names_answers_it(check):
    assert check("line-losses", "other-indicator.csv", "--column=total_loss_pct=latest")[0][0] == "KEN,2023,89.60"


def test_an_average_intensity_is_warned_of(check):
    content = "Entity,Code,Year,Carbon intensity of electricity - gCO2/kWh\nKenya,KEN,2023,96\n"
    rows, notes = check("grid", content, "--column=variable_t_per_mwh=4", "--column=firm_t_per_mwh=4")
    assert rows == ["KEN,KEN,Kenya,0.0960,0.0960,"]
    assert "which is not a margin" in notes
    assert "Warning" not in check("grid", "memo-group.csv")[1]


def test_a_flood_of_like_errors_is_summed_up(check):
    content = "Country,Year,Losses (%)\n" + "".join(f"Kenya,2023,{20 + n}\n" for n in range(40)) + "Peru,2023,x\n"
    notes = check("line-losses", content)[1]
    assert notes.count("There is already a row") == 3
    assert "36 more rows have the same kind of error." in notes
    assert "Row 42 (Peru)" in notes


def test_generation_by_source_becomes_the_generation_mix(check):
    sources = [f"Electricity from {source}" for source in ("bioenergy", "hydro", "nuclear", "oil", "gas", "coal")]
    headings = [
        f"{name} - TWh (adapted for a chart of sources)" for name in ("Other renewables excluding bioenergy", *sources)
    ]
    rows = ["G20 (Ember),,2022", "Kenya,KEN,2021", "Kenya,KEN,2022", "World,OWID_WRL,2022"]
    content = "\n".join(
        [",".join(["Entity,Code,Year", *headings]), *(f"{row},5.1,0.2,3,0,1.5,0.01,0.3" for row in rows)]
    )
    assert check("generation-mix", content)[0] == ["KEN,2021,300,1500,10,8300", "KEN,2022,300,1500,10,8300"]


def test_a_factor_for_gross_energy_is_made_net(check):
    [row], notes = check("fuels", "gross-factor.csv")
    assert float(row.split(",")[3]) == pytest.approx(53.06 / 1.055056 / 0.9 * 1000, rel=1e-6)
    assert "converted to net" in notes


@pytest.mark.parametrize(
    ("title", "unit", "options", "factor"),
    [
        ("", "kg/GJ, gross CV", [], 70_000 / 0.95),
        ("", "kg/GJ) (PCS", [], 70_000 / 0.95),
        ("", "kg/GJ NCV", [], 70_000),
        ("All on a gross basis\n\n", "kg/GJ", [], None),
        ("", "kg/GJ", ["--unit=co2_g_per_gj=kg/GJ gross"], 70_000 / 0.95),
    ],
)
def test_gross_energy_is_read_or_asked_about_wherever_it_is_said(check, title, unit, options, factor):
    content = f'{title}name,"CO2 factor ({unit})",ch4_g_per_gj,n2o_g_per_gj\nGas/Diesel Oil,70,3,0.6\n'
    rows, notes = check("fuels", content, *options)
    assert [float(row.split(",")[3]) for row in rows] == pytest.approx([factor] if factor else []), notes


def test_wood_has_no_net_share_and_btu_with_no_basis_is_warned_of(check):
    content = "key,CO2 factor (kg/MMBtu{}),ch4_g_per_gj,n2o_g_per_gj\nwood,93.8,30,4\n"
    assert "cannot turn gross energy into net" in check("fuels", content.format(" HHV"))[1]
    assert "usually for gross energy" in check("fuels", content.format(""))[1]
