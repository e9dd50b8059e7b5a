"""Every methodology, found by its file: a module in a framework's package that defines `METHODOLOGY`."""

from collections.abc import Mapping
from functools import cache
from importlib import import_module
from pkgutil import iter_modules

from methodologies.engine import Methodology

PACKAGES = ("cleer", "adb", "ifi")


@cache
def registry() -> Mapping[str, Methodology]:
    found: dict[str, Methodology] = {}
    for name in PACKAGES:
        package = import_module(f"methodologies.{name}")
        modules = [import_module(module.name) for module in iter_modules(package.__path__, f"{package.__name__}.")]
        declared = [module.METHODOLOGY for module in modules if hasattr(module, "METHODOLOGY")]
        # In the order of the source document.
        declared.sort(key=lambda methodology: methodology.section)
        found |= {methodology.key: methodology for methodology in declared}
    return found
