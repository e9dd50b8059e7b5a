import json

import pytest

from ghgportal.management.calc import main
from tests.management.test_calc import CASE
from tests.reports.workbook import Recomputed


def calc(folder, case, workbook):
    (folder / "case.json").write_text(json.dumps(case))
    return main([str(folder / "case.json"), "--workbook", str(folder / workbook)])


def test_the_workbook_agrees_with_the_json_that_is_still_printed(tmp_path, capsys):
    assert calc(tmp_path, CASE, "out.xlsx") == 0
    book = Recomputed((tmp_path / "out.xlsx").read_bytes())
    assert book["emission_reduction"] == pytest.approx(json.loads(capsys.readouterr().out)["emission_reduction"])


@pytest.mark.parametrize(
    ("case", "workbook", "status", "cause"),
    [
        ([CASE, CASE], "out.xlsx", 2, "is a list"),
        (CASE | {"country": ""}, "out.xlsx", 1, "was refused"),
        (CASE, "nowhere/out.xlsx", 2, "No such file"),
    ],
)
def test_a_workbook_that_cannot_be_made_says_why(case, workbook, status, cause, tmp_path, capsys):
    assert calc(tmp_path, case, workbook) == status
    assert cause in capsys.readouterr().err
    assert not (tmp_path / workbook).exists()


def test_the_workbook_cannot_overwrite_the_calculation(tmp_path, capsys):
    with pytest.raises(SystemExit):
        calc(tmp_path, CASE, "case.json")
    assert "must end in .xlsx" in capsys.readouterr().err
