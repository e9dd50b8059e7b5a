import json
import subprocess
import sys

import pytest

from ghgportal.management.calc import main
from tests.estimates import ROOFTOP

CASE = {"methodology": "cleer-solar-pv", "country": "PHL", "year": 2024, "inputs": ROOFTOP}


def test_one_case_from_standard_input_needs_no_django(tmp_path):
    code = "import sys; sys.modules['django'] = None; from ghgportal.cli import main; main()"
    done = subprocess.run(
        [sys.executable, "-c", code, "calc", "-"], input=json.dumps(CASE), capture_output=True, text=True, cwd=tmp_path
    )
    assert done.returncode == 0, done.stderr
    assert {"emission_reduction", "steps", "factors", "warnings"} <= set(json.loads(done.stdout))


def test_a_reader_that_stops_early_gets_no_traceback():
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with subprocess.Popen([sys.executable, "-m", "ghgportal", "calc", "-"], **pipes) as process:
        process.stdout.close()
        assert process.communicate(json.dumps([CASE] * 5).encode())[1] == b""


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_refused_case_does_not_stop_the_others(encoding, tmp_path, capsys):
    (tmp_path / "cases.json").write_text(json.dumps([CASE | {"country": ""}, 5, CASE]), encoding=encoding)
    assert main([str(tmp_path / "cases.json")]) == 1
    assert ["errors" in result for result in json.loads(capsys.readouterr().out)] == [True, True, False]


@pytest.mark.parametrize(
    ("content", "cause"), [('{"year": 1,', "line 1"), ('{"a": 1, "a": 2}', "twice"), (None, "No such file")]
)
def test_an_unreadable_file_says_why(content, cause, tmp_path, capsys):
    if content:
        (tmp_path / "case.json").write_text(content)
    assert main([str(tmp_path / "case.json")]) == 2
    assert cause in capsys.readouterr().err
