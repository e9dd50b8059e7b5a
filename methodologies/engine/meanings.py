"""What an input can mean to the rest of the portal. Its name means nothing outside its own methodology."""

from enum import Enum, auto


class Meaning(Enum):
    """Declared as `means=Meaning.AGE`. Most inputs need none, and inside a row only BASELINE has an effect."""

    # It describes the baseline, which stays fixed. An amount is kept for the next year, and a check reports a choice
    # that differs from the year before's.
    BASELINE = auto()
    # Years in service. It rises when an estimate is carried into a later year, and it dates the lifetime projection.
    AGE = auto()
    # The share of output that is lost for each year of age. The lifetime projection declines at this rate.
    DEGRADATION = auto()
    # The importer suggests it for a column whose heading has the word "capacity".
    CAPACITY = auto()
    # The importer suggests it for a column whose heading has the word "generation".
    GENERATION = auto()
    # Its plausible range is the basis for the check of the capacity factor that a result implies.
    CAPACITY_FACTOR = auto()
    # A renewable plant's own emissions per MWh. The comparison of frameworks uses a typed one under each of them.
    PLANT_FACTOR = auto()
    # The grid's losses. The comparison of frameworks gives them as a reason for a difference.
    LINE_LOSS = auto()
    # It replaces no default but belongs to the country, as a grid's margin does. It is asked about again after a move.
    LOCAL = auto()
