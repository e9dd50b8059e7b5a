import pytest
from django.utils.html import strip_tags

from ghgportal.audit.log import Log
from ghgportal.discussion.timeline import timeline
from ghgportal.projects.models import Estimate


@pytest.fixture
def told():
    """The timeline of a version's estimate: each sentence with its note."""

    def lines(estimate_id):
        return [(strip_tags(event.what), event.note) for event in timeline(Estimate.objects.get(pk=estimate_id))]

    return lines


@pytest.fixture
def logged():
    def lines(kind):
        return [(entry.who, line) for entry in Log(kind=f"projects.{kind}") for line in entry.what]

    return lines


@pytest.fixture
def outbox(settings, mailoutbox, django_capture_on_commit_callbacks):
    """Does something, and gives the emails that it caused."""
    settings.HAS_MAIL_SERVER = True
    settings.TASKS = {"default": {"BACKEND": "django_tasks.backends.immediate.ImmediateBackend"}}

    def after(deed):
        mailoutbox.clear()
        with django_capture_on_commit_callbacks(execute=True):
            deed()
        return list(mailoutbox)

    return after
