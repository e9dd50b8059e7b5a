"""The part of the portfolio page above its list: the headline, the pictures and the totals."""

from typing import Any, NamedTuple
from urllib.parse import urlencode

from django.http import HttpRequest
from django.template.loader import render_to_string
from django.utils.translation import gettext_lazy as _

from ghgportal.portfolio.filters import EstimateFilter, as_filter_values
from ghgportal.portfolio.maps import MAP_CHOICES, chosen_map
from ghgportal.projects.totals import Total
from ghgportal.reports.glance.pictures import Link, Pictures

GROUPS = {"year": _("Year"), "unit": _("Operating unit"), "methodology": _("Methodology"), "status": _("Status")}


class Dashboard(NamedTuple):
    estimates: int = 0  # How many are in its totals.
    headline: str = ""  # HTML, as is the next.
    pictures: str = ""


def dashboard(request: HttpRequest, chosen: EstimateFilter) -> Dashboard:
    if not chosen.is_valid():
        return Dashboard()
    query = {name: chosen.data[name] for name in (*chosen.filters, *MAP_CHOICES) if name in chosen.data}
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
