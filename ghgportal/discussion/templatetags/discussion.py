from datetime import datetime
from typing import Any

from django import template
from django.db.models import Max, prefetch_related_objects

from ghgportal.accounts.models import Role
from ghgportal.discussion import changes
from ghgportal.discussion.forms import CommentForm, EvidenceForm
from ghgportal.discussion.mail import one_line
from ghgportal.projects import access
from ghgportal.projects.models import Estimate, Version
from methodologies.engine.schema import Record

register = template.Library()
register.filter(one_line)


@register.inclusion_tag("discussion/summary.html")
def discussion_summary(version: Version) -> dict[str, Any]:
    """Shares its two queries with the panels."""
    estimate = version.estimate
    prefetch_related_objects([estimate], "comments", "evidence")
    return {"version": version, "comments": list(estimate.comments.all()), "files": list(estimate.evidence.all())}


@register.inclusion_tag("discussion/panels.html", takes_context=True)
def discussion_panels(context: template.Context, version: Version, record: Record | None) -> dict[str, Any]:
    person = access.person_of(context["request"])
    shown = discussion_summary(version)
    changeable = not version.estimate.year.closed
    may_attach = changeable and access.holds(person, Role.OFFICER, version)
    may_comment = changeable and changes.may_comment(person, version)
    has_room = len(shown["files"]) < changes.MOST_FILES
    return shown | {
        "comment_form": CommentForm(None, record) if may_comment else None,
        "may_attach": may_attach,
        "evidence_form": EvidenceForm() if may_attach and has_room else None,
        "last_submitted": _last_submitted(version.estimate) if may_attach and shown["files"] else None,
    }


def _last_submitted(estimate: Estimate) -> datetime | None:
    return estimate.versions.aggregate(last=Max("submitted_at"))["last"]
