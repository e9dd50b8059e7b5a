"""The catalogue's methodologies by technology, and those that a search finds."""

from typing import NamedTuple

from django.utils.translation import gettext as _

from ghgportal.catalogue.matching import LONGEST, technologies_named
from ghgportal.core.search_text import searchable
from ghgportal.projects.models import Kind
from methodologies.chooser.technologies import OTHER, Technology, broad_technologies, methodologies_of
from methodologies.engine import Methodology


class Group(NamedTuple):
    technology: Technology
    methodologies: list[Methodology]

    @property
    def picture(self) -> str:
        return picture_of(self.technology)


def picture_of(technology: Technology) -> str:
    """The key of its own drawing, or of the nearest broader technology's."""
    return next((each.key for each in technology.lineage if each.card), OTHER)


def all_groups() -> list[Group]:
    groups = [Group(technology, _listed_under(technology)) for technology in broad_technologies()]
    return [group for group in groups if group.methodologies]


def groups_found(text: str) -> list[Group]:
    """The technologies that the words name, and then any other methodology that has them all in its title or key."""
    found = [Group(each, [option.methodology for option in each.options]) for each in technologies_named(text)]
    shown = {methodology for group in found for methodology in group.methodologies}
    words = searchable(text[:LONGEST]).split()
    for technology in broad_technologies():
        if titled := [each for each in methodologies_of(technology) if each not in shown and _has_all(each, words)]:
            found.append(Group(technology, titled))
            shown.update(titled)
    return found


def _listed_under(technology: Technology) -> list[Methodology]:
    """Its own methodologies, and a general one where that is what is recommended."""
    recommended = [advice.recommended.methodology for kind in Kind if (advice := technology.advice(kind))]
    listed = dict.fromkeys([*recommended, *methodologies_of(technology)])
    return sorted(listed, key=lambda methodology: methodology.framework.kind)


def _has_all(methodology: Methodology, words: list[str]) -> bool:
    text = " " + searchable(methodology.key, methodology.title, _(methodology.title), methodology.framework.name)
    return all(f" {word}" in text for word in words)
