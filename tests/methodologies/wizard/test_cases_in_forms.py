"""Each worked case, typed into the wizard's pages as an officer without JavaScript would type it."""

import pytest
from django.urls import reverse

from factors.shipped import ShippedFactors
from ghgportal.projects import workflow
from methodologies.cases import run
from methodologies.engine import Flag, Quantity, Rows
from methodologies.engine.inputs import Inferred
from methodologies.engine.numbers import exact
from tests.methodologies import CASES, case_id
from tests.pages import fields, names, send


def typing(calculation):
    """What goes in each box, and how many rows each group has."""
    boxes = {}
    rows = {}
    for scope, declared in calculation.scope.questions():
        path = scope.path(declared.name)
        if isinstance(declared, Rows):
            rows[path] = len(scope[declared.name])
        elif isinstance(declared, Quantity) and scope.given(declared.name):
            value, unit = declared.typed(scope.entries[declared.name])
            boxes |= {path: exact(value), f"{path}:unit": unit, f"{path}:source": "The case"}
        elif scope.given(declared.name) or isinstance(declared.default, Inferred):
            value = scope[declared.name]
            boxes |= {
                path: ("yes" if value else "no") if isinstance(declared, Flag) else value,
                f"{path}:source": "The case",
            }
    return boxes, rows


@pytest.mark.sweep(sample=8)
@pytest.mark.parametrize("case", [case for case in CASES if "error" not in case["expect"]], ids=case_id)
def test_the_wizard_gives_the_same_figure_as_the_command(case, people, client_of, make_version):
    calculation, _ = run(case, ShippedFactors())
    boxes, rows = typing(calculation)
    version = make_version(methodology=case["methodology"], inputs={}, country=case["country"], year=case["year"])
    workflow.edit_draft(people.officer, version, version.revision, editions=case.get("editions", {}))
    client = client_of(people.officer)
    first = next(page for page in calculation.methodology.steps if any(calculation.scope.asked(page.inputs)))
    page = client.get(reverse("wizard", args=[version.estimate_id, first.key]))
    for _ in range(60):
        here = page.request["PATH_INFO"].split("/")[-2]
        shown = fields(page)
        on_page = names(page)
        if here == "check":
            break
        typed = {name: text for name, text in boxes.items() if name in on_page}
        if (
            f"{(short := next((p for p in rows if int(shown.get(f'{p}:rows', rows[p])) < rows[p]), None))}:rows"
            in shown
        ):
            typed["row:add"] = short
        elif any(shown.get(name) != text for name, text in typed.items()):
            typed["go"] = here  # Save and stay, to see which defaults the answers bring.
        page = send(client, page, typed)
    assert here == "check"
    assert "Still to do" not in page.text
    version.refresh_from_db()
    assert version.emission_reduction == pytest.approx(calculation.result.totals["emission_reduction"].value, rel=1e-12)
