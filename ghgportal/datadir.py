"""Where an installation keeps its state."""

import os
import secrets
import tempfile
from contextlib import suppress
from pathlib import Path


def data_dir() -> Path:
    path = Path(os.environ.get("GHGPORTAL_DATA_DIR") or "~/.local/share/ghgportal").expanduser().resolve()
    path.mkdir(mode=0o700, parents=True, exist_ok=True)
    return path


def secret_key(folder: Path) -> str:
    """The installation's own secret, made on first use."""
    path = folder / "secret-key"
    if not path.exists():
        # Linked into place whole, so that processes starting together agree on one key.
        with tempfile.NamedTemporaryFile("w", dir=folder) as fresh, suppress(FileExistsError):
            fresh.write(secrets.token_urlsafe(50))
            fresh.flush()
            os.link(fresh.name, path)
    return path.read_text().strip()
