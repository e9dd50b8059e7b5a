"""Naming who acted in a model's history, whether or not there is a request."""

from typing import Any


def save_as(person: Any, thing: Any, **options: Any) -> None:
    """With None, the change is nobody's, even during someone's request."""
    thing._history_user = person
    thing.save(**options)


def delete_as(person: Any, thing: Any) -> None:
    thing._history_user = person
    thing.delete()
