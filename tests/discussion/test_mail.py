from datetime import timedelta

import pytest
from django.core.cache import cache
from django.db.models import F
from django_tasks_db.models import DBTaskResult

from ghgportal.accounts.models import Person
from ghgportal.discussion import mail
from ghgportal.discussion.models import Move
from ghgportal.projects import workflow


@pytest.fixture(autouse=True)
def mail_server(db, settings):
    settings.HAS_MAIL_SERVER = True
    settings.LINK_URL = "https://ghg.example.org"
    settings.TASKS = {"default": {"BACKEND": "django_tasks_db.DatabaseBackend"}}
    cache.clear()


@pytest.fixture
def deliver(mailoutbox):
    """What the worker sends after a pause, by recipient."""

    def run(after=mail.PAUSE):
        mailoutbox.clear()
        Move.objects.update(at=F("at") - after)
        mail.send_mail.call()
        sent = {message.to[0].partition("@")[0]: message for message in mailoutbox}
        assert len(sent) == len(mailoutbox)
        return sent

    return run


def test_a_submission_goes_once_to_those_who_may_decide(make_version, people, member, deliver):
    version = make_version(name="Roofs")
    involved = member("involved", "officer", "reviewer")
    member("everywhere", "reviewer", of=None)
    Person.objects.filter(pk=member("left", "reviewer").pk).update(is_active=False)
    workflow.edit_draft(involved, version, version.revision, assumptions="Mine")
    workflow.submit(people.officer, version, version.revision)
    sent = deliver()
    assert set(sent) == {"reviewer", "everywhere"}
    assert sent["reviewer"].subject == "To review: Roofs, FY2024"
    assert f"https://ghg.example.org{version.get_absolute_url()}\n" in sent["reviewer"].body
    assert not deliver()


@pytest.mark.parametrize(("status", "words"), [("approved", "/versions/1/"), ("returned", "Note: Check the capacity.")])
def test_a_decision_goes_to_the_officers_who_had_a_hand_in_it(status, words, make_version, member, deliver):
    member("bystander", "officer")
    make_version(status, name="Roofs")
    sent = deliver()
    assert set(sent) == {"officer"}
    assert sent["officer"].subject == f"{status.capitalize()}: Roofs, FY2024"
    assert words in sent["officer"].body


def test_a_withdrawal_gives_its_reason(make_version, member, deliver):
    version = make_version("approved")
    deliver()
    workflow.withdraw(member("colleague", "officer"), version, "Counted twice.")
    assert "Reason: Counted twice." in deliver()["officer"].body


def test_a_burst_makes_one_task_and_one_email(make_version, deliver, monkeypatch, django_capture_on_commit_callbacks):
    monkeypatch.setattr(mail, "MOST_LISTED", 2)
    with django_capture_on_commit_callbacks(execute=True):
        for _ in range(4):
            make_version("submitted")
        assert not DBTaskResult.objects.exists()
    assert DBTaskResult.objects.count() == 1
    message = deliver()["reviewer"]
    assert message.subject == "Estimates: 4 to review"
    assert message.body.count("/versions/1/") == 2
    assert "And 2 more: https://ghg.example.org/review/" in message.body


def test_mail_waits_for_a_pause_but_not_for_ever(make_version, deliver):
    make_version("submitted")
    Move.objects.update(at=F("at") - mail.PAUSE)
    make_version("submitted")
    assert not deliver(after=timedelta())
    assert DBTaskResult.objects.count() == 1
    Move.objects.filter(pk=Move.objects.earliest("at").pk).update(at=F("at") - mail.LONGEST_WAIT)
    assert deliver(after=timedelta())["reviewer"].subject == "Estimates: 2 to review"


def test_names_stay_text(make_version, deliver):
    make_version("submitted", name="<b>R&D</b>\r\nBcc: x@example.org")
    message = deliver()["reviewer"]
    assert message.subject == "To review: <b>R&D</b> Bcc: x@example.org, FY2024"
    assert "“<b>R&D</b> Bcc: x@example.org”" in message.body
    assert (message.message().get_content_type(), message.recipients()) == ("text/plain", ["reviewer@example.org"])


def test_nothing_is_queued_without_a_mail_server(make_version, settings):
    settings.HAS_MAIL_SERVER = False
    make_version("approved")
    assert not Move.objects.exists()
