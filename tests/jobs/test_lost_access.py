import pytest
from django.urls import reverse

from ghgportal.accounts.models import Membership, OperatingUnit, Person
from ghgportal.audit.export import export as export_log
from ghgportal.imports.models import Upload
from ghgportal.imports.portfolio_files.importer import check_upload, import_preview
from ghgportal.jobs.models import Job
from ghgportal.jobs.runner import run_job, start
from ghgportal.portfolio.exports import export
from ghgportal.projects.models import Version
from ghgportal.reports.summaries import summary_pdf
from tests.api import Caller
from tests.imports.files import portfolio

TITLE = "Work on the test unit"


@pytest.fixture
def other(people):
    return OperatingUnit.objects.get(name="Other unit")


@pytest.fixture
def owner(member, other, make_version):
    """An officer of two units. Only the test unit has an estimate."""
    make_version("approved")
    person = member("owner", "officer")
    Membership.objects.create(person=person, role="officer", unit=other)
    return person


@pytest.fixture
def slow_worker(settings):
    settings.TASKS = {"default": {"BACKEND": "django_tasks_db.DatabaseBackend"}}


@pytest.fixture
def job_doors(client_of):
    """The set of answers to "does it show?" from every place that shows a job."""

    def tried(job):
        client = client_of(job.owner)
        caller = Caller(Person.objects.get(pk=job.owner_id))
        has_file = bool(Job.objects.get(pk=job.pk).file)
        pages = [client.get(reverse(name, args=[job.pk])) for name in ["job", *["job_file"] * has_file]]
        routes = ["api:get_job", *["api:get_job_file"] * has_file]
        pages += [caller.send("get", reverse(name, args=[job.pk]), None) for name in routes]
        assert {page.status_code for page in pages} <= {200, 404}
        return {TITLE in client.get("/").text, *(page.status_code == 200 for page in pages)}

    return tried


@pytest.fixture
def upload_doors(client_of):
    def tried(upload):
        client = client_of(upload.owner)
        steps = ("columns", "methodologies", "inputs", "countries", "preview", "errors")
        pages = [client.get(reverse(f"import_{step}", args=[upload.pk])) for step in steps]
        pages.append(client.post(reverse("import_confirm", args=[upload.pk])))
        return {upload.name in client.get(reverse("import")).text, *(page.status_code != 404 for page in pages)}

    return tried


def lose(person, unit):
    person.memberships.filter(unit=unit).delete()


def exported(person, **query):
    return start(person, TITLE, export, query=query, extension="csv")


def checked(person, unit, *rows):
    upload = Upload.keep(person, "portfolio", "plan.csv", portfolio(*rows), unit=unit.pk)
    return upload, start(person, TITLE, check_upload, upload_id=upload.pk, answers=upload.answers)


def reported(person):
    return start(
        person, TITLE, summary_pdf, paper="A4", year=2024, project=Version.objects.get().estimate.action.project_id
    )


@pytest.mark.parametrize("made", [exported, reported])
def test_a_file_goes_with_its_own_unit_and_no_other(made, owner, unit, other, job_doors):
    job = made(owner)
    lose(owner, other)
    assert job_doors(job) == {True}
    lose(owner, unit)
    assert job_doors(job) == {False}
    Membership.objects.create(person=owner, role="viewer", unit=unit)
    assert job_doors(job) == {True}


@pytest.mark.parametrize("recorded", [True, False])
def test_losing_all_units_but_one_loses_the_others_files(recorded, owner, member, other, job_doors):
    person = member("everywhere", "viewer", of=None)
    job = exported(person)
    if not recorded:
        Job.objects.update(units=None)
    Membership.objects.create(person=person, role="viewer", unit=other)
    assert job_doors(job) == {True}
    lose(person, None)
    assert job_doors(job) == {False}


def test_an_export_that_runs_after_the_loss_leaves_the_unit_out(owner, unit, slow_worker, job_doors):
    whole = exported(owner)
    of_the_unit = exported(owner, unit=str(unit.pk))
    lose(owner, unit)
    run_job.call(str(of_the_unit.pk))
    assert Job.objects.get(pk=of_the_unit.pk).state == "failed"
    assert job_doors(of_the_unit) == {False}
    run_job.call(str(whole.pk))
    assert job_doors(whole) == {True}
    assert b"Test action" not in Job.objects.get(pk=whole.pk).file.read()


def test_asking_again_never_leads_to_a_withheld_job(owner, other, slow_worker):
    first = exported(owner)
    lose(owner, other)
    assert exported(Person.objects.get(pk=owner.pk)) != first


def test_without_recorded_units_only_a_later_loss_counts(owner, unit, other, job_doors, upload_doors):
    lose(owner, other)
    upload, job = checked(owner, unit, {})
    Job.objects.update(units=None)
    Upload.objects.update(units=None)
    Membership.objects.create(person=owner, role="reviewer", unit=unit).delete()
    assert job_doors(job) == upload_doors(upload) == {True}
    lose(owner, unit)
    Membership.objects.create(person=owner, role="officer", unit=other)
    assert job_doors(job) == upload_doors(upload) == {False}


def test_a_former_admin_loses_the_audit_log(people, job_doors):
    job = start(people.admin, TITLE, export_log, filters={})
    assert job_doors(job) == {True}
    people.admin.is_admin = False
    people.admin.save()
    assert job_doors(job) == {False}


def test_a_preview_outlasts_an_unrelated_unit(owner, unit, other, job_doors, upload_doors):
    upload, job = checked(owner, unit, {})
    lose(owner, other)
    assert job_doors(job) == upload_doors(upload) == {True}


@pytest.mark.parametrize("named_in", ["form", "row"])
def test_a_preview_goes_with_any_unit_that_it_covers(named_in, owner, unit, other, job_doors, upload_doors):
    if named_in == "form":
        upload, job = checked(owner, unit, {})
    else:
        upload, job = checked(owner, other, {}, {"operating_unit": unit.name})
    lose(owner, unit)
    assert job_doors(job) == upload_doors(upload) == {False}


def test_a_check_or_import_that_runs_after_the_loss_gives_nothing(owner, unit, slow_worker, job_doors, upload_doors):
    upload, job = checked(owner, unit, {})
    run_job.call(str(job.pk))
    importing = start(owner, TITLE, import_preview, preview_id=upload.previews.get().pk)
    unchecked, checking = checked(owner, unit, {})
    lose(owner, unit)
    for late in (importing, checking):
        run_job.call(str(late.pk))
        assert job_doors(late) == {False}
    assert upload_doors(unchecked) == {False}
    assert not unchecked.previews.exists()
    assert Version.objects.count() == 1
