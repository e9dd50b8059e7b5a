from django.db import connection
from django.test import Client
from django.urls import reverse

from ghgportal.jobs.runner import Outcome, run_job, start
from tests.accounts.signing_in import PASSWORD, sign_in, signed_in


def work(person, progress):
    return Outcome(message="Done")


def set_active(person, *states):
    for person.is_active in states:
        person.save()


def test_reactivating_revives_no_session(person, client_of):
    client = client_of(person)
    set_active(person, True)
    assert signed_in(client)
    set_active(person, False, True)
    assert not signed_in(client)
    sign_in(client, person.email)
    assert signed_in(client)


def test_a_deactivated_persons_queued_job_never_runs(person, settings):
    settings.TASKS = {"default": {"BACKEND": "django_tasks_db.DatabaseBackend"}}
    job = start(person, "Work", work)
    set_active(person, False, True)
    run_job.call(str(job.pk))
    job.refresh_from_db()
    assert (job.state, job.attempts) == ("failed", 0)


def test_failed_sign_ins_are_counted_in_the_database_whatever_the_host_and_address(person):
    def attempt(number, password):
        client = Client(headers={"host": f"localhost:{8000 + number}"}, REMOTE_ADDR=f"127.0.0.{number}")
        return client.post(reverse("account_login"), {"login": person.email, "password": password})

    for number in range(1, 6):
        attempt(number, "wrong")
    assert "Too many failed attempts" in attempt(6, PASSWORD).text
    with connection.cursor() as cursor:
        cursor.execute("DELETE FROM portal_cache")
    assert attempt(7, PASSWORD).status_code == 302
