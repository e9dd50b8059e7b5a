"""The designs of an appraisal: the chosen one, which is the version itself, and its options.

An option is a value in its version's `options` column and has no row of its own. So no total, list or queue can find
one, and it shares the version's revision, editors, history and freeze.
"""

from copy import copy
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from ghgportal.core.errors import Refused
from ghgportal.projects.models import Version

MOST_DESIGNS = 5
LONGEST_NAME = Version._meta.get_field("design_name").max_length or 0
FIRST_NAME = gettext_noop("First design")

# What each design has of its own. All share the action, the year, the editions and the notes.
OWN_FIELDS = ("design_name", "methodology", "inputs", "country", "origins", "answers", "ranges", "lifetime", "costs")


def option_ids(version: Version) -> list[int]:
    """Oldest first."""
    return sorted(map(int, version.options))


def has_design(version: Version, design: int) -> bool:
    return design == version.design or str(design) in version.options


def design_of(version: Version, design: int) -> Version:
    """The version as it would be with this design chosen and no other, to calculate with or to fill a form from.

    It has no primary key, so the database would refuse to save it beside the version.
    """
    if not has_design(version, design):
        raise Refused(_("This option has been deleted."))
    trial = copy(version)
    trial.pk = None
    trial.design = design
    trial.options = {}
    for name, value in version.options.get(str(design), {}).items():
        setattr(trial, name, value)
    return trial


def as_held_by(version: Version, design: Version) -> Version:
    """The design as a later or earlier save of its version has it. If that has none such, the design as it is."""
    return design_of(version, design.design) if has_design(version, design.design) else copy(design)


def as_last_saved(version: Version, design: int) -> Version | None:
    """The design even if it has been deleted, for a page that was left open on it. None if there never was one."""
    if has_design(version, design):
        return design_of(version, design)
    saves = Version.history.filter(estimate=version.estimate_id, options__has_key=str(design))
    options = saves.values_list("options", flat=True).first()
    if options is None:
        return None
    earlier = copy(version)
    earlier.options = options
    return design_of(earlier, design)


def options_of(version: Version) -> list[Version]:
    return [design_of(version, design) for design in option_ids(version)]


def designs_of(version: Version) -> list[Version]:
    """The chosen one first."""
    return [design_of(version, version.design), *options_of(version)]


def as_option(design: Version) -> dict[str, dict[str, Any]]:
    """Its entry in a version's `options`."""
    return {str(design.design): {name: getattr(design, name) for name in OWN_FIELDS}}


def options_without(version: Version, design: int) -> dict[str, dict[str, Any]]:
    return {key: option for key, option in version.options.items() if key != str(design)}
