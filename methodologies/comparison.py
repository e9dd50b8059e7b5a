"""The same renewable power plant under CLEER, ADB and IFI, for projects that more than one of them finances."""

from dataclasses import dataclass
from typing import Any

from methodologies.engine import CLEER, Meaning, Methodology
from methodologies.engine.calculation import Calculation
from methodologies.engine.methodology import LEAKAGE
from methodologies.engine.numbers import rounded
from methodologies.engine.record import totals_of
from methodologies.engine.schema import ComparedPlant, Comparison, FrameworkFigures
from methodologies.engine.scope import Scope
from methodologies.engine.words import Phrase, gettext_noop
from methodologies.ifi.parts.margin import OWN_MARGINS
from methodologies.ifi.parts.planned_plant import PLANNED
from methodologies.parts.grid import GRID_CHOICE, GRID_FACTOR, VARIABLE_OUTPUT
from methodologies.parts.output import GENERATED
from methodologies.registry import registry

LINE_LOSS = Phrase(
    gettext_noop(
        "CLEER credits power made close to its users with the line losses that it avoids, here {loss}%. ADB and the IFIs do not."
    )
)


@dataclass(frozen=True)
class Technology:
    label: str
    methodologies: dict[str, dict[str, str]]  # For each framework's methodology, the inputs that name it there.
    own_emissions: str = ""  # How the frameworks differ on what the plant itself emits.

    @property
    def cleer(self) -> str:
        return next(key for key in self.methodologies if registry()[key].framework is CLEER)

    def describes(self, calculation: Calculation) -> bool:
        inputs = self.methodologies.get(calculation.methodology.key)
        return inputs is not None and all(calculation.scope.get(name) == value for name, value in inputs.items())


# Each CLEER methodology covers plants off the grid too, which the other frameworks do not.
ON_GRID = {"baseline": "grid"}

SOLAR = Technology(
    gettext_noop("Solar"),
    {"cleer-solar-pv": ON_GRID, "adb-renewable": {"technology": "solar"}, "ifi-renewable": {"technology": "solar"}},
)
WIND = Technology(
    gettext_noop("Wind"),
    {"cleer-wind": ON_GRID, "adb-renewable": {"technology": "wind"}, "ifi-renewable": {"technology": "wind"}},
)
RIVER = Technology(
    gettext_noop("Run-of-river hydro"),
    {
        "cleer-hydro": ON_GRID,
        "adb-renewable": {"technology": "small-hydro"},
        "ifi-renewable": {"technology": "run-of-river"},
    },
)
RESERVOIR = Technology(
    gettext_noop("Hydro with a reservoir"),
    {"cleer-hydro": ON_GRID, "adb-large-hydro": {}, "ifi-renewable": {"technology": "reservoir-hydro"}},
    gettext_noop(
        "ADB and the IFIs deduct the methane that a reservoir gives off. CLEER counts hydro as emitting nothing."
    ),
)
STEAM = Technology(
    gettext_noop("Geothermal steam plant"),
    {
        "cleer-geothermal-power": ON_GRID,
        "adb-geothermal": {"plant_type": "steam"},
        "ifi-renewable": {"technology": "geothermal"},
    },
    gettext_noop(
        "ADB and the IFIs deduct the CO2 and methane in geothermal steam. CLEER counts geothermal as emitting nothing."
    ),
)
BINARY = Technology(
    gettext_noop("Geothermal binary plant"),
    STEAM.methodologies | {"adb-geothermal": {"plant_type": "binary"}},
    gettext_noop(
        "A binary plant releases no steam, so ADB deducts nothing. "
        "The IFI default is that of a steam plant, and can be overridden."
    ),
)
TECHNOLOGIES = (SOLAR, WIND, RIVER, RESERVOIR, STEAM, BINARY)

# With its generation, these complete a plant's inputs under any methodology above. Each takes those that it declares.
CENTRAL_PLANT = {"connection": "central", "basis": "generation"}
# The inputs of the parts that all of them share, which are passed on as they were typed.
PASSED_ON = (GRID_CHOICE.name, GRID_FACTOR, LEAKAGE.name)

