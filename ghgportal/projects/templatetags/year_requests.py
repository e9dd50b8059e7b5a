from typing import Any

from django import template

from ghgportal.accounts.models import Person
from ghgportal.projects import workflow

register = template.Library()


@register.inclusion_tag("projects/year_requests.html")
def year_requests(person: Person) -> dict[str, Any]:
    return {"requests": workflow.requests_seen_by(person), "may_answer": person.is_admin}
