"""Forms that were posted after their sign-in had ended, kept until the person who typed them sends them again."""

import re
from dataclasses import dataclass
from datetime import datetime, timedelta

from django.core.cache import cache
from django.db import transaction
from django.http import HttpRequest
from django.urls import reverse
from django.utils import timezone
from django.utils.crypto import salted_hmac
from django.utils.text import capfirst

from ghgportal.accounts.models import Person
from ghgportal.accounts.typists import SignIn, sign_in_behind_form, sign_ins_at
from ghgportal.core.field_names import choice_in_words, name_in_words

KEPT_FOR = timedelta(days=7)
MOST_KEPT = 10  # For each person.
SENT_AGAIN = "kept_form"  # The field that names a kept form when it is sent again.

# The routes that take passwords and codes, and those in which nothing is typed.
NEVER_KEPT = ("account_", "mfa_", "first_admin", "kept_form", "choose_language")
# Fields that a page fills in for itself are sent again, but not shown. They are known by their name, or by a value
# that looks like a digest.
BOOKKEEPING_NAME = re.compile(r"_.*|.*_FORMS|.*revision|tab|asked|shape|go|shown|preview|post|state|row:.*|.*:rows")
BOOKKEEPING_VALUE = re.compile(r"[\w:.=-]{32,}", re.ASCII)


@dataclass(frozen=True)
class KeptForm:
    key: str
    sign_in: SignIn
    address: str
    fields: list[tuple[str, str]]
    files: list[tuple[str, str]]  # Each file's field and name. Its content is not kept.
    posted_at: datetime

    def get_absolute_url(self) -> str:
        return reverse("kept_form", args=[self.key])

    @property
    def typed(self) -> list[tuple[str, str]]:
        """Each answer, under a label made from its field's name. A unit beside an empty box is left out."""
        answers = [(name, value) for name, value in self.fields if _is_answer(name, value)]
        answered = {name for name, _value in answers}
        shown = [(name, value) for name, value in answers if name.removesuffix(":unit") in answered]
        return [(_label(name), str(choice_in_words(name.rpartition(".")[2], value))) for name, value in shown]


def _label(field_name: str) -> str:
    names = re.findall(r"\w+", field_name)
    return capfirst(" ".join(map(name_in_words, names)).strip())


def _is_answer(name: str, value: str) -> bool:
    if BOOKKEEPING_NAME.fullmatch(name) or BOOKKEEPING_VALUE.fullmatch(value):
        return False
    return bool(value.strip())


def keep(request: HttpRequest) -> KeptForm | None:
    """Keeps the posted form if it holds no secret, and an active person opened its page in this browser."""
    if request.resolver_match is None or request.resolver_match.view_name.startswith(NEVER_KEPT):
        return None
    sign_in = sign_in_behind_form(request)
    if sign_in is None or not Person.objects.filter(pk=sign_in.person_id, is_active=True).exists():
        return None
    address = request.get_full_path()
    fields = [
        (name, value)
        for name, values in request.POST.lists()
        for value in values
        if name not in ("csrfmiddlewaretoken", SENT_AGAIN)
    ]
    # A page that saves as it goes names its tab, and its latest post replaces the earlier ones.
    identity = (sign_in.person_id, address, request.POST.get("tab") or fields)
    form = KeptForm(
        key=salted_hmac("kept-form", repr(identity), algorithm="sha256").hexdigest()[:20],
        sign_in=sign_in,
        address=address,
        fields=fields,
        files=[(name, file.name or "") for name, files in request.FILES.lists() for file in files],
        posted_at=timezone.now(),
    )
    _replace(sign_in.person_id, form.key, form)
    return form


def kept_for(request: HttpRequest) -> list[KeptForm]:
    """What the person who is signed in typed in this browser."""
    here = [each for each in sign_ins_at(request) if each.person_id == request.user.pk]
    if not here:
        return []
    return [form for form in _stored(here[0].person_id) if form.sign_in in here]


def discard(person_id: int, key: str) -> None:
    _replace(person_id, key, None)


@transaction.atomic
def _replace(person_id: int, key: str, new: KeptForm | None) -> None:
    Person.objects.select_for_update().get(pk=person_id)  # Two tabs may post at once.
    forms = [form for form in _stored(person_id) if form.key != key]
    if new:
        forms.append(new)
    rows = [vars(form) | {"sign_in": tuple(form.sign_in)} for form in forms[-MOST_KEPT:]]
    cache.set(f"kept-forms:{person_id}", rows, KEPT_FOR.total_seconds())


def _stored(person_id: int) -> list[KeptForm]:
    rows = cache.get(f"kept-forms:{person_id}", [])
    forms = [KeptForm(**row | {"sign_in": SignIn(*row["sign_in"])}) for row in rows]
    return [form for form in forms if form.posted_at > timezone.now() - KEPT_FOR]
