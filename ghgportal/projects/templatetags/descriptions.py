from django import template

from ghgportal.projects.facts import Fact, facts_of_action
from ghgportal.projects.models import Action

register = template.Library()


@register.inclusion_tag("projects/facts.html", takes_context=True)
def description_of(context: template.Context, action: Action) -> dict[str, list[Fact]]:
    return {"facts": facts_of_action(action, context["locale"])}
