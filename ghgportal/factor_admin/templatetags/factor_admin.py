"""For the admin's home page, whose view is in `accounts` and so cannot import this package."""

from django import template

from ghgportal.factor_admin.ages import ages

register = template.Library()
register.simple_tag(ages, name="table_ages")
