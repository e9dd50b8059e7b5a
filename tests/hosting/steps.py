"""What `inside` can do."""

import hashlib
import os
import signal
from concurrent.futures import ThreadPoolExecutor
from itertools import count
from pathlib import Path
from unittest.mock import patch

from django.apps import apps
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import call_command
from django.db import IntegrityError, connection, transaction
from django.test import Client
from django.urls import reverse

from factors import editions
from factors.models import Edition
from ghgportal.accounts.models import Membership, Person
from ghgportal.core.streaming import streamed
from ghgportal.core.triggers import unguarded
from ghgportal.discussion import changes
from ghgportal.discussion.models import Comment, Evidence
from ghgportal.imports.models import Preview, Upload
from ghgportal.imports.portfolio_files import importer
from ghgportal.jobs import runner
from ghgportal.jobs.models import Job
from ghgportal.jobs.runner import Outcome, start
from ghgportal.management.backup import dump, schema, tables
from ghgportal.management.demo import load_demo
from ghgportal.management.installation import prepare
from ghgportal.portfolio import exports
from ghgportal.projects import workflow
from ghgportal.projects.checks import PROCEDURES
from ghgportal.projects.fingerprints import digest, fingerprint_of, intact
from ghgportal.projects.models import Action, Estimate, Project, Version
from ghgportal.reports import summaries
from ghgportal.reports.provisional import provisional_content
from tests.estimates import pdf_text, publish_grid_factor
from tests.imports.files import portfolio


def demo(role):
    return Person.objects.get(email=f"{role}@demo.example")


def first(status):
    return Version.objects.filter(status=status).earliest("pk")


def client_of(person):
    client = Client(SERVER_NAME="localhost")
    client.force_login(person)
    return client


def new_draft(officer, name):
    like = first("approved")
    project = like.estimate.action.project
    return workflow.start_action(officer, project, name, like.country, like.methodology, like.year, like.inputs)


def load_whole_demo():
    prepare()
    load_demo()


def approve_with_an_option():
    appraisal = Version.objects.filter(status="approved", kind="expected").earliest("pk")
    draft = workflow.start_correction(demo("officer"), appraisal, "Another design was considered.")
    workflow.add_option(demo("officer"), draft, "Longer", lifetime={"lifetime": 40}, costs={"investment": 1e9})
    workflow.submit(demo("officer"), draft, draft.revision)
    workflow.approve(demo("reviewer"), draft, PROCEDURES)


def load_small_demo():
    prepare()
    load_demo(small=True)


def fill():
    """The small demo with a comment, an evidence file, an admin's edition, an option, an upload and a deleted draft."""
    prepare()
    load_demo(small=True)
    officer = demo("officer")
    version = first("approved")
    changes.comment(demo("reviewer"), version, "Meters read on site: 100% of them. ខ្មែរ\n“Agreed”")
    changes.attach(officer, version.estimate, SimpleUploadedFile("meters.csv", b"month,kWh\n1,31000\n"), "Readings")
    publish_grid_factor(demo("admin"), "PHL", 0.1 + 0.6)
    approve_with_an_option()
    Upload.keep(officer, "portfolio", "plan.xlsx", bytes(range(256)))
    workflow.delete_draft(officer, new_draft(officer, "Deleted"))
    return holdings()


def fill_with_nul():
    """An approved version and an upload as release 0.1.0 could store them, on SQLite."""
    prepare()
    load_demo(small=True)
    officer = demo("officer")
    version = first("approved")
    version.record["description"]["action"] = "Ro\0ofs \\u0000 \\\0"
    version.decision_note = "Agr\0eed"
    kept = {"record": version.record, "decision_note": version.decision_note, "fingerprint": fingerprint_of(version)}
    with unguarded():
        Version.objects.filter(pk=version.pk).update(**kept)
    Upload.keep(officer, "portfolio", "plan.xlsx", b"\0", methodologies={"so\0lar": "-", "solar": "-"})
    return holdings()


def texts_that_had_nul():
    version = first("approved")
    upload = Upload.objects.get()
    names = sorted(upload.answers["methodologies"])
    return [version.record["description"]["action"], version.decision_note, *names, bytes(upload.content).decode()]


