"""For a longer search: `OFFICE_RUNS=20 OFFICE_SEED=7 scripts/test tests/office -k every_rule`."""

import os

import pytest

from ghgportal.projects import records, rules
from tests.office.doors import DOORS
from tests.office.machine import run

SEED = int(os.environ.get("OFFICE_SEED", 1))
RUNS = int(os.environ.get("OFFICE_RUNS", 1))


@pytest.fixture(autouse=True)
def portal(unit, settings):
    settings.TASKS = {"default": {"BACKEND": "django_tasks.backends.dummy.DummyBackend"}}
    settings.API_RATE = 1_000_000


def test_every_rule_holds_whatever_the_office_does():
    successes = run(SEED, RUNS)
    assert [door.name for door in DOORS if not successes[door.name]] == []


@pytest.mark.sweep
def test_it_fails_if_submitting_does_not_check_what_was_shown(monkeypatch):
    monkeypatch.setattr("ghgportal.projects.workflow.review.show", records.work_out)
    with pytest.raises(AssertionError, match=r"^what_is_frozen_is_what_was_shown: .* and froze "):
        run(SEED)


@pytest.mark.sweep
def test_it_fails_if_authorship_does_not_follow_the_inputs(monkeypatch):
    monkeypatch.setattr("ghgportal.projects.workflow.drafts.inherit_authors", lambda draft, source: None)
    with pytest.raises(AssertionError, match=r"^no_approver_wrote_the_inputs: "):
        run(SEED)


@pytest.mark.sweep
def test_it_fails_if_an_archived_action_takes_corrections(monkeypatch):
    monkeypatch.setattr(rules, "why_unchangeable", lambda version: rules.why_closed(version.estimate.year))
    with pytest.raises(AssertionError, match=r"^an_archived_action_takes_no_draft_or_submission: "):
        run(SEED)
