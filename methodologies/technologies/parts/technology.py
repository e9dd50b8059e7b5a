"""A technology that the frameworks cover only through their general equations: declared once, offered under each."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from methodologies.adb.parts.life import remaining_life
from methodologies.engine import ADB, CLEER, Emissions, Example, Framework, Methodology, Page, Quantity, Range, Scope
from methodologies.engine.lifetime import LONGEST
from methodologies.engine.words import gettext_noop

FRAMEWORKS = (CLEER, ADB)
SECTIONS = {CLEER: "General equations, section 3.2", ADB: "General equations, ¶8 and Eq. 1 to 6"}

OWN_SUM = {
    CLEER: "CLEER has equations for the emissions of this energy. The sum that finds the energy is the portal's own.",
    ADB: "ADB has equations for the emissions of this energy. The sum that finds the energy is the portal's own.",
}
ONLY_REAL_USE = (
    "Only energy that would really have been used is counted. There is no deemed credit from a carbon standard and no "
    "suppressed demand, so the figure can be well below a carbon project's."
)
PREVAILING_BASELINE = (
    "Where the equipment is new, or replaces some that is obsolete, the baseline is the kind that prevails in the "
    "country today, at its efficiency (¶8, ¶10)."
)

REMAINING_LIFE = replace(
    remaining_life(
        gettext_noop("Leave this empty, and describe the equipment that prevails today as the baseline."), optional=True
    ),
    question="Remaining life of the equipment that is replaced",
    help="Reductions count only until then. Leave it empty if the baseline is the kind of equipment that prevails today.",
)


def equipment_life(typical: float) -> Quantity:
    """It has no default, and the yearly figure does without it."""
    return Quantity(
        "equipment_life",
        "Life of the new equipment",
        "year",
        question="How long will the new equipment last?",
        help=f"About {typical:g} years is typical. Without it there is a yearly figure, but no lifetime total.",
        optional=True,
        valid=Range(1, LONGEST),
        plausible=(1, 60),
        typical=typical,
    )


@dataclass(frozen=True)
class Technology:
    """The fields are a `Methodology`'s, but `pages` and `compute` are told the framework."""

    name: str  # Its keys are `cleer-<name>` and `adb-<name>`.
    title: str
    results: tuple[str, ...]
    covers: str
    excludes: str
    pages: Callable[[Framework], Sequence[Page]]
    compute: Callable[[Scope, Framework], Emissions]
    examples: Sequence[Example]  # Each must suit both frameworks.
    typical_lifetime: float
    notes: tuple[str, ...] = ()  # Its own. Those that all technologies share follow them.
    version: int = 1

    def under(self, framework: Framework) -> Methodology:
        pages = list(self.pages(framework))
        notes = [*self.notes, OWN_SUM[framework], ONLY_REAL_USE]
        lives = [equipment_life(self.typical_lifetime)]
        if framework is ADB:
            lives.append(REMAINING_LIFE)
            notes.append(PREVAILING_BASELINE)
        pages[-1] = replace(pages[-1], inputs=[*pages[-1].inputs, *lives])
        return Methodology(
            key=f"{framework.key}-{self.name}",
            title=self.title,
            framework=framework,
            section=SECTIONS[framework],
            results=self.results,
            covers=self.covers,
            excludes=self.excludes,
            pages=pages,
            compute=lambda x: _with_lives(x, self.compute(x, framework)),
            examples=self.examples,
            version=self.version,
            technology=self.name,
            typical_lifetime=self.typical_lifetime,
            notes=tuple(notes),
        )


def _with_lives(x: Scope, emissions: Emissions) -> Emissions:
    return replace(emissions, lifetime=x.equipment_life, remaining_life=x.get(REMAINING_LIFE.name))
