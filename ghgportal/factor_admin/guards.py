"""What the database itself refuses, so that no page, command or bug can change a published edition."""

from factors.models import FROZEN, LAST_DEFAULT, Edition, EditionRow
from ghgportal.core.triggers import changed, guard


def register() -> None:
    edited = f"OLD.status <> 'draft' AND (NEW.status = 'draft' OR {changed(*Edition.frozen_columns())})"
    guard(Edition, "frozen", "UPDATE", edited, FROZEN)
    guard(Edition, "frozen", "DELETE", "OLD.status <> 'draft'", FROZEN)

    last_default = """OLD.status = 'published' AND NEW.status = 'withdrawn' AND OLD.applies_from IS NOT NULL
        AND NOT EXISTS (
            SELECT 1 FROM factors_edition e
            WHERE e."table" = OLD."table" AND e.id <> OLD.id AND e.status = 'published' AND e.applies_from IS NOT NULL
        )"""
    guard(Edition, "last_default", "UPDATE", last_default, LAST_DEFAULT)

    published = "EXISTS (SELECT 1 FROM factors_edition e WHERE e.id IN ({}) AND e.status <> 'draft')"
    guard(EditionRow, "frozen", "INSERT", published.format("NEW.edition_id"), FROZEN)
    guard(EditionRow, "frozen", "UPDATE", published.format("OLD.edition_id, NEW.edition_id"), FROZEN)
    guard(EditionRow, "frozen", "DELETE", published.format("OLD.edition_id"), FROZEN)
