"""An appraisal's designs, on pages and in the annex."""

from django import template

from ghgportal.projects.records import designs_in
from ghgportal.reports.designs import Bar, Section, bars, sections
from methodologies.engine.schema import Alternative

register = template.Library()
register.filter(designs_in)


@register.filter
def with_bars(designs: list[Alternative]) -> list[tuple[Alternative, Bar | None]]:
    return list(zip(designs, bars(designs), strict=True))


@register.simple_tag(takes_context=True)
def design_sections(context: template.Context, designs: list[Alternative]) -> list[Section]:
    return sections(designs, context["locale"])
