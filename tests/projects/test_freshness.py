"""A submission freezes what was shown. No test here lets a background job run unless it says so."""

from dataclasses import replace

import pytest
from django.core.cache import cache
from django.urls import reverse

from factors import editions, loader
from factors.edits import RowEdit, edit_rows
from factors.models import Edition
from factors.shipped import shipped_editions
from ghgportal.factor_admin import refresh
from ghgportal.jobs.models import Job
from ghgportal.jobs.runner import run_job
from ghgportal.management.installation import prepare
from ghgportal.projects import workflow
from ghgportal.projects.models import ReportingYear, Version
from methodologies.drafts import example_inputs
from methodologies.registry import registry
from tests.api import Caller, at
from tests.estimates import publish_grid_factor
from tests.pages import fields


@pytest.fixture(autouse=True)
def no_worker(settings):
    settings.TASKS = {"default": {"BACKEND": "django_tasks.backends.dummy.DummyBackend"}}


@pytest.fixture
def officer(people, client_of):
    return client_of(people.officer)


def submit_from(client, page, version):
    address = reverse("submit", args=[version.estimate_id, version.number])
    answer = client.post(address, fields(page), follow=True)
    version.refresh_from_db()
    return answer


def set_closed(closed):
    for year in ReportingYear.objects.all():
        year.closed = closed
        year.save()


def queued():
    return [result for result in refresh.refresh_drafts.get_backend().results if not result.task.run_after]


def test_a_page_opened_before_a_new_edition_submits_nothing(people, officer, make_version):
    version = make_version()
    page = officer.get(version.get_absolute_url())
    publish_grid_factor(people.admin, "PHL", 1.234)
    page = submit_from(officer, page, version)
    assert version.is_draft
    assert "Look it over" in page.text
    assert "“Newer study” of the table “Grid emission factors” was published." in page.text
    assert "went from 247.9 to 496.2" in page.text
    submit_from(officer, page, version)
    assert (version.status, round(version.record["emission_reduction"])) == ("submitted", 496)


def test_an_edition_that_came_and_went_does_not_pass_for_no_change(people, officer, make_version):
    version = make_version()
    publish_grid_factor(people.admin, "PHL", 1.234)
    page = officer.get(version.get_absolute_url())
    editions.withdraw(Edition.objects.get(title="Newer study"), people.admin)
    assert "was withdrawn" in submit_from(officer, page, version).text
    assert version.is_draft


@pytest.mark.parametrize("change", ["edition cited", "lifetime", "year's label", "unit's name"])
def test_the_whole_record_is_held_to_what_was_shown(change, people, unit, officer, make_version):
    version = make_version()
    page = officer.get(version.get_absolute_url())
    if change == "edition cited":
        publish_grid_factor(people.admin, "KEN", 0.5)
    elif change == "lifetime":
        origin = Edition.objects.get(table="equipment")
        draft = editions.start_draft(origin, people.admin, title="Longer", source="Maker", applies_from=2020)
        key = registry()[version.methodology].equipment
        edit_rows(draft, people.admin, {key: RowEdit(draft.read_rows()[key], {"lifetime_years": 41})})
        editions.publish(draft, people.admin)
    elif change == "year's label":
        ReportingYear.objects.filter(year=2024).update(label="2023/24")
    else:
        unit.name = "Renamed"
        unit.save()
    page = submit_from(officer, page, version)
    assert version.is_draft
    assert not version.factor_changes.exists()  # The tonnes are the same.
    submit_from(officer, page, version)
    assert version.status == "submitted"


def test_a_change_to_a_table_that_the_draft_does_not_read_stops_nothing(people, officer, make_version):
    version = make_version()
    page = officer.get(version.get_absolute_url())
    origin = Edition.objects.get(table="livestock")
    draft = editions.start_draft(origin, people.admin, title="Herds", source="Census", applies_from=2020)
    editions.publish(draft, people.admin)
    submit_from(officer, page, version)
    assert version.status == "submitted"


@pytest.mark.sweep(sample=3)
@pytest.mark.parametrize("key", registry())
def test_showing_a_draft_again_leaves_its_revision_alone(key, people, make_version):
    example = registry()[key].examples[0]
    version = make_version("draft", key, example_inputs(registry()[key], example), example.country)
    seen = version.revision
    workflow.show(version)
    workflow.submit(people.officer, Version.objects.get(), seen)
    assert Version.objects.get().status == "submitted"


