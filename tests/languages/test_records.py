"""A record is the same in every language, and can be read in any."""

import json

import pytest
from django.urls import reverse

from factors.shipped import ShippedFactors, shipped_editions
from ghgportal.discussion.models import Comment
from ghgportal.projects import workflow
from ghgportal.projects.differences import differences
from ghgportal.projects.records import record_of
from methodologies.analysis import analysed
from methodologies.cases import run
from methodologies.engine.answers import translated_text
from methodologies.engine.messages import restored, stored
from methodologies.engine.trace import in_words, lines_of
from methodologies.engine.words import translated
from methodologies.registry import registry
from tests.estimates import ROOFTOP
from tests.languages.disguise import disguise_records, disguised, latin_words, workbook_text
from tests.methodologies import CASES

HERDS = registry()["cleer-digester"].examples[0]


def as_jsonb_keeps(record):
    return json.loads(json.dumps(record, sort_keys=True))


def records_of(key):
    calculations = [run(case, ShippedFactors())[0] for case in CASES if case["methodology"] == key]
    return [as_jsonb_keeps(stored(analysed(each))) for each in calculations if each and each.result]


def texts_shown(record):
    lines = lines_of(record)
    yield from (in_words(step, lines, translated) for step in record["steps"])
    texts = [warning["message"] for warning in record["warnings"]]
    for answer in record["inputs"]:
        texts += [answer["group"], answer["label"]]
        if answer.get("text", answer["value"]) != answer["value"]:
            texts.append(answer["text"])
        if default := answer.get("default"):
            texts += [default["about"], default["source"]]
    texts += [step[key] for step in record["steps"] for key in ("group", "label", "reference")]
    texts += [factor[key] for factor in record["factors"] for key in ("label", "about")]
    texts += [period["label"] for period in record["periods"]]
    texts += [text for table in record["breakdowns"] for text in (table["title"], *table["columns"])]
    texts += [each["label"] for part in ("variables", "tornado") for each in record["uncertainty"][part]]
    texts += record["comparison"]["reasons"] if record["comparison"] else []
    yield from map(translated, [*texts, record["projection"]["basis"]])


def citations_and_places(record):
    found = {factor[key] for factor in record["factors"] for key in ("source", "edition_title")}
    for table in ("grid", "degree-days", "countries"):
        for edition in shipped_editions(table):
            found |= {edition.title, *(row.get("name") for row in edition.rows.values())}
    for message in record["messages"].values():
        found |= set(verbatim_texts(message))
    return sorted(filter(None, found), key=len, reverse=True)


def verbatim_texts(message):
    arguments = message.get("arguments", {})
    if message.get("id") == "{text}":
        yield arguments["text"]
    for argument in arguments.values():
        if isinstance(argument, dict):
            yield from verbatim_texts(argument)


@pytest.mark.parametrize("key", registry())
def test_a_record_is_stored_alike_in_any_language_and_has_no_english_left_when_shown(monkeypatch, key):
    records = records_of(key)
    disguise_records(monkeypatch)
    assert records_of(key) == records
    missed = set()
    for record in records:
        kept = citations_and_places(record)
        for text in filter(latin_words, texts_shown(restored(record))):
            for each in kept:
                text = text.replace(each, "")
            if latin_words(text):
                missed.add(text)
    assert missed == set()


def test_warnings_and_checks_frozen_in_english_are_shown_in_the_readers_language(
    monkeypatch, people, client_of, make_version
):
    make_version(name="Animals")
    version = make_version("approved", inputs=ROOFTOP | {"capacity_factor": {"value": 0.18, "source": "A slip"}})
    disguise_records(monkeypatch)
    client = client_of(people.viewer)
    page = client.get(version.get_absolute_url()).text
    assert disguised("0.18% is unusually low") in page
    assert disguised("The calculation doubts 1 of its inputs") in page
    assert disguised("no partner organisations") in page
    assert f"“Animals” {disguised('of')} “Test project”" in page
    workbook = client.get(reverse("version_workbook", args=[version.estimate_id, 1])).content
    assert disguised("0.18% is unusually low") in workbook_text(workbook)


def test_reading_a_draft_in_another_language_does_not_move_its_revision(monkeypatch, make_version):
    draft = make_version(inputs=ROOFTOP | {"capacity_factor": {"value": 0.18, "source": "A slip"}})
    english = workflow.show(draft).record
    revision = draft.revision
    disguise_records(monkeypatch)
    assert workflow.show(draft).record == english
    assert draft.revision == revision


def test_what_people_typed_is_not_looked_up_in_a_list_of_changes(monkeypatch, make_version):
    before = record_of(make_version(role="Animals"))
    after = record_of(make_version(role="Herd", country="KEN"))
    disguise_records(monkeypatch)
    changes = {change["label"]: change["after"] for change in differences(before, after)}
    assert translated_text(changes[disguised("Role")]) == "Herd"
    assert translated_text(changes[disguised("Country")]) == disguised("Kenya")


def test_a_comment_names_its_row_in_the_readers_language(monkeypatch, people, client_of, make_version):
    version = make_version(methodology="cleer-digester", inputs=HERDS.inputs, country=HERDS.country)
    label = next(answer["label"] for answer in record_of(version)["inputs"] if answer["input"] == "herds[0].head")
    disguise_records(monkeypatch)
    data = {"comment-about": "herds[0].head", "comment-text": "Counted when?"}
    client_of(people.officer).post(reverse("comment", args=[version.estimate_id, 1]), data)
    comment = Comment.objects.get()
    assert comment.input_label == f"Herd 1, {label}"
    assert comment.about == disguised(f"Herd 1, {label}")
