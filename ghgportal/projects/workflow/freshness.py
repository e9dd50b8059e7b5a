"""A draft's revision stands for one record.

A draft's record also depends on things that nobody saved in it: the factors, the year's dates, this release's code.
Whenever it turns out to differ from what a list or a page gave under the present revision, the revision moves on. So a
submission that names a revision freezes what was shown under it, whether or not any background job has run.
"""

from typing import Any

from django.conf import settings
from django.db import transaction
from django.db.models import Q
from django.utils import translation
from django.utils.translation import gettext as _

from factors.countries import country_names
from factors.models import Edition
from factors.models import Status as EditionStatus
from ghgportal.core.history import save_as
from ghgportal.projects.fingerprints import digest
from ghgportal.projects.models import Showing, Status, Version
from ghgportal.projects.records import SUMMARY, Worked, calculation_of, same_figure, summarise, work_out
from methodologies.engine.calculation import Calculation
from methodologies.engine.lookup import Factors

# The checks compare with other people's estimates. The messages hold the checks' words, and repeat the rest's.
_NOT_SUBSTANCE = ("checks", "messages")


def show(version: Version) -> Worked:
    """For any door that gives a version's record together with its revision, which this may move on."""
    worked = work_out(version)
    if version.is_draft:
        substance = {name: part for name, part in (worked.record or {}).items() if name not in _NOT_SUBSTANCE}
        _catch_up(version, worked.calculation, digest(substance))
    return worked


def follow_factors(pk: int, factors: Factors, cause: str = "") -> None:
    """Bring a draft's listed figure into line with `factors`, and note the change for its officers."""
    drafts = Version.objects.filter(status=Status.DRAFT, year__closed=False)
    if draft := drafts.select_related("estimate__year", "estimate__action__project").filter(pk=pk).first():
        calculation = calculation_of(draft, factors=factors) if draft.methodology else None
        summarise(draft, calculation)
        _catch_up(draft, calculation, cause=cause)


def _catch_up(draft: Version, calculation: Calculation | None, substance: str = "", cause: str = "") -> None:
    """`draft` has just been summarised, and `substance` is the digest of the record, if one is being shown."""
    same_revision = Version.objects.filter(pk=draft.pk, status=Status.DRAFT, revision=draft.revision)
    stored = same_revision.values(*SUMMARY, "showing__revision", "showing__substance")
    # Most often there is nothing to write, and then nobody should wait for a lock.
    listed = stored.first()
    if listed and not _has_moved(draft, listed) and (not substance or substance == _last_shown(draft, listed)):
        return
    with transaction.atomic():
        if not same_revision.select_for_update().values_list("pk"):
            return  # Someone has saved meanwhile, so the revision that is being shown is already out of date.
        listed = stored.get()
        shown_otherwise = substance and _last_shown(draft, listed) not in ("", substance)
        if _has_moved(draft, listed) or shown_otherwise:
            before = listed["emission_reduction"]
            if not same_figure(before, draft.emission_reduction):
                cause = cause or _cause(draft, listed["country"], calculation)
                draft.factor_changes.create(cause=cause, before=before, after=draft.emission_reduction)
            draft.revision += 1
            save_as(None, draft, update_fields=[*SUMMARY, "revision"])
        if substance:
            Showing.objects.update_or_create(
                version=draft, defaults={"revision": draft.revision, "substance": substance}
            )


def _has_moved(draft: Version, listed: dict[str, Any]) -> bool:
    pairs = ((getattr(draft, name), listed[name]) for name in SUMMARY)
    return not all(same_figure(now, then) if isinstance(now, float) else now == then for now, then in pairs)


def _last_shown(draft: Version, listed: dict[str, Any]) -> str:
    return listed["showing__substance"] if listed["showing__revision"] == draft.revision else ""


def _cause(draft: Version, country_before: str, calculation: Calculation | None) -> str:
    """It is stored for every reader, so it is in the portal's own language."""
    with translation.override(settings.LANGUAGE_CODE):
        causes = [_what_happened_to(edition) for edition in _editions_changed(draft, calculation)]
        if country_before != draft.country:
            message = _("The action's country was changed from {before} to {after}.")
            before = _(country_names().get(country_before, country_before))
            causes.insert(0, message.format(before=before, after=draft.get_country_display()))
        return " ".join(causes) or _("The factors or the methodology have been updated.")


def _editions_changed(draft: Version, calculation: Calculation | None) -> list[Edition]:
    """Since the draft was last saved, in the tables that it reads. A shipped edition is loaded with no history."""
    saved = draft.history.values_list("history_date", flat=True).first()
    if saved is None or calculation is None:
        return []
    moved = Edition.history.filter(history_date__gt=saved).values("id")
    editions = Edition.objects.filter(table__in=calculation.scope.tables.consulted).exclude(status=EditionStatus.DRAFT)
    return list(editions.filter(Q(published_at__gt=saved) | Q(pk__in=moved)).order_by("pk"))


def _what_happened_to(edition: Edition) -> str:
    if edition.status == EditionStatus.WITHDRAWN:
        message = _("“{edition}” of the table “{table}” was withdrawn.")
    else:
        message = _("“{edition}” of the table “{table}” was published.")
    return message.format(edition=edition.title, table=_(edition.spec.title))
