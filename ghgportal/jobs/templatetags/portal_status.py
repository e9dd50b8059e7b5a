"""For the admin's home page, whose view is in `accounts` and so cannot import this package."""

from django import template

from ghgportal.jobs.status import status

register = template.Library()
register.simple_tag(status, name="portal_status")
