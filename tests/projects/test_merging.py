"""Two people, or two tabs, with the same thing open."""

import html
import re

import pytest
from django.urls import reverse

from ghgportal.catalogue.models import Scratch
from ghgportal.projects import workflow
from ghgportal.projects.models import Version
from tests.estimates import ROOFTOP
from tests.pages import fields, send


@pytest.fixture
def mine(people, client_of):
    return client_of(people.officer)


@pytest.fixture
def colleague(member):
    return member("colleague", "officer")


@pytest.fixture
def theirs(colleague, client_of):
    return client_of(colleague)


@pytest.fixture
def draft(make_version):
    return make_version(inputs=ROOFTOP | {"capacity_factor": {"value": 16, "source": "Meter"}})


def address(version, page):
    """A route's name, or else a step of the wizard."""
    action = version.estimate.action
    if page in ("edit_action", "edit_project"):
        return reverse(page, args=[action.pk if page == "edit_action" else action.project_id])
    if page in ("notes", "answer_checks", "ranges", "lifetime", "choose_editions"):
        return reverse(page, args=[version.estimate_id])
    return reverse("wizard", args=[version.estimate_id, page])


def stored(client, url, *names):
    return [fields(client.get(url))[name] for name in names]


def warning(response):
    """The words of the box that says why nothing was saved."""
    box = re.search(r"Your changes are not saved yet(.*?)<h1", response.text, re.DOTALL)
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", box[1])).split()) if box else ""


def autosave(client, url, form):
    return client.post(url, form, headers={"HX-Request": "true"})


def note_of_what_was_sent(response):
    return re.search(r'value="([^"]+)" hx-swap-oob="true"', response.text)[1]


# A page, one of its fields with three values, and another field with one.
PAGES = [
    ("system", "capacity", ["301", "302", "303"], "capacity_factor", "17"),
    ("edit_action", "location", ["North", "South", "East"], "partners", "A utility"),
    ("edit_project", "name", ["North", "South", "East"], "number", "P-1"),
    ("notes", "assumptions", ["Metered", "Billed", "Guessed"], "stated_capacity", "2.5"),
    ("lifetime", "lifetime", ["21", "22", "23"], "first_year", "2019"),
    ("ranges", "input:capacity", ["11", "12", "13"], "input:capacity_factor", "7"),
]
every_page = pytest.mark.parametrize(("page", "name", "values", "other", "text"), PAGES, ids=[p[0] for p in PAGES])


@every_page
def test_changes_to_different_fields_are_both_kept(page, name, values, other, text, draft, mine, theirs):
    url = address(draft, page)
    opened = mine.get(url)
    send(theirs, theirs.get(url), {other: text})
    assert warning(send(mine, opened, {name: values[0]})) == ""
    assert stored(mine, url, name, other) == [values[0], text]


@every_page
@pytest.mark.parametrize("choice", ["yours", "theirs"])
def test_a_clash_shows_both_and_the_person_chooses(choice, page, name, values, other, text, draft, mine, theirs):
    url = address(draft, page)
    opened = mine.get(url)
    send(theirs, theirs.get(url), {name: values[0]})
    clash = send(mine, opened, {name: values[1], other: text})
    assert re.search(f"Saved by Test colleague.* {values[0]}.* Yours.* {values[1]}", warning(clash))
    assert stored(mine, url, name) == [values[0]]
    assert warning(send(mine, clash, {f"keep:{name}": choice})) == ""
    assert stored(mine, url, name, other) == [values[1] if choice == "yours" else values[0], text]


@every_page
def test_a_further_change_is_caught_while_a_clash_is_open(page, name, values, other, text, draft, mine, theirs):
    url = address(draft, page)
    opened = mine.get(url)
    send(theirs, theirs.get(url), {name: values[0]})
    clash = send(mine, opened, {name: values[1]})
    send(theirs, theirs.get(url), {name: values[2], other: text})
    again = send(mine, clash)
    assert values[2] in warning(again)
    send(mine, again)
    assert stored(mine, url, name, other) == [values[1], text]


