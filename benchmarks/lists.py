from django.db import connection, connections
from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.utils import load_backend
from django.urls import reverse

from benchmarks.portal import Work, getter, medians, report, signed_in
from benchmarks.portfolio import grow_to
from ghgportal.projects.models import Project, Version


def run() -> None:
    officer = signed_in("officer")
    reviewer = signed_in("reviewer")
    large = connections["default"]
    grow_to(10_000)
    project = Project.objects.latest("pk")
    copy = f"{large.settings_dict['NAME']}.small"
    connection.cursor().execute("VACUUM INTO %s", [copy])
    small = load_backend(large.settings_dict["ENGINE"]).DatabaseWrapper(large.settings_dict | {"NAME": copy})
    draft = Version.objects.filter(status="draft").latest("pk")
    grow_to(100_000)
    connection.cursor().execute("PRAGMA wal_checkpoint(TRUNCATE)")

    def on(database: BaseDatabaseWrapper, work: Work) -> Work:
        def switched() -> None:
            connections["default"] = database
            work()

        return switched

    pages = {
        "Home, as an officer": getter(officer, reverse("home")),
        "Home, as a reviewer": getter(reviewer, reverse("home")),
        "Review queue": getter(reviewer, reverse("queue")),
        "List of projects": getter(officer, reverse("projects")),
        "A project's page": getter(officer, project.get_absolute_url()),
        "An action's page": getter(officer, project.actions.earliest("pk").get_absolute_url()),
        "A draft's result": getter(officer, draft.get_absolute_url()),
    }
    for name, work in pages.items():
        times = medians({"small": on(small, work), "large": on(large, work)}, 15)
        report(f"{name}, 100,000 estimates", times["large"], "10,000", times["small"], 1.5)

    def portfolio(**query: str) -> Work:
        return getter(officer, reverse("portfolio", query=query))

    # No page keeps anything from one view to the next, so each is a first view.
    over_everything = [
        ("Portfolio", portfolio(), 25),
        ("Portfolio, with its map by site", portfolio(map_by="site"), 25),
        ("Portfolio, sorted by name", portfolio(sort="action"), 30),
        ("Portfolio, sorted by figure", portfolio(sort="reduction"), 30),
        ("Portfolio, searched for a few estimates", portfolio(q="cebu solar"), 30),
        ("Portfolio, searched for one estimate in twenty", portfolio(q="kenya"), 30),
        ("The header's search", getter(officer, reverse("search", query={"q": "cebu solar"})), 30),
    ]
    for name, work, target in over_everything:
        times = medians({"page": work, "floor": getter(officer, "/floor/")}, 15)
        report(f"{name}, 100,000 estimates", times["page"], "the floor", times["floor"], target)
