"""What the portal can say of a fingerprint. Its holder learns how it stands; only those who may see it learn more."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field

from ghgportal.accounts.models import OperatingUnit, Person
from ghgportal.projects import access
from ghgportal.projects.fingerprints import has_fingerprint, intact
from ghgportal.projects.models import Status, Version
from ghgportal.reports.models import Summary
from ghgportal.reports.summaries import approved_in, versions_in
from ghgportal.reports.summary_schema import Content

_AT_ONCE = 200


@dataclass(frozen=True)
class Verdict:
    intact: bool
    standing: str  # A version's status. A summary is "approved" or "outdated", or has none if it was altered.
    version: Version | None = None
    summary: Summary | None = None
    since: dict[str, int] = field(default_factory=dict)  # Since a summary: versions that gained each status, or moved.


def verdict_on(fingerprint: str, person: Person) -> Verdict | None:
    if version := Version.objects.filter(fingerprint=fingerprint).first():
        seen = access.visible(person, Version).filter(pk=version.pk).exists()
        return Verdict(intact(version), _standing(version), version=version if seen else None)
    if summary := Summary.objects.filter(fingerprint=fingerprint).first():
        return _on_summary(summary, person)
    return None


def _standing(version: Version) -> str:
    return Status.SUPERSEDED if version.is_earlier_appraisal else version.status


def _versions_with(fingerprints: set[str]) -> Iterator[Version]:
    """Wherever they are now, as their action or project may have moved."""
    listed = list(fingerprints)
    for start in range(0, len(listed), _AT_ONCE):
        yield from Version.objects.filter(fingerprint__in=listed[start : start + _AT_ONCE]).select_related("replaced")


def _on_summary(summary: Summary, person: Person) -> Verdict:
    if not has_fingerprint(summary.content, summary.fingerprint):
        return Verdict(False, "")  # Nothing in it can be trusted, not even whose it is.
    content: Content = summary.content
    scope = content["scope"]
    counted = {line["fingerprint"] for part in content["parts"] for line in part["lines"]}
    statuses = Counter(_standing(version) for version in _versions_with(counted) if intact(version))
    since = {str(status): statuses[status] for status in (Status.SUPERSEDED, Status.WITHDRAWN)}
    since["approved"] = len(set(approved_in(scope).values_list("fingerprint", flat=True)) - counted)
    still_covered = counted.intersection(versions_in(scope).values_list("fingerprint", flat=True))
    since["moved"] = len(counted - still_covered)
    all_intact = statuses.total() == len(counted)
    standing = "outdated" if any(since.values()) else "approved"
    if set(scope["units"]) <= set(access.visible(person, OperatingUnit).values_list("pk", flat=True)):
        return Verdict(all_intact, standing, summary=summary, since=since)
    return Verdict(all_intact, standing)
