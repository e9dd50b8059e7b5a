"""Text, numbers, switches and secrets, and the names that no setting has."""

import builtins
import os
import re
import sys
import unicodedata
from difflib import get_close_matches

from django.core.exceptions import ImproperlyConfigured

PREFIX = "GHGPORTAL_"
YES = ("true", "yes", "y", "on", "ok")
NO = ("false", "f", "no", "n", "off", "none", "null", "never", "disable", "disabled", "optional")
# The first is read before the settings are. The second is for Compose, which hands on the whole of its `.env`.
READ_ELSEWHERE = (f"{PREFIX}DATA_DIR", f"{PREFIX}LISTEN")
# Kubernetes sets these for each service, and the portal's may well be called ghgportal.
SERVICE_LINK = re.compile(r"\w+_(SERVICE_HOST|SERVICE_PORT\w*|PORT_\d+_(TCP|UDP)\w*)=.*|\w+_PORT=(tcp|udp)://.*")


class SettingError(ImproperlyConfigured):
    """Its message is all that the person who starts the portal is shown."""


class Environment:
    """An empty variable counts as one that is not set."""

    def __init__(self) -> None:
        self.names = set(READ_ELSEWHERE)

    def secret(self, name: builtins.str) -> builtins.str:
        """Exactly as typed, unless the whole of it is `$OTHER` and a variable of that name is set."""
        self.names.add(name)
        value = os.environ.get(name, "")
        return os.environ.get(value[1:], value) if value.startswith("$") else value

    def str(self, name: builtins.str, default: builtins.str = "") -> builtins.str:
        value = self.secret(name).strip()
        if any(unicodedata.category(character) in ("Cc", "Cs") for character in value):
            raise SettingError(f"{name} must be one line of UTF-8 text, with no control characters.")
        return value or default

    def bool(self, name: builtins.str, default: builtins.bool) -> builtins.bool:
        value = self.str(name)
        return switch(name, value) if value else default

    def int(
        self, name: builtins.str, default: builtins.int, least: builtins.int = 0, most: builtins.int = 10**9
    ) -> builtins.int:
        value = self.str(name)
        return whole_number(name, value, least, most) if value else default

    def check_other_names(self) -> None:
        """Call it last. It refuses a name that is nearly a setting's; another may be the operator's own."""
        known = {_letters(name): name for name in self.names}
        for name, value in sorted(os.environ.items()):
            is_ours = name.upper().replace("_", "").startswith("GHGPORTAL")
            if not is_ours or not value or name in self.names or SERVICE_LINK.fullmatch(f"{name}={value}"):
                continue
            meant = [known[letters] for letters in get_close_matches(_letters(name), known, n=1, cutoff=0.75)]
            if meant and not os.environ.get(meant[0]):
                raise SettingError(f"{name} is not a setting. Did you mean {meant[0]}?")
            warn(f"{name} is not a setting, and the portal ignores it.")


def switch(name: str, value: str) -> bool:
    if value.lower() in YES + NO:
        return value.lower() in YES
    try:
        return int(value) != 0
    except ValueError:
        raise SettingError(f"{name} must be true or false, not {value!r}.") from None


def whole_number(name: str, value: str, least: int, most: int) -> int:
    refusal = SettingError(f"{name} must be a whole number from {least} to {most}, not {value!r}.")
    try:
        number = int(value)
    except ValueError:
        raise refusal from None
    if not least <= number <= most:
        raise refusal
    return number


def warn(line: str) -> None:
    print(line, file=sys.stderr)  # Logging is not set up until the settings have been read.


def _letters(name: str) -> str:
    """What tells one name from another. With the prefix, they would all be alike."""
    return name.upper().replace("_", "").removeprefix("GHGPORTAL")
