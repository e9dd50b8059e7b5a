from dataclasses import replace

from methodologies.engine import (
    IFI,
    POSITIVE,
    Choice,
    Default,
    Emissions,
    Example,
    Input,
    Methodology,
    NoDefault,
    Page,
    Quantity,
    Scope,
    Term,
    Text,
    is_,
    only,
    rounded,
    total,
)
from methodologies.engine.words import _
from methodologies.ifi.parts.areas import EFFICIENCY_NOTE, LIVES, Baseline, representative_year
from methodologies.ifi.parts.chp import USE_WITH_CHP, chp_emissions
from methodologies.ifi.parts.margin import Margin
from methodologies.parts.output import exceeds
from methodologies.parts.uses import use_emissions, uses, uses_grid

MARGIN = Margin()
PER_UNIT = "tCO2e/unit"
BY_ENERGY = is_("basis", "energy")


def _output(name: str, label: str, help: str) -> list[Input]:
    """Energy use is divided by the output, which then cannot be zero."""
    declared = Quantity(name, label, "units", help=help, plausible=(0, 1e11), typical=100_000)
    return [replace(declared, valid=POSITIVE, when=BY_ENERGY), declared]


def _per_unit(name: str, label: str, help: str, typical: float, default: Default | None = None) -> Quantity:
    return Quantity(
        name, label, PER_UNIT, help=help, units=("kgCO2e/unit",), default=default, plausible=(0, 50), typical=typical
    )


def _use_emissions(x: Scope, row: Scope) -> Term:
    if row.energy_source == "chp":
        return chp_emissions(row)
    return use_emissions(row, lambda: MARGIN.factor(x), lambda: None)


def _intensity(x: Scope, side: str) -> Term:
    if x.basis == "intensity":
        return x[f"{side}_intensity"]
    emitted = total(_use_emissions(x, row) for row in x[f"{side}_uses"])
    return x.step(f"{side.capitalize()} intensity", PER_UNIT, emitted / x[f"{side}_output"], EFFICIENCY_NOTE)


def _must_emit_less(x: Scope) -> None:
    before = _intensity(x, "existing")
    after = _intensity(x, "project")
    if not exceeds(before, after):
        x.refuse(
            "project_uses" if x.basis == "energy" else "project_intensity",
            _(
                "The project emits {after} tCO2e per unit of output, and the existing facility {before}. It counts "
                "as energy efficiency only if it emits less."
            ).format(after=rounded(after.value, digits=4), before=rounded(before.value, digits=4)),
        )


def _no_benchmark(x: Scope) -> Term:
    raise NoDefault(_("It depends on the sector and the country."))


PAGES = [
    Page(
        "output",
        "The facility",
        [
            Text(
                "output_unit",
                "Unit of output",
                question="What does it produce, and in what unit?",
                help="Such as “t of clinker”, “GJ of heat” or “m² of floor”. Every “unit” below means one of these.",
                typical="t of product",
            ),
            Choice(
                "basis",
                "What is known",
                {
                    "intensity": "Its emissions per unit of output",
                    "energy": "The electricity and fuel that it uses",
                },
                question="What do you know, before and after the project?",
            ),
            *_output("existing_output", "Existing output", "In a typical year before the project, from its records."),
            *_output("project_output", "Project output", "In a typical year after the project, from the appraisal."),
            *LIVES,
        ],
    ),
    Page(
        "emissions",
        "Before and after",
        [
            *only(
                is_("basis", "intensity"),
                _per_unit(
                    "existing_intensity",
                    "Existing intensity",
                    "Emissions per unit of output today, from the energy audit: about 0.9 t for a tonne of clinker.",
                    1,
                ),
                replace(
                    _per_unit(
                        "project_intensity",
                        "Project intensity",
                        "Emissions per unit of output after the project, from the appraisal. It must be lower.",
                        0.8,
                    ),
                    check=_must_emit_less,
                ),
            ),
            *only(
                BY_ENERGY,
                uses(
                    "existing_uses",
                    "Energy used today",
                    "Existing use",
                    "In a year, for the existing output.",
                    fields=USE_WITH_CHP,
                ),
                replace(
                    uses(
                        "project_uses",
                        "Energy used after the project",
                        "Project use",
                        "In a year, for its output.",
                        fields=USE_WITH_CHP,
                    ),
                    check=_must_emit_less,
                ),
            ),
        ],
    ),
    Page(
        "benchmarks",
        "Benchmarks",
        [
            _per_unit(
                "benchmark_intensity",
                "Benchmark for added output",
                "Area B: what efficient existing producers emit per unit. Use a UNFCCC standardised baseline if any.",
                0.9,
                Default("none, so say where yours comes from", _no_benchmark),
            ),
            _per_unit(
                "new_benchmark_intensity",
                "Benchmark for later years",
                "Area C, once the existing facility would have closed: what an efficient new one emits per unit.",
                0.85,
                Default("the benchmark for added output", lambda x: x.benchmark_intensity),
            ),
            *only(uses_grid("existing_uses", "project_uses"), *MARGIN.inputs()),
        ],
    ),
]


def compute(x: Scope) -> Emissions:
    before = _intensity(x, "existing")
    after = _intensity(x, "project")
    baselines = (
        Baseline("The existing facility", before),
        Baseline("Efficient existing producers", x.benchmark_intensity),
        Baseline("Efficient new technology", x.new_benchmark_intensity),
    )
    year = representative_year(x, x.existing_output, x.project_output, "units", after, baselines)
    return replace(year, output_unit=x.output_unit)


METHODOLOGY = Methodology(
    key="ifi-efficiency",
    title="Efficiency in industry and buildings",
    framework=IFI,
    section="Approach for energy efficiency",
    results=("end-use-efficiency", "fuel-switching"),
    covers=(
        "Retrofits, replacements and fuel switches that lower a facility's emissions per unit of output, including "
        "those that raise its output or lengthen its life. Industry uses UNFCCC standardised baselines where they exist."
    ),
    excludes="Power plants, which have their own method, and any baseline that would not be viable or legal.",
    pages=PAGES,
    compute=compute,
    examples=[
        Example(
            "A cement kiln is modernised and enlarged",
            "VNM",
            2025,
            {
                "output_unit": "t of clinker",
                "basis": "intensity",
                "existing_output": 800_000,
                "project_output": 1_100_000,
                "remaining_life": 8,
                "project_life": 20,
                "existing_intensity": 0.98,
                "project_intensity": 0.82,
                "benchmark_intensity": 0.87,
                "new_benchmark_intensity": {"value": 0.84, "source": "An illustrative figure for a new kiln"},
            },
        )
    ],
)
