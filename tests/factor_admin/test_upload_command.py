import os
import subprocess
import sys

import pytest

from factors.models import Edition
from ghgportal.factor_admin.upload.command import main
from tests.imports.files import published_workbook

KENYA = "KEN,KEN,Kenya,0.5000,0.2500,"


@pytest.fixture
def run(tmp_path, capsys):
    def command(table, content, *options, action="check"):
        path = tmp_path / "file"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        status = main([action, table, str(path), *options])
        printed = capsys.readouterr()
        return status, printed.out.splitlines(), printed.err

    return command


def run_alone(tmp_path, *arguments):
    """In a process of its own, where nothing has set Django up."""
    (tmp_path / "losses.csv").write_text("Country,Year,Losses (%)\nKenya,2022,22.5\n")
    environment = {name: value for name, value in os.environ.items() if name != "DJANGO_SETTINGS_MODULE"}
    environment["GHGPORTAL_DATA_DIR"] = str(tmp_path / "data")
    command = [sys.executable, "-m", "ghgportal", "factors", *arguments]
    return subprocess.run(command, env=environment, cwd=tmp_path, capture_output=True, text=True)


def test_a_check_needs_no_installation(tmp_path):
    done = run_alone(tmp_path, "check", "line-losses", "losses.csv")
    assert done.stdout.splitlines()[1:] == ["KEN,2022,22.50"], done.stderr
    assert not (tmp_path / "data").exists()


def test_the_import_starts_in_a_process_of_its_own(tmp_path):
    done = run_alone(tmp_path, "import", "--help")
    assert "--publish" in done.stdout, done.stderr


def test_a_published_workbook_comes_out_in_the_tables_columns_and_units(run):
    status, lines, notes = run("grid", published_workbook(), "--name", "Philipines=PHL")
    assert status == 0
    assert lines == [
        "grid,country,name,variable_t_per_mwh,firm_t_per_mwh,operating_margin_t_per_mwh",
        "ALB,ALB,Albania,0.0000,0.0000,0.0000",
        "PRT-azores,PRT,Azores (Portugal),0.6000,0.4001,0.7500",
        'KOR,KOR,"Korea (South), Republic of",0.4700,0.3300,0.5500',
        "PHL,PHL,Philippines,0.7000,0.6000,0.8000",
    ]
    assert "Groups of countries: Row 8 (EU 27); Row 9 (World)" in notes


@pytest.mark.parametrize(
    "content",
    [
        "Country Name,Country Code,2021,2022,2023\nKenya,KEN,20,22.5,..\nFiji,FJI,,,\nArab World,ARB,1,2,3\n",
        "Year;ISO3;Losses (%)\n2022;KEN;22,5\n2021;KEN;20\n",
        "Country,Year,Loss (fraction)\nKE,2022,0.225\n",
        "Country,Year,Losses\nKenya,2022,22.5%\n",
    ],
)
def test_each_country_gets_its_latest_figure(run, content):
    assert run("line-losses", content)[:2] == (0, ["country,data_year,total_loss_pct", "KEN,2022,22.50"])


@pytest.mark.parametrize(
    ("content", "options"),
    [
        ("country,variable_g_per_kwh,firm (kg CO2 per MWh)\nKenya,500,250\n", []),
        ("Country,Variable（g/kWh）,Firm（kgCO₂e/MWh）\nKenya,500,250\n", []),
        ("Country,Variable (g/k\u200bWh),Fi\u00adrm (g/kWh)\nKenya,500,250\n", []),
        ("Factors in gCO2e/kWh\n\nCountry,Variable,Firm\nKenya,500,250\n", []),
        ("Country,Unit,Variable,Non-variable,Build margin\nKenya,g/kWh,500,250,1\n", []),
        ("Country,A,Firm\nKenya,500,0.25\n", ["--column=variable_t_per_mwh=a", "--unit=variable_t_per_mwh=g/kWh"]),
    ],
)
def test_columns_and_units_are_found_wherever_they_are_stated(run, content, options):
    assert run("grid", content, *options)[1][1:] == [KENYA]


@pytest.mark.parametrize(
    ("table", "content", "causes"),
    [
        ("grid", published_workbook(), ["Row 7: “Philipines” is not", "Is it Philippines"]),
        ("grid", "Country,Variable,Firm 2020,Firm 2021\nKenya,1,1,2\n", ["“Firm 2020” or “Firm 2021”"]),
        ("grid", "Country,Variable,Firm\nKenya,500,250\n", ["a typical figure is 500"]),
        ("grid", "Country,Variable (oz/kWh),Firm\nKenya,1,1\n", ["“oz/kWh” is not a unit"]),
        (
            "grid",
            "Country,Variable,Firm\nKenya,0,5,0,25\nFiji,1,1\nPeru,1,1\n",
            ["Row 2 (Kenya): The row has 5 values"],
        ),
        (
            "grid",
            "Country,Variable,Firm\nKenya,x,1\nFiji,1,\nPeru,-1,1\nKEN,1,1\n",
            ["Row 2 (Kenya)", "Row 3 (Fiji)", "-1 is out of range", "Row 5 (KEN), Grid: There is already"],
        ),
        (
            "line-losses",
            "Country,Year,Losses\nKenya,2022,0.2\nFiji,2022,0.1\nPeru,2022,0.1\n",
            ["--unit total_loss_pct"],
        ),
        ("gwp", "gas,name,gwp\nsf6,Other,30\n", ["Choose one of: ch4, n2o"]),
    ],
    ids=range(8),
)
def test_errors_and_doubts_are_refused_with_their_row_and_cause(run, table, content, causes):
    status, lines, notes = run(table, content)
    assert (status, lines) == (1, [])
    assert [cause for cause in causes if cause not in notes] == []


def test_a_place_in_no_factor_table_is_passed_over_only_in_a_publishers_list(run):
    _, lines, notes = run("line-losses", "Country,2021,2022\nHKG,4,5\nKenya,20,21\n")
    assert len(lines) == 2
    assert "no factor table has yet: Row 2 (HKG)" in notes
    assert run("line-losses", "country,data_year,total_loss_pct\nHKG,2022,5\n")[1][1] == "HKG,2022,5.00"


def test_import_publishes_an_edition_and_remembers_the_answer(run, people):
    common = ["--by", people.admin.email, "--source", "Test", "--applies-from", "2024"]
    first = ["--title", "One", "--name", "Philipines=PHL", "--publish"]
    assert run("grid", published_workbook(), *common, *first, action="import")[0] == 0
    edition = Edition.objects.get(title="One", status="published", published_by=people.admin)
    assert edition.read_rows()["PHL"]["variable_t_per_mwh"] == 0.7
    assert "KEN" in edition.read_rows()
    assert run("grid", published_workbook(), *common, "--title", "Two", "--remove-missing", action="import")[0] == 0
    assert list(Edition.objects.get(title="Two", status="draft").read_rows()) == ["ALB", "PRT-azores", "KOR", "PHL"]
    status, _, notes = run("grid", published_workbook(), *common, "--title", "Two", action="import")
    assert status == 1
    assert "--title: Another edition" in notes
