"""Filters that every template has: dates in the person's format, and declared words in their language."""

from django import template

from ghgportal.accounts import dates
from methodologies.engine.words import translated

register = template.Library()
register.filter(dates.day)
register.filter(dates.moment)
register.filter(translated)
