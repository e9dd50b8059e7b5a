"""Where an installation keeps its state."""

import os
import secrets
import tempfile
from contextlib import suppress
from pathlib import Path

DEFAULT = "~/.local/share/ghgportal"


def use_demo_folder() -> None:
    """Keeps the demo apart from a real installation, unless a folder was asked for."""
    if not os.environ.get("GHGPORTAL_DATA_DIR"):
        os.environ["GHGPORTAL_DATA_DIR"] = f"{DEFAULT}-demo"


def data_dir() -> Path:
    path = Path(os.environ.get("GHGPORTAL_DATA_DIR") or DEFAULT).expanduser().resolve()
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
