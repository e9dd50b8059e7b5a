import pytest
from django.core.exceptions import PermissionDenied
from django.db import IntegrityError, transaction

from ghgportal.discussion.timeline import timeline
from ghgportal.projects import workflow, years
from ghgportal.projects.checks import PROCEDURES
from ghgportal.projects.designs import design_of, designs_of
from ghgportal.projects.fingerprints import intact
from ghgportal.projects.models import ReportingYear, Version
from ghgportal.projects.readiness import NotReady, outstanding
from ghgportal.projects.records import calculation_of, record_of
from ghgportal.projects.totals import totals
from tests.designs import plant
from tests.estimates import publish_grid_factor


def tonnes(version):
    """Of each design, by its name."""
    record = record_of(version)
    options = {each["name"]: each["record"]["emission_reduction"] for each in record["alternatives"]}
    return {record["design"]["name"]: record["emission_reduction"], **options}


def submit(people, draft):
    workflow.submit(people.officer, draft, draft.revision)


def approve(people, draft):
    submit(people, draft)
    workflow.approve(people.reviewer, draft, PROCEDURES)


def test_an_option_is_frozen_under_the_fingerprint_and_counts_nowhere(draft, people):
    alone = record_of(draft)
    assert not {"design", "alternatives"} & alone.keys()
    larger = workflow.add_option(people.officer, draft, "Larger", inputs=plant(30))
    approve(people, draft)
    small = alone["emission_reduction"]
    assert tonnes(draft) == pytest.approx({"First design": small, "Larger": 3 * small})
    assert {name: part for name, part in draft.record.items() if name in alone.keys() - {"messages"}} == {
        name: part for name, part in alone.items() if name != "messages"
    }
    assert totals(Version.objects.all())["expected"].reduction == small
    with pytest.raises(workflow.Refused, match="approved now"):
        workflow.delete_option(people.officer, draft, larger, draft.revision)
    with pytest.raises(IntegrityError), transaction.atomic():
        Version.objects.update(options={})
    assert intact(Version.objects.get())
    draft.record["alternatives"][0]["record"]["emission_reduction"] = 1
    assert not intact(draft)


def test_a_design_cannot_be_saved_as_a_version(draft, larger):
    with pytest.raises(IntegrityError), transaction.atomic():
        design_of(draft, larger).save()


def test_choosing_swaps_all_that_a_design_has_of_its_own(draft, larger, people):
    costs = {"investment": 4e7, "own_financing": 1e7}
    own = {"lifetime": {"lifetime": 25}, "costs": costs, "ranges": {"capacity": 5}}
    workflow.edit_design(people.officer, draft, larger, draft.revision, **own)
    workflow.edit_draft(people.officer, draft, draft.revision, assumptions="A note.", answers={"gaps": "Soon."})
    before = Version.objects.get()
    workflow.choose_design(people.officer, draft, larger, draft.revision)
    workflow.choose_design(people.officer, draft, larger, before.revision)  # A double click.
    chosen = Version.objects.get()
    assert (chosen.design_name, chosen.inputs, chosen.costs, chosen.answers) == ("Larger", plant(30), costs, {})
    assert (chosen.capacity_mw, chosen.financing_share, chosen.assumptions) == (30, 25, "A note.")
    assert chosen.emission_reduction == pytest.approx(3 * before.emission_reduction)
    assert tonnes(chosen) == tonnes(before)
    workflow.choose_design(people.officer, draft, before.design, draft.revision)
    assert record_of(Version.objects.get()) == record_of(before)
    told = [event.what for event in timeline(draft.estimate)]
    assert [line.partition("</strong> ")[2] for line in told if "“" in line] == [
        "chose the design “Small”",
        "chose the design “Larger”",
        "added the option “Larger”",
    ]


def test_the_action_takes_the_methodology_of_the_chosen_design_only(draft, larger, people):
    workflow.edit_design(people.officer, draft, larger, draft.revision, methodology="adb-renewable")
    assert Version.objects.get().estimate.action.methodology == "ifi-renewable"
    workflow.choose_design(people.officer, draft, larger, draft.revision)
    assert Version.objects.get().estimate.action.methodology == "adb-renewable"


def test_what_is_refused(draft, larger, people, make_version):
    def refusal(change, *arguments, **more):
        with pytest.raises(workflow.Refused) as caught:
            change(people.officer, Version.objects.get(pk=draft.pk), *arguments, **more)
        return str(caught.value)

    revision = draft.revision
    assert "already has this name" in refusal(workflow.add_option, " LARGER")
    assert "already has this name" in refusal(workflow.edit_design, larger, revision, design_name="small")
    assert "at most 60" in refusal(workflow.add_option, " ")
    assert "at most 60" in refusal(workflow.add_option, "Third", chosen_name="x" * 61)
    assert "as appraisals" in refusal(workflow.edit_design, larger, revision, methodology="cleer-wind")
    assert "as appraisals" in refusal(workflow.switch_methodology, revision, "cleer-wind", {})
    assert "negative" in refusal(workflow.edit_design, larger, revision, costs={"investment": -1})
    assert "chosen design" in refusal(workflow.delete_option, draft.design, revision)
    assert "changed after" in refusal(workflow.delete_option, larger, revision - 1)
    assert "changed after" in refusal(workflow.choose_design, larger, revision - 1)
    assert Version.objects.get().revision == revision
    for name in "CDE":
        workflow.add_option(people.officer, draft, name)
    assert "Up to 5" in refusal(workflow.add_option, "F")
    with pytest.raises(workflow.Refused, match="Only an appraisal"):
        workflow.add_option(people.officer, make_version(), "Other")
    ReportingYear.objects.update(closed=True)
    assert "is closed" in refusal(workflow.choose_design, larger, draft.revision)
    assert "is closed" in refusal(workflow.edit_design, larger, draft.revision, inputs={})


