"""Words beside a unit that could change its meaning, in English, French and Spanish. Accents are left out."""

import re
from collections.abc import Iterable
from functools import lru_cache

from methodologies.engine.scale_words import split_leading
from methodologies.engine.units import AmbiguousUnit, UnitError, convert
from methodologies.engine.words import gettext_noop


def _any_of(words: str) -> re.Pattern[str]:
    """Matches any of the patterns, which spaces separate, as a whole word."""
    return re.compile(rf"(?<![^\W_])(?:{'|'.join(words.split())})(?![^\W_])", re.IGNORECASE)


def _period(adjectives: str, nouns: str) -> re.Pattern[str]:
    per = r"(?:/\s*|\b(?:per|par|por|al|each|every|cada|chaque)[\s-]+)"
    return re.compile(rf"{_any_of(adjectives).pattern}|{per}(?:{nouns})(?![^\W_])", re.IGNORECASE)


YEAR = "year"
PERIODS = {
    YEAR: _period(r"annual(?:ly|i[sz]ed)? yearly annuel(?:le)?s? anual(?:es)? p\.a", "year|yr|y|a|annum|an|annee|ano"),
    "month": _period("monthly mensuel(?:le)?s? mensual(?:es)?", "month|mth|mo|mois|mes"),
    "week": _period("weekly hebdomadaires? semanal(?:es)?", "week|wk|semaine|semana"),
    "day": _period("daily quotidien(?:ne)?s? journali(?:er|ere)s? diari[oa]s?", "day|d|jour|dia"),
}

GROSS_ENERGY = _any_of(
    r"hhv gcv pcs gross\s(?:cv|calorific|energy|basis) higher\sheating(?:\svalue)? superieur superior"
)
GROSS = re.compile(f"{GROSS_ENERGY.pattern}|{_any_of('gross brute?s? brut[oa]s?').pattern}", re.IGNORECASE)
NET = _any_of("net nets nettes? net[oa]s? lhv ncv pci")
CURRENTS = {"ac": _any_of("ac ca"), "dc": _any_of("dc cc")}
_CARBON = _any_of(r"carbon(?!\sdioxide) (?<!dioxyde\sde\s)carbone (?<!dioxido\sde\s)carbono c [kmg]?[tg]c")
RATE = re.compile(
    r"(?:\b(?:per|par|por)[\s-]+)\w+|/(?:cap|hab|pers|head|hh|house|unit|turbine|[kMG]W|m2|ha\b)\w*|‰", re.IGNORECASE
)

# Sizes that are in doubt if the engine cannot read them. The shortest count only beside the unit.
SIZE = _any_of(
    r"hundreds? thousands? [mb]illi?on\w* trill?i?on\w* milliards? millard\w+ milliers? mille miles mil millares"
    r" centaines? cientos lakhs? lacs crores? mio mrd mln bln bn mn mds? x?1?(?:000)+s? 10\^\S+ 10\*\*\d+ 1?0?e\+?\d+"
)
SHORT_SIZE = _any_of(r"k m mm b g mill th ths thous tsd cr x10 x?100 10[369] short long imperial imp pm pw pd")

_OTHER_PERIOD = _any_of(
    r"quarter\w* trimest\w+ semest\w+ bimest\w+ bimonthly biweekly fortnight\w* quincen\w+ hourly horaires? horari[oa]s?"
    r" half semi bi q[1-4] h[12] months? mois mes(?:es)? weeks? semaines? semanas? days? jours? dias? season\w*"
    r" \d{1,2}[\s-](?:years?|yrs?|ans|anos) january february march april may june july august september october"
    r" november december jan feb apr jun jul aug sept? oct nov dec janvier fevrier mars avril mai juin juillet aout"
    r" septembre octobre novembre decembre enero febrero marzo abril mayo junio julio agosto septiembre octubre"
    r" noviembre diciembre"
)
_RUNNING_TOTAL = _any_of(
    r"cumul\w* cum accumul\w+ acumul\w+ lifetime life\stime ytd to[\s-]date since depuis desde vida\sutil duree\sde\svie"
)
_PER_PERSON = _any_of("capita percapita habitante?s?")

