"""The state machine. Each of its steps is one look, one act or one background task, and then every rule is checked."""

from collections import Counter
from contextlib import suppress
from random import Random

from django.db import transaction
from hypothesis import HealthCheck, Phase, seed, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, invariant, rule, run_state_machine_as_test

from tests.office.doors import DOORS
from tests.office.office import Office
from tests.office.plots import PLOTS
from tests.office.rules import RULES
from tests.office.tabs import Abandoned, Tab

STEPS = 2 * sum(len(plot.split(", ")) for plot in PLOTS) + 60  # A look and an act each, and some to spare.
CUTTING_IN = 0.12  # How often something else happens between two moves of a plot.

# Hypothesis would draw moves evenly, and it mixes in the numbers that it finds in whichever modules are loaded. So it
# draws the dice, of a length that no constant has, and the dice choose the moves.
DICE = st.binary(min_size=37, max_size=37).filter(any).map(Random)


class OfficeMachine(RuleBasedStateMachine):
    def __init__(self, successes):
        super().__init__()
        self.successes = successes
        self.office = None
        self.last_move = None
        self.left_open = {}  # By tab: the rest of its visit.
        self.transaction = transaction.atomic()
        self.transaction.__enter__()

    def teardown(self):
        if self.office:
            self.successes.update(self.office.successes)
        transaction.set_rollback(True)
        self.transaction.__exit__(None, None, None)

    @initialize(dice=DICE)
    def open_the_office(self, dice):
        self.office = Office(dice)
        self.moves = self._moves()

    @rule()
    def move(self):
        try:
            self.last_move = next(self.moves)
        except Exception as error:
            error.add_note(self._story())
            raise

    @invariant()
    def every_rule_holds(self):
        if self.last_move:
            breaches = [f"{each.__name__}: {breach}" for each in RULES for breach in each(self.office, self.last_move)]
            assert not breaches, "\n".join([*breaches, self._story()])

    def _story(self):
        return "\n".join(["The moves so far:", *self.office.story])

    def _moves(self):
        office = self.office
        for plot in self._plots():
            office.story.append(f"# {plot}")
            for year in office.stored.years.values():
                if year.closed:
                    yield from self._step("reopen")
            for step in plot.split(", "):
                yield from self._step(step)

    def _plots(self):
        """Each once, and then those that try a door which has not yet succeeded."""
        office = self.office
        yield from office.random.sample(PLOTS, len(PLOTS))
        while True:
            lacking = {door.move for door in DOORS if not office.successes[door.name]}
            yield office.choose([plot for plot in PLOTS if any(move in plot for move in lacking)] or PLOTS)

    def _step(self, step):
        name, _, move = step.rpartition(": ")
        if move == "work":
            yield from self._work([(task, tab) for task, tab in self.office.waiting if tab.planned][-1:])
            return
        if not move.startswith("..."):
            yield from self._look(self._tab(move.removesuffix("..."), name))
            yield from self._cut_in()
        if not move.endswith("..."):
            tabs = [tab for tab in self.left_open if tab.planned and tab.door.move == move.removeprefix("...")]
            yield from self._act(tabs[-1:])
            yield from self._cut_in()

    def _tab(self, move, name):
        """At the door that has succeeded least, so that a run gets through them all."""
        office = self.office
        doors = [door for door in DOORS if door.move == move]
        office.random.shuffle(doors)
        door = min(doors, key=lambda door: office.successes[door.name])
        return Tab(door, office.people[name] if name else self._anyone(door.role), planned=True)

    def _anyone(self, role):
        return self.office.choose([person for person in self.office.people.values() if role in person.roles])

    def _cut_in(self):
        """Someone opens any door, or goes back to a page that was left open, or the worker takes up some task."""
        office = self.office
        if not office.chance(CUTTING_IN):
            return
        door = office.choose(DOORS)
        tab = Tab(door, self._anyone(door.role), planned=False)
        others = [each for each in self.left_open if not each.planned]
        what = office.choose(["look", "look and act", "act", "work"])
        if what.startswith("look"):
            yield from self._look(tab)
        if what == "look and act" and tab in self.left_open:
            yield from self._act([tab])
        if what == "act":
            yield from self._act(others)
        if what == "work":
            yield from self._work(office.waiting)

    def _look(self, tab):
        visit = tab.door.visit(self.office, tab)

        def look():
            with suppress(Abandoned):
                next(visit)
                self.left_open[tab] = visit

        move = self.office.perform(tab, "look", look)
        if tab.last_status or tab in self.left_open:  # Otherwise there was nothing to look at.
            yield move

    def _act(self, tabs):
        def act():
            with suppress(Abandoned):
                next(self.left_open.pop(tab), None)

        if tabs:
            tab = self.office.choose(tabs)
            yield self.office.perform(tab, "act", act)

    def _work(self, waiting):
        """A task that is never chosen is one that a restart lost."""
        if waiting:
            task, tab = self.office.choose(waiting)
            self.office.waiting.remove((task, tab))
            yield self.office.perform(tab, "task", lambda: task.task.call(*task.args, **task.kwargs))


def run(seed_value, runs=1):
    """Gives how often each door succeeded. Nothing is shrunk: a failure tells the moves that led to it instead."""
    successes = Counter()
    chosen = settings(
        max_examples=runs,
        stateful_step_count=STEPS,
        phases=[Phase.generate],
        database=None,
        deadline=None,
        report_multiple_bugs=False,
        suppress_health_check=list(HealthCheck),
    )
    run_state_machine_as_test(seed(seed_value)(lambda: OfficeMachine(successes)), settings=chosen)
    return successes
