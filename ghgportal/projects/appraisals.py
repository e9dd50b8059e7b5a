"""Only an action's latest approved appraisal counts. Earlier ones stay approved, as its history."""

from django.db.models import Exists, OuterRef, Q, QuerySet, Value

from ghgportal.projects.models import Action, EarlierAppraisal, Estimate, Kind, Status, Version


def approved_appraisals(action: Action) -> QuerySet[Version]:
    """The latest first."""
    return action.versions.filter(kind=Kind.EXPECTED, status=Status.APPROVED).order_by("-year__year")


def settle(action: Action) -> None:
    """Call it with the action locked, after any of its versions has been approved or has stopped being so."""
    EarlierAppraisal.objects.filter(version__in=action.versions).delete()
    earlier = approved_appraisals(action).values_list("pk", flat=True)[1:]
    EarlierAppraisal.objects.bulk_create(EarlierAppraisal(version_id=pk) for pk in earlier)


def without_earlier_appraisals(versions: QuerySet[Version]) -> QuerySet[Version]:
    """It marks the query, since the database would make the check for each row as many times as it was asked to."""
    if "is_without_earlier" in versions.query.annotations:
        return versions
    return versions.exclude(pk__in=EarlierAppraisal.objects.values("version")).alias(is_without_earlier=Value(True))


def earlier_appraisals(versions: QuerySet[Version]) -> QuerySet[Version]:
    return versions.filter(pk__in=EarlierAppraisal.objects.values("version"))


def has_later_year(matching: Q) -> Exists:
    """For a query of versions: whether the action has a `matching` version in a later year."""
    # With one join instead, SQLite would go through every version of the status asked for, each time.
    versions = Version.objects.filter(matching, estimate=OuterRef("pk"))
    later = Estimate.objects.filter(action=OuterRef("estimate__action"), year__year__gt=OuterRef("year__year"))
    return Exists(later.filter(Exists(versions)))
