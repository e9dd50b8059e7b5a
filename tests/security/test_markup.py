"""Markup, template syntax and a formula go into every text field, and then each role follows every link."""

import csv
import io
import re
import zipfile
from datetime import date

import pytest
from django.db.models import CharField, F, TextField
from django.urls import reverse

from factors import editions
from factors.edits import RowEdit, edit_rows
from factors.models import Edition
from ghgportal.accounts.models import Membership, OperatingUnit, Person
from ghgportal.api.models import Token
from ghgportal.discussion import changes, mail
from ghgportal.discussion.models import Move
from ghgportal.projects import workflow
from ghgportal.projects.checks import CHECKS, PROCEDURES
from ghgportal.projects.models import Action, Project, ReportingYear
from tests.crawling import crawl, is_page
from tests.discussion.files import upload
from tests.estimates import ROOFTOP, pdf_text

TEXT = """=1+1"'><zz a=1>{{7|add:7}}"""
SHOWN = "<zz a=1>{{7|add:7}}"


@pytest.fixture
def versions(people, make_version):
    grid = Edition.objects.get(table="grid", key="ifi-2021")
    draft = editions.start_draft(grid, people.admin, title=TEXT, source=TEXT, applies_from=2022)
    edit_rows(draft, people.admin, {"PHL": RowEdit(draft.read_rows()["PHL"], {"name": TEXT, "source": TEXT})})
    editions.publish(draft, people.admin)
    editions.start_draft(grid, people.admin, title=f"{TEXT}2", source=TEXT, applies_from=2023)

    free = [f for f in Action._meta.fields if isinstance(f, CharField | TextField) and f.editable and not f.choices]
    text = {field.name: TEXT for field in free if field.name not in ("name", "methodology", "archived_reason")}
    sourced = {"value": 5, "source": TEXT}
    cement = {
        "basis": "intensity",
        "output_unit": TEXT,
        "existing_output": 9,
        "project_output": 12,
        "remaining_life": 2,
    }
    cement |= {"project_life": 4, "existing_intensity": 1, "project_intensity": 0.5, "benchmark_intensity": 0.7}
    made = [
        make_version(
            name=TEXT, inputs=ROOFTOP | {"line_loss": sourced, "baseline": sourced | {"value": "grid"}}, **text
        ),
        make_version(name=f"{TEXT}2", methodology="ifi-efficiency", inputs=cement, **text),
        make_version(name=f"{TEXT}3", **text),
        make_version(name=f"{TEXT}4", inputs=ROOFTOP | {"capacity": TEXT, "basis": "capacity", "connection": TEXT}),
    ]
    Person.objects.update(name=TEXT)
    Project.objects.update(name=TEXT, number=TEXT)
    OperatingUnit.objects.filter(name="Test unit").update(name=TEXT)
    ReportingYear.objects.filter(year=2024).update(label=TEXT[:30], start=date(2023, 10, 1))
    Token.objects.create(owner=people.officer, name=TEXT, digest="0")
    Membership.objects.create(person=people.admin, role="viewer")
    officer, reviewer = (Person.objects.get(pk=person.pk) for person in (people.officer, people.reviewer))
    made = [type(version).objects.get(pk=version.pk) for version in made]
    for version in made[:3]:
        notes = dict.fromkeys(("assumptions", "uncertainty", "editions_reason"), TEXT)
        workflow.edit_draft(officer, version, version.revision, answers=dict.fromkeys(CHECKS, TEXT), **notes)
        changes.comment(reviewer, version, TEXT)
        changes.attach(officer, version.estimate, upload(f"{TEXT}.csv"), TEXT)
        workflow.submit(officer, version, version.revision)
    for version in made[:2]:
        workflow.approve(reviewer, version, PROCEDURES, TEXT)
    correction = workflow.start_correction(officer, made[0], TEXT)
    workflow.submit(officer, correction, correction.revision)
    return [*made, workflow.send_back(reviewer, correction, TEXT)]


def assert_inert(address, response):
    content = response.getvalue()
    assert re.fullmatch(r"[ -~]*", response.headers.get("Content-Disposition", "")), address
    if is_page(response):
        assert b"<zz" not in content, address
        assert b"&gt;14" not in content, address
    elif content.startswith(b"%PDF"):
        assert SHOWN.replace(" ", "") in pdf_text(content).replace(" ", ""), address
    elif content.startswith(b"PK"):
        with zipfile.ZipFile(io.BytesIO(content)) as book:
            assert not [name for name in book.namelist() if re.search(rb"<zz|<f>[^<]*1\+1", book.read(name))], address
    elif "csv" in response.headers["Content-Type"]:
        cells = [cell for row in csv.reader(io.StringIO(content.decode("utf-8-sig"))) for cell in row]
        assert not [cell for cell in cells if cell.startswith("=")], address
    assert is_page(response) or "attachment" in response.headers.get("Content-Disposition", "") or "json" in address


@pytest.mark.sweep(sample=1)
@pytest.mark.parametrize("role", ["officer", "reviewer", "admin"])
def test_text_stays_text_everywhere(role, versions, people, client_of):
    client = client_of(getattr(people, role))
    showing = 0
    starts = [
        "/",
        *(version.get_absolute_url() for version in versions),
        *(f"{version.get_absolute_url()}?whole" for version in versions if version.is_draft),
        reverse("indicator_report", query={"year": 2024}),
    ]
    starts += [f"{reverse(route)}?q={TEXT}&status=standing" for route in ("projects", "portfolio")]
    starts += [
        reverse("wizard", args=[versions[3].estimate_id, step]) for step in ("baseline", "check") if role == "officer"
    ]
    for address, response in crawl(lambda address: client.get(address, follow=True), starts):
        assert response.status_code == 200, address
        assert_inert(address, response)
        showing += is_page(response) and "&lt;zz" in response.text
    assert showing > 20


def test_emails_are_plain_text(db, settings, request, mailoutbox):
    settings.HAS_MAIL_SERVER = True
    settings.TASKS = {"default": {"BACKEND": "django_tasks_db.DatabaseBackend"}}
    request.getfixturevalue("versions")
    Move.objects.update(at=F("at") - mail.PAUSE)
    mail.send_mail.call()
    assert any(TEXT in message.body for message in mailoutbox)
    assert {message.message().get_content_type() for message in mailoutbox} == {"text/plain"}