_NO_LINE_LOSS = gettext_noop(
    "None counts line losses for a central plant. CLEER alone would, for power made close to its users."
)
_OWN_FACTOR_USED = gettext_noop("Your own emission factor for the plant is used under each framework that takes one.")
_ADB_TAKES_NO_FACTOR = gettext_noop(
    "ADB takes none for solar, wind or run-of-river hydro, and counts them as emitting nothing."
)
_OWN_MARGINS = gettext_noop(
    "The IFI figure uses your own choice of margins. CLEER and ADB use the grid's published factor."
)
_PLANNED_PLANT = gettext_noop(
    "The IFI figure is against the planned plant that you named. CLEER and ADB use the grid's factor."
)
_GASES = gettext_noop(
    "CLEER counts CO2, methane and nitrous oxide from fuel, and ADB and the IFIs only CO2. "
    "That changes nothing here, because the plant burns no fuel."
)
_NEVER_ADD = gettext_noop(
    "CLEER reports what was achieved in a year, and the others what is expected. Report one figure, never their sum."
)


def compare(calculation: Calculation) -> Comparison | None:
    """None unless it is renewable power on a grid. Where CLEER does not ask which kind of plant, each is shown."""
    if calculation.result is None:
        return None
    technologies = [technology for technology in TECHNOLOGIES if technology.describes(calculation)]
    generated = calculation.result.emissions.energy_generated
    if not technologies or generated is None:
        return None
    shared = {name: entry for name, entry in calculation.scope.applied().items() if name in PASSED_ON}
    shared[GENERATED] = f"{generated.to('MWh')!r} MWh"
    plants: list[ComparedPlant] = []
    for technology in technologies:
        calculations = [
            _recalculated(calculation, key, inputs | shared) for key, inputs in technology.methodologies.items()
        ]
        if not all(each.result for each in calculations):
            return None
        plants.append({"label": technology.label, "frameworks": [_figures(each) for each in calculations]})
    return {"plants": plants, "reasons": _reasons(calculation, technologies)}


def plant_factor_name(methodology: Methodology) -> str | None:
    """The methodology's input for the plant's own emission factor. None if it takes none."""
    declarations = methodology.declared.meaning(Meaning.PLANT_FACTOR)
    return declarations[0].name if declarations else None


def _recalculated(calculation: Calculation, key: str, inputs: dict[str, Any]) -> Calculation:
    """The same plant under the methodology `key`."""
    if key == calculation.methodology.key:
        return calculation
    methodology = registry()[key]
    x = calculation.scope
    inputs = inputs | CENTRAL_PLANT
    factor_here = plant_factor_name(calculation.methodology)
    factor_there = plant_factor_name(methodology)
    if factor_here and factor_there and factor_here in x.applied():
        inputs[factor_there] = x.entries[factor_here]
    inputs = {name: entry for name, entry in inputs.items() if name in methodology.declared}
    return Calculation(methodology, x.country, calculation.year, inputs, x.tables.factors, x.tables.chosen, draft=True)


def _figures(calculation: Calculation) -> FrameworkFigures:
    assert calculation.result
    methodology = calculation.methodology
    return {"framework": methodology.framework.name, "methodology": methodology.key, **totals_of(calculation.result)}


def _reasons(calculation: Calculation, technologies: list[Technology]) -> list[str]:
    """Why the frameworks' figures differ, or do not."""
    x = calculation.scope
    loss = calculation.quantity(Meaning.LINE_LOSS)
    reasons = [LINE_LOSS(loss=rounded(loss.to("%"))) if loss else _NO_LINE_LOSS]
    plant_factor = plant_factor_name(calculation.methodology)
    if plant_factor and x.given(plant_factor):
        reasons.append(_OWN_FACTOR_USED)
        if any("adb-renewable" in technology.methodologies for technology in technologies):
            reasons.append(_ADB_TAKES_NO_FACTOR)
    else:
        reasons += [technology.own_emissions for technology in technologies if technology.own_emissions]
    if PLANNED.holds(x):
        reasons.append(_PLANNED_PLANT)
    if _has_own_margins(x, technologies[0]):
        reasons.append(_OWN_MARGINS)
    return [*reasons, _GASES, _NEVER_ADD]


def _has_own_margins(x: Scope, technology: Technology) -> bool:
    usually_variable = technology in (SOLAR, WIND)
    reweighted = x.get(VARIABLE_OUTPUT.name) not in (None, usually_variable)
    return OWN_MARGINS.holds(x) or (reweighted and not x.given(GRID_FACTOR))
