"""What the database itself refuses, so that no door and no bug can change a submitted figure."""

from collections.abc import Iterable

from ghgportal.core.triggers import changed, guard
from ghgportal.projects.models import SENT_BACK, Estimate, ProjectedRun, ReportingYear, Version

DECISION = ("decided_by_id", "decided_name", "decided_at", "decision_note", "procedures", "fingerprint")
WITHDRAWAL = ("withdrawn_name", "withdrawn_at", "withdrawn_reason")
TAKING_BACK = ("submitted>recalled", "approved>withdrawn")
MOVES = ("draft>submitted", "submitted>approved", "submitted>returned", "approved>superseded", *TAKING_BACK)

_MOVE = "(OLD.status || '>' || NEW.status)"
_ITS_PROJECT = """(SELECT a.project_id FROM projects_estimate e JOIN projects_action a ON a.id = e.action_id
    WHERE e.id = OLD.estimate_id)"""


def register() -> None:
    _guard_contents()
    _guard_statuses()
    _guard_deletion()
    _guard_runs()
    _guard_years()


def _guard_contents() -> None:
    columns = [str(field.column) for field in Version._meta.concrete_fields]
    frozen = changed(*(column for column in columns if column not in ("status", "unit_id", *DECISION, *WITHDRAWAL)))
    guard(Version, "frozen", "UPDATE", f"OLD.status <> 'draft' AND {frozen}", "A submitted version cannot change.")
    # The column says who sees and counts a version. The record goes on naming the unit that reported it.
    astray = f"NEW.unit_id <> (SELECT unit_id FROM projects_project WHERE id = {_ITS_PROJECT})"
    guard(
        Version,
        "unit",
        "UPDATE",
        f"OLD.status <> 'draft' AND {changed('unit_id')} AND {astray}",
        "A submitted version can only follow its project to another unit.",
    )


def _guard_statuses() -> None:
    guard(
        Version,
        "decided",
        "UPDATE",
        f"OLD.status NOT IN ('draft', 'submitted') AND {changed(*DECISION)}",
        "A decision cannot change.",
    )
    guard(
        Version,
        "moves",
        "UPDATE",
        f"OLD.status <> NEW.status AND {_MOVE} NOT IN {_listed(MOVES)}",
        "A version cannot move to that status.",
    )
    guard(
        Version,
        "withdrawn",
        "UPDATE",
        f"{_MOVE} NOT IN {_listed(TAKING_BACK)} AND {changed(*WITHDRAWAL)}",
        "A withdrawal cannot change.",
    )


def _guard_deletion() -> None:
    """A returned or recalled version can go only while nothing in its project has ever been approved."""
    approvals = f"""SELECT 1 FROM projects_version WHERE fingerprint <> '' AND estimate_id IN (
        SELECT e.id FROM projects_estimate e JOIN projects_action a ON a.id = e.action_id
        WHERE a.project_id = {_ITS_PROJECT})"""
    guard(
        Version,
        "kept",
        "DELETE",
        f"OLD.status <> 'draft' AND (OLD.status NOT IN {_listed(SENT_BACK)} OR EXISTS ({approvals}))",
        "A submitted version cannot be deleted.",
    )


def _guard_runs() -> None:
    """A version's runs are written while it is still a draft, as the last thing before it is frozen."""
    message = "A submitted version's projection cannot change."
    status = "(SELECT status FROM projects_version WHERE id = {}.version_id)"
    guard(ProjectedRun, "frozen", "INSERT", f"{status.format('NEW')} <> 'draft'", message)
    guard(ProjectedRun, "frozen", "UPDATE", "1 = 1", message)
    guard(ProjectedRun, "frozen", "DELETE", f"{status.format('OLD')} NOT IN {_listed(SENT_BACK)}", message)


def _guard_years() -> None:
    guard(Estimate, "fixed", "UPDATE", changed("action_id"), "An estimate keeps its action.")
    submissions = "SELECT 1 FROM projects_version WHERE estimate_id = OLD.id AND status <> 'draft'"
    guard(
        Estimate,
        "year",
        "UPDATE",
        f"{changed('year_id')} AND EXISTS ({submissions})",
        "An estimate that has been submitted keeps its year.",
    )
    described = changed("year", "label", "start", "end")
    guard(ReportingYear, "closed", "UPDATE", f"OLD.closed AND {described}", "A closed year keeps its label and dates.")


def _listed(words: Iterable[str]) -> str:
    quoted = ", ".join(f"'{word}'" for word in words)
    return f"({quoted})"
