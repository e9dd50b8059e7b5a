"""Other actions that may claim the same reduction as an estimate."""

from difflib import SequenceMatcher

from django.db.models import Exists, OuterRef, QuerySet

from ghgportal.projects.models import OPEN, Action, Estimate, Project, Status, Version

NEAR_DEGREES = 0.02  # About 2 km.
ALIKE_NAMES = 0.8  # On a scale from 0, for nothing in common, to 1, for the same name.
MOST_NEIGHBOURS = 300


def similar_actions(version: Version) -> list[Action]:
    """Those of any unit that are at the same place, are alike, and have an estimate for the same year."""
    action = version.estimate.action
    has_a_place = action.in_full.location or action.latitude is not None
    if not version.methodology or not has_a_place:
        return []
    standing = Version.objects.filter(estimate=OuterRef("pk"), status__in=[*OPEN, Status.APPROVED])
    same_year = Estimate.objects.filter(Exists(standing), action=OuterRef("pk"), year=version.year_id)
    neighbours = _at_the_same_place(action).filter(Exists(same_year)).select_related("project")
    return [other for other in neighbours[:MOST_NEIGHBOURS] if _alike(action, other)]


def _at_the_same_place(action: Action) -> QuerySet[Action]:
    others = Action.objects.filter(country=action.country).exclude(pk=action.pk)
    by_name = _of_the_same_location(action, others)
    if action.latitude is None or action.longitude is None:
        return by_name
    by_coordinates = others.filter(latitude__range=_around(action.latitude), longitude__range=_around(action.longitude))
    return by_name | by_coordinates


def _of_the_same_location(action: Action, others: QuerySet[Action]) -> QuerySet[Action]:
    """A project's location is the area of all its actions, so it does not put two of them at one place."""
    place = action.in_full.place
    if not place:
        return others.none()
    stating = others.filter(place=place)
    if not action.location:
        stating = stating.exclude(project=action.project_id)
    projects = Project.objects.filter(place=place).exclude(pk=action.project_id)
    if inheriting := list(projects.values_list("pk", flat=True)[:MOST_NEIGHBOURS]):
        return stating | others.filter(project__in=inheriting, location="")
    return stating


def _around(degrees: float) -> tuple[float, float]:
    return degrees - NEAR_DEGREES, degrees + NEAR_DEGREES


def _alike(action: Action, other: Action) -> bool:
    if not other.methodology:
        return False
    if other.methodology == action.methodology:
        return True
    return SequenceMatcher(None, action.name.casefold(), other.name.casefold()).ratio() > ALIKE_NAMES
