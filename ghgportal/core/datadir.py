"""Where an installation keeps its state."""

import os
import secrets
import tempfile
from contextlib import suppress
from pathlib import Path

from ghgportal.core.environment.variables import SettingError

DEFAULT = "~/.local/share/ghgportal"
KEY_FILE = "secret-key"


def use_demo_folder() -> None:
    """Keeps the demo apart from a real installation, unless a folder was asked for."""
    if not os.environ.get("GHGPORTAL_DATA_DIR"):
        os.environ["GHGPORTAL_DATA_DIR"] = f"{DEFAULT}-demo"


def data_dir() -> Path:
    typed = os.environ.get("GHGPORTAL_DATA_DIR") or DEFAULT
    try:
        path = Path(typed).expanduser().resolve()
        path.mkdir(mode=0o700, parents=True, exist_ok=True)
    except (OSError, RuntimeError) as error:
        cause = error.strerror if isinstance(error, OSError) else str(error).rstrip(".")
        raise SettingError(f"GHGPORTAL_DATA_DIR is {typed!r}, which cannot be made a folder: {cause}.") from None
    return path


def secret_key(folder: Path) -> str:
    """The installation's own secret, made on first use."""
    path = folder / KEY_FILE
    try:
        key = _read_or_make_key(path)
    except OSError as error:
        raise SettingError(f"GHGPORTAL_DATA_DIR cannot hold the secret key at {path}: {error.strerror}.") from None
    if not key:
        raise SettingError(f"The secret key at {path} is empty. Delete the file, or set GHGPORTAL_SECRET_KEY.")
    return key


def _read_or_make_key(path: Path) -> str:
    if not path.exists():
        # Linked into place whole, so that processes starting together agree on one key.
        with tempfile.NamedTemporaryFile("w", dir=path.parent) as fresh, suppress(FileExistsError):
            fresh.write(secrets.token_urlsafe(50))
            fresh.flush()
            os.link(fresh.name, path)
    return path.read_text().strip()
