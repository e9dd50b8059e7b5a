import pytest
from django.urls import reverse

from ghgportal.projects import workflow
from ghgportal.projects.designs import design_of
from ghgportal.projects.models import Version
from ghgportal.projects.records import designs_in, record_of
from ghgportal.reports.designs import sections
from tests.designs import plant
from tests.estimates import pdf_text
from tests.pages import fields, send, unindented


@pytest.fixture
def officer(client_of, people):
    return client_of(people.officer)


def step(draft, design=None):
    if design:
        return reverse("design_wizard", args=[draft.estimate_id, design, "plant"])
    return reverse("wizard", args=[draft.estimate_id, "plant"])


def capacities():
    draft = Version.objects.get()
    ids = [draft.design, *map(int, draft.options)]
    return {each.design_name: each.inputs["capacity"]["value"] for each in (design_of(draft, pk) for pk in ids)}


def test_an_officer_tries_costs_renames_and_chooses_a_design(draft, officer):
    assert "Try another design" in officer.get(draft.get_absolute_url()).text
    form = officer.get(reverse("add_option", args=[draft.estimate_id]))
    clash = send(officer, form, name="Small", chosen_name="small")
    assert clash.context["form"].errors == {"name": ["Another design already has this name."]}
    wizard = send(officer, form, name="Big", chosen_name="Small")
    assert "You are editing the option “Big”" in wizard.text
    design = wizard.context["draft"].edited.design
    send(officer, officer.get(step(draft, design)), capacity="30")

    def edit(route, **typed):
        return send(officer, officer.get(reverse(route, args=[draft.estimate_id, design])), **typed)

    edit("design_lifetime", lifetime="20")
    edit("design_costs", investment="40 million")
    page = edit("rename_design", design_name="<b>Large</b>")
    assert "&lt;b&gt;Large" in page.text
    assert "<b>Large" not in page.text
    assert capacities() == {"Small": 10, "<b>Large</b>": 30}
    assert (Version.objects.get().lifetime, Version.objects.get().costs) == ({}, {})

    result = officer.post(reverse("choose_design", args=[draft.estimate_id, 1, design]), fields(page), follow=True)
    record = result.context["record"]
    assert record["economics"]["investment_per_tonne"] == pytest.approx(4e7 / (20 * record["emission_reduction"]))
    send(officer, officer.get(reverse("delete_option", args=[draft.estimate_id, 1, 1])))
    assert capacities() == {"<b>Large</b>": 30}


def test_an_option_changes_its_methodology_in_the_wizard(draft, larger, officer):
    form = officer.get(reverse("design_methodology", args=[draft.estimate_id, larger]))
    assert "cleer-wind" not in form.text
    preview = send(officer, form, to="adb-renewable")
    officer.post(preview.wsgi_request.get_full_path(), fields(preview))
    draft.refresh_from_db()
    assert (draft.methodology, design_of(draft, larger).methodology) == ("ifi-renewable", "adb-renewable")


def test_two_people_edit_two_designs_at_once(draft, larger, officer, client_of, member):
    colleague = client_of(member("colleague", "officer"))
    mine = officer.get(step(draft))
    theirs = colleague.get(step(draft, larger))
    late = officer.get(step(draft, larger))
    send(officer, mine, capacity="11")
    send(colleague, theirs, capacity="33")
    assert capacities() == {"Small": 11, "Larger": 33}
    assert "Saved by Test colleague" in send(officer, late, capacity="35").text
    assert capacities() == {"Small": 11, "Larger": 33}


def test_pages_left_open_while_another_design_is_chosen(draft, larger, officer, people):
    of_the_draft = officer.get(step(draft))
    lifetime = officer.get(reverse("lifetime", args=[draft.estimate_id]))
    of_the_option = officer.get(step(draft, larger))
    workflow.choose_design(people.officer, draft, larger, draft.revision)
    assert "Another design was chosen" in send(officer, of_the_draft, capacity="11").text
    assert "Another design was chosen" in send(officer, lifetime, lifetime="12").text
    send(officer, of_the_option, capacity="33")
    assert capacities() == {"Larger": 33, "Small": 10}
    assert Version.objects.get().lifetime == {}


def test_a_page_left_open_on_a_deleted_option_keeps_what_was_typed(draft, larger, officer, people):
    wizard = officer.get(step(draft, larger))
    lifetime = officer.get(reverse("design_lifetime", args=[draft.estimate_id, larger]))
    workflow.delete_option(people.officer, draft, larger, draft.revision)
    for page, name in ((wizard, "capacity"), (lifetime, "lifetime")):
        answer = send(officer, page, {name: "44"})
        assert "This option has been deleted." in answer.text
        assert fields(answer)[name] == "44"
    assert capacities() == {"Small": 10}
    assert officer.get(step(draft, larger + 9)).status_code == 404


