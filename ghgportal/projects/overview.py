"""How a project stands: what its page says above the list of actions."""

import hashlib
from dataclasses import dataclass
from functools import cached_property

from django.db.models import Count, Exists, OuterRef
from django.utils.translation import gettext

from ghgportal.projects import readiness, rules
from ghgportal.projects.models import OPEN, Estimate, Kind, Project, ReportingYear, Status, Version
from ghgportal.projects.models.estimates import has_status
from ghgportal.projects.progress import Progress, progress_of
from ghgportal.projects.projections import SummedProjection, summed_projections
from ghgportal.projects.targets import TargetYear, against_targets
from ghgportal.projects.totals import totals
from ghgportal.projects.years import unreported
from methodologies.engine.counts import COUNTS


@dataclass(frozen=True)
class ToDo:
    """Counts. Work that cannot go on, in a closed year or an archived action, is left out."""

    drafts: int
    incomplete: int  # Of the drafts, those that certainly cannot be submitted yet.
    submitted: int
    unreported: int  # Actions.
    unestimated: int  # Actions with no estimate at all.

    def __bool__(self) -> bool:
        return any((self.drafts, self.submitted, self.unreported, self.unestimated))


@dataclass(frozen=True)
class InUse:
    """The households, pumps or the like, by each action's latest result and latest appraisal."""

    label: str
    reported: float | None
    appraised: float | None


class Overview:
    """Every figure is from approved versions. `year` is the one that is being reported on."""

    def __init__(self, project: Project, year: ReportingYear | None) -> None:
        self.project = project
        self.year = year
        self._versions = Version.objects.filter(estimate__in=Estimate.objects.filter(action__project=project))
        self._approved = self._versions.filter(has_status(Status.APPROVED))
        found = totals(self._approved)
        self.achieved = found.get(Kind.ACHIEVED)
        self.expected = found.get(Kind.EXPECTED)

    @cached_property
    def years_reported(self) -> list[str]:
        return [label for _key, label, _total in self.achieved.by("year")] if self.achieved else []

    @property
    def counts(self) -> list[InUse]:
        reported = self.achieved.counts if self.achieved else {}
        appraised = self.expected.counts if self.expected else {}
        return [
            InUse(gettext(label), reported.get(name), appraised.get(name))
            for name, label in COUNTS.items()
            if name in reported or name in appraised
        ]

    @property
    def gwps(self) -> list[str]:
        """The sets that a total mixes, if one does."""
        mixed = [total for total in (self.achieved, self.expected) if total and len(total.gwps) > 1]
        return sorted({gwp for total in mixed for gwp in total.gwps})

    @property
    def approved_digest(self) -> str:
        """An approved record never changes, so `progress` and `projections` stay the same for as long as this does."""
        approved = self._approved.order_by("pk").values_list("pk", "fingerprint")
        return hashlib.sha256(repr(list(approved)).encode()).hexdigest()

    @cached_property
    def progress(self) -> Progress:
        return progress_of(self.project.actions.all())

    @cached_property
    def projections(self) -> list[SummedProjection]:
        return summed_projections(self._approved)

    @cached_property
    def targets(self) -> list[TargetYear]:
        return against_targets(self.project, self.achieved)

    @cached_property
    def to_do(self) -> ToDo:
        open_versions = self._versions.filter(rules.CHANGEABLE, has_status(*OPEN))
        counts = dict(open_versions.order_by().values_list("status").annotate(Count("pk")))
        drafts = counts.get(Status.DRAFT, 0)
        active = self.project.actions.filter(archived_reason="")
        return ToDo(
            drafts=drafts,
            incomplete=drafts - readiness.candidates(open_versions.filter(has_status(Status.DRAFT))).count(),
            submitted=counts.get(Status.SUBMITTED, 0),
            unreported=unreported(active, self.year).count() if self.year else 0,
            unestimated=active.filter(~Exists(Estimate.objects.filter(action=OuterRef("pk")))).count(),
        )
