from typing import Any

from django import template

from factors.models import Edition
from ghgportal.factor_admin.ages import ages
from ghgportal.factor_admin.impact import impact
from ghgportal.projects.models import Status

register = template.Library()
register.simple_tag(ages, name="table_ages")


@register.simple_tag
def impacts(draft: Edition) -> dict[str, Any]:
    return {"drafts": impact(draft, Status.DRAFT), "approved": impact(draft, Status.APPROVED)}