@every_page
def test_a_post_with_only_a_revision_saves_nothing_once_that_is_old(page, name, values, other, text, draft, mine):
    url = address(draft, page)
    form = {key: value for key, value in fields(mine.get(url)).items() if key not in ("shown", "tab")}
    mine.post(url, form | {other: text})
    assert text in warning(mine.post(url, form | {name: values[0]}))
    assert stored(mine, url, name, other) == [form[name], text]


@pytest.mark.parametrize(("page", "name", "values"), [row[:3] for row in PAGES if not row[0].startswith("edit_")])
@pytest.mark.parametrize("fate", ["returned", "deleted"])
def test_a_page_of_another_version_saves_only_when_told_to(fate, page, name, values, draft, people, mine):
    url = address(draft, page)
    opened = mine.get(url)
    workflow.submit(people.officer, draft, draft.revision)
    second = workflow.send_back(people.reviewer, draft, "Look again.")
    if fate == "deleted":
        opened = mine.get(url)
        workflow.delete_draft(people.officer, second)
        workflow.start_correction(people.officer, draft, "Once more.")
    before = stored(mine, url, name)
    asked = send(mine, opened, {name: values[0]})
    assert "the present draft, which is version 2" in warning(asked)
    assert stored(mine, url, name) == before
    send(mine, asked)
    assert stored(mine, url, name) == [values[0]]


def test_a_revision_that_moved_with_no_edit_is_no_clash(draft, mine):
    opened = [mine.get(address(draft, page)) for page in ("system", "notes")]
    Version.objects.update(revision=draft.revision + 1)
    assert warning(send(mine, opened[0], capacity="300")) == warning(send(mine, opened[1], assumptions="Mine")) == ""
    draft.refresh_from_db()
    assert (draft.inputs["capacity"]["value"], draft.assumptions) == (300, "Mine")


def test_the_same_value_written_otherwise_is_no_clash(draft, mine, theirs):
    url = address(draft, "notes")
    opened = mine.get(url)
    send(theirs, theirs.get(url), stated_capacity="1,000", assumptions="One\ntwo")
    assert warning(send(mine, opened, stated_capacity="1000", assumptions="One\r\ntwo")) == ""


def test_pressing_continue_is_no_change_to_clash_with(draft, mine, theirs):
    url = address(draft, "system")
    opened = mine.get(url)
    send(theirs, theirs.get(url))
    assert warning(send(mine, opened, capacity="300")) == ""


def test_an_amount_never_takes_a_colleagues_unit(draft, mine, theirs):
    url = address(draft, "system")
    opened = mine.get(url)
    send(theirs, theirs.get(url), {"capacity:unit": "MW"})
    assert re.search("250 MW .* 300 kW", warning(send(mine, opened, capacity="300")))


def test_a_change_outlasts_a_clash_page_that_no_longer_asks_for_it(draft, mine, theirs):
    url = address(draft, "system")
    opened = mine.get(url)
    send(theirs, theirs.get(url), basis="generation", leakage="1")
    clash = send(mine, opened, capacity="300", leakage="2")
    assert "capacity" not in fields(clash)
    send(mine, clash)
    draft.refresh_from_db()
    assert (draft.inputs["basis"], draft.inputs["capacity"]["value"]) == ("generation", 300)


def test_a_clash_names_who_changed_that_field_and_keeps_text_as_text(draft, people, mine, theirs):
    url = address(draft, "notes")
    opened = mine.get(url)
    send(theirs, theirs.get(url), assumptions="<b>Theirs</b>")
    send(mine, mine.get(url), uncertainty="Later")
    clash = send(mine, opened, assumptions="Mine")
    assert "Saved by Test colleague <b>Theirs</b>" in warning(clash)
    assert "<b>" not in clash.text


