import pytest

from factors import editions
from factors.edits import RowEdit, edit_rows
from factors.loader import load_shipped
from factors.models import Edition


@pytest.fixture
def keeper(db, django_user_model):
    return django_user_model.objects.create_superuser("factors@example.org", name="Factor admin")


@pytest.fixture
def shipped(db, monkeypatch):
    """Load one table's shipped editions, and give the newest that applies by default."""

    def load(table):
        with monkeypatch.context() as patch:
            patch.setattr("factors.loader.tables", lambda: [table])
            load_shipped()
        return Edition.objects.filter(table=table, shipped=True).exclude(applies_from=None).latest("applies_from")

    return load


@pytest.fixture
def draft_of(shipped, keeper):
    def start(table, title="Update", **details):
        origin = shipped(table)
        details = {"source": "Energy ministry", "applies_from": origin.applies_from} | details
        return editions.start_draft(origin, keeper, title=title, **details)

    return start


@pytest.fixture
def change(keeper):
    def edit(draft, row, /, **cells):
        edit_rows(draft, keeper, {row: RowEdit(draft.read_rows()[row], cells)})

    return edit
