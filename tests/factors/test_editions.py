import pytest
from django.core.exceptions import ValidationError

from factors import editions
from factors.changes import compare
from factors.checks import InvalidRows
from factors.edits import RowEdit, edit_rows
from factors.models import Edition, EditionRow


def test_a_new_figure_takes_the_new_source_and_the_rest_keep_theirs(draft_of, change):
    draft = draft_of("gwp")
    assert compare(draft) == []
    change(draft, "ch4", gwp=30.0)
    rows = draft.read_rows()
    assert rows["ch4"]["source"] == ""
    assert rows["n2o"]["source"] == "IPCC Fourth Assessment Report, 100 years (AR4)"
    change(draft, "ch4", gwp=25.0)
    assert compare(draft) == []


def test_the_comparison_lists_removals_additions_then_the_largest_change(draft_of, change, keeper):
    draft = draft_of("fnrb")
    change(draft, "AFG", fnrb_pct=11.0)
    change(draft, "AGO", fnrb_pct=54.0)
    new = RowEdit(None, {"country": "ISL", "fnrb_pct": 0.0})
    edit_rows(draft, keeper, {"new": new, "old": RowEdit(draft.read_rows()["ARM"], None)})
    changes = compare(draft)
    assert [f"{each.kind} {each.key}" for each in changes] == ["removed ARM", "added ISL", "changed AGO", "changed AFG"]
    assert changes[2].cells[0].percent == 100
    assert [record.history_user for record in EditionRow.history.all()] == [keeper] * 4


def test_publishing_reports_every_bad_row_and_publishes_nothing(draft_of, keeper):
    draft = draft_of("gwp")
    for row in draft.rows.all():
        row.values["gwp"] = 0
        row.save()
    with pytest.raises(InvalidRows) as refusal:
        editions.publish(draft, keeper)
    assert [problem.row for problem in refusal.value.problems] == ["ch4", "n2o"]
    assert Edition.objects.get(pk=draft.pk).is_draft


@pytest.mark.parametrize("step", [editions.publish, editions.discard_draft])
def test_a_draft_that_changed_since_it_was_seen_is_left_alone(draft_of, change, keeper, step):
    draft = draft_of("gwp")
    change(draft, "ch4", gwp=30.0)
    with pytest.raises(ValidationError, match="someone else"):
        step(draft, keeper, draft.revision)


def test_the_last_default_edition_cannot_be_withdrawn(draft_of, keeper):
    new = editions.publish(draft_of("gwp"), keeper)
    editions.withdraw(new.based_on, keeper)
    with pytest.raises(ValidationError, match="only edition"):
        editions.withdraw(new, keeper)
    editions.reinstate(new.based_on, keeper)
    editions.withdraw(new, keeper)
    assert [each.key for each in new.defaults()] == ["ar4"]


@pytest.mark.parametrize("title", ["RÉVISION 2", " Révision  2", "Re\u0301vision\u00a02", "Révi\u00adsion \uff12"])
def test_a_title_that_differs_only_in_case_spacing_or_unicode_form_is_taken(draft_of, title):
    draft_of("gwp", "Révision 2")
    with pytest.raises(ValidationError, match="has this title"):
        draft_of("gwp", title)
    assert draft_of("gwp", "Revision 2").title == "Revision 2"


def test_a_draft_keeps_a_title_that_an_earlier_release_allowed(draft_of, keeper):
    draft_of("gwp", "AR 7")
    draft = draft_of("gwp", "Other")
    draft.title = "AR  7"
    draft.save()
    editions.describe_draft(draft, keeper, draft.revision, title="AR  7", source="IPCC", applies_from=None)
    draft.refresh_from_db()
    assert (draft.title, draft.source) == ("AR  7", "IPCC")


def test_titles_are_unique_and_keys_never_clash(draft_of):
    keys = [draft_of("gwp", title).key for title in ("AR 7", "AR-7", "更新")]
    assert keys == ["local-ar-7", "local-ar-7-2", "local-edition"]
    with pytest.raises(ValidationError, match="has this title"):
        draft_of("gwp", "ar5")


def test_discarding_records_who_did_it_and_no_history_for_each_row(draft_of, keeper):
    draft = draft_of("gwp")
    editions.discard_draft(draft, keeper, 0)
    assert not EditionRow.objects.filter(edition_id=draft.pk).exists() and not EditionRow.history.exists()
    assert Edition.history.get(history_type="-").history_user == keeper
