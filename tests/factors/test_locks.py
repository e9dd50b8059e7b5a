import pytest
from django.core.exceptions import ValidationError
from django.core.management import call_command
from django.db import IntegrityError, transaction

from factors.models import Edition, EditionRow
from ghgportal.core import triggers


def only(edition):
    return Edition.objects.filter(pk=edition.pk)


@pytest.mark.parametrize(
    "write",
    [
        lambda edition, draft: only(edition).update(title="Other"),
        lambda edition, draft: only(edition).update(applies_from=None),
        lambda edition, draft: only(edition).update(status="draft", published_at=None),
        lambda edition, draft: only(edition)._raw_delete("default"),
        lambda edition, draft: edition.rows.update(values={}),
        lambda edition, draft: edition.rows.all().delete(),
        lambda edition, draft: edition.fill({"co": {}}),
        lambda edition, draft: edition.rows.filter(key="ch4").update(edition=draft, key="moved"),
        lambda edition, draft: draft.rows.filter(key="ch4").update(edition=edition, key="moved"),
    ],
)
def test_the_database_refuses_to_change_a_published_edition(draft_of, write):
    draft = draft_of("gwp")
    with pytest.raises(IntegrityError, match="cannot be changed"), transaction.atomic():
        write(draft.based_on, draft)


def test_the_models_refuse_to_change_a_published_edition(shipped):
    edition = shipped("gwp")
    edition.title = "Other"
    row = edition.rows.first()
    for write in (edition.save, edition.delete, row.save, row.delete):
        with pytest.raises(ValidationError, match="cannot be changed"):
            write()


def test_the_database_keeps_the_last_default_edition_in_use(shipped):
    with pytest.raises(IntegrityError, match="only edition"), transaction.atomic():
        only(shipped("gwp")).update(status="withdrawn")


def test_changed_sees_json_and_passes_an_equal_value(draft_of, monkeypatch):
    rows = draft_of("gwp").rows.filter(key="ch4")
    monkeypatch.setattr(triggers, "_guards", {})
    triggers.guard(EditionRow, "test", "UPDATE", triggers.changed("values"), "It's 100% fixed")
    triggers.install_guards("default")
    assert rows.update(values=rows.get().values, source="Other") == 1
    with pytest.raises(IntegrityError, match="It's 100% fixed"), transaction.atomic():
        rows.update(values={"gwp": 1})


def test_guards_come_back_after_being_lifted_even_by_a_failure(shipped):
    edition = shipped("gwp")
    with triggers.unguarded():
        only(edition).update(title="Restored")
    with pytest.raises(ZeroDivisionError), triggers.unguarded():
        only(edition).update(title=1 / 0)
    with pytest.raises(IntegrityError), transaction.atomic():
        only(edition).update(title="Other")
    assert only(edition).get().title == "Restored"


@pytest.mark.django_db(transaction=True)
def test_a_flush_empties_guarded_tables_and_leaves_them_guarded(shipped):
    shipped("gwp")
    call_command("flush", interactive=False)
    assert not Edition.objects.exists()
    with pytest.raises(IntegrityError):
        shipped("gwp").rows.update(source="Other")