def holdings():
    """Kept with each release's archive, so what is here must stay."""
    approved = Version.objects.filter(status="approved").order_by("pk")
    local = Edition.objects.filter(shipped=False).order_by("pk")
    return {
        "approved": [[str(each), each.emission_reduction, each.fingerprint, intact(each)] for each in approved],
        "statuses": list(Version.objects.order_by("pk").values_list("status", flat=True)),
        "comments": [[each.text, each.at.isoformat()] for each in Comment.objects.all()],
        "evidence": [[each.name, hashlib.sha256(each.file.read()).hexdigest()] for each in Evidence.objects.all()],
        "editions": [[each.title, each.status, each.read_rows()["PHL"]["variable_t_per_mwh"]] for each in local],
    }


def every_value():
    """A digest of each table, read through the models and not as a backup reads it."""

    def plain(value):
        value = bytes(value) if isinstance(value, memoryview) else value
        return value if isinstance(value, dict | list) else repr(value)

    return {
        model._meta.label: digest([list(map(plain, row)) for row in model._base_manager.order_by("pk").values_list()])
        for model in apps.get_models(include_auto_created=True)
        if model._meta.app_label not in schema.LEFT_OUT
    }


def use():
    """Open the pages and PDFs of all that is there, and then add to it."""
    found = holdings()
    officer = client_of(demo("officer"))
    pages = [each.get_absolute_url() for model in (Project, Action, Version) for each in model.objects.all()]
    for page in ["/", reverse("portfolio"), *pages]:
        assert officer.get(page, follow=True).status_code == 200, page
    version = first("approved")
    report = pdf_text(officer.get(reverse("action_report", args=[version.estimate_id, version.number])).content)
    assert version.fingerprint in report.replace(" ", "")
    for each in Evidence.objects.all():
        content = officer.get(reverse("evidence", args=[each.estimate_id, each.pk])).getvalue()
        assert hashlib.sha256(content).hexdigest() == each.sha256
    assert new_draft(demo("officer"), "Added").history.count() == 1, "It took the id of a deleted draft."
    try:
        with transaction.atomic():
            Version.objects.filter(pk=version.pk).update(emission_reduction=1)
    except IntegrityError:
        return found
    raise AssertionError("The guards are gone.")


def long_work():
    """All that goes through many rows: an export as a job, reports, a project's projection and an import."""
    found = {"holdings": holdings()}
    officer = demo("officer")
    client = client_of(officer)
    version = first("approved")
    project = version.estimate.action.project
    year = version.year.year
    with streamed(Version.objects.all(), 1) as stream, connection.cursor() as cursor:
        seen = [next(stream)]
        cursor.execute("SELECT count(*) FROM pg_cursors")
        found["open_cursors"] = cursor.fetchone()[0]
        found["streamed"] = len([*seen, *stream])
    job = runner.start(officer, "Export", exports.export, query={}, extension="xlsx")
    call_command("db_worker", "--batch", "--no-reload", "--no-startup-delay", verbosity=0)
    found["jobs"] = list(Job.objects.filter(pk=job.pk).values_list("state", flat=True))
    assert str(version.estimate.action.name) in client.get(reverse("export", args=["csv"])).text
    assert client.get(project.get_absolute_url()).status_code == 200
    scope = summaries.scope_of(officer, year, project=project.pk)
    assert summaries.issue(scope).content["parts"] and provisional_content(scope)["parts"]
    content = portfolio(*({"action": f"Roof {number}", "year": year} for number in range(3)))
    upload = Upload.keep(officer, "portfolio", "plan.csv", content, unit=version.unit_id)
    importer.import_preview(officer, importer.unwatched, importer.check(officer, upload, importer.unwatched).pk)
    return found | {"imported": Action.objects.filter(name__in=["Roof 0", "Roof 1", "Roof 2"]).count()}


def table_names():
    return connection.introspection.table_names()


def jobs():
    return list(Job.objects.values_list("state", flat=True))


def back_up_amid_changes(path):
    """Another connection removes the evidence before it is copied, and adds a draft before each table is read."""
    Job.objects.create(owner=demo("officer"), title="Unfinished")
    numbers = count()
    file_names = dump._file_names
    read = tables.read

    with ThreadPoolExecutor(1) as other:

        def names_then_removal(kept):
            names = file_names(kept)
            other.submit(lambda: Evidence.objects.all().delete()).result()
            return names

        def draft_then_read(model):
            if model._meta.app_label == "projects":
                other.submit(lambda: new_draft(demo("officer"), f"Meanwhile {next(numbers)}")).result()
            return read(model)

        with patch.object(dump, "_file_names", names_then_removal), patch.object(tables, "read", draft_then_read):
            return {"missing": dump.back_up(Path(path)).missing_files, "drafts added": next(numbers)}


