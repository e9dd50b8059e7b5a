"""Demo accounts and illustrative projects, made through the same workflow as real ones."""

from collections.abc import Iterable

from django.db import transaction

from ghgportal.accounts.models import Membership, OperatingUnit, Organisation, Person, Role
from ghgportal.management.demo.office import Office
from ghgportal.management.demo.stories import read_plans
from ghgportal.projects.models import Project

ORGANISATION = "Demo Agency"


@transaction.atomic
def load_demo(small: bool = False) -> list[Person]:
    """Add the demo unless it is there already, and give its accounts. The `small` one is quick enough for tests."""
    plans = read_plans("first_projects.toml")
    if not small:
        plans += read_plans("more_projects.toml")
    units = dict.fromkeys(plan.unit for plan in plans)
    Organisation.objects.get_or_create(pk=Organisation.ONLY, defaults={"name": ORGANISATION})
    people = {role: _account(role, units) for role in ("officer", "reviewer", "viewer", "admin")}
    if not Project.objects.filter(illustrative=True).exists():
        office = Office(people["officer"], people["reviewer"])
        for number, plan in enumerate(plans, 1):
            office.add_project(plan, f"DEMO-{number:03}")
    return list(people.values())


def _account(role: str, units: Iterable[str]) -> Person:
    email = f"{role}@demo.example"
    if found := Person.objects.filter(email=email).first():
        return found
    person = Person.objects.create_user(email, name=f"Demo {role}", is_admin=role == "admin")
    if role in Role.values:
        for name in units:
            unit, _created = OperatingUnit.objects.get_or_create(name=name)
            Membership.objects.create(person=person, role=role, unit=unit)
    return person
