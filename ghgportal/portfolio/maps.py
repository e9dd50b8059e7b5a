"""The portfolio page's map, which shows one kind at a time, by country or by site."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple
from urllib.parse import urlencode

from django.db.models import Count, QuerySet, Sum
from django.db.models.functions import Abs, Coalesce
from django.utils.translation import gettext as _

from ghgportal.projects.appraisals import without_earlier_appraisals
from ghgportal.projects.models import Action, Kind, Version
from ghgportal.reports.glance.pictures import Link, Pictures
from ghgportal.reports.world_map import MOST_CIRCLES, Mark, WorldMap, world_map

MAP_CHOICES = ("map_of", "map_by")  # In the query string.


class Tab(NamedTuple):
    label: str
    url: str
    is_current: bool


@dataclass(frozen=True)
class ChosenMap:
    kind: str
    map: WorldMap
    switches: list[list[Tab]]
    sites: list[Mark] | None  # None if it is by country.
    undrawn: int = 0  # Estimates that are at no site of the map.


def chosen_map(pictures: Pictures, versions: QuerySet[Version], query: Mapping[str, Any], link: Link) -> ChosenMap:
    kind = query["map_of"] if query.get("map_of") in pictures.kinds else pictures.kinds[0]
    by = "site" if query.get("map_by") == "site" else "country"

    def tabs(name: str, current: str, labels: Mapping[str, str]) -> list[Tab]:
        return [Tab(label, f"?{urlencode({**query, name: key})}#map", key == current) for key, label in labels.items()]

    switches = [tabs("map_by", by, {"country": _("Countries"), "site": _("Sites")})]
    if len(pictures.kinds) > 1:
        switches.insert(0, tabs("map_of", kind, {each: str(Kind(each).label) for each in pictures.kinds}))
    if by == "country":
        return ChosenMap(kind, world_map(pictures.country_marks(kind)), switches, None)
    sites = []
    undrawn = sum(share["count"] for share in pictures.glance["countries"][kind])
    for action, name, latitude, longitude, reduction, count in _largest_sites(versions.filter(kind=kind)):
        sites.append(Mark(name, reduction, link(kind=kind, action=action), latitude=latitude, longitude=longitude))
        undrawn -= count
    return ChosenMap(kind, world_map(sites), switches, sites, max(undrawn, 0))


def _largest_sites(versions: QuerySet[Version]) -> list[Any]:
    """A site is an action that has coordinates, where it now says that it is."""
    # The actions are read apart, and only the few that are drawn, so that the sums come from indexes alone.
    unplaced = Action.objects.filter(latitude=None)
    placed = without_earlier_appraisals(versions).exclude(estimate__action__in=unplaced)
    by_action = placed.values_list("estimate__action")
    summed = by_action.annotate(reduction=Coalesce(Sum("emission_reduction"), 0.0), count=Count("*"))
    largest = list(summed.order_by(Abs("reduction").desc(), "estimate__action")[:MOST_CIRCLES])
    actions = Action.objects.filter(pk__in=[pk for pk, _reduction, _count in largest])
    sites = {site[0]: site for site in actions.values_list("pk", "name", "latitude", "longitude")}
    return [(*sites[pk], reduction, count) for pk, reduction, count in largest if pk in sites]
