from typing import Any

from django.core.checks import Tags
from django.core.management.base import BaseCommand, CommandError, CommandParser

from ghgportal.accounts import second_factor
from ghgportal.accounts.models import Person


class Command(BaseCommand):
    help = "Resets a person's two-step sign-in, for when no admin can sign in to do so."
    requires_system_checks = (Tags.models,)  # The full checks would import every page.

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("email")

    def handle(self, email: str, **options: Any) -> None:
        person = Person.objects.filter(email__iexact=email).first()
        if person is None:
            raise CommandError(f"Nobody has the email {email}.")
        second_factor.reset(None, person)
        self.stdout.write(f"{person} can now sign in without a code.")
