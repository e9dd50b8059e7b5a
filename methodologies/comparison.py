"""The same renewable power plant under CLEER, ADB and IFI, for projects that more than one of them finances."""

from dataclasses import dataclass
from typing import Any

from methodologies.engine.calculation import TOTALS, Calculation
from methodologies.engine.numbers import rounded
from methodologies.engine.words import Phrase, gettext_noop
from methodologies.registry import registry

LINE_LOSS = Phrase(
    gettext_noop(
        "CLEER credits power made close to its users with the line losses that it avoids, here {loss}%. ADB and the IFIs do not."
    )
)


@dataclass(frozen=True)
class Technology:
    """For each framework: the methodology, and the inputs that name the technology there."""

    label: str
    ways: tuple[tuple[str, dict[str, str]], ...]
    own_emissions: str = ""


SOLAR, WIND = (
    Technology(label, ((cleer, {}), ("adb-renewable", {"technology": key}), ("ifi-renewable", {"technology": key})))
    for label, cleer, key in [
        (gettext_noop("Solar"), "cleer-solar-pv", "solar"),
        (gettext_noop("Wind"), "cleer-wind", "wind"),
    ]
)
RIVER = Technology(
    gettext_noop("Run-of-river hydro"),
    (
        ("cleer-hydro", {}),
        ("adb-renewable", {"technology": "small-hydro"}),
        ("ifi-renewable", {"technology": "run-of-river"}),
    ),
)
RESERVOIR = Technology(
    gettext_noop("Hydro with a reservoir"),
    (("cleer-hydro", {}), ("adb-large-hydro", {}), ("ifi-renewable", {"technology": "reservoir-hydro"})),
    gettext_noop(
        "ADB and the IFIs deduct the methane that a reservoir gives off. CLEER counts hydro as emitting nothing."
    ),
)
STEAM = Technology(
    gettext_noop("Geothermal steam plant"),
    (
        ("cleer-geothermal-power", {}),
        ("adb-geothermal", {"plant_type": "steam"}),
        ("ifi-renewable", {"technology": "geothermal"}),
    ),
    gettext_noop(
        "ADB and the IFIs deduct the CO2 and methane in geothermal steam. CLEER counts geothermal as emitting nothing."
    ),
)
BINARY = Technology(
    gettext_noop("Geothermal binary plant"),
    (STEAM.ways[0], ("adb-geothermal", {"plant_type": "binary"}), STEAM.ways[2]),
    gettext_noop(
        "A binary plant releases no steam, so ADB deducts nothing. "
        "The IFI default is that of a steam plant, and can be overridden."
    ),
)
TECHNOLOGIES = (SOLAR, WIND, RIVER, RESERVOIR, STEAM, BINARY)

# Each methodology's name for the plant's own emission factor.
_OWN_FACTOR = {"adb-large-hydro": "reservoir_factor", "adb-geothermal": "steam_factor", "adb-renewable": None}


def compare(calculation: Calculation) -> dict[str, Any] | None:
    """None unless it is renewable power on a grid. Where CLEER does not ask which kind of plant, each is shown."""
    x = calculation.scope
    key = calculation.methodology.key
    technologies = [
        technology
        for technology in TECHNOLOGIES
        if any(
            way == key and all(x.get(name) == value for name, value in named.items()) for way, named in technology.ways
        )
    ]
    generated = calculation.result and calculation.result.emissions.energy_generated
    if not technologies or not generated or x.get("baseline") not in (None, "grid"):
        return None
    shared = {name: entry for name, entry in x.applied().items() if name in ("grid", "grid_factor", "leakage")}
    shared["electricity_generated"] = f"{generated.to('MWh')!r} MWh"
    rows = []
    for technology in technologies:
        others = [
            calculation if way == key else _under(calculation, way, named | shared) for way, named in technology.ways
        ]
        if not all(other.result for other in others):
            return None
        rows.append({"label": technology.label, "frameworks": [_figures(other) for other in others]})
    return {"plants": rows, "reasons": _reasons(calculation, technologies)}


def _under(calculation: Calculation, key: str, inputs: dict[str, Any]) -> Calculation:
    methodology = registry()[key]
    x = calculation.scope
    inputs = inputs | {"baseline": "grid", "connection": "central", "basis": "generation"}
    own, theirs = (_OWN_FACTOR.get(each, "project_factor") for each in (calculation.methodology.key, key))
    if own and theirs and own in x.applied():
        inputs[theirs] = x.entries[own]
    inputs = {name: entry for name, entry in inputs.items() if name in methodology.declared}
    return Calculation(methodology, x.country, calculation.year, inputs, x.tables.factors, x.tables.chosen, draft=True)


def _figures(calculation: Calculation) -> dict[str, Any]:
    assert calculation.result
    totals = {name: calculation.result.totals[name].value for name in TOTALS}
    return {"framework": calculation.methodology.framework.name, "methodology": calculation.methodology.key, **totals}


def _reasons(calculation: Calculation, technologies: list[Technology]) -> list[str]:
    x = calculation.scope
    if loss := x.get("line_loss"):
        reasons = [LINE_LOSS(loss=rounded(loss.to("%")))]
    else:
        reasons = [
            gettext_noop(
                "None counts line losses for a central plant. CLEER alone would, for power made close to its users."
            )
        ]
    if (own := _OWN_FACTOR.get(calculation.methodology.key, "project_factor")) and x.given(own):
        reasons.append(
            gettext_noop("Your own emission factor for the plant is used under each framework that takes one.")
        )
        if any("adb-renewable" in dict(technology.ways) for technology in technologies):
            reasons.append(
                gettext_noop(
                    "ADB takes none for solar, wind or run-of-river hydro, and counts them as emitting nothing."
                )
            )
    else:
        reasons += [technology.own_emissions for technology in technologies if technology.own_emissions]
    reweighted = x.get("variable_output") not in (None, technologies[0] in (SOLAR, WIND))
    if x.get("operating_margin") or (reweighted and not x.given("grid_factor")):
        reasons.append(
            gettext_noop(
                "The IFI figure uses your own choice of margins. CLEER and ADB use the grid's published factor."
            )
        )
    return [
        *reasons,
        gettext_noop(
            "CLEER counts CO2, methane and nitrous oxide from fuel, and ADB and the IFIs only CO2. "
            "That changes nothing here, because the plant burns no fuel."
        ),
        gettext_noop(
            "CLEER reports what was achieved in a year, and the others what is expected. Report one figure, never their sum."
        ),
    ]
