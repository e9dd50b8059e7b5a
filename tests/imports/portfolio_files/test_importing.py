from datetime import date

import pytest
from django.core.exceptions import PermissionDenied
from django.db import connection
from django.forms.models import model_to_dict
from django.test.utils import CaptureQueriesContext

from factors.stored import StoredFactors
from ghgportal.imports.models import Upload
from ghgportal.imports.portfolio_files import bulk
from ghgportal.imports.portfolio_files.importer import check, import_file, import_preview, unwatched
from ghgportal.imports.portfolio_files.staging import Stage
from ghgportal.imports.portfolio_files.writer import write
from ghgportal.projects import workflow
from ghgportal.projects.models import Action, Estimate, Project, Version
from ghgportal.projects.records import calculation_of
from ghgportal.spreadsheets.rows.template import template_for
from methodologies.drafts import blockers
from methodologies.registry import registry
from tests.estimates import ROOFTOP, publish_grid_factor
from tests.imports.files import portfolio

EXISTING = {"project": "test PROJECT", "action": "Test  action 1"}


def remarks(preview):
    return " ".join(f"{column}: {message}" for row in preview.rows.all() for column, message in row.remarks)


@pytest.fixture
def previewed(people, unit):
    def make(*rows):
        upload = Upload.keep(people.officer, "portfolio", "plan.csv", portfolio(*rows), unit=unit.pk)
        return check(people.officer, upload, unwatched)

    return make


def test_a_row_becomes_the_draft_that_the_workflow_would_make(bring, people, unit, years):
    bring({"location": "Cebú, Visayas", "start_date": "31/03/2020", "project_number": 7, "notes": "Ours"})
    imported = Version.objects.get()
    made = workflow.start_action(
        people.officer, Project(unit=unit, name="Other"), "Roofs", "PHL", "cleer-solar-pv", years[2024], ROOFTOP
    )
    differing = ["id", "estimate", "inputs"]
    assert model_to_dict(imported, exclude=differing) == model_to_dict(made, exclude=differing)
    action = imported.estimate.action
    assert (action.place, action.result, action.start_date) == ("cebu", "renewable", date(2020, 3, 31))
    assert action.project.number == "7"
    for thing in (imported, imported.estimate, action, action.project):
        [entry] = thing.history.all()
        assert (entry.history_type, entry.history_user) == ("+", people.officer)
    assert imported.history.get().inputs == imported.inputs


@pytest.mark.sweep
def test_every_template_imports_as_it_is_downloaded(people, unit, reporting_year):
    for year in range(2005, 2031):
        reporting_year(year)
    for key, methodology in registry().items():
        preview = import_file(people.officer, unit, f"{key}.xlsx", template_for(methodology, StoredFactors()))
        assert preview.to_write == 1, (key, remarks(preview))
        draft = Version.objects.get(methodology=key)
        assert not blockers(calculation_of(draft))
        assert calculation_of(draft).reduction == draft.emission_reduction


def test_the_same_file_again_changes_nothing(bring):
    rows = [{"grid_factor": 0.5, "description": "Panels"}, {"year": 2023}, {"action": "Clinic"}]
    assert bring(*rows).counts == {"new": 3}
    assert bring(*reversed(rows), name="renamed.csv").counts == {"unchanged": 3}
    assert (Action.objects.count(), Version.history.count()) == (2, 3)


def test_an_update_keeps_text_and_inputs_that_the_file_does_not_give(bring, make_version, member, unit):
    draft = make_version(inputs=ROOFTOP | {"line_loss": {"value": 9, "source": "Utility"}})
    other = member("second officer", "officer")
    row = EXISTING | {"capacity (MW)": 0.5, "description": None, "role": "-"}
    preview = import_file(other, unit, "plan.csv", portfolio(row))
    updated = Version.objects.get()
    assert preview.counts == {"update": 1}
    assert "Changes capacity." in remarks(preview) and "no such column: line_loss" in remarks(preview)
    assert updated.emission_reduction == pytest.approx(2 * draft.emission_reduction)
    assert (updated.revision, updated.history.first().history_user) == (draft.revision + 1, other)
    assert updated.editors.count() == 2
    assert (updated.estimate.action.description, updated.estimate.action.role) == ("Panels on twelve roofs.", "Funder")


def test_a_description_reaches_the_actions_other_drafts(bring):
    bring({"year": 2023}, {"financing_share": 35})
    assert set(Version.objects.values_list("financing_share", "revision")) == {(35, 1)}
    bring({"financing_share": "40%"})
    assert set(Version.objects.values_list("financing_share", "revision")) == {(40, 2)}


def test_an_override_takes_its_source_from_its_column_or_else_from_the_file(bring):
    bring({"grid_factor": 0.5, "line_loss": 9, "line_loss source": "Utility"})
    inputs = Version.objects.get().inputs
    assert (inputs["grid_factor"]["source"], inputs["line_loss"]["source"]) == ("plan.csv, row 2", "Utility")


@pytest.mark.parametrize("column", ["methodology", "result"])
def test_a_result_that_reports_zero_needs_no_inputs(bring, column):
    bring(dict.fromkeys(["methodology", "baseline", "connection", "basis", "capacity (MW)"]) | {column: "information"})
    draft = Version.objects.get()
    assert (draft.emission_reduction, draft.estimate.action.result) == (0, "information")


@pytest.mark.parametrize("status", ["submitted", "approved"])
def test_a_submitted_version_is_never_touched(bring, make_version, status):
    version = make_version(status)
    assert bring(EXISTING | {"capacity (MW)": 9, "description": "New"}).counts == {"locked": 1}
    assert Version.objects.get().inputs == version.inputs
    assert Action.objects.get().description != "New"


