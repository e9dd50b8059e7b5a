from typing import Any

from django.conf import settings
from django.core.management import BaseCommand

from ghgportal.management.installation import first_admin_lines, prepare


class Command(BaseCommand):
    help = "Migrate, load the shipped factors and, until there is an admin, print a link to create one."

    def handle(self, *args: Any, **options: Any) -> str:
        prepare()
        return "\n".join(["The database is ready.", *first_admin_lines(settings.LINK_URL)])
