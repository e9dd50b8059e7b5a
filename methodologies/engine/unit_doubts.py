"""Warnings for a unit that converts well, but may not be what the input asks for."""

from enum import Enum, auto

from methodologies.engine.unit_spelling import spelling_of
from methodologies.engine.units import times_a_year
from methodologies.engine.words import _


class Rating(Enum):
    """The kind of power that a capacity is. A typed unit may name another, as MWac and MWth do."""

    ELECTRIC = auto()
    PANELS = auto()  # The DC rating of solar panels.


def doubt_rating(typed: str, wanted: Rating) -> str | None:
    symbols = [part.symbol for part in spelling_of(typed).parts]
    if any(symbol.endswith("Wth") for symbol in symbols):
        message = _("{unit} is a rating of heat, but this is the electrical output, which is much lower. Check it.")
        return message.format(unit=typed)
    if wanted is Rating.PANELS and any(symbol.endswith("Wac") for symbol in symbols):
        return _(
            "{unit} is the inverters' AC rating, but this is the panels' DC rating, which is often 1.1 to 1.4 times "
            "as much. It is used as entered, so the result may be too low."
        ).format(unit=typed)
    if times_a_year(typed) != 1:
        return _(
            "{unit} is an output over time, but this is the rated power, which is often several times the average. "
            "It is used as entered, so the result may be too low. Enter the rating, such as in kW."
        ).format(unit=typed)
    return None


def doubt_period(typed: str) -> str | None:
    times = times_a_year(typed)
    if times == 1:
        return None
    return _(
        "This is multiplied by {times}, so it must be the average over the whole year, with the seasons of little or "
        "no use. If it is not, enter the year's total."
    ).format(times=times)
