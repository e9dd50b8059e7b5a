"""How much a program may ask for."""

from django.conf import settings
from django.db.models import Case, F, Q, When
from django.db.models.functions import Greatest
from django.utils import timezone

from ghgportal.accounts.models import Person
from ghgportal.api.errors import ErrorResponse
from ghgportal.api.models import Usage

LARGEST_BODY = 1_000_000
DEEPEST = 12
MOST_CASES = 500
LARGEST_PAGE = 500
CASES_PER_REQUEST = 10
REQUESTS_PER_PDF = 20


def in_words() -> dict[str, str]:
    return {
        "Body": f"{LARGEST_BODY:,} bytes, nested at most {DEEPEST} deep",
        "Cases in one request": str(MOST_CASES),
        "Items on a page": str(LARGEST_PAGE),
        "Rate": f"{settings.API_RATE:,} requests a minute for each person. A PDF counts as {REQUESTS_PER_PDF}, "
        f"and every {CASES_PER_REQUEST} cases in a list count as one more",
    }


def admit(person: Person) -> None:
    """Count a request, or refuse it. One statement does both, so the limit holds across processes."""
    minute, second = divmod(int(timezone.now().timestamp()), 60)
    room = Usage.objects.filter(Q(minute__lt=minute) | Q(requests__lt=settings.API_RATE), person=person)
    counted = {
        "requests": Case(When(minute__lt=minute, then=1), default=F("requests") + 1),
        "minute": Greatest("minute", minute),
    }
    if room.update(**counted):
        return
    Usage.objects.get_or_create(person=person, defaults={"minute": minute, "requests": 0})
    if not room.update(**counted):
        message = f"You have had this minute's {settings.API_RATE:,} requests. Try again in {60 - second} s."
        raise ErrorResponse.of(429, None, message, headers={"Retry-After": str(60 - second)})


def charge(person: Person, more: int) -> None:
    """Count heavy work as `more` requests beyond the one admitted."""
    if more:
        Usage.objects.filter(person=person).update(requests=F("requests") + more)
