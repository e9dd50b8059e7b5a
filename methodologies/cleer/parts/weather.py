"""CLEER's full-load hours are Chicago's. This scales them to the site's climate (Eq. 54 to 57, 84 and 85)."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from methodologies.engine import (
    HOURS,
    POSITIVE,
    Choice,
    Condition,
    Default,
    Exact,
    FromTable,
    Inferred,
    Input,
    Meaning,
    Quantity,
    Range,
    Scope,
    Term,
    constant,
    given,
    is_,
    larger,
    only,
    rounded,
)
from methodologies.engine.lookup import Row
from methodologies.engine.words import Phrase, _, gettext_noop, translated

TABLE = "degree-days"
CHICAGO = "USA-chicago-ohare-intl-ap"
FROM_STATION = is_("weather_basis", "station")

DESCRIBED = Phrase(gettext_noop("{station} (mean {temperature} °C)"))
OFFICE_AT = Phrase(gettext_noop("Model office's {service} at {place}"))


class _Stations(FromTable):
    """Any station is valid, and is found by its key. Only the list of those in the country reads the whole table."""

    def label(self, x: Scope, key: str) -> str | None:
        row = x.tables.row(TABLE, key)
        return self._described(row) if row else None

    def offered(self, x: Scope) -> Mapping[str, str]:
        labels = {key: self._described(row) for key, row in x.tables.rows(TABLE).items() if row["country"] == x.country}
        return dict(sorted(labels.items(), key=lambda item: item[1].casefold()))

    @staticmethod
    def _described(row: Row) -> str:
        return DESCRIBED(station=row["name"], temperature=f"{row['mean_temperature_c']:.1f}".replace("-", "−"))


STATION = Choice(
    "station",
    "Weather station",
    _Stations(TABLE),
    question="Which weather station has a climate most like the site's?",
    help="Its degree days are an estimate. Check its mean temperature, above all in the mountains.",
    means=Meaning.LOCAL,
)


@dataclass(frozen=True)
class Climate:
    """The need for heating, or for cooling: a straight line in degree days, fitted to a model office."""

    service: str
    column: str
    unit: str  # Of the office's energy.
    equation: str
    hint: str
    most: float  # Degree days beyond which hardly anyone lives.

    @property
    def name(self) -> str:
        return f"{self.service}_degree_days"

    def site(self) -> list[Input]:
        label = f"{self.service.capitalize()} degree days"
        typed = replace(self._degree_days(self.name, label, self.hint), means=Meaning.LOCAL)
        estimate = Default("the station's estimate", lambda x: x.tables.factor(TABLE, x.station, self.column))
        return [
            replace(typed, when=~FROM_STATION),
            replace(typed, when=FROM_STATION & given("station"), default=estimate),
        ]

    def fit(self) -> list[Input]:
        label = f"{self.service.capitalize()} degree days in Chicago (estimate)"
        chicago = Default("Chicago's estimate", lambda x: x.tables.factor(TABLE, CHICAGO, self.column, label))
        help = "The climate that the full-load hours belong to. Enter the site's own to make no correction."
        reference = self._degree_days(f"reference_{self.name}", f"Reference {self.service} degree days", help)
        return [
            replace(reference, default=chicago, check=self._check_reference),
            Quantity(
                f"office_{self.service}_slope",
                f"Office {self.service} per degree day",
                f"{self.unit}/°C/day",
                help="The slope of the line that CLEER fitted to a model office. Change it only with a local study.",
                default=constant(f"office-{self.service}-slope"),
                valid=POSITIVE,
                plausible=(0.01, 50),
            ),
            Quantity(
                f"office_{self.service}_offset",
                f"Office {self.service} offset",
                self.unit,
                help=f"The fixed amount that the same line {'takes off' if self is HEATING else 'adds'}.",
                default=constant(f"office-{self.service}-offset"),
                plausible=(0, 20_000),
            ),
        ]

    def full_load_hours(self, name: str, default: Default) -> Quantity:
        return Quantity(
            name,
            f"Full-load {self.service} hours in Chicago",
            "h",
            help="A year's hours at full power in the reference climate, often 200 to 1,400. Yours are scaled too.",
            default=default,
            valid=HOURS,
            plausible=(24, 8784),
            typical=800,
            seasonal=True,
        )

    def hours_at_site(self, x: Scope, name: str, reference: str) -> Term:
        """The full-load hours in input `name`, corrected for the weather. `x` may be a row."""
        corrected = x[name] * self._correction(x.parent or x, reference)
        hours = x.step(f"Full-load {self.service} hours at the site", "h", corrected, reference)
        if hours.value > HOURS.high:
            x.warn(
                name,
                _("Scaled to the site's climate, this is {hours} hours: more than a year has.").format(
                    hours=rounded(hours.value)
                ),
            )
        return hours

    def _correction(self, x: Scope, reference: str) -> Term:
        need = self._office(x, self.name)
        errata: tuple[str, ...] = ()
        if need.value < 0:
            x.warn(self.name, _("The site is too warm for CLEER's heating equation, so no heating is counted."))
            need = larger(need, Exact(0, self.unit))
            errata = ("warm-heating",)
        place = x.tables.rows(TABLE)[x.station]["name"] if x.get("station") else gettext_noop("the site")
        here = x.step(OFFICE_AT(service=self.service, place=place), self.unit, need, self.equation, errata)
        there = self._office(x, f"reference_{self.name}")
        there = x.step(f"Model office's {self.service} in the reference climate", self.unit, there, self.equation)
        return x.step(f"Weather correction for {self.service}", "", here / there, reference)

    def _office(self, x: Scope, degree_days: str) -> Term:
        varying = x[f"office_{self.service}_slope"] * x[degree_days]
        offset = x[f"office_{self.service}_offset"]
        return varying - offset if self is HEATING else varying + offset

    def _check_reference(self, x: Scope) -> None:
        name = f"reference_{self.name}"
        if self._office(x, name).value <= 0:
            x.refuse(
                name,
                _("The model office needs no {service} in this climate, so nothing can be scaled from it.").format(
                    service=translated(self.service)
                ),
            )

    def _degree_days(self, name: str, label: str, help: str) -> Quantity:
        valid = Range(high=30_000, why="No place on Earth has more.")
        return Quantity(
            name, label, "°C·day", help=help, units=("°F·day",), valid=valid, plausible=(0, self.most), typical=1500
        )


HEATING = Climate(
    "heating",
    "hdd_c_day",
    "GJ",
    "CLEER Eq. 57",
    "A year's total below 18 °C, from the weather service: 0 in the tropics, about 3,200 in Chicago.",
    10_000,
)
COOLING = Climate(
    "cooling",
    "cdd_c_day",
    "kWh",
    "CLEER Eq. 56",
    "A year's total above 18 °C, from the weather service: about 550 in Chicago, 3,500 in the lowland tropics.",
    5000,
)


def weather(needs: Mapping[Climate, Condition]) -> list[Input]:
    """The site's climate. `needs` says when each service applies."""

    def what_is_known(x: Scope) -> str:
        typed = [x.given(climate.name) for climate, needed in needs.items() if needed.holds(x)]
        if x.given("station"):
            return "degree-days" if all(typed) else "station"
        return "degree-days" if any(typed) or not STATION.options.offered(x) else "station"

    return [
        Choice(
            "weather_basis",
            "What is known of the climate",
            {
                "station": ("Use a weather station's estimate", "Choose from the stations in the action's country."),
                "degree-days": ("Enter the site's degree days", "Better, if the weather service publishes them."),
            },
            question="How will you describe the site's climate?",
            default=Inferred("the degree days if they are given, or else a station", what_is_known),
        ),
        *only(FROM_STATION, STATION),
        *(declared for climate, needed in needs.items() for declared in only(needed, *climate.site())),
        *(declared for climate, needed in needs.items() for declared in only(needed, *climate.fit())),
    ]
