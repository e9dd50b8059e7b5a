"""For a longer search: `OFFICE_RUNS=20 OFFICE_SEED=7 scripts/test tests/office -k every_rule`."""

import os

import pytest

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
