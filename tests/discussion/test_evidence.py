import hashlib
from io import BytesIO
from zipfile import ZipFile

import pytest
import xlsxwriter
from django.urls import reverse

from ghgportal.discussion import changes, filetypes
from ghgportal.discussion.models import Comment, Evidence
from ghgportal.projects import workflow
from ghgportal.projects.models import ReportingYear
from tests.discussion.files import READINGS, upload
from tests.pages import fields


@pytest.fixture(autouse=True)
def stored(settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path
    return lambda: list(tmp_path.glob("evidence/*"))


def post(client, version, file):
    address = reverse("attach_evidence", args=[version.estimate_id, version.number])
    return client.post(address, {"evidence-file": file, "evidence-description": "Meter 4"}, follow=True)


def workbook():
    xlsxwriter.Workbook(content := BytesIO()).close()
    return content.getvalue()


def zipped(members):
    with ZipFile(content := BytesIO(), "w") as archive:
        for name, text in members.items():
            archive.writestr(name, text)
    return content.getvalue()


def test_a_file_comes_back_whole_as_a_download(make_version, people, client_of, stored):
    version = make_version()
    page = post(client_of(people.officer), version, upload("relevé <1>.csv"))
    assert hashlib.sha256(READINGS).hexdigest() in page.text
    assert "relevé &lt;1&gt;.csv" in page.text
    assert "relev" not in stored()[0].name
    got = client_of(people.viewer).get(reverse("evidence", args=[version.estimate_id, Evidence.objects.get().pk]))
    assert got.getvalue() == READINGS
    assert got["Content-Disposition"] == "attachment; filename*=utf-8''relev%C3%A9%20%3C1%3E.csv"
    assert (got["Content-Type"], got["X-Content-Type-Options"]) == ("application/octet-stream", "nosniff")


def test_a_file_is_found_only_under_its_own_estimate(make_version, people, client_of):
    file = changes.attach(people.officer, make_version().estimate, upload())
    address = reverse("evidence", args=[make_version().estimate_id, file.pk])
    assert client_of(people.officer).get(address).status_code == 404


def test_a_file_lost_from_the_disk_is_explained(make_version, people, client_of, stored):
    file = changes.attach(people.officer, make_version().estimate, upload())
    stored()[0].unlink()
    page = client_of(people.viewer).get(reverse("evidence", args=[file.estimate_id, file.pk]), follow=True)
    assert "is missing from the server" in page.text


def test_types_are_known_by_their_content():
    samples = {
        "a.PDF": b"%PDF-1.7\n\x00",
        "a.png": b"\x89PNG\r\n\x1a\n\x00",
        "a.jpg": b"\xff\xd8\xff\xe0\x00",
        "a.xlsx": workbook(),
        "a.docx": zipped({"[Content_Types].xml": "", "word/document.xml": ""}),
        "a.ods": zipped({"mimetype": "application/vnd.oasis.opendocument.spreadsheet", "content.xml": ""}),
        "a.xls": b"\xd0\xcf\x11\xe0" + "Workbook".encode("utf-16-le"),
        "a.txt": "relevé".encode("utf-16"),
    }
    for name in samples:
        assert [other for other, content in samples.items() if not filetypes.fault(name, content)] == [name]


@pytest.mark.parametrize(
    ("name", "content", "error"),
    [
        ("a.svg", b"<svg/>", "not of a type"),
        ("a.pdf", b"<html>", "does not hold what a .pdf file does"),
        ("a.xlsx", b"PK\x03\x04 cut short", "does not hold what a .xlsx file does"),
        ("a.txt", b"", "The file is empty."),
        ("a.txt", b"x" * (2**20 + 1), "larger than 1 MB"),
        ("again.csv", READINGS, "already attached, as “readings.csv”"),
        ("third.txt", b"x", "already has 2 files"),
    ],
    ids=["type", "renamed", "damaged", "empty", "large", "twice", "many"],
)
def test_a_refused_file_leaves_nothing_and_keeps_the_description(
    name, content, error, make_version, people, client_of, stored, settings, monkeypatch
):
    settings.EVIDENCE_MAX_MB = 1
    monkeypatch.setattr(changes, "MOST_FILES", 2)
    version = make_version()
    for file in (upload(), upload("largest.txt", b"x" * 2**20)):
        changes.attach(people.officer, version.estimate, file)
    page = post(client_of(people.officer), version, upload(name, content))
    assert error in page.text
    assert fields(page)["evidence-description"] == "Meter 4"
    assert len(stored()) == Evidence.objects.count() == 2


def test_only_files_attached_since_the_last_submission_can_be_removed(
    make_version, people, client_of, stored, django_capture_on_commit_callbacks
):
    version = make_version()
    client = client_of(people.officer)
    early = changes.attach(people.officer, version.estimate, upload())
    workflow.submit(people.officer, version, version.revision)
    late = changes.attach(people.officer, version.estimate, upload("late.txt", b"late"))
    kept, removable = (reverse("remove_evidence", args=[version.estimate_id, 1, file.pk]) for file in (early, late))
    page = client.get(version.get_absolute_url()).text
    assert (kept in page, removable in page, page.count("Attached after this version")) == (False, True, 1)
    assert "Remove “late.txt”?" in client.get(removable).text
    assert len(stored()) == 2
    with django_capture_on_commit_callbacks(execute=True):
        assert "stays on the record" in client.post(kept).text
        assert "late.txt" not in client.post(removable, follow=True).text
    assert "removed “late.txt”" in client.get(reverse("timeline", args=[version.estimate_id, 1])).text
    assert [path.read_bytes() for path in stored()] == [READINGS]


def test_a_closed_year_takes_no_change_to_files(make_version, people, stored):
    estimate = make_version().estimate
    file = changes.attach(people.officer, estimate, upload())
    ReportingYear.objects.update(closed=True)
    with pytest.raises(workflow.Refused, match="is closed"):
        changes.attach(people.officer, estimate, upload("b.txt", b"b"))
    with pytest.raises(workflow.Refused, match="is closed"):
        changes.remove(people.officer, file)
    assert len(stored()) == 1


def test_deleting_an_estimate_deletes_its_files_after_commit(
    make_version, people, stored, django_capture_on_commit_callbacks
):
    version = make_version()
    changes.attach(people.officer, version.estimate, upload())
    changes.comment(people.officer, version, "A start.")
    with django_capture_on_commit_callbacks(execute=True):
        version.delete()
        version.estimate.delete()
        assert stored()
    assert (stored(), Evidence.objects.count(), Comment.objects.count()) == ([], 0, 0)
