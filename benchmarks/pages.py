from itertools import count

from django.urls import reverse

from benchmarks.portal import getter, medians, report, signed_in
from ghgportal.accounts.models import Person
from ghgportal.projects.models import Version
from ghgportal.projects.years import copy_action


def approved(methodology: str) -> Version:
    return Version.objects.filter(methodology=methodology, status="approved").earliest("pk")


def draft_like(version: Version, name: str) -> Version:
    draft = copy_action(Person.objects.get(email="officer@demo.example"), version.estimate.action, name)
    assert draft is not None
    return draft


def run() -> None:
    client = signed_in("officer")
    solar = approved("cleer-solar-pv")
    draft = draft_like(solar, "Timed")
    rows = draft_like(Version.objects.filter(methodology="adb-general").earliest("pk"), "Timed rows")
    step = reverse("wizard", args=[draft.estimate_id, "system"])
    capacities = count(100)

    def save() -> None:
        posted = {"revision": draft.revision, "tab": "a" * 16, "capacity": next(capacities), "asked": "basis capacity"}
        if client.post(step, posted | {"go": "check"}).status_code != 302:
            raise RuntimeError("The step was not saved.")

    works = {
        "Show a wizard step (solar)": getter(client, step),
        "Show a wizard step with rows (ADB example 1)": getter(
            client, reverse("wizard", args=[rows.estimate_id, "baseline"])
        ),
        "Save a wizard step (solar)": save,
        "Show an approved result (solar)": getter(client, solar.get_absolute_url()),
        "Show a draft's result, with checks and Monte Carlo (solar)": getter(client, draft.get_absolute_url()),
    }
    times = medians(works | {"floor": getter(client, "/floor/")}, 60)
    for name in works:
        report(name, times[name], "the floor", times["floor"], 5)
