"""What an installation needs before it serves: at first, after an upgrade and after a restore."""

from django.core.management import call_command

from factors.loader import load_shipped
from ghgportal.accounts.links import first_admin_path
from ghgportal.accounts.models import Person
from ghgportal.factor_admin.refresh import refresh_if_behind


def prepare() -> None:
    call_command("migrate", interactive=False, verbosity=0)
    call_command("createcachetable", verbosity=0)
    load_shipped()
    refresh_if_behind()


def first_admin_lines(address: str) -> list[str]:
    if Person.objects.admins().exists():
        return []
    return ["", "Create the first admin with this one-time link:", address + first_admin_path()]
