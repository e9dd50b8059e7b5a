import csv
import io
from datetime import UTC, datetime, timedelta

import pytest
from django.db import IntegrityError, connection, transaction
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from ghgportal.accounts.models import Membership, OperatingUnit, Person
from ghgportal.api.models import Token
from ghgportal.audit.entries import _changes
from ghgportal.audit.log import Log
from ghgportal.audit.models import Event
from ghgportal.audit.sources import histories
from ghgportal.jobs.models import Job
from tests.accounts.signing_in import PASSWORD, SECRET, enter_code, give_two_step, sign_in

LOG = reverse("admin:audit_event_changelist")
THEN = datetime(2020, 6, 1, 12, tzinfo=UTC)


@pytest.fixture
def admin(people, client_of):
    return client_of(people.admin)


def old_entries(count, person=None):
    """In three tables, with many at the very same time, as an import makes them."""
    times = [THEN + timedelta(days=number % 2) for number in range(count)]
    for kind in ("sign-in", "export"):
        Event.objects.bulk_create(
            Event(at=at, kind=kind, person=person, subject=f"{kind} {n}") for n, at in enumerate(times)
        )
    history = OperatingUnit.history.model
    history.objects.bulk_create(
        history(id=1000 + n, name=f"Unit {n}", history_date=at, history_type="+", history_user=person)
        for n, at in enumerate(times)
    )


def test_changes_are_told_in_words(admin, make_version, people):
    make_version("approved")
    entry = next(iter(Log(person=people.reviewer)))
    assert (entry.who, entry.subject) == ("Test reviewer", "Test action 1, FY2024, version 1")
    assert entry.what[0] == "Status changed from “Submitted” to “Approved”"
    assert "Location set to “Cebu”" in admin.get(LOG).text


def test_an_input_is_told_with_its_unit_and_source():
    before, after = ({"capacity": {"value": n, "unit": "kW", "source": "Bill"}, "same": 1} for n in (5.0, 6.5))
    assert list(_changes("Inputs", before, after)) == [
        "Inputs: capacity changed from “5 kW (source Bill)” to “6.5 kW (source Bill)”"
    ]


def test_deleted_things_keep_their_names(people):
    unit = OperatingUnit.objects.create(name="Closed unit")
    Membership.objects.create(person=people.viewer, role="officer", unit=unit)
    unit.delete()
    told = [(entry.subject, *entry.what) for entry in Log(kind="accounts.membership")]
    assert told == [("Test viewer: Officer, Closed unit", verb) for verb in ("Taken away", "Given")]


def test_sign_ins_and_failures_are_logged_and_no_secret_is(admin, client):
    person = Person.objects.create_user("person@example.org", PASSWORD, name="Test person")
    token = Token.objects.create(owner=person, name="Script", digest="d" * 64)
    code = give_two_step(person)[0]
    sign_in(client, "typed-secret@example.org")
    sign_in(client, person.email, "mistyped secret")
    sign_in(client, person.email)
    enter_code(client, "mistyped code")
    enter_code(client, code)
    told = [entry.what[0] for entry in Log(person=person)]
    assert told == ["Signed in", "Used a recovery code", "Gave a wrong two-step code", "Not accepted"]
    shown = admin.get(LOG).text + admin.post(LOG).text
    assert "An email with no account" in shown and "Script, of Test person" in shown
    for secret in ("typed-secret", "mistyped", PASSWORD, person.password, token.digest, SECRET, code):
        assert secret not in shown


def test_pages_give_every_entry_once_newest_first(admin):
    old_entries(45)
    seen = []
    after = ""
    while after is not None:
        page = admin.get(LOG, {"until": "2020-12-31", "after": after}).context
        seen = seen + page["entries"]
        after = page["older"]
    assert len(seen) == len({entry.subject for entry in seen}) == 135
    assert seen == sorted(seen, key=lambda entry: entry.when, reverse=True)


def test_filters_combine(admin, people):
    old_entries(4, people.officer)
    old_entries(4, people.viewer)
    filters = {"person": people.officer.pk, "kind": "sign-in", "since": "2020-06-02", "until": "2020-06-02"}
    assert [entry.subject for entry in admin.get(LOG, filters).context["entries"]] == ["sign-in 3", "sign-in 1"]


@pytest.mark.parametrize(
    "query", ["after=x", "person=0", "kind=x", "since=soon", "until=9999-12-31", "since=2024-02-01&until=2024-01-01"]
)
def test_a_bad_filter_is_explained(admin, query):
    assert "errornote" in admin.get(f"{LOG}?{query}").text


@pytest.mark.skipif(connection.vendor != "sqlite", reason="Reads SQLite's query plans")
@pytest.mark.parametrize("by_person", [False, True])
def test_a_page_reads_indexes_in_order_and_counts_nothing(people, by_person):
    old_entries(60, people.officer)
    log = Log(person=people.officer if by_person else None)
    after = log.page(50)[1]
    with CaptureQueriesContext(connection) as queries:
        log.page(50, after)
    assert len(queries) < len(histories()) + 15
    with connection.cursor() as cursor:
        for query in queries:
            plan = str(cursor.execute(f"EXPLAIN QUERY PLAN {query['sql']}").fetchall())
            assert "SCAN" not in plan and "COUNT" not in query["sql"], query
            assert "TEMP B-TREE" not in plan or "LIMIT 51" not in query["sql"], query


def test_the_export_is_whole_filtered_guarded_and_logged(admin, people):
    old_entries(70)
    OperatingUnit.objects.create(name="=1+1")
    assert admin.post(f"{LOG}?kind=accounts.operatingunit").status_code == 302
    text = admin.get(reverse("job_file", args=[Job.objects.get().pk])).getvalue().decode("utf-8-sig")
    rows = list(csv.DictReader(io.StringIO(text)))
    assert (len(rows), rows[0]["About"]) == (OperatingUnit.history.count(), "'=1+1")
    assert Event.objects.filter(kind="export", person=people.admin).exists()


def test_the_database_refuses_to_change_the_log(make_version, people):
    make_version("approved")
    old_entries(1)
    for model in [Event, *histories()]:
        if not model.objects.exists():
            blanks = {"IntegerField": 1, "ForeignKey": 1, "DateTimeField": THEN, "JSONField": {}}
            values = {f.attname: v for f in model._meta.fields for k, v in blanks.items() if k in f.get_internal_type()}
            model.objects.create(**values | {"history_user_id": None})
        rows = model.objects.all()
        with pytest.raises(IntegrityError, match="audit log"), transaction.atomic():
            rows.update(**{"what" if model is Event else "history_change_reason": "edited"})
        with pytest.raises(IntegrityError, match="audit log"), transaction.atomic():
            rows.delete()


def test_deleting_a_person_cannot_blank_their_entries(people):
    old_entries(1)
    unit = OperatingUnit(name="New unit")
    unit._history_user = people.admin
    unit.save()
    with pytest.raises(IntegrityError, match="audit log"), transaction.atomic():
        people.admin.delete()


def test_the_admin_offers_no_edit_and_no_revert(admin, reporting_year):
    old_entries(1)
    assert admin.post(f"{LOG}{Event.objects.first().pk}/delete/").status_code == 404
    year = reporting_year(2024)
    address = reverse("admin:projects_reportingyear_simple_history", args=[year.pk, year.history.first().pk])
    assert 'value="Revert"' not in admin.get(address).text
    assert admin.post(address).status_code == 405