def test_the_api_freezes_only_what_it_gave_under_that_revision(people, make_version):
    version = make_version()
    call = Caller(people.officer)
    read = call("get", at(version))
    publish_grid_factor(people.admin, "PHL", 1.234)
    assert call.refusal("post", f"{at(version)}/submit", {"revision": read["revision"]}) == (409, "revision")
    editions.withdraw(Edition.objects.get(title="Newer study"), people.admin)
    read = call("get", at(version))
    assert read["emission_reduction"] == read["record"]["emission_reduction"] == pytest.approx(247.9, abs=0.1)
    assert call("post", f"{at(version)}/submit", {"revision": read["revision"]})["record"] == read["record"]


def test_bulk_passes_over_a_draft_whose_listed_figure_is_stale(people, officer, make_version):
    stale = make_version()
    elsewhere = make_version(country="KEN")
    publish_grid_factor(people.admin, "PHL", 1.234)
    officer.post(reverse("submit_all"), fields(officer.get(reverse("submit_all"))))
    run_job.call(str(Job.objects.get().pk))
    assert "1 submitted. 1 passed over" in Job.objects.get().message
    stale.refresh_from_db()
    elsewhere.refresh_from_db()
    assert (stale.status, round(stale.emission_reduction), elsewhere.status) == ("draft", 496, "submitted")


def test_a_country_changed_while_the_year_was_closed_brings_its_own_figure(people, officer, make_version):
    version = make_version(country="IND")
    page = officer.get(version.get_absolute_url())
    set_closed(True)
    action = version.estimate.action
    action.country = "NPL"
    workflow.describe(people.officer, action, action.revision)
    for listing in (action, action.project):
        assert '<span class="tag tag-caution">India</span>' in officer.get(listing.get_absolute_url()).text
    set_closed(False)
    page = submit_from(officer, page, version)
    assert version.is_draft
    assert "country was changed from India to Nepal" in page.text
    submit_from(officer, page, version)
    record = version.record
    assert (version.country, record["country"], record["description"]["country"]) == ("NPL", "NPL", "Nepal")
    assert version.emission_reduction == record["emission_reduction"] == 0


def test_following_the_factors_is_nobodys_edit(people, client_of, make_version):
    version = make_version()
    publish_grid_factor(people.admin, "PHL", 1.234)
    client_of(people.reviewer).get(version.get_absolute_url())
    assert version.history.first().history_user is None
    assert list(version.editors.all()) == [people.officer]


def test_reopening_a_year_refreshes_its_drafts(people, make_version):
    version = make_version()
    set_closed(True)
    publish_grid_factor(people.admin, "PHL", 1.234)
    refresh.refresh_drafts.call()
    assert round(Version.objects.get().emission_reduction) == 248
    refresh.refresh_drafts.get_backend().clear()
    set_closed(False)
    assert queued()
    refresh.refresh_drafts.call()
    assert [round(change.after) for change in version.factor_changes.all()] == [496]


def test_a_refresh_that_is_cut_short_is_finished_later(people, make_version, monkeypatch):
    make_version()
    make_version()
    publish_grid_factor(people.admin, "PHL", 1.234)
    backend = refresh.refresh_drafts.get_backend()
    follow = workflow.follow_factors
    backend.clear()

    def dies_after_one(*arguments):
        follow(*arguments)
        raise SystemExit

    with monkeypatch.context() as patch, pytest.raises(SystemExit):
        patch.setattr(workflow, "follow_factors", dies_after_one)
        refresh.refresh_drafts.call()
    assert sorted(round(version.emission_reduction) for version in Version.objects.all()) == [248, 496]
    [later] = backend.results
    later.task.call(*later.args)
    assert [round(version.emission_reduction) for version in Version.objects.all()] == [496, 496]


def test_an_upgrade_that_ships_an_edition_tells_the_drafts_that_it_moves(make_version, monkeypatch):
    version = make_version()
    monkeypatch.setattr("ghgportal.management.installation.call_command", lambda *arguments, **options: None)
    refresh.refresh_drafts.call()
    refresh.refresh_drafts.get_backend().clear()
    prepare()
    assert not queued()

    old = shipped_editions("grid")[-1]
    rows = {**old.rows, "PHL": old.rows["PHL"] | {"variable_t_per_mwh": 1.234}}
    new = replace(old, key="ifi-2023", title="IFI dataset v4", applies_from=2023, read_rows=lambda: rows)
    monkeypatch.setattr(loader, "shipped_editions", lambda table: [new] if table == "grid" else [])
    prepare()
    assert queued()
    refresh.refresh_drafts.call()
    change = version.factor_changes.get()
    assert (round(change.before), round(change.after)) == (248, 496)
    assert "“IFI dataset v4”" in change.cause
    assert cache.get(refresh.FOLLOWED)


def test_an_exported_draft_has_one_figure(people, officer, make_version):
    make_version()
    publish_grid_factor(people.admin, "PHL", 1.234)
    exported = officer.get(reverse("export", args=["csv"]), {"status": "draft"}).text
    assert "496.1" in exported
    assert "247.9" not in exported
