import hashlib
import json

from ghgportal.projects.models import Version


def fingerprint_of(version: Version) -> str:
    return hashlib.sha256(json.dumps(version.record, sort_keys=True).encode()).hexdigest()
