"""Sums of approved estimates, kept so that a page need not add up a whole portfolio.

A subtotal is never adjusted. The transaction that changes one of its versions sums them all again, with the queries
that any other total uses, so it cannot drift.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from django.db import connections, transaction
from django.db.migrations import Migration
from django.db.models import QuerySet

from ghgportal.core.json_columns import json_values
from ghgportal.projects.appraisals import without_earlier_appraisals
from ghgportal.projects.models import ONCE_APPROVED, Status, Subtotal, Version
from ghgportal.projects.models.estimates import has_status
from ghgportal.projects.outlook import Run, StatedCosts, stated_costs, summed_runs
from ghgportal.projects.totals import Total, cells_of, totals


class Group(NamedTuple):
    """What the versions of a subtotal share."""

    year_id: int
    kind: str
    unit_id: int
    country: str


def groups_of(versions: QuerySet[Version]) -> set[Group]:
    """Those in which any of the versions counts, or once did."""
    found = versions.filter(has_status(*ONCE_APPROVED)).values_list(*Group._fields)
    return {Group(*row) for row in found.distinct()}


def renew(groups: Iterable[Group]) -> None:
    """Call it in the transaction of the change, once and at its end."""
    for group in sorted(groups):  # Locks that are taken in one order cannot deadlock.
        # Locked before it is summed, so that of two changes at once the second sees the first.
        subtotal, _is_new = Subtotal.objects.select_for_update().get_or_create(**group._asdict())
        counted = without_earlier_appraisals(Version.objects.filter(status=Status.APPROVED, **group._asdict()))
        subtotal.cells = cells_of(counted)
        subtotal.runs = summed_runs(counted)
        subtotal.costs = stated_costs(counted)
        subtotal.save()


@transaction.atomic
def renew_all() -> None:
    kept = {Group(*row) for row in Subtotal.objects.values_list(*Group._fields)}
    approved = Version.objects.filter(status=Status.APPROVED).values_list(*Group._fields)
    renew(kept | {Group(*row) for row in approved.distinct()})


def renew_after_migrating(using: str, plan: Sequence[tuple[Migration, bool]] = (), **signal: object) -> None:
    """A migration of this app may have changed the versions, or what is summed of them."""
    is_migrated = any(migration.app_label == Subtotal._meta.app_label for migration, _is_backwards in plan)
    if is_migrated and Subtotal._meta.db_table in connections[using].introspection.table_names():
        renew_all()


def kept_totals(versions: QuerySet[Version], subtotals: QuerySet[Subtotal]) -> dict[str, Total]:
    """The same as `totals(versions)`, where `subtotals` are of just those versions."""
    in_order = json_values(subtotals.order_by(*Group._fields), "cells")
    return totals(versions, [cell for cells in in_order for cell in cells])


def kept_costs(subtotals: QuerySet[Subtotal]) -> list[StatedCosts]:
    """The same as `stated_costs` of their versions."""
    return [tuple(row) for rows in json_values(subtotals, "costs") for row in rows]


def kept_runs(subtotals: QuerySet[Subtotal]) -> list[Run]:
    """The same as `summed_runs` of their versions."""
    sums: defaultdict[tuple[int, int, bool], list[float]] = defaultdict(lambda: [0.0, 0.0])
    for runs in json_values(subtotals.order_by(*Group._fields), "runs"):
        for first, last, reduction, change, has_lifetime in runs:
            alike = sums[first, last, has_lifetime]
            alike[0] += reduction
            alike[1] += change
    return [
        Run(first, last, reduction, change, has_lifetime)
        for (first, last, has_lifetime), (reduction, change) in sums.items()
    ]
