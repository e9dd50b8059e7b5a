"""SHA-256 fingerprints that come out the same whichever database has held the data."""

import hashlib
import json
from datetime import UTC, datetime

from ghgportal.core import nul
from ghgportal.projects.models import Version
from methodologies.engine.calculation import TOTALS


def digest(content: object) -> str:
    """Of anything that JSON can hold. Changing this would disown every report already issued."""
    # PostgreSQL's jsonb reorders keys, gives 1e22 back as an integer and drops the sign of -0.0.
    plain = json.loads(json.dumps(content), parse_int=_as_float, parse_float=_as_float)
    return hashlib.sha256(json.dumps(plain, sort_keys=True, separators=(",", ":")).encode()).hexdigest()


def has_fingerprint(content: object, fingerprint: str) -> bool:
    """Content still has the fingerprint that it had before a restore replaced its NUL characters."""
    return digest(content) == fingerprint or digest(nul.without_signs(content)) == fingerprint


def fingerprint_of(version: Version) -> str:
    return digest(_approved_content(version))


def _approved_content(version: Version) -> dict[str, object]:
    """The frozen record and its approval. It holds no database key, and nothing that may change afterwards."""
    kept = ("record", "number", "reason", "submitted_name", "decided_name", "decision_note", "procedures")
    times = {"submitted_at": _to_the_second(version.submitted_at), "decided_at": _to_the_second(version.decided_at)}
    return {name: getattr(version, name) for name in kept} | times


def intact(version: Version) -> bool:
    """Whether the version is still what was approved, and the columns that totals add still equal its record."""
    if not has_fingerprint(_approved_content(version), version.fingerprint) or version.record is None:
        return False
    return all(getattr(version, name) == version.record[name] for name in TOTALS)


def _as_float(text: str) -> float:
    return float(text) + 0.0  # Adding zero turns -0.0 into 0.0.


def _to_the_second(moment: datetime | None) -> str | None:
    # A dump may keep less than the microseconds.
    return moment.astimezone(UTC).isoformat(timespec="seconds") if moment else None