def test_designs_are_compared_while_some_have_no_figure(draft, larger, officer, people):
    workflow.edit_draft(people.officer, draft, draft.revision, inputs={})
    workflow.add_option(people.officer, draft, "Empty")
    page = officer.get(reverse("designs", args=[draft.estimate_id, 1]))
    assert page.text.count("Finish the calculation") == 2
    assert "Finish or delete the option “Empty”." in officer.get(draft.get_absolute_url()).text


def test_the_reviewer_and_the_annex_show_what_was_frozen(draft, larger, people, client_of):
    workflow.submit(people.officer, draft, draft.revision)
    reviewer = client_of(people.reviewer)
    assert "Designs considered" in reviewer.get(draft.get_absolute_url()).text
    page = reviewer.get(reverse("designs", args=[draft.estimate_id, 1]))
    assert "Choose this design" not in page.text
    assert "<td> 30 MW </td>" in unindented(page)
    option = reviewer.get(reverse("option", args=[draft.estimate_id, 1, larger]))
    assert option.context["record"] == draft.record["alternatives"][0]["record"]
    annex = pdf_text(reviewer.get(f"{draft.get_absolute_url()}annex.pdf").content)
    assert "Larger" in annex
    assert "10 MW 30 MW" in annex


PER_TONNE = ["Investment per tonne", "Net cost per tonne"]


@pytest.mark.parametrize(
    ("costs", "marked", "note"),
    [
        ({}, PER_TONNE, ""),
        ({"currency": "EUR"}, [], "different currencies or price years"),
        ({"price_year": 2015}, [], "different currencies or price years"),
        ({"discount_rate": 3}, PER_TONNE[:1], "discount rates differ"),
        (None, [], ""),
    ],
)
def test_costs_are_ranked_only_like_with_like(costs, marked, note, draft, larger, people):
    life = {"lifetime": 20}
    workflow.edit_draft(people.officer, draft, draft.revision, lifetime=life, costs={"investment": 2e7})
    its_costs = {} if costs is None else {"investment": 3e7} | costs
    workflow.edit_design(people.officer, draft, larger, draft.revision, lifetime=life, costs=its_costs)
    _tonnes, section, differing = sections(designs_in(record_of(draft)), "en")
    marks = [(row.label, place) for row in section.rows for place, cell in enumerate(row.cells) if cell and cell.mark]
    assert marks == [(label, 1) for label in marked]
    assert [note in each for each in section.notes] == ([True] if note else [])
    assert [row.label for row in differing.rows][:2] == ["Installed capacity", "Investment"]


def test_costs_that_were_copied_to_a_larger_plant_are_doubted(draft, people):
    workflow.edit_draft(people.officer, draft, draft.revision, lifetime={"lifetime": 20}, costs={"investment": 2e7})
    workflow.add_option(people.officer, draft, "Same")
    workflow.add_option(people.officer, draft, "Larger", inputs=plant(30))
    [note] = sections(designs_in(record_of(draft)), "en")[1].notes
    assert note.startswith("“First design” and “Larger” have the same costs")


def test_an_input_does_not_differ_by_its_unit_or_source(draft, people):
    same = plant(10, capacity={"value": 10_000, "unit": "kW", "source": "The bid"})
    workflow.add_option(people.officer, draft, "Same", inputs=same)
    differing = sections(designs_in(record_of(draft)), "en")[-1]
    assert (differing.rows, differing.notes) == ([], ["The designs have the same inputs."])


def test_the_audit_log_and_the_reviewer_see_what_changed_in_an_option(draft, larger, people, client_of):
    workflow.submit(people.officer, draft, draft.revision)
    second = workflow.send_back(people.reviewer, draft, "Is the larger one not 40 MW?")
    workflow.edit_design(people.officer, second, larger, second.revision, inputs=plant(40))
    log = client_of(people.admin).get(reverse("admin:audit_event_changelist"))
    assert f"Options: {larger}: inputs: capacity changed from “30 MW” to “40 MW”" in log.text
    [(_since, [change])] = client_of(people.reviewer).get(second.get_absolute_url()).context["changes"]
    assert change["label"] == "The option “Larger”"
    assert change["after"]["value"] == pytest.approx(change["before"]["value"] * 4 / 3)
