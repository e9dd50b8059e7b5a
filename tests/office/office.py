"""The people, what they are working on, and the background tasks that are waiting."""

from collections import Counter
from itertools import count
from typing import NamedTuple

from django.test import Client, TestCase
from django_tasks import default_task_backend

from ghgportal.accounts.models import Membership, OperatingUnit, Person
from ghgportal.projects.models import Project, ReportingYear
from tests.api import Caller
from tests.office.answers import YEARS
from tests.office.ledger import Ledger, Move
from tests.office.snapshot import Snapshot
from tests.office.tabs import Abandoned

ROLES = {
    "officer": ["officer"],
    "both": ["officer", "reviewer"],
    "deputy": ["officer", "reviewer"],
    "reviewer": ["reviewer"],
    "viewer": ["viewer"],
    "admin": [],
    "mover": ["mover"],
}
IN_BOTH_UNITS = {"viewer": "viewer", "mover": "officer"}  # The roles that these hold in the office and in its annex.


class Member(NamedTuple):
    name: str
    roles: list
    account: Person
    client: Client
    caller: Caller


class Office:
    def __init__(self, random):
        self.random = random
        self.unit = OperatingUnit.objects.create(name="Office")
        self.annex = OperatingUnit.objects.create(name="Annex")
        self.project = Project.objects.create(unit=self.unit, name="Power", number="P-1")
        self.people = {name: self._member(name, roles) for name, roles in ROLES.items()}
        ReportingYear.objects.all().delete()  # Those that an installation starts with depend on the date.
        for year in YEARS:
            ReportingYear.fiscal(year).save()
        self.numbers = count(200)  # For names and amounts that are never typed twice.
        self.stored = Snapshot()
        self.ledger = Ledger()
        self.focus = None  # The action that the plot in hand is about.
        self.waiting = []  # Each background task, with the tab that caused it.
        self.successes = Counter()
        self.story = []

    def _member(self, name, roles):
        create = Person.objects.create_user if roles else Person.objects.create_superuser
        account = create(f"{name}@example.org", name=name)
        held = [(role, self.unit) for role in roles]
        if name in IN_BOTH_UNITS:
            held = [(IN_BOTH_UNITS[name], unit) for unit in (self.unit, self.annex)]
        Membership.objects.bulk_create(Membership(person=account, role=role, unit=unit) for role, unit in held)
        client = Client()
        client.force_login(account)
        return Member(name, roles or ["admin"], account, client, Caller(account))

    def perform(self, tab, verb, deed):
        """Do one thing on a tab's behalf, and enter what it changed."""
        tab.last_status = None
        self.story.append(f"{verb:<5} {tab}")
        with TestCase.captureOnCommitCallbacks(execute=True):
            deed()
        # A task that is put off only looks in on a job whose worker may have died.
        self.waiting += [(task, tab) for task in default_task_backend.results if not task.task.run_after]
        default_task_backend.clear()

        move = Move(tab, self.stored, Snapshot())
        self.stored = move.after
        self.ledger.enter(move)
        succeeded = tab.door.effect in move.changes()
        self.successes[tab.door.name] += succeeded
        self.story[-1] = f"{verb:<5} {tab} [{tab.last_status or '-'}]{' done' * succeeded}"
        for version in move.added():
            self.story[-1] += f", making {move.after.name_of(version)}"
            if tab.planned and version.action_id not in move.before.actions:
                self.focus = version.action_id
        return move

    def choose(self, things):
        if not things:
            raise Abandoned
        return self.random.choice(list(things))

    def chance(self, probability):
        return self.random.random() < probability

    def version(self, tab, *statuses):
        """For a plot, the focus's latest version of these statuses. Otherwise any, though most often a recent one."""
        fitting = [each for each in self.stored.versions.values() if not statuses or each.status in statuses]
        if tab.planned:
            fitting = [each for each in fitting if each.action_id == self.focus][-1:]
        elif self.chance(0.5):
            fitting = fitting[-3:]
        version = self.choose(fitting)
        tab.subject = self.stored.name_of(version)
        return version

    def action(self, tab):
        action = self.stored.actions[self.version(tab).action_id]
        tab.subject = action.name
        return action

    def open_year(self, but=()):
        """Early ones are likelier, to leave a year to carry forward into."""
        usual = [year for year in self.stored.years.values() if year.year in YEARS]  # New editions apply to these.
        years = [year for year in usual if not year.closed and year.id not in but]
        return min(self.choose(years), self.choose(years), key=lambda year: year.year)
