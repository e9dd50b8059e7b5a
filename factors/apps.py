from collections.abc import Sequence
from typing import Any

from django.apps import AppConfig
from django.db.models.signals import post_migrate, pre_migrate
from django.utils.translation import gettext_lazy

from factors.locks import changed, drop_guards, guard, install_guards


class FactorsConfig(AppConfig):
    name = "factors"
    verbose_name = gettext_lazy("Factors")

    def ready(self) -> None:
        pre_migrate.connect(_before_migrating, sender=self)
        post_migrate.connect(_after_migrating, sender=self)
        _guard_published_editions()


def _before_migrating(using: str, plan: Sequence[object], **_: Any) -> None:
    if plan:
        drop_guards(using)


def _after_migrating(using: str, **_: Any) -> None:
    install_guards(using)


def _guard_published_editions() -> None:
    from factors.models import FROZEN, LAST_DEFAULT, Edition, EditionRow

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