def test_editions_merge(draft, mine, theirs):
    url = address(draft, "choose_editions")
    opened = mine.get(url)
    send(theirs, theirs.get(url), gwp="ar6", editions_reason="The donor asks.")
    send(mine, opened, grid="ifi-2016")
    draft.refresh_from_db()
    assert (draft.editions, draft.editions_reason) == ({"grid": "ifi-2016", "gwp": "ar6"}, "The donor asks.")


def test_an_answer_to_a_check_that_is_gone_is_shown_back(make_version, people, mine):
    draft = make_version(inputs=ROOFTOP | {"capacity": 250_000_000})
    opened = mine.get(address(draft, "answer_checks"))
    check = re.search(r'<textarea name="([^"]+)"', opened.text)[1]
    workflow.edit_draft(people.officer, draft, draft.revision, inputs={})
    assert "It is a large one." in warning(send(mine, opened, {check: "It is a large one."}))


def test_a_save_that_comes_in_during_another_is_merged_too(draft, colleague, mine, monkeypatch):
    opened = [mine.get(address(draft, page)) for page in ("system", "notes")]
    edit_draft = workflow.edit_draft
    meanwhile = []

    def overtaken(*arguments, **changes):
        if meanwhile:
            current = Version.objects.get()
            edit_draft(colleague, current, current.revision, **meanwhile.pop())
        edit_draft(*arguments, **changes)

    monkeypatch.setattr(workflow, "edit_draft", overtaken)
    meanwhile.append({"inputs": ROOFTOP | {"capacity_factor": 17}})
    send(mine, opened[0], capacity="300")
    meanwhile.append({"uncertainty": "Theirs"})
    send(mine, opened[1], assumptions="Mine")
    draft.refresh_from_db()
    assert (draft.inputs["capacity"]["value"], draft.inputs["capacity_factor"]) == (300, 17)
    assert (draft.assumptions, draft.uncertainty) == ("Mine", "Theirs")


def test_autosaves_after_a_merge_keep_the_colleagues_value(draft, mine, theirs):
    """Here the page never takes the redrawn questions, as when the person is still typing."""
    url = address(draft, "system")
    form = fields(mine.get(url))
    send(theirs, theirs.get(url), capacity_factor="17")
    for capacity in ("300", "400", "250"):
        form["capacity"] = capacity
        saved = autosave(mine, url, form)
        form["shown"] = note_of_what_was_sent(saved)
        assert fields(saved)["capacity_factor"] == "17"
        assert stored(mine, url, "capacity", "capacity_factor") == [capacity, "17"]
    clash = autosave(mine, url, form | {"capacity_factor": "19"})
    assert "Saved by Test colleague 17" in warning(clash)
    assert clash.headers["HX-Retarget"] == "#wizard"


def test_a_late_autosave_does_not_undo_a_later_one(draft, mine):
    url = address(draft, "system")
    form = fields(mine.get(url))
    autosave(mine, url, form | {"tab": form["tab"][:-1] + "2", "capacity_factor": "17"})
    autosave(mine, url, form | {"tab": form["tab"][:-1] + "1", "capacity": "300"})
    assert stored(mine, url, "capacity", "capacity_factor") == ["250", "17"]


def test_the_quick_calculator_merges(mine):
    scratch = Scratch.objects.create(methodology="cleer-solar-pv", country="PHL", year=2024, inputs=ROOFTOP)
    url = reverse("scratch_step", args=[scratch.pk, "system"])
    one, other, third = (mine.get(url) for _ in range(3))
    send(mine, one, capacity="300")
    send(mine, other, capacity_factor="17")
    assert re.search("300 kW .* 400 kW", warning(send(mine, third, capacity="400")))
    assert stored(mine, url, "capacity", "capacity_factor") == ["300", "17"]


def test_typing_on_a_step_of_the_methodology_before_is_shown_back(draft, people, mine):
    opened = mine.get(address(draft, "system"))
    workflow.switch_methodology(people.officer, draft, draft.revision, "adb-general", {})
    assert "Installed capacity 300 kW" in warning(send(mine, opened, capacity="300"))
    assert Version.objects.get().inputs == {}


