"""The office's own account of who wrote what and what counts. It never asks the portal who a version's editors are."""

from collections import defaultdict
from dataclasses import dataclass

from tests.office.answers import amount_in
from tests.office.snapshot import Snapshot, designs_in

ONCE_APPROVED = ("approved", "superseded")


@dataclass
class Move:
    """One look, act or background task, with what was stored on either side of it."""

    tab: object
    before: Snapshot
    after: Snapshot

    def changes(self):
        return self.after.changes_since(self.before)

    def added(self):
        return [version for key, version in self.after.versions.items() if key not in self.before.versions]

    def kept(self):
        """Each version that was there before and still is, as it was and as it is."""
        return [
            (old, self.after.versions[key]) for key, old in self.before.versions.items() if key in self.after.versions
        ]

    def became(self, *statuses):
        return [new for old, new in self.kept() if old.status != new.status and new.status in statuses]


class Ledger:
    def __init__(self):
        self.authors = {}  # By version: the names of those who wrote its inputs.
        self.option_authors = defaultdict(set)  # By estimate and option: who typed in it. No approval clears these.
        self.approved = {}  # By estimate: the version that was approved last, unless it is withdrawn.

    def counted(self):
        """The records of every result, and of each action's latest appraisal."""
        by_year = sorted(self.approved.values(), key=lambda version: version.record["year"])
        results = [version for version in by_year if version.record["about"]["kind"] == "achieved"]
        appraisals = {
            version.action_id: version for version in by_year if version.record["about"]["kind"] == "expected"
        }
        return [version.record for version in [*results, *appraisals.values()]]

    def enter(self, move):
        person = move.tab.person.name
        for version in move.added():
            self.authors[version.id] = self._inherited(version, move) if move.tab.may_be_source else {person}
        for old, new in move.kept():
            if old.inputs != new.inputs:
                self.authors[new.id].add(person)
            for design in map(int, new.options):
                if designs_in(old).get(design) != designs_in(new)[design]:
                    self.option_authors[new.estimate_id, design].add(person)
            if old.design != new.design:
                self.authors[new.id] |= self.option_authors[new.estimate_id, new.design]
        for version in move.became("withdrawn"):
            del self.approved[version.estimate_id]
        for version in move.became("approved"):
            self.approved[version.estimate_id] = version

    def _inherited(self, new, move):
        """No amount is typed twice, so it tells where the inputs came from. Of several sources, take what all share.

        Where the amount is left to be entered, any source may be the one.
        """
        authors = [
            set() if old.status in ONCE_APPROVED else self.authors[old.id]
            for old in move.before.versions.values()
            if move.tab.may_be_source(old, new) and amount_in(new) in (None, amount_in(old))
        ]
        return set.intersection(*authors) if authors else set()
