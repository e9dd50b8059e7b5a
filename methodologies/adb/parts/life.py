"""What ADB asks of an existing asset: that it has life left (¶11), and that the work is more than upkeep (¶39)."""

from collections.abc import Callable, Mapping
from typing import Any

from methodologies.engine import Flag, Quantity, Scope
from methodologies.engine.words import _


def remaining_life(
    instead: str, see: str = "", optional: bool = False, carry: Callable[[Scope], Mapping[str, Any]] | None = None
) -> Quantity:
    """It limits the lifetime total, not the yearly figure.

    `instead` tells what to do at the end of the asset's life, `see` is the methodology for it, and `carry` gives the
    entries that go there under other names.
    """

    def check(x: Scope) -> None:
        if x.remaining_life.value == 0:
            message = _("An asset at the end of its life counts as a new facility (¶11).") + " " + _(instead)
            x.refuse("remaining_life", message, see, carry(x) if carry else None)

    return Quantity(
        "remaining_life",
        "Remaining life",
        "year",
        question="Remaining economic life of what is improved or replaced",
        help="Reductions count only until it would have been retired, often 5 to 20 years. See the feasibility study.",
        optional=optional,
        check=check,
        plausible=(0, 60),
        typical=10,
    )


def _refuse_maintenance(x: Scope) -> None:
    if x.maintenance_only:
        x.refuse(
            "maintenance_only",
            _(
                "Routine maintenance would be done without the project too, so it earns no reduction (¶39). If part"
                " of the work raises efficiency, answer no and enter that part alone."
            ),
        )


MAINTENANCE_ONLY = Flag(
    "maintenance_only",
    "Routine maintenance only",
    question="Is the work only routine maintenance?",
    help="Yes for servicing, cleaning or like-for-like repairs that do not improve efficiency.",
    default=False,
    check=_refuse_maintenance,
)
