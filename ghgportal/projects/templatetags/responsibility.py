from django import template

from ghgportal.projects.responsibility import officer_in_post

register = template.Library()
register.simple_tag(officer_in_post)
