"""Equipment gives a little less each year (Appendix O). This lowers an estimated output, never a measured one."""

from methodologies.engine import Default, Input, Meaning, Quantity, Scope, Term, larger
from methodologies.engine.ranges import ZeroOr
from methodologies.engine.words import _


def ageing(equipment: str) -> list[Input]:
    """`equipment` is a row of the table of lifetimes and degradation."""
    return [
        Quantity(
            "system_age",
            "System age",
            "year",
            help="Whole years in service before the reporting year: 0 for a new system.",
            default=0,
            plausible=(0, 60),
            means=Meaning.AGE,
        ),
        Quantity(
            "degradation",
            "Yearly degradation",
            "%/year",
            help="Output lost for each year of age, usually 0.3 to 1%. The maker's warranty may state it.",
            default=Default(
                "the technology's rate", lambda x: x.tables.factor("equipment", equipment, "degradation_pct")
            ),
            plausible=ZeroOr(0.05, 5),
            means=Meaning.DEGRADATION,
        ),
    ]


def aged(x: Scope, output: Term, label: str, unit: str) -> Term:
    left = 1 - x.degradation * x.system_age
    if left.value <= 0:
        x.warn("system_age", _("At this age and yearly degradation no output is left. Check both."))
    return x.step(label, unit, output * larger(left, 0), "CLEER Appendix O")
