"""A demo portal to measure, and the means of measuring it."""

import os
import time
from collections.abc import Callable, Mapping
from statistics import median

from django.test import Client

Work = Callable[[], object]


def prepare(small: bool = True) -> None:
    import django
    from django.conf import settings
    from django.core.management import call_command

    os.environ["DJANGO_SETTINGS_MODULE"] = "ghgportal.settings"
    django.setup()
    settings.ROOT_URLCONF = "benchmarks.floor"
    call_command("migrate", verbosity=0)

    from factors.loader import load_shipped
    from ghgportal.management.demo import load_demo

    load_shipped()
    load_demo(small=small)


def signed_in(role: str) -> Client:
    from ghgportal.accounts.models import Person

    client = Client(SERVER_NAME="localhost")
    client.force_login(Person.objects.get(email=f"{role}@demo.example"))
    return client


def getter(client: Client, address: str) -> Work:
    def get() -> None:
        response = client.get(address)
        if response.status_code != 200:
            raise RuntimeError(f"{address} answered {response.status_code}")

    return get


def medians(works: Mapping[str, Work], rounds: int) -> dict[str, float]:
    """Seconds for each. They take turns, so that a busy moment slows them all. The first round only warms up."""
    times: dict[str, list[float]] = {name: [] for name in works}
    for _ in range(rounds + 1):
        for name, work in works.items():
            start = time.perf_counter()
            work()
            times[name].append(time.perf_counter() - start)
    return {name: median(found[1:]) for name, found in times.items()}


def report(work: str, seconds: float, against: str, reference: float, target: float) -> None:
    ratio = seconds / reference
    row(work, _time(seconds), f"{against}, {_time(reference)}", f"{ratio:.1f}", f"{target:g}", ratio <= target)


def row(work: str, measured: str, against: str, ratio: str, target: str, met: bool) -> None:
    print(f"| {work} | {measured} | {against} | {ratio} | {target} | {'yes' if met else 'no'} |", flush=True)


def _time(seconds: float) -> str:
    return f"{seconds * 1000:.1f} ms" if seconds < 1 else f"{seconds:.1f} s"
