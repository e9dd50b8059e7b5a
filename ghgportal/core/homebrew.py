import os
import sys


def find_libraries() -> None:
    """Lets WeasyPrint find Homebrew's Pango, which on Apple silicon is outside the folders macOS searches."""
    if sys.platform == "darwin":
        os.environ.setdefault("DYLD_FALLBACK_LIBRARY_PATH", "/opt/homebrew/lib:/usr/local/lib:/usr/lib")