@pytest.mark.parametrize("meanwhile", ["returned", "edited", "factors"])
def test_a_switch_goes_ahead_only_on_the_answers_that_its_page_was_made_from(meanwhile, draft, people, mine):
    url = address(draft, "switch") + "?to=cleer-wind"
    form = fields(mine.get(url))
    if meanwhile == "returned":
        workflow.submit(people.officer, draft, draft.revision)
        workflow.send_back(people.reviewer, draft, "Look again.")
    elif meanwhile == "edited":
        workflow.edit_draft(people.officer, draft, draft.revision, inputs=ROOFTOP | {"capacity": 300})
    else:
        Version.objects.update(revision=draft.revision + 1)
    answer = mine.post(url, form)
    if meanwhile != "factors":
        assert "Nothing was changed" in answer.text
        assert Version.objects.latest("number").methodology == "cleer-solar-pv"
        mine.post(url, fields(answer))
    assert Version.objects.latest("number").methodology == "cleer-wind"


def amount(row, tonnes):
    return {f"baseline_sources[{row}].emissions": str(tonnes)}


def remove(row):
    return {"row:remove": f"baseline_sources[{row}]"}


ADD = {"row:add": "baseline_sources"}


@pytest.fixture
def rows(make_version, mine, theirs):
    """Rows of 10, 20 and 30 t. They save, and then I do from a page opened before."""
    sources = [{"kind": "other", "emissions": tonnes} for tonnes in (10, 20, 30)]
    url = address(make_version(methodology="adb-general", inputs={"baseline_sources": sources}), "baseline")

    def both_save(their_changes, my_changes):
        opened = mine.get(url)
        send(theirs, theirs.get(url), their_changes)
        return send(mine, opened, my_changes)

    return both_save


def amounts():
    entries = [row.get("emissions") for row in Version.objects.get().inputs["baseline_sources"]]
    return [entry["value"] if isinstance(entry, dict) else entry for entry in entries]


@pytest.mark.parametrize(
    ("their_changes", "my_changes", "expected"),
    [
        (amount(0, 11), amount(1, 21), [11, 21, 30]),
        (amount(0, 11) | amount(1, 21), amount(2, 31), [11, 21, 31]),
        (remove(0), amount(1, 21), [21, 30]),
        (remove(0), {}, [20, 30]),
        (remove(0), remove(1), [30]),
        (remove(0), remove(0), [20, 30]),
        (ADD, amount(2, 31), [10, 20, 31, None]),
        (amount(2, 31), remove(0), [20, 31]),
        (amount(2, 31), ADD, [10, 20, 31, None]),
    ],
)
def test_rows_merge_wherever_they_have_moved(their_changes, my_changes, expected, rows):
    assert warning(rows(their_changes, my_changes)) == ""
    assert amounts() == expected


@pytest.mark.parametrize(("choice", "expected"), [("yours", [20, 30, 11]), ("theirs", [20, 30])])
def test_a_change_to_a_removed_row_is_a_clash(choice, expected, rows, mine):
    clash = rows(remove(0), amount(0, 11))
    assert re.search("Saved by Test colleague Removed .* 11 tCO2e", warning(clash))
    send(mine, clash, {"keep:baseline_sources[2]": choice})
    assert amounts() == expected


@pytest.mark.parametrize(("choice", "expected"), [("yours", [10, 22, 30]), ("theirs", [10, 21, 30])])
def test_a_clash_within_a_row(choice, expected, rows, mine):
    clash = rows(amount(1, 21), amount(1, 22))
    assert "Baseline source 2, emissions Saved by Test colleague 21 tCO2e" in warning(clash)
    send(mine, clash, {"keep:baseline_sources[1].emissions": choice})
    assert amounts() == expected


def test_a_row_that_a_colleague_changed_is_not_removed_unseen(rows, mine):
    asked = rows(amount(1, 21), remove(1))
    assert "Look it over" in warning(asked)
    assert amounts() == [10, 21, 30]
    send(mine, asked, remove(1))
    assert amounts() == [10, 30]
