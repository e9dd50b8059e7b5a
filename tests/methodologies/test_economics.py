"""A calculation's `costs`. The cases in projections.json, and the figures here, are model-computed apart from this code."""

import json

import pytest

from ghgportal import calculate
from tests.methodologies.test_own_lifetime import CASES


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_case(case):
    result = calculate(case)
    expected = {key.removeprefix("economics."): value for key, value in case["expect"].items() if "economics." in key}
    found = {name: result["economics"][name] for name in expected}
    assert found == pytest.approx(expected, rel=case["expect"]["relative_tolerance"])
    assert json.loads(json.dumps(result))["economics"] == result["economics"]