@pytest.mark.parametrize(
    ("cells", "said"),
    [
        ({"start_date": "03/04/2020"}, "could be 4 March 2020 or 3 April 2020"),
        ({"start_date": 2018}, "not a whole date"),
        ({"start_date": "2020-05-01", "completion_date": "1 April 2020"}, "before the start date"),
        ({"action": "x" * 241}, "241 characters"),
        ({"description": "x" * 5001}, "5,001 characters"),
        ({"project": None}, "Give the project's name"),
        ({"year": 1999}, "no reporting year 1999"),
        ({"country": "Atlantis"}, "not a country"),
        ({"country": "World"}, "not one country"),
        ({"methodology": "cleer-solar"}, "Did you mean"),
        ({"methodology": "information"}, "has no inputs"),
        ({"capacity_factr": 20}, "Did you mean “capacity_factor”"),
        ({"capacity (MW)": -1}, "capacity (MW): "),
        ({"latitude": 91, "longitude": 0}, "“91” is not between -90 and 90."),
        ({"latitude": 9}, "both latitude and longitude"),
        ({"result": "fuel-switching"}, "use one of: renewable"),
        ({"editions.grid": "nope"}, "not an edition"),
        ({"operating_unit": "Other unit"}, "not an officer of “Other unit”"),
    ],
)
def test_a_bad_row_is_explained_and_the_good_one_goes_in(bring, cells, said):
    preview = bring({"action": "Good"}, cells)
    assert preview.counts == {"new": 1, "error": 1}
    assert said in remarks(preview)
    assert Action.objects.get().name == "Good"


def test_a_row_has_all_its_errors_at_once(bring):
    [row] = bring({"year": "soon", "capacity (MW)": "lots", "baseline": "moon", "type": "odd"}).rows.all()
    assert {column for column, _ in row.remarks} == {"year", "capacity (MW)", "baseline", "type"}


def test_repeated_names_are_not_merged(bring):
    assert bring({}, {"action": "ROOFS"}).counts == {"error": 2}
    assert "Row 2 says otherwise" in remarks(bring({}, {"year": 2023, "country": "Kenya"}))


def test_closed_years_and_archived_actions_take_no_rows(bring, make_version, people, years):
    workflow.archive(people.officer, make_version("approved", year=2023).estimate.action, "Ended")
    years[2023].closed = True
    years[2023].save()
    said = remarks(bring(EXISTING, {"year": 2023}))
    assert "is archived" in said and "is closed" in said
    assert Estimate.objects.count() == 1


def test_only_an_officer_of_the_unit_imports(people, unit):
    for person in (people.reviewer, people.outsider):
        with pytest.raises(PermissionDenied):
            import_file(person, unit, "plan.csv", portfolio({}))


def test_a_preview_writes_nothing_and_is_carried_out_once(previewed, people):
    preview = previewed({})
    assert not Project.objects.exists()
    for _ in range(2):
        write(people.officer, preview, unwatched)
    assert Version.history.count() == 1


def test_a_draft_changed_after_the_preview_is_not_overwritten(previewed, make_version, people):
    draft = make_version()
    preview = previewed({}, EXISTING | {"capacity (MW)": 9})
    workflow.edit_draft(people.officer, draft, draft.revision, inputs=ROOFTOP | {"capacity": 1})
    outcome = import_preview(people.officer, unwatched, preview.pk)
    assert "Nothing was imported" in outcome.message and "row 3" in outcome.message
    assert Version.objects.get().inputs["capacity"] == 1
    assert preview.upload.previews.get().notes == [outcome.message]


def test_new_factors_after_the_preview_stop_the_import(previewed, people):
    preview = previewed({})
    publish_grid_factor(people.admin, "PHL", 0.9)
    assert "factors changed" in import_preview(people.officer, unwatched, preview.pk).message
    assert not Version.objects.exists()


def test_the_rules_are_checked_again_on_writing(previewed, people, years):
    preview = previewed({})
    years[2024].closed = True
    years[2024].save()
    with pytest.raises(workflow.Refused, match="closed"):
        write(people.officer, preview, unwatched)
    people.officer.memberships.all().delete()
    with pytest.raises(PermissionDenied):
        write(people.officer, preview, unwatched)


def test_a_failure_while_writing_leaves_nothing(previewed, people, monkeypatch):
    preview = previewed({})
    monkeypatch.setattr(bulk, "add_history", lambda *arguments: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        write(people.officer, preview, unwatched)
    preview.refresh_from_db()
    assert not Project.objects.exists() and not preview.imported_at
    monkeypatch.undo()
    write(people.officer, preview, unwatched)
    assert Version.objects.count() == 1


def test_what_others_add_while_rows_are_got_ready_is_kept_apart(previewed, people, unit, monkeypatch):
    preview = previewed({})
    create = Stage.create

    def create_with_company(stage, model, rows):
        ids = create(stage, model, rows)
        if model is Project:
            assert not Project.objects.exists()
            workflow.add_project(people.officer, Project(unit=unit, name="Meanwhile"))
        return ids

    monkeypatch.setattr(Stage, "create", create_with_company)
    write(people.officer, preview, unwatched)
    assert Project.objects.count() == 2
    assert Version.objects.get().estimate.action.project.name != "Meanwhile"


def test_more_rows_take_no_more_queries(bring):
    def queries(count):
        with CaptureQueriesContext(connection) as captured:
            bring(*({"project": f"Of {count}", "action": f"Roof {number}"} for number in range(count)))
        return len(captured)

    queries(1)
    assert queries(40) == queries(2)
