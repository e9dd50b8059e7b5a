from datetime import timedelta

import pytest
from django.core.cache import caches
from django.urls import reverse
from django.utils import timezone
from django_tasks_db.models import DBTaskResult

from ghgportal.core.errors import Refused
from ghgportal.jobs.models import Job
from ghgportal.jobs.runner import Outcome, run_job, start
from tests.pages import unindented


def greet(person, progress, fail=""):
    if fail:
        raise {"refused": Refused("The year is closed."), "bug": KeyError("internal")}[fail]
    return Outcome("hello.txt", "text/plain", f"Hello, {person}".encode())


@pytest.fixture
def queued(settings, people):
    settings.TASKS = {"default": {"BACKEND": "django_tasks_db.DatabaseBackend"}}
    return start(people.viewer, "Greeting", greet)


def test_a_finished_job_offers_its_file(people, client_of):
    job = start(people.viewer, "Greeting", greet)
    client = client_of(people.viewer)
    assert "Download hello.txt" in client.get(job.get_absolute_url()).text
    assert client.get(reverse("job_file", args=[job.pk])).getvalue() == b"Hello, Test viewer"


@pytest.mark.parametrize(("fail", "shown"), [("refused", "The year is closed."), ("bug", "KeyError")])
def test_a_failed_job_shows_its_error(fail, shown, people, client_of):
    job = start(people.viewer, "Greeting", greet, fail=fail)
    assert shown in client_of(people.viewer).get(job.get_absolute_url()).text


def test_a_double_click_makes_one_job(people, queued):
    assert start(people.viewer, "Greeting", greet) == queued


def test_a_job_is_left_to_a_living_worker_and_taken_over_from_a_dead_one(people, client_of, queued):
    Job.objects.update(state="running", attempts=1, started=timezone.now() - timedelta(hours=1))
    caches["progress"].set(str(queued.pk), (30, 120))
    run_job.call(str(queued.pk))
    assert 'value="30" max="120"' in unindented(client_of(people.viewer).get(queued.get_absolute_url()))
    assert DBTaskResult.objects.filter(run_after__gt=timezone.now(), run_after__lt=timezone.now() + timedelta(days=1))
    caches["progress"].delete(str(queued.pk))
    run_job.call(str(queued.pk))
    assert list(Job.objects.values_list("state", "attempts")) == [("done", 2)]


def test_a_job_that_keeps_killing_its_worker_gives_up(queued):
    Job.objects.update(state="running", attempts=3, started=timezone.now() - timedelta(hours=1))
    run_job.call(str(queued.pk))
    assert "stopped 3 times" in Job.objects.get(state="failed").message
