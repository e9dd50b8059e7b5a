"""Demo accounts and illustrative projects, made through the same workflow as real ones."""

from datetime import date
from typing import Any

from django.db import transaction
from django.utils import timezone

from ghgportal.accounts.models import Membership, OperatingUnit, Person, Role
from ghgportal.projects import workflow
from ghgportal.projects.checks import PROCEDURES
from ghgportal.projects.models import Project, ReportingYear, Status, Version
from methodologies.registry import registry
from methodologies.wizard.drafts import example_inputs

FIELD_OFFICE, BANK = "Demo field office", "Demo bank energy division"

# Unit, project, methodology, which of its examples, location, and how far its estimate has come.
ACTIONS = [
    (FIELD_OFFICE, "Solar for schools", "cleer-solar-pv", 0, "Cebu", Status.APPROVED),
    (FIELD_OFFICE, "Clean cooking", "cleer-clean-energy", 0, "Kampala", Status.RETURNED),
    (BANK, "Power system expansion (ADB's examples 1 and 1A)", "adb-general", 0, "Ashuganj", Status.APPROVED),
    (BANK, "Power system expansion (ADB's examples 1 and 1A)", "adb-general", 1, "Ashuganj", Status.SUBMITTED),
    (BANK, "Yap renewable energy (ADB's example 2)", "adb-general", 2, "Yap", Status.DRAFT),
]
RESULT_AT = {"Kampala": "end-use-efficiency", "Ashuganj": "system-efficiency", "Yap": "renewable"}


@transaction.atomic
def load_demo() -> list[Person]:
    """Add the demo unless it is there already, and give its accounts."""
    people = {role: _account(role) for role in ("officer", "reviewer", "viewer", "admin")}
    if not Project.objects.filter(illustrative=True).exists():
        for unit, project, key, index, location, status in ACTIONS:
            version = _draft(people["officer"], _project(unit, project), key, index, location)
            _advance(people["officer"], people["reviewer"], version, status)
    return list(people.values())


def _account(role: str) -> Person:
    email = f"{role}@demo.example"
    if found := Person.objects.filter(email=email).first():
        return found
    person = Person.objects.create_user(email, name=f"Demo {role}", is_admin=role == "admin")
    if role in Role.values:
        for name in (FIELD_OFFICE, BANK):
            Membership.objects.create(person=person, role=role, unit=OperatingUnit.objects.get_or_create(name=name)[0])
    return person


def _project(unit: str, name: str) -> Project:
    number = f"DEMO-{Project.objects.count() + 1:03}"
    defaults = {"number": number, "illustrative": True}
    return Project.objects.get_or_create(unit=OperatingUnit.objects.get(name=unit), name=name, defaults=defaults)[0]


def _year(year: int) -> ReportingYear:
    found = ReportingYear.objects.filter(year=year).first() or ReportingYear.fiscal(year)
    found.save()
    return found


def _draft(officer: Person, project: Project, key: str, index: int, location: str) -> Version:
    methodology = registry()[key]
    example = methodology.examples[index]
    year = _year(example.year if example.source else timezone.localdate().year - 1)
    inputs = example_inputs(methodology, example)
    version = workflow.start_action(officer, project, example.title, example.country, key, year, inputs)
    action = version.estimate.action
    description: dict[str, Any] = {
        "description": f"{example.title}. The figures are {f'those of {example.source}' if example.source else 'made up'}.",
        "result": methodology.results[0] if len(methodology.results) == 1 else RESULT_AT[location],
        "location": location,
        "role": "Funder",
        "implementation_status": "ongoing" if methodology.framework.kind == "achieved" else "planned",
        "start_date": date(year.year - 1, 1, 15),
        "intended_results": "The same energy service with less fuel burned, and so lower emissions.",
        "boundary": "The site and the energy that it replaces, for one year. Making the equipment is left out.",
        "baseline_scenario": "The existing supply would have gone on meeting the same demand.",
    }
    for name, value in description.items():
        setattr(action, name, value)
    workflow.describe(officer, action, action.revision)
    version.refresh_from_db()
    return version


def _advance(officer: Person, reviewer: Person, version: Version, status: Status) -> None:
    if status != Status.DRAFT:
        workflow.submit(officer, version, version.revision)
    if status == Status.APPROVED:
        workflow.approve(reviewer, version, PROCEDURES)
    elif status == Status.RETURNED:
        workflow.send_back(reviewer, version, "Please say in the notes which survey the saving comes from.")
