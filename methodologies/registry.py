"""Every methodology, found by its file.

A module in a framework's package defines `METHODOLOGY`. One in `technologies` defines `TECHNOLOGY`, which gives a
methodology under each framework that offers it.
"""

from collections.abc import Mapping
from functools import cache
from importlib import import_module
from pkgutil import iter_modules
from types import ModuleType

from methodologies.engine import Methodology
from methodologies.technologies.parts.technology import FRAMEWORKS

PACKAGES = ("cleer", "adb", "ifi")


@cache
def registry() -> Mapping[str, Methodology]:
    """Each framework's own methodologies in the order of its document, and then the technologies under it."""
    technologies = [module.TECHNOLOGY for module in _modules("technologies")]
    found: list[Methodology] = []
    for name in PACKAGES:
        declared = [module.METHODOLOGY for module in _modules(name) if hasattr(module, "METHODOLOGY")]
        found += sorted(declared, key=lambda methodology: methodology.section)
        found += [each.under(framework) for framework in FRAMEWORKS if framework.key == name for each in technologies]
    return {methodology.key: methodology for methodology in found}


def _modules(name: str) -> list[ModuleType]:
    package = import_module(f"methodologies.{name}")
    listed = iter_modules(package.__path__, f"{package.__name__}.")
    return [import_module(module.name) for module in listed if not module.name.endswith(".parts")]
