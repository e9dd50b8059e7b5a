"""Telling one open page from another, and its earlier saves from its later ones.

A tab is ten random characters and then a count of six digits, which the page's script raises for each save.
"""

import secrets
from collections.abc import Mapping
from typing import Any

NAME_LENGTH = 10
COUNT_LENGTH = 6


def new_tab() -> str:
    return secrets.token_hex(NAME_LENGTH // 2) + "0" * COUNT_LENGTH


def posted_tab(posted: Mapping[str, Any]) -> str:
    tab = posted.get("tab", "")
    return tab if tab.isalnum() and len(tab) == NAME_LENGTH + COUNT_LENGTH else new_tab()


def same_page(tab: str, other: str) -> bool:
    return tab[:NAME_LENGTH] == other[:NAME_LENGTH]
