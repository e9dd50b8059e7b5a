"""A generator of large demo portfolios.

Each estimate is a copy of one of the demo's, with its whole record, spread over many projects, countries and years.
That gives rows of a real size quickly; but a copy's record describes its original, so they are for measuring only.
"""

import random
from collections import defaultdict
from copy import copy
from typing import Any

from django.db import connection, transaction
from django.db.models import Max, Model

from ghgportal.accounts.models import OperatingUnit
from ghgportal.core.search_text import searchable
from ghgportal.core.triggers import unguarded
from ghgportal.imports.portfolio_files import bulk
from ghgportal.projects import appraisals, subtotals
from ghgportal.projects.models import Action, Estimate, Project, ProjectedRun, ReportingYear, Version
from ghgportal.reports.geography import country_points

COUNTRIES = "PHL KEN IND VNM PER GHA BGD IDN PAK UGA NPL COL NGA KHM MNG FJI HTI JOR GEO UZB".split()  # noqa: SIM905
ACTIONS_IN_A_PROJECT = 20
YEARS_OF_AN_ACTION = 2
MONEY = [("USD", 2023), ("USD", 2024), ("USD", 2025), ("EUR", 2024)]
STATUSES = ["approved"] * 18 + ["submitted", "draft"]


@transaction.atomic
def grow_to(estimates: int) -> None:
    chance = random.Random(estimates)
    units = list(OperatingUnit.objects.all())
    years = list(ReportingYear.objects.order_by("-year")[:3])
    originals = {status: _stored(Version, status=status) for status in set(STATUSES)}
    actions = {row["id"]: row for row in _stored(Action)}
    action_of = dict(Estimate.objects.filter(action__project__number__startswith="DEMO").values_list("pk", "action"))
    first = Project.objects.count()
    wanted = (estimates - Estimate.objects.count()) // (ACTIONS_IN_A_PROJECT * YEARS_OF_AN_ACTION) + 1
    officer = originals["approved"][0]["submitted_by_id"]
    names = [f"Generated project {first + n}" for n in range(wanted)]
    projects = Project.objects.bulk_create(
        Project(
            unit=chance.choice(units),
            name=name,
            search_text=searchable(name),
            responsible_id=officer,
            illustrative=True,
            targets={str(year.year): chance.randrange(10_000, 500_000) for year in years},
        )
        for name in names
    )
    ids = {model: model.objects.aggregate(last=Max("pk"))["last"] for model in (Action, Estimate, Version)}
    first_action = ids[Action] + 1
    versions = []
    runs = []
    runs_of = defaultdict(list)
    for run in ProjectedRun.objects.filter(version__in=[row["id"] for rows in originals.values() for row in rows]):
        runs_of[run.version_id].append(run)

    def add(model: Any, row: dict[str, Any]) -> int:
        ids[model] += 1
        row = row | {"id": ids[model]}
        quote = connection.ops.quote_name
        columns = ", ".join(map(quote, row))
        marks = ", ".join(["%s"] * len(row))
        cursor.execute(f"INSERT INTO {model._meta.db_table} ({columns}) VALUES ({marks})", list(row.values()))
        return ids[model]

    with connection.cursor() as cursor:
        for project in projects:
            country = chance.choice(COUNTRIES)
            for number in range(ACTIONS_IN_A_PROJECT):
                status = chance.choice(STATUSES)
                original = chance.choice(originals[status])
                place: dict[str, Any] = {
                    "country": country,
                    "location": f"Site {project.pk}-{number}",
                    "place": f"site{project.pk}x{number}",
                    "latitude": country_points()[country].latitude + chance.uniform(-2, 2),
                    "longitude": country_points()[country].longitude + chance.uniform(-2, 2),
                }
                described = actions[action_of[original["estimate_id"]]] | place
                name = f"Generated action {number}"
                named = {"name": name, "search_text": searchable(name, place["location"])}
                action = add(Action, described | named | {"project_id": project.pk})
                for year in chance.sample(years, YEARS_OF_AN_ACTION):
                    estimate = add(Estimate, {"action_id": action, "year_id": year.pk, "kind": original["kind"]})
                    where = {
                        "estimate_id": estimate,
                        "unit_id": project.unit_id,
                        "year_id": year.pk,
                        "country": country,
                    }
                    version = add(
                        Version, original | where | _costs(original, chance) | {"number": 1, "fingerprint": ""}
                    )
                    versions.append(version)
                    runs += [_moved(run, version, chance) for run in runs_of[original["id"]]]
                if (status, original["kind"]) == ("approved", "expected"):
                    appraisals.settle(Action(pk=action))
    Version.editors.through.objects.bulk_create(
        Version.editors.through(version_id=pk, person_id=officer) for pk in versions
    )
    with unguarded():
        ProjectedRun.objects.bulk_create(runs, batch_size=1000)
    subtotals.renew_all()
    bulk.add_history(Action, range(first_action, ids[Action] + 1), "+", officer, "Generated")


def _costs(original: dict[str, Any], chance: random.Random) -> dict[str, Any]:
    """Four in five of the submitted appraisals that reduce anything have costs, each its own."""
    if original["kind"] != "expected" or (original["mean_reduction"] or 0) <= 0 or chance.random() < 0.2:
        return {"currency": "", "price_year": None, "investment": None, "abatement_cost": None}
    currency, price_year = chance.choice(MONEY)
    investment = chance.uniform(1e5, 1e8)
    return {
        "currency": currency,
        "price_year": price_year,
        "investment": investment,
        "abatement_cost": chance.gauss(15, 40),
    }


def _moved(run: ProjectedRun, version: int, chance: random.Random) -> ProjectedRun:
    """A copy for another version, a few years earlier or later."""
    moved = copy(run)
    moved.pk = None
    moved.version_id = version
    shift = chance.randint(-4, 4)
    moved.first_year += shift
    moved.last_year += shift
    return moved


def _stored(model: type[Model], **lookup: Any) -> list[dict[str, Any]]:
    """The demo's own rows, as the database holds them."""
    project = "project" if model is Action else "estimate__action__project"
    rows = model._default_manager.filter(**lookup, **{f"{project}__number__startswith": "DEMO"})
    with connection.cursor() as cursor:
        cursor.execute(*rows.query.sql_with_params())
        columns = [name for name, *_details in cursor.description]
        return [dict(zip(columns, row, strict=True)) for row in cursor.fetchall()]
