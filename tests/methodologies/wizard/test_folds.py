"""Questions that few need stay folded until they are used."""

import re

import pytest
from django.urls import reverse

from methodologies.engine import Rows
from methodologies.registry import registry

GRID = {"energy_source": "grid", "electricity": 900}
COUNT = "id_baseline_uses-0-count-fold"
BASIS = "id_basis-fold"


def folds(page):
    """Whether each is open, by its id."""
    found = re.findall(r'<details class="fold"\s+id="([^"]+)"(\s*open)?', page.text)
    return {name: bool(is_open) for name, is_open in found}


@pytest.mark.parametrize(
    ("inputs", "expected"),
    [
        ({"baseline_uses": [GRID]}, {BASIS: False, COUNT: False}),
        ({"basis": "use", "baseline_uses": [GRID | {"count": 12}]}, {BASIS: False, COUNT: True}),
        ({"baseline_uses": [GRID | {"count": "a dozen"}]}, {BASIS: False, COUNT: True}),
        ({"baseline_uses": [{"energy_source": "rated"}]}, {BASIS: False}),
        ({"saved_uses": [GRID]}, {BASIS: True}),
    ],
)
def test_a_fold_is_open_only_while_it_is_used(inputs, expected, people, client_of, make_version):
    version = make_version(methodology="adb-existing-equipment", inputs=inputs)
    page = client_of(people.officer).get(reverse("wizard", args=[version.estimate_id, "baseline"]))
    assert folds(page) == expected


def test_nothing_that_must_be_answered_is_folded():
    top = [declared for each in registry().values() for page in each.steps for declared in page.inputs]
    fields = [field for rows in top if isinstance(rows, Rows) for field in rows.inputs]
    folded = [declared for declared in [*top, *fields] if declared.fold]
    assert folded
    assert [declared.name for declared in folded if not declared.optional and declared.default is None] == []
