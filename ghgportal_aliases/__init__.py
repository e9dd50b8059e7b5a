"""Keeps the module paths and names of earlier releases importable, from the one table in `table.py`.

It is a package of its own because `factors` and `methodologies` need it too, and may not import the site. Each of the
three imports it first. The project's own code never uses an old path or name.
"""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from types import ModuleType
from typing import Any

from ghgportal_aliases.table import MODULES, NAMES, PACKAGES


class _Moved(Loader):
    def exec_module(self, module: ModuleType) -> None:
        # An import gives whatever is in sys.modules afterwards, so both paths lead to one and the same module.
        sys.modules[module.__name__] = import_module(MODULES[module.__name__])


class _Emptied(Loader):
    def exec_module(self, module: ModuleType) -> None:
        """The package held nothing but its modules."""


class _WithOldNames(SourceFileLoader):
    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)

        def old_name(name: str) -> Any:
            if name not in NAMES[self.name]:
                raise AttributeError(f"module {self.name!r} has no attribute {name!r}")
            home, _, new_name = NAMES[self.name][name].rpartition(".")
            return getattr(import_module(home or self.name), new_name)

        vars(module)["__getattr__"] = old_name


class _Finder(MetaPathFinder):
    def find_spec(self, name: str, path: Sequence[str] | None, target: ModuleType | None = None) -> ModuleSpec | None:
        if name in PACKAGES:
            return ModuleSpec(name, _Emptied(), is_package=True)
        if name in MODULES:
            return ModuleSpec(name, _Moved())
        if name in NAMES and (spec := PathFinder.find_spec(name, path)) and spec.origin:
            spec.loader = _WithOldNames(name, spec.origin)
            return spec
        return None


sys.meta_path.insert(0, _Finder())
