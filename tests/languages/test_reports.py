"""A report in another language has the same figures and fingerprint."""

import csv
import io
import re
import zipfile

import pytest
from django.urls import reverse
from django.utils import translation
from pypdf import PdfReader

from ghgportal.jobs import runner
from ghgportal.jobs.models import Job
from ghgportal.reports import charts
from ghgportal.reports.models import Summary
from methodologies.drafts import example_inputs
from methodologies.engine.numbers import rounded
from methodologies.registry import registry
from tests.api import Caller, at
from tests.estimates import pdf_text
from tests.reports.workbook import Recomputed

ADB_NOTICE = "10.22617/TIM178659-2"


@pytest.fixture
def appraisal(make_version):
    methodology = registry()["adb-general"]
    example = methodology.examples[0]
    return make_version("approved", methodology.key, example_inputs(methodology, example), example.country)


@pytest.fixture
def viewer(people, client_of):
    return client_of(people.viewer)


def download(client, name, version, **query):
    return client.get(reverse(name, args=[version.estimate_id, version.number]), query)


def tag(content):
    return PdfReader(io.BytesIO(content)).root_object["/Lang"]


def unreviewed(language):
    with translation.override(language):
        return " ".join(translation.gettext("This translation is model-made and unreviewed.").split())


def test_an_english_reader_gets_a_french_pdf(viewer, appraisal):
    content = download(viewer, "table_112", appraisal, language="fr").content
    text = pdf_text(content)
    assert tag(content) == "fr"
    assert " ".join(rounded(appraisal.emission_reduction, "fr").split()) in text
    for words in (appraisal.fingerprint, "Nom du projet Project name", "oct. 2023", unreviewed("fr"), ADB_NOTICE):
        assert words in text
    english = pdf_text(download(viewer, "table_112", appraisal).content)
    assert english.count("Project name") == 1 and ADB_NOTICE not in english and "model-made" not in english


def test_the_api_takes_a_language(people, make_version):
    caller = Caller(people.viewer)
    path = f"{at(make_version('approved'))}/table-112.pdf"
    content = caller.send("get", path, {"language": "es"}).content
    assert tag(content) == "es" and ADB_NOTICE not in pdf_text(content)
    assert caller.refusal("get", path, {"language": "xx"})[1:] == ("language",)


def test_an_unknown_language_is_refused_on_the_pages(viewer, appraisal):
    for name in ("action_report", "version_workbook"):
        address = reverse(name, args=[appraisal.estimate_id, appraisal.number])
        assert "The language must be one of" in viewer.get(address, {"language": "xx"}, follow=True).text


def test_a_summary_is_issued_once_for_all_languages_and_a_job_keeps_the_choice(viewer, appraisal, monkeypatch):
    viewer.get(reverse("indicator_report"), {"year": 2024})
    monkeypatch.setattr(runner, "SMALL", 0)
    viewer.get(reverse("indicator_report"), {"year": 2024, "language": "es"})
    runner.run_job.call(str(Job.objects.get().pk))
    with Job.objects.get().file.open() as file:
        content = file.read()
    assert tag(content) == "es"
    assert all(words in pdf_text(content) for words in (Summary.objects.get().fingerprint, ADB_NOTICE))


def test_a_workbook_keeps_its_sheets_names_and_values(viewer, appraisal):
    def parts(**query):
        book = zipfile.ZipFile(io.BytesIO(download(viewer, "version_workbook", appraisal, **query).content))
        names = re.findall(r'<(?:sheet|definedName) name="([^"]+)"', book.read("xl/workbook.xml").decode())
        values = re.findall(
            r'<c r="B\d+" s="\d+">(?:<f>.*?</f>)?<v>(.*?)</v>', book.read("xl/worksheets/sheet1.xml").decode()
        )
        return names, values, book.read("xl/sharedStrings.xml").decode()

    english, french = parts(), parts(language="fr")
    assert french[:2] == english[:2] and all(english[:2])
    assert all(words in french[2] for words in ("Émissions du projet", ADB_NOTICE, appraisal.fingerprint))


def test_a_translated_workbook_recomputes(viewer, appraisal):
    book = Recomputed(download(viewer, "version_workbook", appraisal, language="fr").content)
    assert book["emission_reduction"] == pytest.approx(appraisal.emission_reduction)


def test_an_exports_headings_are_english_unless_a_language_is_asked_for(viewer, appraisal):
    def first_row(**query):
        content = viewer.get(reverse("export", args=["csv"]), query, headers={"Accept-Language": "fr"}).content
        return next(csv.DictReader(io.StringIO(content.decode("utf-8-sig"))))

    plain, spanish = first_row(), first_row(language="es")
    assert spanish["Nombre del proyecto / Project name"] == plain["Project name"]
    assert spanish["Huella digital / Fingerprint"] == plain["Fingerprint"] == appraisal.fingerprint
    assert ADB_NOTICE in list(spanish.values())[-1]


def test_charts_make_room_for_longer_labels():
    years = [f"Année {year}" for year in range(1, 21)]
    assert len(charts.columns(years, [charts.Series("", "", range(20))])["labels"]) == 7
    assert charts.waterfall(3, 1, 0, 2)["zero"] == "120.0"
    with translation.override("fr"):
        assert float(charts.waterfall(3, 1, 0, 2)["zero"]) > 150
