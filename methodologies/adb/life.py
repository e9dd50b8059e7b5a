"""The remaining life of what is replaced (¶11). It limits the lifetime total, not the yearly figure."""

from methodologies.engine import Quantity, Scope


def remaining_life(instead: str, see: str = "", optional: bool = False) -> Quantity:
    """`instead` tells what to do at the end of the asset's life, and `see` is the methodology for it."""

    def check(x: Scope) -> None:
        if x.remaining_life.value == 0:
            x.refuse(
                "remaining_life", f"An asset at the end of its life counts as a new facility (¶11). {instead}", see
            )

    return Quantity(
        "remaining_life",
        "Remaining life",
        "year",
        question="Remaining economic life of what is replaced",
        help="Reductions count only until it would have been retired, often 5 to 20 years. See the feasibility study.",
        optional=optional,
        check=check,
        plausible=(0, 60),
        typical=10,
    )
