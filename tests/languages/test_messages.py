"""Messages that no ordinary page shows, so that test_pages.py cannot see them."""

import ast
from pathlib import Path

ROOT = Path(__file__).parents[2]
TELLS = {
    "add_error",
    "Refused",
    "Refusal",
    "Conflict",
    "NoDefault",
    "SheetError",
    "ValidationError",
    "PermissionDenied",
}
TELLS |= {"warn", "refuse", "Problem", "success", "error", "info", "warning", "form_page"}
# The API, the command line, and what is said of the settings before any language is known.
IN_ENGLISH = (
    "ghgportal/api/",
    "ghgportal/core/environment/",
    "ghgportal/management/",
    "methodologies/cases.py",
    "ghgportal/spreadsheets/rows/files.py",
)


def is_sentence(node):
    parts = node.values if isinstance(node, ast.JoinedStr) else [node]
    text = "".join(part.value for part in parts if isinstance(part, ast.Constant) and isinstance(part.value, str))
    return len(text.split()) > 2


def test_no_message_is_left_unmarked():
    unmarked = [
        f"{path.relative_to(ROOT)}:{call.lineno}"
        for package in ("ghgportal", "methodologies", "factors")
        for path in (ROOT / package).rglob("*.py")
        if not str(path.relative_to(ROOT)).startswith(IN_ENGLISH)
        for call in ast.walk(ast.parse(path.read_text("utf-8")))
        if isinstance(call, ast.Call) and (name := ast.unparse(call.func)).rpartition(".")[2] in TELLS
        if not name.startswith(("logger.", "parser.")) and any(map(is_sentence, call.args))
    ]
    assert unmarked == []
