"""Email about submissions and decisions, which are called moves here.

Nothing is sent until the person who makes them pauses, so that many moves in a row give each reader one email."""

from collections.abc import Iterator
from datetime import timedelta
from typing import Any
from uuid import uuid4

from django.conf import settings
from django.core.cache import cache
from django.core.mail import EmailMessage
from django.db import transaction
from django.db.models import Max, Min, Q, QuerySet
from django.template.loader import render_to_string
from django.utils import timezone
from django.utils.text import Truncator
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django_tasks import task

from ghgportal.accounts.languages import writing_to
from ghgportal.accounts.models import Person, Role
from ghgportal.discussion.models import Move
from ghgportal.mail import outbox
from ghgportal.projects import access
from ghgportal.projects.models import Status, Version
from methodologies.engine.numbers import rounded

PAUSE = timedelta(seconds=30)
LONGEST_WAIT = timedelta(hours=1)
MOST_LISTED = 20


def note_move(version: Version, person: Person, **signal: Any) -> None:
    if settings.HAS_MAIL_SERVER:
        Move.objects.create(version=version, status=version.status, person=person)
        transaction.on_commit(_schedule, robust=True)


def _schedule() -> None:
    # A task queued within the last half pause has yet to run, and will find this move too.
    if cache.add("mail-scheduled", True, PAUSE.total_seconds() / 2):
        send_mail.using(run_after=timezone.now() + PAUSE).enqueue()


@task()
def send_mail() -> None:
    now = timezone.now()
    batch = uuid4()
    makers = Move.objects.values("person").annotate(first=Min("at"), last=Max("at"))
    has_paused = Q(last__lte=now - PAUSE)
    has_waited_too_long = Q(first__lte=now - LONGEST_WAIT)
    ready = makers.filter(has_paused | has_waited_too_long).values_list("person", flat=True)
    with transaction.atomic():
        Move.objects.filter(person__in=list(ready)).update(batch=batch)
        moves = Move.objects.filter(batch=batch)
        for message in _messages(moves):
            outbox.queue(message)
        moves.delete()
    if Move.objects.exists():
        _schedule()


def _messages(moves: QuerySet[Move]) -> Iterator[EmailMessage]:
    units = moves.values("version__estimate__action__project__unit")
    in_those_units = Q(memberships__unit__in=units) | Q(memberships__unit=None)
    people = Person.objects.filter(in_those_units, is_active=True, memberships__role__in=[Role.OFFICER, Role.REVIEWER])
    for person in people.distinct():
        theirs = Q(editors=person) | Q(submitted_by=person) | Q(estimate__action__project__responsible=person)
        own = access.visible(person, Version, Role.OFFICER).filter(theirs)
        to_review = Q(status=Status.SUBMITTED, version__in=access.review_queue(person))
        decided = ~Q(status=Status.SUBMITTED) & Q(version__in=own)
        news = moves.filter(to_review | decided).exclude(person=person)
        if count := news.count():
            with writing_to(person):
                message = _message(person, news, count)
            yield message


def _message(person: Person, news: QuerySet[Move], count: int) -> EmailMessage:
    related = news.select_related("person", "version__estimate__year", "version__estimate__action__project")
    listed = list(related.defer("version__record", "version__inputs").order_by("pk")[:MOST_LISTED])
    waiting = news.filter(status=Status.SUBMITTED).count()
    locale = person.number_format
    subject = _subject_of_one(listed[0]) if count == 1 else _subject_of_many(waiting, count - waiting, locale)
    context = {
        "person": person,
        "moves": listed,
        "more": count - len(listed),
        "waiting": waiting,
        "site": settings.LINK_URL,
        "locale": locale,
    }
    return EmailMessage(
        subject=Truncator(one_line(subject)).chars(200),
        body=render_to_string("discussion/email.txt", context).strip() + "\n",
        to=[person.email],
    )


def _subject_of_one(move: Move) -> str:
    state = _("To review") if move.status == Status.SUBMITTED else Status(move.status).label
    return _("{label}: {value}").format(label=state, value=move.version.estimate)


def _subject_of_many(waiting: int, decided: int, locale: str) -> str:
    counts = []
    if waiting:
        words = ngettext("{count} to review", "{count} to review", waiting)
        counts.append(words.format(count=rounded(waiting, locale)))
    if decided:
        words = ngettext("{count} decided", "{count} decided", decided)
        counts.append(words.format(count=rounded(decided, locale)))
    return _("Estimates: {counts}").format(counts=", ".join(counts))


def one_line(text: object) -> str:
    return " ".join(str(text).split())
