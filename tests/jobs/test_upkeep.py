"""The worker's chores, and what the admin's home page says of them."""

import os
import shutil
from datetime import timedelta
from types import SimpleNamespace

import pytest
from django.contrib.sessions.models import Session
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.utils import timezone
from django_tasks_db.models import DBTaskResult

from ghgportal.core.last_backup import note_backup
from ghgportal.jobs import heartbeats, upkeep
from ghgportal.jobs.models import Job
from ghgportal.mail.models import Email
from tests.pages import unindented


@pytest.fixture(autouse=True)
def folder(db, settings, tmp_path):
    settings.DATA_DIR = tmp_path
    settings.MEDIA_ROOT = tmp_path / "files"
    return tmp_path


def days_ago(days):
    return timezone.now() - timedelta(days=days)


def make_old(path):
    os.utime(path, (days_ago(8).timestamp(),) * 2)


def task(name, status, workers=(), **more):
    return DBTaskResult.objects.create(
        task_path=name, status=status, worker_ids=list(workers), args_kwargs={}, started_at=days_ago(9), **more
    )


def statuses():
    return dict(DBTaskResult.objects.values_list("task_path", "status"))


def test_a_task_that_was_cut_short_is_queued_again_but_not_for_ever(folder, caplog):
    heartbeats.beat("living/1")
    heartbeats.beat("dead")
    make_old(folder / "workers/dead.beat")
    task("elsewhere", "RUNNING", ["dead", "living/1"])
    task("here", "RUNNING", ["own"])
    task("orphan", "RUNNING", ["dead"])
    task("killer", "RUNNING", ["dead"] * 3)
    task("locked out", "FAILED", ["own"], exception_class_path="django.db.utils.OperationalError")
    task("faulty", "FAILED", ["own"], exception_class_path="builtins.KeyError")
    upkeep.requeue_interrupted("own")
    expected = {"elsewhere": "RUNNING", "here": "RUNNING", "orphan": "READY", "locked out": "READY"}
    expected |= {"killer": "FAILED", "faulty": "FAILED"}
    assert statuses() == expected
    assert caplog.messages == ["The task killer was cut short 3 times, and is given up."]
    upkeep.requeue_own("own")
    assert statuses() == expected | {"here": "READY"}


def test_only_what_has_had_its_time_is_pruned(people, folder):
    for name, days in (("old", 8), ("new", 6)):
        task(f"{name} success", "SUCCESSFUL", finished_at=days_ago(days))
        task(f"{name} failure", "FAILED", finished_at=days_ago(days))
        Email.objects.create(subject=name, created=days_ago(days), due=None)
        Session.objects.create(session_key=name, expire_date=days_ago(days - 7))
        job = Job.objects.create(owner=people.viewer, title=name)
        job.file.save(name, ContentFile(b"Export"))
        Job.objects.filter(pk=job.pk).update(created=days_ago(days))
    task("waiting", "READY")
    Email.objects.create(subject="waiting", created=days_ago(8))
    for name in ("jobs/orphan", "evidence/meters"):
        make_old(default_storage.path(default_storage.save(name, ContentFile(b"Old"))))
    upkeep.prune()
    assert set(statuses()) == {"new success", "new failure", "waiting"}
    assert set(Email.objects.values_list("subject", flat=True)) == {"new", "waiting"}
    assert [Session.objects.get().pk, Job.objects.get().title] == ["new", "new"]
    assert {path.name for path in folder.glob("files/*/*")} == {"new", "meters"}


def test_the_admins_home_says_when_all_is_well(people, client_of, folder, monkeypatch):
    heartbeats.beat("worker")
    monkeypatch.setattr(heartbeats, "SILENCE", timedelta(days=1))
    monkeypatch.setattr(shutil, "disk_usage", lambda path: SimpleNamespace(free=5 * 2**30, total=8 * 2**30))
    (folder / "monday.zip").write_bytes(bytes(2048))
    note_backup(folder / "monday.zip", days_ago(1).isoformat())
    panel = unindented(client_of(people.admin).get("/admin/")).partition('id="status"')[2].partition("</table>")[0]
    for words in ("Running.", "None in the last week.", "5.0\xa0GB of 8.0\xa0GB", "monday.zip · 2.0\xa0KB"):
        assert words in panel
    assert 'class="due"' not in panel


def test_the_admins_home_says_what_is_wrong(people, client_of, folder, monkeypatch):
    heartbeats.beat("worker")
    make_old(folder / "workers/worker.beat")
    monkeypatch.setattr(shutil, "disk_usage", lambda path: SimpleNamespace(free=2**20, total=2**33))
    Job.objects.create(owner=people.viewer, title="Export", state="failed", message="The disk is full.")
    Job.objects.create(owner=people.viewer, title="Import")
    task("refresh.refresh_drafts", "FAILED", exception_class_path="builtins.KeyError")
    home = unindented(client_of(people.admin).get("/admin/"))
    for words in ("Not running", "Last seen on", "1 job is waiting", "2 in the last week", "Running out", "None yet"):
        assert words in home
    for words in ("Test viewer", "The disk is full.", "refresh_drafts", "KeyError"):
        assert words in home
