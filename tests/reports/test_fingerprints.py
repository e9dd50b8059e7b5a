import json
from datetime import timedelta, timezone

import pytest
from django.core import serializers
from django.urls import reverse

from ghgportal.projects import workflow
from ghgportal.projects.checks import PROCEDURES
from ghgportal.projects.fingerprints import digest, fingerprint_of, intact
from ghgportal.projects.models import Version
from ghgportal.reports.models import Summary
from ghgportal.reports.summaries import issue, scope_of
from tests.estimates import pdf_text


@pytest.fixture
def verify(people, client_of):
    def page(fingerprint, person=people.viewer):
        return client_of(person).get(reverse("verify"), {"fingerprint": fingerprint}).text

    return page


def correct(people, version):
    draft = workflow.start_correction(people.officer, version, "A better reading.")
    workflow.submit(people.officer, draft, draft.revision)
    workflow.approve(people.reviewer, draft, PROCEDURES)
    return draft


def test_what_jsonb_does_to_a_record_leaves_its_digest_alone():
    given = '{"bb": [1.0, 1e22, 1e23, -0.0, 1.5e-7], "a": "é"}'
    back = '{"a": "é", "bb": [1, 10000000000000000000000, 100000000000000000000000, 0.0, 0.00000015]}'
    assert digest(json.loads(given)) == digest(json.loads(back))
    assert digest({2030: (1, 2)}) == digest({"2030": [1, 2]})


def test_different_values_have_different_digests():
    values = [1, True, "1", "1.0", [1], 1.0000000000000002, None, 0, False]
    assert len({digest(value) for value in values}) == len(values)


def test_the_canonical_form_never_changes():
    # From: printf '{"a":"\\u00e9","b":[1.0,0.0]}' | sha256sum
    assert digest({"b": [1, -0.0], "a": "é"}) == "10b37fc8142a9903377fd658cec12aed4459883d9f26a17fd878e229ec47a34b"


def test_a_fingerprint_survives_the_database_a_dump_and_another_time_zone(make_version):
    stored = Version.objects.get(pk=make_version("approved").pk)
    restored = next(serializers.deserialize("json", serializers.serialize("json", [stored]))).object
    restored.pk = 999
    restored.decided_at = restored.decided_at.astimezone(timezone(timedelta(hours=8)))
    assert intact(stored) and intact(restored)


def test_a_change_to_the_record_the_approval_or_a_summed_column_shows(make_version):
    version = make_version("approved")
    changes = {"record": version.record | {"country": "KEN"}, "decided_name": "Other", "emission_reduction": 1.0}
    for name, value in (changes | {"decided_at": version.decided_at + timedelta(days=1)}).items():
        changed = Version.objects.get(pk=version.pk)
        setattr(changed, name, value)
        assert not intact(changed), name


def test_a_report_verifies_until_it_is_superseded_or_withdrawn(people, client_of, make_version, verify):
    first = make_version("approved", name="Roofs")
    pdf = client_of(people.viewer).get(reverse("action_report", args=[first.estimate_id, 1])).content
    assert fingerprint_of(first) in pdf_text(pdf)
    page = verify(f" {first.fingerprint[:32].upper()}\n{first.fingerprint[32:]}")
    assert "Genuine and current" in page and "Roofs" in page
    second = correct(people, first)
    workflow.withdraw(people.reviewer, second, "Counted twice.")
    assert "Genuine, but superseded" in verify(first.fingerprint)
    assert "Genuine, but withdrawn" in verify(second.fingerprint) and "Counted twice." in verify(second.fingerprint)
    page = verify(second.fingerprint, people.outsider)
    assert "Genuine, but withdrawn" in page
    assert not any(words in page for words in ("Roofs", "Test project", "Counted twice", "tCO2e", "Test reviewer"))


@pytest.mark.parametrize(
    ("typed", "answer"), [("0" * 64, "Not recognised"), ("abc", "this has 3"), ("o" * 64, "not “o”"), ("", "required")]
)
def test_anything_else_is_not_genuine(typed, answer, make_version, verify):
    make_version("submitted")
    assert answer in verify(typed) and "Genuine" not in verify(typed)


@pytest.mark.parametrize("change", ["Approved", "Superseded", "Withdrawn"])
def test_a_summary_goes_out_of_date_when_its_estimates_move(change, people, make_version, verify):
    version = make_version("approved")
    summary = issue(scope_of(people.viewer, 2024))
    assert issue(scope_of(people.officer, 2024)) == summary
    assert "Genuine and current" in verify(summary.fingerprint)
    {
        "Approved": lambda: make_version("approved"),
        "Superseded": lambda: correct(people, version),
        "Withdrawn": lambda: workflow.withdraw(people.reviewer, version, "Counted twice."),
    }[change]()
    assert "out of date" in verify(summary.fingerprint) and f"{change} since" in verify(summary.fingerprint)
    page = verify(summary.fingerprint, people.outsider)
    assert "out of date" in page and "Test unit" not in page and "tCO2e" not in page


def test_an_altered_summary_no_longer_matches(people, make_version, verify):
    make_version("approved")
    summary = issue(scope_of(people.viewer, 2024))
    Summary.objects.update(content=summary.content | {"subject": "Another unit"})
    assert "no longer matches" in verify(summary.fingerprint)
