"""The part of the portfolio page above its list: the headline, the pictures and the totals."""

import hashlib
from collections.abc import Mapping
from typing import Any, NamedTuple
from urllib.parse import urlencode

from django.core.cache import caches
from django.db.models import Count, Max
from django.http import HttpRequest
from django.template.loader import render_to_string
from django.utils import timezone
from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _

from ghgportal.accounts import organisation
from ghgportal.accounts.models import OperatingUnit
from ghgportal.portfolio.filters import EstimateFilter, as_filter_values
from ghgportal.portfolio.maps import MAP_CHOICES, chosen_map
from ghgportal.projects.models import ONCE_APPROVED, Action, Project, ReportingYear, Status, Version
from ghgportal.projects.totals import Total
from ghgportal.reports.glance.pictures import Link, Pictures

GROUPS = {"year": _("Year"), "unit": _("Operating unit"), "methodology": _("Methodology"), "status": _("Status")}


class Dashboard(NamedTuple):
    estimates: int = 0  # How many are in its totals.
    headline: str = ""  # HTML, as is the next.
    pictures: str = ""


def dashboard(request: HttpRequest, chosen: EstimateFilter) -> Dashboard:
    """One of approved estimates is kept until anything that it shows can have changed. Drafts change too often."""
    if not chosen.is_valid():
        return Dashboard()
    query = {name: chosen.data[name] for name in (*chosen.filters, *MAP_CHOICES) if name in chosen.data}
    if chosen.given["status"] != Status.APPROVED:
        return _drawn(request, chosen, query)
    person = chosen.person
    reader = (sorted({unit or 0 for _role, unit in person.roles}), person.number_format, get_language())
    # The state is read first, so that no figures are kept under a later state than their own.
    key = hashlib.sha256(repr((_state(), reader, query)).encode()).hexdigest()
    return caches["dashboards"].get_or_set(key, lambda: _drawn(request, chosen, query)) or Dashboard()


def _state() -> list[object]:
    """It differs after any change to what is approved, or to how that is placed, targeted or named.

    No approved version is ever changed, deleted or approved again, so the number in each status says whether they are
    the same ones. Every change to a project or an action, a move included, adds to its history. Rows are counted, since
    on PostgreSQL a row with a lower id or an earlier time can be committed later.
    """
    once_approved = Version.objects.filter(status__in=ONCE_APPROVED)
    return [
        sorted(once_approved.values_list("status").annotate(rows=Count("*"))),
        Project.history.aggregate(rows=Count("*"), last=Max("history_date")),
        Action.history.aggregate(rows=Count("*"), last=Max("history_date")),
        list(ReportingYear.objects.values_list("pk", "year", "label", "end")),
        list(OperatingUnit.objects.order_by("pk").values_list("pk", "name")),
        organisation.name(),
        organisation.first_month(),
        timezone.localdate(),
    ]


def _drawn(request: HttpRequest, chosen: EstimateFilter, query: Mapping[str, Any]) -> Dashboard:
    portfolio = chosen.portfolio()
    if not portfolio.totals:
        return Dashboard()

    def link(**filters: object) -> str:
        wanted = {name: value for name, value in {**query, **filters}.items() if value is not None}
        return f"?{urlencode({name: value for name, value in wanted.items() if name not in MAP_CHOICES})}#estimates"

    year = chosen.given.get("year")
    pictures = Pictures(portfolio.glance(), link, until=year.year if year else None)
    groups = [group for group in GROUPS if group != "status" or chosen.given["status"] == "standing"]
    context = {
        "pictures": pictures,
        "chosen_year": year,
        "shows_targets": chosen.shows_targets,
        "has_drafts": chosen.given["status"] in ("draft", "standing"),
        "place": chosen_map(pictures, chosen.versions, query, link),
        "kinds": [_section(kind, total, groups, link) for kind, total in portfolio.totals.items()],
    }
    return Dashboard(
        sum(total.count for total in portfolio.totals.values()),
        render_to_string("portfolio/headline.html", context, request),
        render_to_string("portfolio/pictures.html", context, request),
    )


def _section(kind: str, total: Total, groups: list[str], link: Link) -> dict[str, Any]:
    """A kind's total and its parts, each with the address of the estimates behind it."""
    tables = [{"heading": GROUPS[group], "rows": _bars(kind, total, group, link)} for group in groups]
    return {"kind": kind, "total": total, "groups": tables, "url": link(kind=kind)}


def _bars(kind: str, total: Total, group: str, link: Link) -> list[dict[str, Any]]:
    parts = total.by(group)
    largest = max(abs(part.reduction) for _key, _label, part in parts) or 1
    return [
        {
            "label": label,
            "count": part.count,
            "reduction": part.reduction,
            "width": f"{100 * abs(part.reduction) / largest:.1f}",
            "url": link(kind=kind, **{group: value}),
        }
        for value, label, part in as_filter_values(group, parts)
    ]
