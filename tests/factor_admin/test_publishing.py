import pytest
from django.urls import reverse

from factors import editions
from factors.edits import RowEdit, edit_rows
from factors.models import Edition
from factors.tables import tables
from ghgportal.factor_admin.ages import ages
from ghgportal.projects import workflow
from tests.estimates import publish_grid_factor
from tests.pages import send


def grid_draft(admin, factor, grids=("PHL",)):
    origin = Edition.objects.get(table="grid", key="ifi-2021")
    draft = editions.start_draft(origin, admin, title="Next year's", source="Ministry", applies_from=2022)
    rows = draft.read_rows()
    edit_rows(
        draft,
        admin,
        {g: RowEdit(rows[g], {"variable_t_per_mwh": rows[g]["variable_t_per_mwh"] * factor}) for g in grids},
    )
    return draft


def review(client, draft):
    return client.get(reverse("admin:factors_edition_review", args=[draft.pk])).text


def test_the_preview_shows_which_drafts_change_and_what_approved_ones_would_have_been(people, client_of, make_version):
    draft = make_version(name="Affected draft")
    make_version("approved", name="Affected approval")
    make_version(name="Elsewhere", country="KEN")
    make_version(name="Earlier year", year=2019)
    page = review(client_of(people.admin), grid_draft(people.admin, 2))
    assert "1 draft estimate will change" in page
    assert all(text in page for text in ("Affected draft", "Affected approval", "496", "+248", "100%"))
    assert not any(text in page for text in ("Elsewhere", "Earlier year", "Check the unit"))
    draft.refresh_from_db()
    assert round(draft.emission_reduction) == 248


def test_a_move_of_about_a_thousand_is_warned_of(people, client_of):
    assert "Check the unit" in review(client_of(people.admin), grid_draft(people.admin, 0.0011, ("PHL", "KEN", "IND")))


def test_publishing_tells_owners_of_drafts_and_leaves_the_rest(
    people, client_of, make_version, django_capture_on_commit_callbacks
):
    versions = [make_version(status) for status in ("draft", "submitted", "approved")]
    seen = versions[0].revision
    with django_capture_on_commit_callbacks(execute=True):
        editions.publish(grid_draft(people.admin, 2), people.admin)
    for version in versions:
        version.refresh_from_db()
    assert [round(version.emission_reduction) for version in versions] == [496, 248, 248]
    officer = client_of(people.officer)
    assert "new factors have changed" in officer.get("/").text
    assert "went from 247.9 to 495.9" in officer.get(versions[0].get_absolute_url()).text
    with pytest.raises(workflow.Refused, match="changed"):
        workflow.submit(people.officer, versions[0], seen)


def test_an_older_edition_needs_a_reason_which_the_report_gives(people, client_of, make_version):
    version = make_version()
    officer = client_of(people.officer)
    page = send(
        officer, officer.get(reverse("choose_editions", args=[version.estimate_id])), grid="ifi-2016", gwp="ar5"
    )
    assert "Say why" in page.text
    send(officer, page, editions_reason="As in the appraisal.")
    page = officer.get(f"{version.get_absolute_url()}?whole")
    assert all(text in page.text for text in ("IFI interim dataset", "AR5", "As in the appraisal."))


def test_a_withdrawn_edition_cannot_be_submitted(people, make_version):
    version = make_version()
    workflow.edit_draft(people.officer, version, version.revision, editions={"grid": "ifi-2016"})
    editions.withdraw(Edition.objects.get(table="grid", key="ifi-2016"), people.admin)
    with pytest.raises(workflow.Refused):
        workflow.submit(people.officer, version, version.revision)


def test_a_table_is_due_until_it_is_renewed(people, client_of):
    assert next(age.due for age in ages() if age.table.key == "grid")
    assert "Due now" in client_of(people.admin).get(reverse("admin:index")).text
    publish_grid_factor(people.admin, "PHL", 0.7)
    assert not next(age.due for age in ages() if age.table.key == "grid")


def test_every_shipped_edition_says_when_it_was_issued():
    assert [
        key for key, table in tables().items() if not all("issued" in each for each in table.shipped.values())
    ] == []


def test_officers_browse_and_search_every_table(people, client_of):
    officer = client_of(people.officer)
    for key in tables():
        assert officer.get(reverse("factor_table", args=[key])).context["rows"]
    page = officer.get(reverse("factor_table", args=["grid"]), {"q": "philip", "edition": "ifi-2016"})
    assert len(page.context["rows"]) == 1
    assert "0.551" in page.text
