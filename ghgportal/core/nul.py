"""SQLite stores the NUL character, and PostgreSQL does not. A restore on PostgreSQL puts a visible sign in its place.

The sign is one character and is otherwise unused, so names keep their length and stay distinct.
"""

import json
import re

SIGN = "␀"

_ESCAPES = re.compile(r"\\\\|\\u0000")  # A backslash of the text's own is matched too, so that it starts no escape.


def text_with_signs(text: str) -> str:
    return text.replace("\x00", SIGN)


def json_with_signs(json_text: str) -> str:
    if "\\u0000" not in json_text:
        return json_text
    return _ESCAPES.sub(lambda escape: SIGN if escape[0] == "\\u0000" else escape[0], json_text)


def without_signs(content: object) -> object:
    """Anything that JSON can hold, as it was before the restore."""
    return json.loads(json.dumps(content, ensure_ascii=False).replace(SIGN, "\\u0000"))
