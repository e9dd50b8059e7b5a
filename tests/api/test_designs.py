import pytest

from tests.api import Caller, at
from tests.designs import plant


@pytest.fixture
def call(people):
    return Caller(people.officer)


@pytest.fixture
def draft(make_version):
    return make_version("draft", "ifi-renewable", plant(10))


def test_a_program_adds_edits_chooses_and_deletes_designs(call, draft):
    designs = f"{at(draft)}/designs"
    new = {"name": "Larger", "inputs": plant(30), "lifetime": {"lifetime": 20}, "costs": {"investment": 4e7}}
    larger = call("post", designs, new)
    tonnes = larger["record"]["emission_reduction"]
    assert tonnes == pytest.approx(3 * draft.emission_reduction)
    assert larger["record"]["economics"]["investment_per_tonne"] == pytest.approx(4e7 / 20 / tonnes)
    listed = call("get", "portfolio", {"status": "draft"})["items"]
    assert [each["emission_reduction"] for each in listed] == [pytest.approx(draft.emission_reduction)]

    third = call("post", designs, {"name": "Third", "copy_of": larger["id"]})
    assert (third["inputs"], third["costs"]) == (plant(30), larger["costs"])
    changes = {"revision": third["revision"], "name": "ADB's", "methodology": "adb-renewable", "inputs": {}}
    third = call("patch", f"{designs}/{third['id']}", changes)
    assert (third["name"], third["methodology"], third["record"]) == ("ADB's", "adb-renewable", None)
    assert third["errors"][0]["input"].startswith("inputs.")

    chosen = call("post", f"{designs}/{larger['id']}/choose", {"revision": third["revision"]})
    assert chosen["emission_reduction"] == pytest.approx(tonnes)
    revision = {"revision": chosen["revision"]}
    assert call.refusal("post", f"{at(draft)}/submit", revision) == (422, f"designs.{third['id']}")
    call("delete", f"{designs}/{third['id']}", revision)
    left = call("get", designs)["items"]
    assert [(each["name"], each["chosen"]) for each in left] == [("Larger", True), ("First design", False)]
    submitted = call("post", f"{at(draft)}/submit", {"revision": left[0]["revision"]})
    assert submitted["record"]["alternatives"] == [{name: left[1][name] for name in ("id", "name", "record")}]


def test_a_refused_request_changes_no_design(call, draft):
    designs = f"{at(draft)}/designs"
    option = call("post", designs, {"name": "Larger"})
    before = call("get", designs)
    one = f"{designs}/{option['id']}"
    revision = {"revision": option["revision"]}
    for sent, refusal in [
        ({"name": "larger"}, (409, "name")),
        ({"name": ""}, (409, "name")),
        ({"copy_of": 99}, (422, "copy_of")),
        ({"inputs": {"capacty": 1}}, (422, "inputs.capacty")),
        ({"methodology": "cleer-wind"}, (409, "methodology")),
        ({"methodology": "nothing"}, (422, "methodology")),
        ({"lifetime": {"lifetime": 900}}, (422, "lifetime.lifetime")),
        ({"costs": {"investment": -1}}, (422, "costs.investment")),
        ({"editions": {}}, (422, "editions")),
    ]:
        assert call.refusal("post", designs, {"name": "Third"} | sent) == refusal
    assert call.refusal("patch", one, revision | {"name": "New", "ranges": {"nothing": 1}}) == (422, "ranges.nothing")
    assert call.refusal("patch", one, {"revision": 1, "name": "New"}) == (409, "revision")
    assert call.refusal("post", f"{one}/choose", {"revision": 1}) == (409, "revision")
    assert call.refusal("delete", f"{designs}/1", revision) == (409, None)
    assert call.refusal("get", f"{designs}/99") == (404, None)
    assert call("get", designs) == before
