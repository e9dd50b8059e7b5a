"""Records of format 1, as release 0.1.0 froze them, have no messages and must still be read."""

import json
import zipfile
from html import escape

import pytest
from django.urls import reverse

from ghgportal.projects import workflow
from ghgportal.projects.fingerprints import intact
from ghgportal.projects.models import Version
from ghgportal.projects.records import record_of
from methodologies.engine.calculation import TOTALS
from tests.estimates import pdf_text
from tests.languages.disguise import ROOT, disguise_records, disguised, workbook_text

JSON_COLUMNS = ("inputs", "record", "procedures")
SUBMISSION = ("record", "open_checks", "submitted_name", "submitted_at", *TOTALS)
DECISION = ("status", "fingerprint", "procedures", "decided_name", "decided_at", "decision_note")


def approved_in_the_release(methodology):
    with zipfile.ZipFile(ROOT / "tests/releases/0.1.0.zip") as archive:
        columns = json.loads(archive.read("manifest.json"))["tables"]["projects_version"]["columns"]
        lines = archive.read("tables/projects_version.jsonl").splitlines()
    rows = (dict(zip(columns, json.loads(line), strict=True)) for line in lines)
    row = next(row for row in rows if (row["methodology"], row["status"]) == (methodology, "approved"))
    return row | {name: json.loads(row[name]) for name in JSON_COLUMNS}


@pytest.fixture
def released(people, make_version):
    def load(methodology):
        columns = approved_in_the_release(methodology)
        record = columns["record"]
        assert record["format"] == 1
        draft = make_version(methodology=methodology, inputs=columns["inputs"], country=record["country"])
        version = Version.objects.filter(pk=draft.pk)
        version.update(**{name: columns[name] for name in SUBMISSION}, status="submitted", submitted_by=people.officer)
        version.update(**{name: columns[name] for name in DECISION}, decided_by=people.reviewer)
        return version.get()

    return load


@pytest.mark.parametrize("methodology", ["cleer-digester", "adb-solid-waste", "ifi-renewable"])
def test_it_keeps_its_fingerprint_and_shows_on_pages_workbooks_exports_and_lists_of_changes(
    monkeypatch, people, client_of, released, methodology
):
    version = released(methodology)
    record = approved_in_the_release(methodology)["record"]
    client = client_of(people.officer)
    disguise_records(monkeypatch)
    label = disguised(record["inputs"][0]["label"])
    source = next(answer["default"]["source"] for answer in record["inputs"] if "(edition:" in str(answer))

    page = client.get(version.get_absolute_url()).text
    assert label in page
    assert escape(source[1:]) in page
    assert label in workbook_text(client.get(reverse("version_workbook", args=[version.estimate_id, 1])).content)
    assert disguised(record["about"]["title"]) in client.get(reverse("export", args=["csv"])).content.decode()

    correction = workflow.start_correction(people.officer, version, "The leakage was left out.")
    workflow.edit_draft(people.officer, correction, correction.revision, inputs=correction.inputs | {"leakage": 5})
    [(__, changes)] = client.get(correction.get_absolute_url()).context["changes"]
    of_inputs = [change["label"] for change in changes if "input" in (change["after"] or change["before"])]
    assert of_inputs == [disguised("Leakage")]

    version.refresh_from_db()
    assert record_of(version) == version.record == record
    assert intact(version)


def test_its_pdf_translates_declared_words_and_labels_made_of_them(monkeypatch, people, client_of, released):
    version = released("cleer-digester")
    disguise_records(monkeypatch)
    text = pdf_text(client_of(people.viewer).get(reverse("action_report", args=[version.estimate_id, 1])).content)
    assert disguised("Methane collected") in text
    assert disguised("Herd 1") in text
    assert version.fingerprint in text.replace(" ", "")
