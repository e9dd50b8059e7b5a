"""The pages that take an edition from draft to published, and out of use again."""

from collections import Counter
from collections.abc import Callable
from typing import Any

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from factors import editions
from factors.changes import CellChange, RowChange, compare, moved_a_thousandfold
from factors.checks import InvalidRows
from factors.models import PRECEDENCE, Edition, Status, User
from factors.tables import Table
from ghgportal.factor_admin.forms import DetailsForm, RevisionForm
from ghgportal.factor_admin.impact import impact
from ghgportal.factor_admin.notation import Notation
from ghgportal.factor_admin.pages import notation_for, show
from ghgportal.projects.models import Status as VersionStatus


def start(request: HttpRequest, object_id: int) -> HttpResponse:
    origin = get_object_or_404(Edition.objects.exclude(status=Status.DRAFT), pk=object_id)
    form = DetailsForm(request.POST or None, initial={"applies_from": origin.applies_from, "revision": 0})
    if form.is_valid():
        try:
            return _redirect_to(editions.start_draft(origin, request.user, **form.details()))
        except ValidationError as error:
            form.add_error(None, error)
    drafts = Edition.objects.filter(table=origin.table, status=Status.DRAFT)
    return show(request, "details", _("Start a new edition"), edition=origin, form=form, drafts=drafts)


def details(request: HttpRequest, object_id: int) -> HttpResponse:
    draft = get_object_or_404(Edition, pk=object_id)
    if not draft.is_draft and not request.POST:
        return _redirect_to(draft)
    form = DetailsForm(request.POST or None, initial=vars(draft))
    if form.is_valid():
        try:
            editions.describe_draft(draft, request.user, form.cleaned_data["revision"], **form.details())
        except ValidationError as error:
            form.add_error(None, error)
            form.data = {**request.POST.dict(), "revision": draft.revision}
        else:
            messages.success(request, _("Saved the draft's details."))
            return _redirect_to(draft)
    stale = form.has_error("__all__", "stale")
    return show(request, "details", _("Change the details"), edition=draft, form=form, stale=stale)


def review(request: HttpRequest, object_id: int) -> HttpResponse:
    """What changed and, for a draft, the button that publishes it."""
    edition = get_object_or_404(Edition.objects.exclude(based_on=None), pk=object_id)
    table = edition.spec
    notation = notation_for(request)
    changes = compare(edition)
    page = Paginator(changes, 100).get_page(request.GET.get("page"))
    context: dict[str, Any] = {
        "edition": edition,
        "page": page,
        "slips": [table.columns[name] for name in moved_a_thousandfold(changes)],
        "counts": dict(Counter(change.kind for change in changes)),
        "changes": [_shown_row(table, change, notation) for change in page],
    }
    if not edition.is_draft:
        return show(request, "review", _("What changed"), **context)
    problems = editions.check_draft(edition, notation.number)
    context["problems"] = [(problem.row, problem.describe(table)) for problem in problems]
    context["replaces"], context["until"] = _neighbours(edition)
    if not problems:
        context["on_drafts"] = impact(edition, VersionStatus.DRAFT)
        context["on_approved"] = impact(edition, VersionStatus.APPROVED)
    return show(request, "review", _("Review and publish"), **context)


@require_POST
def publish(request: HttpRequest, object_id: int) -> HttpResponse:
    draft = get_object_or_404(Edition, pk=object_id)
    try:
        editions.publish(draft, request.user, _posted_revision(request))
    except ValidationError as error:
        message = error.messages[0]
        if draft.is_draft:
            message += " " + _("Check it again before you publish.")
        messages.error(request, message)
    except InvalidRows:
        messages.error(request, _("Nothing was published, because some rows have problems."))
    else:
        messages.success(request, _("Published “{draft}”.").format(draft=draft))
        return _redirect_to(draft)
    return redirect("admin:factors_edition_review", draft.pk) if draft.is_draft else _redirect_to(draft)


def discard(request: HttpRequest, object_id: int) -> HttpResponse:
    draft = get_object_or_404(Edition, pk=object_id)
    if request.method != "POST":
        if not draft.is_draft:
            return _redirect_to(draft)
        return show(request, "discard", _("Discard this draft?"), edition=draft)
    try:
        editions.discard_draft(draft, request.user, _posted_revision(request))
    except ValidationError as error:
        messages.error(request, _("Nothing was discarded. {reason}").format(reason=error.messages[0]))
        return _redirect_to(draft)
    messages.success(request, _("Discarded the draft “{draft}”.").format(draft=draft))
    return redirect("admin:factors_edition_changelist")


def withdraw(request: HttpRequest, object_id: int) -> HttpResponse:
    edition = get_object_or_404(Edition, pk=object_id)
    if request.method != "POST":
        return show(request, "withdraw", _("Withdraw this edition?"), edition=edition)
    return _change_status(request, edition, editions.withdraw, _("Withdrew “{edition}”."))


@require_POST
def reinstate(request: HttpRequest, object_id: int) -> HttpResponse:
    edition = get_object_or_404(Edition, pk=object_id)
    return _change_status(request, edition, editions.reinstate, _("Reinstated “{edition}”."))


def _change_status(
    request: HttpRequest, edition: Edition, step: Callable[[Edition, User], None], done: str
) -> HttpResponse:
    try:
        step(edition, request.user)
    except ValidationError as error:
        messages.error(request, error.messages[0])
    else:
        messages.success(request, done.format(edition=edition))
    return _redirect_to(edition)


def _redirect_to(edition: Edition) -> HttpResponse:
    return redirect("admin:factors_edition_change", edition.pk)


def _posted_revision(request: HttpRequest) -> int:
    form = RevisionForm(request.POST)
    if not form.is_valid():
        raise ValidationError(_(editions.STALE))
    return form.cleaned_data["revision"]


def _neighbours(draft: Edition) -> tuple[Edition | None, Edition | None]:
    """The default edition that the draft would replace, and the one that would take over from it in a later year."""
    if draft.applies_from is None:
        return None, None
    defaults = draft.defaults().order_by(*PRECEDENCE)
    replaced = defaults.filter(applies_from__lte=draft.applies_from).last()
    following = defaults.filter(applies_from__gt=draft.applies_from).first()
    return replaced, following


def _shown_row(table: Table, change: RowChange, notation: Notation) -> dict[str, Any]:
    cells = [_shown_cell(table, change, cell, notation) for cell in change.cells]
    return {"name": notation.row_name(table, change.row), "kind": change.kind, "cells": cells}


def _shown_cell(table: Table, change: RowChange, cell: CellChange, notation: Notation) -> dict[str, Any]:
    column = table.cells[cell.column]
    row_has_own_unit = cell.column == "value" and not column.unit
    return {
        "name": cell.column,
        "column": column,
        "unit": change.row.get("unit") if row_has_own_unit else column.unit,
        "before": notation.write(column, cell.before),
        "after": notation.write(column, cell.after),
        "percent": "" if cell.percent is None else _percent_with_sign(cell.percent, notation),
    }


def _percent_with_sign(percent: float, notation: Notation) -> str:
    sign = "+" if percent > 0 else "−"
    to_three_digits = float(f"{abs(percent):.3g}")
    return f"{sign}{notation.number(to_three_digits)}%"
