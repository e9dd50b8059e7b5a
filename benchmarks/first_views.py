"""Prints, as JSON, the slowest reference pages' first views and floors. `pages` runs it in a new process."""

import json
import time
from multiprocessing import get_context
from statistics import median

import django
from django.conf import settings
from django.db import connections
from django.urls import reverse

from benchmarks.portal import getter, medians, signed_in
from methodologies.registry import registry

ROUNDS = 3


def first_view(key: str) -> tuple[float, float]:
    """Its seconds and the floor's, in a process that has shown no reference page and read no factor."""
    client = signed_in("officer")
    floor = medians({"floor": getter(client, "/floor/")}, 5)["floor"]
    view = getter(client, reverse("methodology", args=[key]))
    start = time.perf_counter()
    view()
    return time.perf_counter() - start, floor


def each_in_a_new_process(keys: list[str]) -> list[tuple[float, float]]:
    with get_context("fork").Pool(1, maxtasksperchild=1) as pool:
        return pool.map(first_view, keys, chunksize=1)


def main() -> None:
    django.setup()
    settings.ROOT_URLCONF = "benchmarks.floor"
    getter(signed_in("officer"), reverse("profile"))()  # Any first page loads the routes and the site's frame.
    connections.close_all()
    keys = list(registry())
    once = dict(zip(keys, each_in_a_new_process(keys), strict=True))
    times = {}
    for key in sorted(keys, key=lambda key: once[key])[-3:]:
        views, floors = zip(*each_in_a_new_process([key] * ROUNDS), strict=True)
        times[key] = median(views), median(floors)
    print(json.dumps(times))


if __name__ == "__main__":
    main()
