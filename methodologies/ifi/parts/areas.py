"""The areas of the IFIs' energy efficiency note, and the representative year that is their weighted mean.

While the old facility could have run, A is the output that it would have given and B the rest. C is all output after.
"""

from dataclasses import dataclass

from methodologies.engine import (
    BASELINE,
    POSITIVE,
    PROJECT,
    Area,
    Emissions,
    Input,
    Period,
    Quantity,
    Scope,
    Term,
    rounded,
    smaller,
    total,
)
from methodologies.engine.words import _

EFFICIENCY_NOTE = "IFI energy efficiency note"

LIVES: list[Input] = [
    Quantity(
        "remaining_life",
        "Remaining life",
        "year",
        question="How long could the existing facility have kept running?",
        help="Viably and legally, without the project: often 5 to 20 years. Enter 0 if it is at the end of its life.",
        plausible=(0, 60),
        typical=10,
    ),
    Quantity(
        "project_life",
        "Project life",
        "year",
        question="How long will it run after the project?",
        help="Its economic life from the appraisal, often 15 to 30 years. The result is the mean of these years.",
        valid=POSITIVE,
        plausible=(1, 100),
        typical=20,
    ),
]


@dataclass(frozen=True)
class Baseline:
    against: str
    intensity: Term


def representative_year(
    x: Scope, existing: Term, output: Term, unit: str, intensity: Term, baselines: tuple[Baseline, Baseline, Baseline]
) -> Emissions:
    """From the two yearly outputs in `unit`, the project's `intensity`, and the baselines of A, B and C."""
    kept = x.step("Output in area A", unit, smaller(existing, output), EFFICIENCY_NOTE)
    added = x.step("Output in area B", unit, output - kept, EFFICIENCY_NOTE)
    a, b, c = (
        Area(
            name,
            baseline.against,
            amount.to(unit),
            x.step(f"Baseline of area {name}", "tCO2e", amount * baseline.intensity, EFFICIENCY_NOTE),
            amount * intensity,
        )
        for name, amount, baseline in zip("ABC", (kept, added, output), baselines, strict=True)
    )
    overlap = smaller(x.remaining_life, x.project_life)
    early = x.step("Share of years within the remaining life", "%", overlap / x.project_life, EFFICIENCY_NOTE)
    mean = (a.baseline + b.baseline) * early + c.baseline * (1 - early)
    spans = [
        ("While the existing facility could run", overlap, [a, b]),
        ("After the end of its life", x.project_life - overlap, [c]),
    ]
    periods = [_period(label, years, areas) for label, years, areas in spans if years.value > 0]
    benchmarked = [area for period in periods for area in period.areas if area is not a]
    for area in benchmarked:
        increase = (area.project - area.baseline).to("tCO2e")
        if increase > 1e-6:
            x.warn(
                None,
                _(
                    "Area {name} is a net increase of {increase} tCO2e a year, because the project emits more per unit "
                    "of output than that area's baseline (energy efficiency note, footnote 9)."
                ).format(name=area.name, increase=rounded(increase)),
            )
    return Emissions(
        baseline=x.step(BASELINE, "tCO2e", mean, f"{EFFICIENCY_NOTE}, representative year"),
        project=x.step(PROJECT, "tCO2e", output * intensity, EFFICIENCY_NOTE),
        periods=periods,
        output_unit=unit,
    )


def _period(label: str, years: Term, areas: list[Area]) -> Period:
    baseline = total(area.baseline for area in areas)
    project = total(area.project for area in areas)
    return Period(label, years.to("year"), baseline, project, [area for area in areas if area.output > 0])
