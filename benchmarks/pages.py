import json
import subprocess
import sys
from itertools import count

from django.db import transaction
from django.test import Client
from django.urls import reverse

from benchmarks.portal import Work, getter, medians, report, signed_in
from ghgportal.accounts.models import Person
from ghgportal.projects import workflow
from ghgportal.projects.models import Version
from ghgportal.projects.records import calculation_of
from ghgportal.projects.years import copy_action
from methodologies.drafts import example_inputs
from methodologies.registry import registry
from methodologies.wizard.drafts import CHECK, open_pages

FINALISTS = 5


def officer() -> Person:
    return Person.objects.get(email="officer@demo.example")


def approved(methodology: str) -> Version:
    return Version.objects.filter(methodology=methodology, status="approved").earliest("pk")


def draft_like(version: Version, name: str) -> Version:
    draft = copy_action(officer(), version.estimate.action, name)
    assert draft is not None
    return draft


def run() -> None:
    client = signed_in("officer")
    time_solar(client)
    with transaction.atomic():
        time_the_slowest(client)
        transaction.set_rollback(True)  # The other parts measure the demo as it was.
    time_first_views()


def time_solar(client: Client) -> None:
    solar = approved("cleer-solar-pv")
    draft = draft_like(solar, "Timed")
    step = reverse("wizard", args=[draft.estimate_id, "system"])
    capacities = count(100)

    def save() -> None:
        posted = {"revision": draft.revision, "tab": "a" * 16, "capacity": next(capacities), "asked": "basis capacity"}
        if client.post(step, posted | {"go": "check"}).status_code != 302:
            raise RuntimeError("The step was not saved.")

    result = draft.get_absolute_url()
    rows = {
        "Show a wizard step (solar)": (getter(client, step), 3),
        "Save a wizard step (solar)": (save, 5),
        "Show an approved result (solar)": (getter(client, solar.get_absolute_url()), 5),
        "Show a draft's result after a change, with checks and Monte Carlo (solar)": (getter(client, result), 3),
        "The same again, with every fold filled": (getter(client, f"{result}?whole"), 8),
    }
    works = {name: work for name, (work, _) in rows.items()}
    times = medians(works | {"floor": getter(client, "/floor/")}, 60)
    for name, (_, target) in rows.items():
        report(name, times[name], "the floor", times["floor"], target)


def time_the_slowest(client: Client) -> None:
    """Of every example of every methodology, as a draft."""
    estimate = approved("cleer-solar-pv").estimate
    steps: dict[str, Work] = {}
    results: dict[str, Work] = {}
    for key, methodology in registry().items():
        for number, example in enumerate(methodology.examples, 1):
            name = f"{key}, example {number}"
            inputs = example_inputs(methodology, example)
            project = estimate.action.project
            draft = workflow.start_action(officer(), project, name, example.country, key, estimate.year, inputs)
            results[name] = getter(client, draft.get_absolute_url())
            for step in [*(page.key for page in open_pages(calculation_of(draft))), CHECK]:
                steps[f"{name}, {step}"] = getter(client, reverse("wizard", args=[draft.estimate_id, step]))
    report_slowest(client, "wizard step", steps, 3)
    report_slowest(client, "draft's result", results, 8)


def report_slowest(client: Client, kind: str, works: dict[str, Work], target: float) -> None:
    roughly = medians(works, 3)
    finalists = sorted(works, key=lambda name: roughly[name])[-FINALISTS:]
    times = medians({name: works[name] for name in finalists} | {"floor": getter(client, "/floor/")}, 20)
    name = max(finalists, key=lambda name: times[name])
    report(f"The slowest {kind} of {len(works)} ({name})", times[name], "the floor", times["floor"], target)


def time_first_views() -> None:
    times = json.loads(subprocess.check_output([sys.executable, "-m", "benchmarks.first_views"]))
    key = max(times, key=lambda key: times[key][0] / times[key][1])
    view, floor = times[key]
    report(f"The slowest reference page's first view in a new process ({key})", view, "the floor", floor, 20)