def _kill_at_each_write(work, state):
    """Kill a process after the work's first write, another after its second, and so on, until one leaves a mark."""
    states = [state()]
    while states[-1] == states[0]:
        connection.close()
        if child := os.fork():
            status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
            states.append(state())
            assert status == -signal.SIGKILL or states[-1] != states[0], "The work failed."
        else:
            _work_until_killed(work, len(states))
    return {"before": states[0], "after": states[-1], "kills that left nothing": len(states) - 2}


def _work_until_killed(work, last):
    writes = count(1)

    def watch(execute, sql, *rest):
        result = execute(sql, *rest)
        if sql.startswith(("INSERT", "UPDATE", "DELETE")) and next(writes) == last:
            os.kill(os.getpid(), signal.SIGKILL)
        return result

    try:
        with connection.execute_wrapper(watch):
            work()
    finally:
        os._exit(0)


def kill_import():
    officer = demo("officer")
    version = first("approved")
    content = portfolio(*({"action": f"Roof {number}", "year": version.year.year} for number in range(3)))
    upload = Upload.keep(officer, "portfolio", "plan.csv", content, unit=version.unit_id)
    preview = importer.check(officer, upload, importer.unwatched)
    written = [Project.objects, Action.objects, Estimate.objects, Version.objects, Version.history]
    written.append(Preview.objects.exclude(imported_at=None))
    return _kill_at_each_write(
        lambda: importer.import_preview(officer, importer.unwatched, preview.pk),
        lambda: [each.count() for each in written],
    )


def kill_publication():
    admin = demo("admin")
    origin = Edition.objects.get(table="grid", key="ifi-2021")
    draft = editions.start_draft(origin, admin, title="Next", source="Ministry", applies_from=2023)
    return _kill_at_each_write(
        lambda: editions.publish(draft, admin),
        lambda: [Edition.objects.get(pk=draft.pk).status, draft.history.count(), draft.rows.count()],
    )


def seat_officers(number):
    """Each has a session and a draft of their own."""
    approved = first("approved")
    seats = []
    for index in range(int(number)):
        officer = Person.objects.create_user(f"officer-{index}@example.org", name=f"Test officer {index}")
        Membership.objects.create(person=officer, role="officer", unit=approved.unit)
        notes = reverse("notes", args=[new_draft(officer, f"Draft {index}").estimate_id])
        seats.append([client_of(officer).cookies["sessionid"].value, notes])
    return seats


def saved_notes():
    drafts = Version.objects.filter(estimate__action__name__startswith="Draft ").order_by("pk")
    return [list(draft.history.order_by("history_id").values_list("assumptions", flat=True))[1:] for draft in drafts]


def greet(person, progress):
    return Outcome("hello.txt", "text/plain", b"Hello")


def start_job():
    """A session, and the path of the file that the job will make."""
    job = start(demo("officer"), "Greeting", greet)
    return client_of(job.owner).cookies["sessionid"].value, reverse("job_file", args=[job.pk])


def clicks():
    """A session, and for each button the path that it posts to and what is typed."""
    approved = first("approved")
    draft = first("draft")
    new = {"unit": approved.unit_id, "project": "Clicked", "name": "Twice", "country": "KEN", "year": approved.year_id}
    return client_of(demo("officer")).cookies["sessionid"].value, [
        [reverse("start"), new | {"methodology": "cleer-solar-pv"}],
        [reverse("submit", args=[draft.estimate_id, draft.number]), {"revision": draft.revision}],
        [reverse("comment", args=[approved.estimate_id, 1]), {"comment-text": "Clicked twice."}],
        [reverse("correct", args=[approved.estimate_id, 1]), {"reason": "Clicked twice."}],
        [reverse("copy_action", args=[approved.estimate.action_id]), {"name": "Copied twice"}],
    ]


def clicked():
    return {
        "started": Version.objects.filter(estimate__action__project__name="Clicked").count(),
        "submissions": Version.history.filter(status="submitted").count(),
        "comments": Comment.objects.filter(text="Clicked twice.").count(),
        "corrections": Version.objects.filter(reason="Clicked twice.").count(),
        "copies": Version.objects.filter(estimate__action__name="Copied twice").count(),
    }