# Each with the question that it raises.
NOT_ONE_YEAR = gettext_noop("“{word}” suggests that the figures are not for one whole year.")
NEVER_READ = {
    _OTHER_PERIOD: NOT_ONE_YEAR,
    _RUNNING_TOTAL: gettext_noop("“{word}” suggests a running total, and not one year's figure."),
    _PER_PERSON: gettext_noop("“{word}” suggests a figure for each person, and not the whole amount."),
}

_HARMLESS = _any_of(
    r"in en of de del des du d la le el the and et y for as at unit units unite unidad(?:es)? total\w* value valeur valor"
    r" estim\w+ est e p r provision\w+ provisoire prelim\w+ revised actual real reel(?:le)? measured metered reported"
    r" expected approx\w* rounded average avg mean moyen(?:ne)? promedio medi[oa] installed installee? instalad[oa]"
    r" nameplate rated nominale? metric eq equivalent electric\w* generated produced output note see optional required basis cv"
    r" (?:fy|cy|yr)?(?:19|20)\d\d fy \d"
)


def is_harmless(word: str) -> bool:
    """Whether a word can stand beside a unit and leave its meaning as it is."""
    return any(pattern.fullmatch(word) for pattern in (_HARMLESS, NET))


def is_qualifier(word: str) -> bool:
    patterns = (*PERIODS.values(), GROSS, SIZE, *CURRENTS.values(), *NEVER_READ)
    return any(pattern.fullmatch(word) for pattern in patterns) or is_scale(word)


@lru_cache(maxsize=4096)
def is_scale(word: str) -> bool:
    """Whether the engine takes the word for a multiplier, such as “million”."""
    try:
        return convert(1, f"{word} kWh", ("kWh",))[0] not in (1, 0.01)  # A percentage is no scale.
    except AmbiguousUnit:
        return True
    except UnitError:
        return False


def doubt_billion(translated_text: str) -> str:
    """The question about a “billion” in a heading that is not in English. In French it is a million million."""
    try:
        if word := re.search(r"\bbillions?\b", translated_text, re.IGNORECASE):
            split_leading(f"{word[0]} de")
    except AmbiguousUnit as doubt:
        return str(doubt)
    return ""


def carbon_alone(text: str, unit: str, wanted: str) -> str | None:
    """A word that suggests carbon and not CO2, beside a mass that does not say which it is."""
    says_which = re.search("CO2|dioxide|dioxyde|dioxido", f"{text} {unit}", re.IGNORECASE) or re.search(
        "C|carbon", unit
    )
    carbon = _CARBON.search(text)
    return carbon[0] if carbon and "CO2" in wanted and not says_which else None


def several_years(text: str) -> str | None:
    """A span such as “2019-2023”. Two years in a row are one fiscal year."""
    spans = re.finditer(r"\b((?:19|20)\d\d) ?(?:[-–]|to|a) ?((?:19|20)\d\d)\b", text)
    return next((span[0] for span in spans if int(span[2]) > int(span[1]) + 1), None)


def first_size(words: Iterable[str]) -> str | None:
    """The first word that multiplies, or may."""
    return next((word for word in words if SIZE.fullmatch(word) or (len(word) > 2 and is_scale(word))), None)


def without_periods(text: str) -> tuple[str, set[str]]:
    """The rest of the text, and the periods that it names."""
    periods = set()
    for period, pattern in PERIODS.items():
        text, count = pattern.subn(" ", text)
        if count:
            periods.add(period)
    return text, periods


@lru_cache(maxsize=1024)
def is_qualified(unit: str) -> bool:
    """Whether a heading's unit says more than a unit in a cell would replace, as “MWh/month” and “thousands” do."""
    rest, periods = without_periods(unit)
    words = re.split(r"[\s/]+", rest.strip())
    return bool(periods - {YEAR} or first_size(words) or any(map(is_qualifier, words)))
