import json

import jsonschema_rs
import pytest

from ghgportal.api import limits
from ghgportal.api.inputs import json_schema, shape_problems
from ghgportal.management import calc
from methodologies.registry import registry
from tests.estimates import ROOFTOP, publish_grid_factor
from tests.methodologies import CASES

CASE = {"methodology": "cleer-solar-pv", "country": "PHL", "year": 2024, "inputs": ROOFTOP}


def test_every_case_gives_what_the_command_prints(officer, tmp_path, capsys):
    (tmp_path / "cases.json").write_text(json.dumps(CASES))
    calc.main([str(tmp_path / "cases.json")])
    lists = [CASES[start : start + limits.MOST_CASES] for start in range(0, len(CASES), limits.MOST_CASES)]
    results = [result for cases in lists for result in officer("post", "calculate", cases)]
    assert results == json.loads(capsys.readouterr().out)


def test_a_refused_case_is_an_error_alone_but_does_not_stop_a_list(officer):
    bad = CASE | {"inputs": ROOFTOP | {"capacity": -1}}
    assert officer.refusal("post", "calculate", bad) == (422, "capacity")
    refused, result = officer("post", "calculate", [bad, CASE])
    assert refused["errors"][0]["input"] == "capacity"
    assert result == officer("post", "calculate", CASE)


def test_calculating_and_the_factors_follow_a_published_edition(officer, people):
    before = officer("post", "calculate", CASE)["emission_reduction"]
    [row] = officer("get", "factors/grid/rows", {"key": "PHL"})["items"]
    doubled = 2 * row["values"]["variable_t_per_mwh"]
    publish_grid_factor(people.admin, "PHL", doubled)
    assert officer("post", "calculate", CASE)["emission_reduction"] == pytest.approx(2 * before)
    assert officer("get", "factors/grid/rows", {"key": "PHL"})["items"][0]["values"]["variable_t_per_mwh"] == doubled
    assert officer("get", "factors/grid/rows", {"key": "PHL", "year": 2021})["items"] == [row]
    assert officer("get", "factors/grid/rows", {"key": "PHL", "edition": row["edition"]})["items"] == [row]
    assert officer("get", "factors/grid")["editions"][-1]["title"] == "Newer study"
    assert officer.refusal("get", "factors/grid/rows", {"edition": "ifi-1999"}) == (404, "edition")


def test_the_listed_examples_can_be_sent_as_they_are(officer):
    listed = officer("get", "methodologies")["items"]
    assert [each["key"] for each in listed] == list(registry())
    results = officer("post", "calculate", [case for each in listed for case in each["examples"]])
    assert all("emission_reduction" in result for result in results)


@pytest.mark.parametrize("key", registry())
def test_every_worked_case_fits_its_schema_and_a_draft(key):
    methodology = registry()[key]
    validator = jsonschema_rs.validator_for(json_schema(methodology))
    worked = [case["inputs"] for case in CASES if case["methodology"] == key and "error" not in case["expect"]]
    for inputs in [*worked, *(example.inputs for example in methodology.examples)]:
        assert [(error.instance_path, error.instance) for error in validator.iter_errors(inputs)] == []
        assert list(shape_problems(methodology.declared, inputs)) == []


@pytest.mark.parametrize(
    "wrong", [{"capacty": 1}, {"capacity": -1}, {"capacity": [1]}, {"baseline": "moon"}, {"baseline": None}]
)
def test_the_schema_refuses_what_the_engine_does(officer, wrong):
    validator = jsonschema_rs.validator_for(officer("get", "methodologies/cleer-solar-pv/schema"))
    assert validator.is_valid(ROOFTOP)
    assert not validator.is_valid(ROOFTOP | wrong)
    assert officer.refusal("post", "calculate", CASE | {"inputs": ROOFTOP | wrong}) == (422, *wrong)