def test_a_deleted_options_id_is_never_given_again(draft, larger, people):
    workflow.delete_option(people.officer, draft, larger, draft.revision)
    assert "alternatives" not in record_of(draft)
    assert workflow.add_option(people.officer, draft, "Larger") != larger


@pytest.mark.parametrize("lacking", [{"inputs": {}}, {"costs": {"investment": 1, "carbon_price": "unknown"}}])
def test_an_unfinished_option_stops_the_submission(lacking, draft, larger, people):
    workflow.edit_design(people.officer, draft, larger, draft.revision, **lacking)
    with pytest.raises(NotReady, match="Finish or delete the option “Larger”"):
        submit(people, draft)


def test_an_edition_that_moves_only_an_option_is_not_frozen_unseen(draft, larger, people):
    own = {"value": 0.5, "unit": "tCO2e/MWh", "source": "The utility"}
    workflow.edit_draft(people.officer, draft, draft.revision, inputs=plant(10, grid_factor=own))
    workflow.show(draft)
    before = tonnes(draft)
    publish_grid_factor(people.admin, "PHL", 0.9)
    with pytest.raises(workflow.OutOfDate):
        submit(people, draft)
    submit(people, draft)
    assert tonnes(draft)["Small"] == before["Small"]
    assert tonnes(draft)["Larger"] == pytest.approx(30 * 8760 * 0.3 * 0.9)


def test_an_options_own_value_is_asked_about_again_in_another_country(draft, larger, people):
    own = {"value": 0.5, "unit": "tCO2e/MWh", "source": "The utility"}
    workflow.edit_design(people.officer, draft, larger, draft.revision, inputs=plant(30, grid_factor=own))
    action = draft.estimate.action
    action.country = "KEN"
    workflow.describe(people.officer, action, action.revision)
    draft = Version.objects.get()
    [option] = outstanding(draft, calculation_of(draft)).options
    workflow.choose_design(people.officer, draft, larger, draft.revision)
    assert [problem.input for problem in outstanding(draft, calculation_of(draft)).problems] == ["grid_factor"]
    workflow.choose_design(people.officer, draft, 1, draft.revision)
    confirmation = workflow.confirmation_of(design_of(draft, larger), ["grid_factor"])
    workflow.edit_design(people.officer, draft, option.design, draft.revision, **confirmation)
    assert not outstanding(draft, calculation_of(draft))


def test_options_go_on_to_the_next_version_and_no_further(draft, larger, people, reporting_year):
    before = tonnes(draft)
    submit(people, draft)
    second = workflow.send_back(people.reviewer, draft, "Look again.")
    submit(people, second)
    third = workflow.recall(people.officer, second)
    workflow.change_year(people.officer, third, third.revision, reporting_year(2025))
    assert tonnes(third) == before
    assert record_of(third)["alternatives"][0]["record"]["year"] == 2025
    approve(people, third)
    correction = workflow.start_correction(people.officer, third, "The larger one was built.")
    workflow.choose_design(people.officer, correction, larger, correction.revision)
    assert Version.objects.get(pk=third.pk).record["design"]["name"] == "Small"
    revised = years.carry_forward(people.officer, third.estimate.action, reporting_year(2026))
    copied = years.copy_action(people.officer, third.estimate.action, "Another site")
    assert [len(designs_of(each)) for each in (correction, revised, copied)] == [2, 1, 1]


@pytest.mark.parametrize("way", ["choose", "copy", "leave"])
def test_an_option_keeps_its_authors_through_an_approval(way, draft, people, member):
    both = member("both", "officer", "reviewer")
    option = workflow.add_option(both, draft, "Theirs", inputs=plant(30))
    submit(people, draft)
    with pytest.raises(PermissionDenied):
        workflow.approve(both, draft, PROCEDURES)
    workflow.approve(people.reviewer, draft, PROCEDURES)
    correction = workflow.start_correction(people.officer, draft, "Another design was built.")
    if way == "copy":
        option = workflow.add_option(people.officer, correction, "Mine", copy_of=option)
    if way == "leave":
        submit(people, correction)
        workflow.approve(both, correction, PROCEDURES)
        return
    workflow.choose_design(people.officer, correction, option, correction.revision)
    submit(people, correction)
    with pytest.raises(PermissionDenied):
        workflow.approve(both, correction, PROCEDURES)
