"""What the database itself refuses, so that no door and no bug can change a submitted figure."""

from ghgportal.core.triggers import changed, guard
from ghgportal.projects.models import Estimate, ReportingYear, Version

DECISION = ("decided_by_id", "decided_name", "decided_at", "decision_note", "procedures", "fingerprint")
WITHDRAWAL = ("withdrawn_name", "withdrawn_at", "withdrawn_reason")
MOVES = ("draft>submitted", "submitted>approved", "submitted>returned", "approved>superseded", "approved>withdrawn")


def register() -> None:
    columns = [str(field.column) for field in Version._meta.concrete_fields]
    frozen = changed(*(column for column in columns if column not in ("status", *DECISION, *WITHDRAWAL)))
    moves = ", ".join(f"'{move}'" for move in MOVES)
    guard(Version, "frozen", "UPDATE", f"OLD.status <> 'draft' AND {frozen}", "A submitted version cannot change.")
    guard(Version, "kept", "DELETE", "OLD.status <> 'draft'", "A submitted version cannot be deleted.")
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
        f"OLD.status <> NEW.status AND (OLD.status || '>' || NEW.status) NOT IN ({moves})",
        "A version cannot move to that status.",
    )
    withdrawing = "OLD.status = 'approved' AND NEW.status = 'withdrawn'"
    guard(
        Version, "withdrawn", "UPDATE", f"NOT ({withdrawing}) AND {changed(*WITHDRAWAL)}", "A withdrawal cannot change."
    )
    guard(Estimate, "fixed", "UPDATE", changed("action_id", "year_id"), "An estimate keeps its action and its year.")
    described = changed("year", "label", "start", "end")
    guard(ReportingYear, "closed", "UPDATE", f"OLD.closed AND {described}", "A closed year keeps its label and dates.")
