"""Demo accounts and illustrative projects, made through the same workflow as real ones."""

from copy import deepcopy
from dataclasses import dataclass
from datetime import date

from django.db import transaction
from django.utils import timezone

from ghgportal.accounts.models import Membership, OperatingUnit, Organisation, Person, Role
from ghgportal.discussion.changes import comment
from ghgportal.projects import workflow
from ghgportal.projects.checks import PROCEDURES
from ghgportal.projects.models import Action, Project, ReportingYear, Version
from ghgportal.projects.records import calculation_of
from ghgportal.projects.years import carry_forward
from methodologies.drafts import example_inputs
from methodologies.registry import registry

ORGANISATION = "Demo Agency"
ASIA = "Demo field office"
AFRICA = "Demo Africa office"
BANK = "Demo bank energy division"


@dataclass(frozen=True)
class Story:
    """One of a methodology's examples, and how far each year's estimate has come. The last year is the latest ended."""

    methodology: str
    location: str
    years: str  # A stage for each year, with spaces between.
    result: str = ""
    example: int = 0


# A "slip" is a submission whose measured amounts are ten times too high, and a "gap" is a year not reported.
# A "result" is an approved year of an appraised solar plant.
PROJECTS = {
    (ASIA, "Solar for schools"): [Story("cleer-solar-pv", "Cebu", "approved approved")],
    (ASIA, "Rural clean power"): [
        Story("cleer-hydro", "Gorkha", "approved gap"),
        Story("cleer-digester", "Batangas", "approved submitted"),
        Story("cleer-biomass", "Battambang", "approved slip"),
    ],
    (ASIA, "Efficient public buildings"): [
        Story("cleer-buildings", "Da Nang", "approved approved"),
        Story("cleer-appliances", "Khulna", "draft"),
        Story("information", "Hanoi", "approved"),
    ],
    (ASIA, "Grid modernisation"): [Story("cleer-transmission", "Multan", "approved draft")],
    (AFRICA, "Clean cooking"): [Story("cleer-clean-energy", "Kampala", "approved returned", "end-use-efficiency")],
    (AFRICA, "Ending gas flaring"): [Story("cleer-stranded-gas", "Delta State", "approved approved")],
    (AFRICA, "Rift Valley geothermal"): [Story("ifi-renewable", "Nakuru", "approved")],
    (BANK, "Power system expansion (ADB's examples 1 and 1A)"): [
        Story("adb-general", "Ashuganj", "approved", "system-efficiency"),
        Story("adb-general", "Ashuganj", "submitted", "system-efficiency", example=1),
    ],
    (BANK, "Yap renewable energy (ADB's example 2)"): [Story("adb-general", "Yap", "draft", example=2)],
    (BANK, "National solar park"): [Story("adb-renewable", "Kampong Chhnang", "approved result result")],
    (BANK, "Cleaner cities"): [Story("adb-solid-waste", "Iloilo", "approved")],
    (BANK, "Industrial efficiency"): [Story("ifi-efficiency", "Ninh Binh", "submitted")],
}


@transaction.atomic
def load_demo() -> list[Person]:
    """Add the demo unless it is there already, and give its accounts."""
    Organisation.objects.get_or_create(pk=Organisation.ONLY, defaults={"name": ORGANISATION})
    people = {role: _account(role) for role in ("officer", "reviewer", "viewer", "admin")}
    if not Project.objects.filter(illustrative=True).exists():
        for number, ((unit, name), stories) in enumerate(PROJECTS.items(), 1):
            owner = OperatingUnit.objects.get(name=unit)
            project = Project(unit=owner, name=name, number=f"DEMO-{number:03}", illustrative=True)
            for story in stories:
                _add_story(story, project, people["officer"], people["reviewer"])
    return list(people.values())


