from dataclasses import replace

from methodologies.engine import (
    BASELINE,
    CLEER,
    POSITIVE,
    PROJECT,
    Choice,
    Emissions,
    Example,
    Meaning,
    Methodology,
    Page,
    Quantity,
    Scope,
    Term,
    is_,
    only,
    rounded,
)
from methodologies.engine.ranges import ZeroOr
from methodologies.engine.words import _
from methodologies.parts.grid import grid, grid_use, line_loss

RATES = is_("basis", "rates")
METERED = is_("basis", "energy")
USUAL_LOSS = (0.01, 0.4)
PLAUSIBLE = ZeroOr(1e5, 2e12)
DELIVERED_HELP = "To the customers of the upgraded network, from the utility's sales records plus any theft."


def _generated(name: str, label: str, period: str, means: Meaning) -> Quantity:
    help = f"Net electricity sent into the upgraded network in {period}, from the utility's meters."
    return Quantity(name, label, "kWh", help=help, valid=POSITIVE, plausible=PLAUSIBLE, typical=1e8, means=means)


def _delivered(name: str, label: str, generated: str, typical: float, means: Meaning | None = None) -> Quantity:
    def check(x: Scope) -> None:
        loss = 1 - x[name].value / x[generated].value
        if loss < -1e-12:
            x.refuse(name, _("More cannot be delivered than was generated. Check both amounts and their units."))
        if loss >= 1:
            x.refuse(name, _("This is so little that all the electricity would have been lost."))
        if not USUAL_LOSS[0] <= loss <= USUAL_LOSS[1]:
            x.warn(
                name,
                _("These amounts mean a loss of {loss}%, where 5 to 15% is usual.").format(
                    loss=rounded(max(loss, 0) * 100)
                ),
            )

    return Quantity(
        name,
        label,
        "kWh",
        help=DELIVERED_HELP,
        valid=POSITIVE,
        plausible=PLAUSIBLE,
        typical=typical,
        check=check,
        means=means,
    )


BEFORE = [
    Choice(
        "basis",
        "What is known",
        {
            "rates": ("The loss rates before and after", "From the utility's loss study or the feasibility study."),
            "energy": ("The electricity generated and delivered", "The loss rates are then worked out."),
        },
        question="What do you know about the network's losses?",
    ),
    *only(
        RATES,
        line_loss(
            "baseline_loss",
            "Loss rate before the upgrade",
            None,
            "Technical losses only, without theft or unpaid bills: often 10 to 20%. The utility reports them.",
        ),
    ),
    *only(
        METERED,
        _generated(
            "generated_before",
            "Electricity generated before the upgrade",
            "the year before, or a mean year",
            Meaning.BASELINE,
        ),
        _delivered(
            "delivered_before", "Electricity delivered before the upgrade", "generated_before", 8.5e7, Meaning.BASELINE
        ),
    ),
]

AFTER = [
    *only(
        RATES,
        replace(
            line_loss("action_loss", "Loss rate now", None, "Technical losses in the reporting year, often 5 to 12%."),
            measured=True,
        ),
        Quantity(
            "electricity_delivered",
            "Electricity delivered now",
            "kWh",
            help=DELIVERED_HELP,
            plausible=PLAUSIBLE,
            typical=9e7,
        ),
    ),
    *only(
        METERED,
        _generated("electricity_generated", "Electricity generated now", "the reporting year", Meaning.GENERATION),
        _delivered("electricity_delivered", "Electricity delivered now", "electricity_generated", 9e7),
    ),
    *grid(),
]


def _loss(x: Scope, label: str, generated: Term, delivered: Term, reference: str) -> Term:
    return x.step(label, "%", (generated - delivered) / generated, reference, ("loss-sign",))


def compute(x: Scope) -> Emissions:
    delivered = x.electricity_delivered
    if x.basis == "rates":
        before = x.baseline_loss
        now = x.action_loss
    else:
        before = _loss(x, "Loss rate before the upgrade", x.generated_before, x.delivered_before, "CLEER Eq. 96")
        now = _loss(x, "Loss rate now", x.electricity_generated, delivered, "CLEER Eq. 97")
    return Emissions(
        baseline=x.step(BASELINE, "tCO2e", grid_use(delivered, x.grid_factor, before), "CLEER Eq. 98"),
        project=x.step(PROJECT, "tCO2e", grid_use(delivered, x.grid_factor, now), "CLEER Eq. 99"),
        energy_saved=delivered / (1 - before) - delivered / (1 - now),
    )


METHODOLOGY = Methodology(
    key="cleer-transmission",
    title="Transmission and distribution upgrades",
    framework=CLEER,
    section="Section 3.5.1",
    results=("system-efficiency",),
    covers="Upgrades to lines, transformers and substations that cut a grid's technical losses.",
    excludes="Theft, metering errors and unpaid bills: that electricity is still used, so ending them saves none.",
    pages=[Page("before", "Before the upgrade", BEFORE), Page("after", "The reporting year", AFTER)],
    compute=compute,
    examples=[
        Example(
            "New conductors and transformers on a town's network",
            "PAK",
            2024,
            {"basis": "rates", "baseline_loss": 14, "action_loss": 9.5, "electricity_delivered": "85 GWh"},
        )
    ],
)
