"""Every methodology, found by its file: a module in a framework's package that defines `METHODOLOGY`."""

from collections.abc import Mapping
from functools import cache
from importlib import import_module
from pkgutil import iter_modules

from methodologies.engine import Methodology

PACKAGES = ("cleer", "adb")


@cache
def registry() -> Mapping[str, Methodology]:
    found = {}
    for name in PACKAGES:
        package = import_module(f"methodologies.{name}")
        for module in iter_modules(package.__path__, f"{package.__name__}."):
            if methodology := getattr(import_module(module.name), "METHODOLOGY", None):
                found[methodology.key] = methodology
    return found