def _account(role: str) -> Person:
    email = f"{role}@demo.example"
    if found := Person.objects.filter(email=email).first():
        return found
    person = Person.objects.create_user(email, name=f"Demo {role}", is_admin=role == "admin")
    if role in Role.values:
        for name in (ASIA, AFRICA, BANK):
            unit, _created = OperatingUnit.objects.get_or_create(name=name)
            Membership.objects.create(person=person, role=role, unit=unit)
    return person


def _year(year: int) -> ReportingYear:
    found = ReportingYear.objects.filter(year=year).first() or ReportingYear.fiscal(year)
    found.save()
    return found


def _last_ended_year() -> int:
    today = timezone.localdate()
    has_ended = ReportingYear.fiscal(today.year).end < today
    return today.year if has_ended else today.year - 1


def _add_story(story: Story, project: Project, officer: Person, reviewer: Person) -> None:
    stages = story.years.split()
    first = _last_ended_year() - len(stages) + 1
    version = _start_action(story, project, officer, first)
    for offset, stage in enumerate(stages):
        if stage == "gap":
            continue
        if offset:
            methodology = "cleer-solar-pv" if stage == "result" else ""
            is_first_result = stage == "result" and version.kind == "expected"
            version = carry_forward(officer, version.estimate.action, _year(first + offset), methodology)
            if is_first_result:
                _enter_measurements(officer, version, 0.85)
            elif stage != "draft":
                _enter_measurements(officer, version, 10 if stage == "slip" else 1.04)
        if stage != "draft":
            workflow.submit(officer, version, version.revision)
        if stage in ("approved", "result"):
            workflow.approve(reviewer, version, PROCEDURES)
        elif stage == "returned":
            question = "Is the saving measured in homes, or is it the maker's figure?"
            comment(reviewer, version, question, path="savings", label="Share saved")
            workflow.send_back(reviewer, version, "Please say in the notes which survey the saving comes from.")


def _start_action(story: Story, project: Project, officer: Person, year: int) -> Version:
    title = "A survey of energy use in public buildings"
    country = "VNM"
    inputs = {}
    origin = ""
    if methodology := registry().get(story.methodology):
        example = methodology.examples[story.example]
        title = example.title
        country = example.country
        inputs = example_inputs(methodology, example)
        origin = example.source
        if origin:  # A published example keeps its own year.
            year = example.year
    version = workflow.start_action(officer, project, title, country, story.methodology, _year(year), inputs)
    action = version.estimate.action
    figures = f"those of {origin}" if origin else "made up, to illustrate"
    action.description = f"{title}. The figures are {figures}."
    action.result = story.result or action.result or registry()[story.methodology].results[0]
    action.location = story.location
    action.role = "Funder"
    action.partners = "The national energy ministry"
    is_running = version.kind == "achieved" or "result" in story.years
    action.implementation_status = Action.Progress.ONGOING if is_running else Action.Progress.PLANNED
    action.start_date = date(year - 1, 1, 15)
    # An appraised plant enters service in the next year. Support for one that is running goes on for five.
    action.completion_date = _year(year).end if version.kind == "expected" else date(year + 5, 6, 30)
    action.financing_share = 40 if version.kind == "expected" and not origin else None
    action.intended_results = "The same service with less fuel burned, and so lower emissions."
    action.boundary = "The site and the energy that it replaces, for one year. Making the equipment is left out."
    action.baseline_scenario = "The existing supply would have gone on meeting the same demand."
    workflow.describe(officer, action, action.revision)
    version.refresh_from_db()
    return version


def _enter_measurements(officer: Person, version: Version, growth: float) -> None:
    """Enter the year's measured amounts, as a multiple of the year before's or the appraisal's."""
    inputs = deepcopy(version.inputs)
    for scope in calculation_of(version).scope.walk():
        for name in scope.declared:
            if amount := version.previous.get(scope.path(name)):
                scope.within(inputs)[name] = {"value": round(amount["value"] * growth), "unit": amount["unit"]}
    workflow.edit_draft(officer, version, version.revision, inputs=inputs)
