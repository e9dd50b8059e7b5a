import socket
from datetime import timedelta

import pytest
from django.core.mail import EmailMessage
from django.db import transaction
from django.db.models import F
from django.urls import reverse
from django.utils import timezone

from ghgportal.mail import delivery, outbox
from ghgportal.mail.models import Email
from tests.mail.server import SILENCE, mail_server
from tests.pages import unindented

A, B, C = "a@example.org", "b@example.org", "c@example.org"


@pytest.fixture
def server(db, settings):
    with mail_server() as server:
        settings.HAS_MAIL_SERVER = True
        settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
        settings.EMAIL_HOST = "127.0.0.1"
        settings.EMAIL_PORT = server.port
        yield server


def queue(*addresses):
    outbox.queue(EmailMessage("Approved: <b>ខ្មែរ</b>", "A one-time link", to=addresses))


def deliver(after=timedelta()):
    Email.objects.update(due=F("due") - after, created=F("created") - after)
    while delivery.send_next():
        pass


def test_a_temporary_failure_is_tried_again_and_nobody_else_gets_a_second_copy(server):
    server.replies[B] = ["451 4.7.1 Greylisted"]
    queue(A, B, C)
    deliver()
    assert server.taken == [A, C]
    deliver(after=delivery.FIRST_WAIT)
    assert server.taken == [A, C, B]
    assert [(each["To"], each["Subject"]) for each in server.offered] == [
        (to, "Approved: <b>ខ្មែរ</b>") for to in (A, C, B)
    ]
    assert not Email.objects.exists()


def test_a_permanent_failure_is_logged_and_shown_and_its_text_is_dropped(server, people, client_of, caplog):
    server.replies[A] = ["550 5.1.1 No such <user>"]
    queue(A, B)
    deliver()
    deliver(after=timedelta(hours=2))
    assert server.taken == [B]
    assert caplog.messages == [f"The email to {A} could not be sent: 550 5.1.1 No such <user>"]
    assert list(Email.objects.values_list("body", "attempts")) == [("", 1)]
    home = unindented(client_of(people.admin).get("/admin/"))
    for words in ("1 failed in the last week", A, "550 5.1.1 No such &lt;user&gt;", "Given up."):
        assert words in home


def test_the_waits_grow_and_end_after_a_day(server, settings):
    with socket.socket() as deaf:  # It holds a port and does not listen.
        deaf.bind(("127.0.0.1", 0))
        settings.EMAIL_PORT = deaf.getsockname()[1]
        queue(A)
        minutes = []
        deliver()
        while due := Email.objects.get().due:
            minutes.append(-((timezone.now() - due) // timedelta(minutes=1)))
            deliver(after=timedelta(minutes=minutes[-1]))
    assert minutes == [1, 2, 4, 8, 16, 32] + [60] * 23


def test_a_server_that_falls_silent_is_offered_the_same_message_again(server, settings):
    server.replies["DATA"] = [SILENCE]
    settings.EMAIL_TIMEOUT = 1
    queue(A)
    while not server.fell_silent.is_set():  # A loaded machine may time out sooner.
        deliver(after=delivery.LONGEST_WAIT)
    assert "timed out" in Email.objects.get().error
    settings.EMAIL_TIMEOUT = 300
    deliver(after=delivery.LONGEST_WAIT)
    first, second = server.offered
    assert first["Message-ID"] == second["Message-ID"]
    assert not Email.objects.exists()


def test_a_message_that_was_taken_is_sent_once_however_the_server_says_goodbye(server):
    server.replies["QUIT"] = ["421 Shutting down"]
    queue(A)
    deliver()
    assert (server.taken, Email.objects.count()) == ([A], 0)


def test_an_email_is_left_to_the_worker_that_has_it_until_that_one_must_have_died(server, monkeypatch):
    def die(email):
        raise SystemExit

    queue(A)
    with monkeypatch.context() as patch, pytest.raises(SystemExit):
        patch.setattr(delivery, "_hand_over", die)
        deliver()
    assert not delivery.send_next()
    deliver(after=delivery.CLAIMED_FOR)
    assert server.taken == [A]


def test_nothing_is_sent_about_a_change_that_was_undone(server):
    with transaction.atomic():
        queue(A)
        transaction.set_rollback(True)
    assert not delivery.send_next()


def test_no_page_waits_for_the_mail_server(server, people, client, client_of):
    client.post(reverse("account_reset_password"), {"email": people.viewer.email})
    client_of(people.admin).post(reverse("admin:accounts_person_link", args=[people.officer.pk]))
    assert not server.offered
    deliver()
    assert server.taken == [people.viewer.email, people.officer.email]
    assert all("/accounts/" in message.get_content() for message in server.offered)
