from collections.abc import Mapping
from typing import Any

from django import template
from django.db.models import prefetch_related_objects

from ghgportal.accounts.models import Role
from ghgportal.discussion import changes
from ghgportal.discussion.forms import CommentForm, EvidenceForm
from ghgportal.discussion.mail import one_line
from ghgportal.projects import access
from ghgportal.projects.models import Version

register = template.Library()
register.filter(one_line)


@register.inclusion_tag("discussion/summary.html")
def discussion_summary(version: Version) -> dict[str, Any]:
    """Shares its two queries with the panels."""
    estimate = version.estimate
    prefetch_related_objects([estimate], "comments", "evidence")
    return {"version": version, "comments": list(estimate.comments.all()), "files": list(estimate.evidence.all())}


@register.inclusion_tag("discussion/panels.html", takes_context=True)
def discussion_panels(context: template.Context, version: Version, record: Mapping[str, Any] | None) -> dict[str, Any]:
    person = access.person_of(context["request"])
    shown = discussion_summary(version)
    submissions = version.estimate.versions.values_list("submitted_at", flat=True)
    changeable = not version.estimate.year.closed
    may_attach = changeable and access.holds(person, Role.OFFICER, version)
    return shown | {
        "comment_form": CommentForm(None, record) if changeable and changes.may_comment(person, version) else None,
        "may_attach": may_attach,
        "evidence_form": EvidenceForm() if may_attach and len(shown["files"]) < changes.MOST_FILES else None,
        "last_submitted": max(filter(None, submissions), default=None) if may_attach and shown["files"] else None,
    }
