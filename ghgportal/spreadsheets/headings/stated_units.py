"""The unit that a heading, a title or a unit cell states. Each word that could change it is read, or is a question."""

import re
from collections.abc import Collection, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from ghgportal.spreadsheets.headings import qualifiers
from ghgportal.spreadsheets.headings.spelling import standard_form, without_accents, words
from ghgportal.spreadsheets.headings.units import FRACTION, converts
from methodologies.engine.units import AmbiguousUnit, UnitError, adds_up_over_a_year, convert, measures, unit
from methodologies.engine.words import _, gettext_noop

_PERCENT = re.compile(r"%|\b(pct|per ?cent(age)?|pour ?cent(age)?|por ?ciento|porcentaje)\b", re.IGNORECASE)
_FRACTION = re.compile(r"\bfraction\b", re.IGNORECASE)
_PER = re.compile(r"\s*/\s*|\s(?:per|par|por)\s(?=(?:100 ?(?=k))?(?P<next>\w+))", re.IGNORECASE)
_RATIO = re.compile(r"/|-\d|kmpl", re.IGNORECASE)
_EVERYDAY_WORD = re.compile(r"\b(units?|turbine|a)\b", re.IGNORECASE)  # These are units too, but seldom in a heading.
_LOOKS_LIKE_A_RATIO = re.compile(r"[^\s(\[,]*(/| per )[kMGT]?(Wh|J|m3|kg|Btu)\w*", re.IGNORECASE)
_GROUPED_ZEROS = re.compile(r"(?<=\d)[,. ](?=000(?!\d))")
_NOT_A_YEAR = gettext_noop("The figures are for a day, a week or a month, and cannot be turned into a year's.")
_MOST_WORDS_IN_A_UNIT = 6
_MOST_WORDS_IN_A_REMARK = 3  # Longer brackets are prose, in which only the known qualifiers count.
_MOST_LETTERS_SEARCHED = 400


class OtherMeasure(UnitError):
    """The text states a unit of something else, as GWh is where a share is wanted."""


class _Part(NamedTuple):
    """The words inside one pair of brackets, or between two pairs."""

    words: list[str]
    bracketed: bool


class _Found(NamedTuple):
    """Where a unit is among the parts."""

    phrase: str
    part: int
    start: int
    end: int


@lru_cache(maxsize=4096)
def stated_unit(text: str, menu: tuple[str, ...], known: frozenset[str] = frozenset()) -> str | None:
    """The unit in the text that measures the same as one on the menu, with its scale and period: “billion kWh/month”.

    `known` are the words that describe what is wanted, and so raise no doubt. Raises UnitError with the question.
    """
    if not menu[0]:
        return None
    text = _GROUPED_ZEROS.sub("", without_accents(standard_form(text)).replace("_", " ").replace("×", " x"))
    rest, periods = qualifiers.without_periods(text)
    if menu[0].startswith("%"):
        return _share(rest, periods, menu[0], known)
    period = _one_period(periods, menu[0])
    parts = _parts(rest)
    found = _find(parts, period, menu)
    if found is None:
        _refuse_other_units(rest, parts, menu)
        return None
    beside = _without(parts, found)
    phrase = _with_scale(found.phrase, beside, menu)
    phrase = _with_current(phrase, beside, menu)
    _refuse_qualifiers(_joined(beside), known)
    _refuse_another_basis(_joined(beside), phrase, menu[0], known)
    _refuse_unknown_words(beside, found, menu, known)
    if adds_up_over_a_year(menu[0]) and (span := qualifiers.several_years(text)):
        raise UnitError(_(qualifiers.NOT_ONE_YEAR).format(word=span))
    if not _converts(phrase + period, menu):
        raise UnitError(_(_NOT_A_YEAR))
    return phrase + period


def _share(text: str, periods: set[str], wanted: str, known: Collection[str]) -> str | None:
    rest, signs = _PERCENT.subn(" ", text)
    if not signs and not _FRACTION.search(text):
        _refuse_other_units(text, _parts(text), (wanted,))
        if "‰" in text:
            raise _not_understood("‰")
        return None
    if periods - {qualifiers.YEAR}:
        raise UnitError(_(_NOT_A_YEAR))
    if size := qualifiers.first_size(word for word in _joined(_parts(rest)).split() if word not in known):
        raise _not_understood(size)
    _refuse_qualifiers(rest, known)
    return wanted if signs else FRACTION


def _one_period(periods: set[str], wanted: str) -> str:
    """As the end of a unit: “/month”. A year needs none, as amounts are yearly."""
    short = sorted(periods - {qualifiers.YEAR})
    if not short:
        return ""
    if len(periods) > 1 and not (len(short) == 1 and wanted.endswith(f"/{short[0]}")):
        raise UnitError(_("More than one period is named, so it is not clear which the figures are for."))
    return f"/{short[0]}"


def _parts(text: str) -> list[_Part]:
    parts = []
    depth = 0
    for piece in re.split(r"([()\[\]{}])", text):
        if piece in ("(", "[", "{"):
            depth += 1
        elif piece in (")", "]", "}"):
            depth = max(0, depth - 1)
        elif found := re.findall(r"[,;:]|[^\s,;:]+", _PER.sub(_slash_before_a_unit, piece)):
            parts.append(_Part([word.strip(".*'’") or word for word in found], depth > 0))
    return parts


def _slash_before_a_unit(per: re.Match[str]) -> str:
    """“kg per MWh” is one unit, and “generation per household” stays words."""
    return "/" if "/" in per[0] or is_unit(per["next"]) else per[0]


def is_part_of_a_unit(word: str) -> bool:
    """For a word in any letter case."""
    return word.isdecimal() or is_unit(word) or "co2" in word or bool(re.fullmatch(r"[kmgt]w[a-z]{0,2}", word))


def is_unit(word: str) -> bool:
    try:
        unit(word)
    except UnitError:
        return False
    return True


def _joined(parts: Sequence[_Part]) -> str:
    return " ; ".join(" ".join(part.words) for part in parts)


def _runs(parts: Sequence[_Part]) -> Iterator[_Found]:
    """Every short run of words that no bracket cuts."""
    letters = 0
    for number, part in enumerate(parts):
        for start, word in enumerate(part.words):
            letters += len(word) + 1
            if letters > _MOST_LETTERS_SEARCHED:
                return
            for end in range(start + 1, min(start + _MOST_WORDS_IN_A_UNIT, len(part.words)) + 1):
                yield _Found(" ".join(part.words[start:end]), number, start, end)


def _find(parts: Sequence[_Part], period: str, menu: tuple[str, ...]) -> _Found | None:
    """The longest run that is a fitting unit, and one in brackets before any other."""
    for run in sorted(_runs(parts), key=lambda run: (parts[run.part].bracketed, len(run.phrase)), reverse=True):
        if any(_can_stand_for(run.phrase, period, wanted) for wanted in menu):
            return run
    return None


def _can_stand_for(phrase: str, period: str, wanted: str) -> bool:
    if period and wanted.endswith(period):
        phrase += period
    if phrase == wanted:
        return True
    same_shape = bool(_RATIO.search(phrase)) == ("/" in wanted)
    is_everyday = _EVERYDAY_WORD.search(phrase) and not ("Wh" in wanted and qualifiers.first_size(phrase.split()))
    return same_shape and not is_everyday and converts(phrase, wanted)


def _converts(phrase: str, menu: tuple[str, ...]) -> bool:
    return any(converts(phrase, wanted) for wanted in menu)


def _without(parts: Sequence[_Part], found: _Found) -> list[_Part]:
    """With a semicolon in the unit's place."""
    beside = [part._replace(words=list(part.words)) for part in parts]
    beside[found.part].words[found.start : found.end] = [";"]
    return beside


def _with_scale(phrase: str, beside: Sequence[_Part], menu: tuple[str, ...]) -> str:
    """Joins a scale that stands apart, as in “Generation in millions (kWh)”, and takes it out of `beside`."""
    for part in beside:
        while size := qualifiers.first_size(part.words):
            already_scaled = qualifiers.first_size(phrase.split())
            scaled = [each for each in (f"{size} {phrase}", f"{size} de {phrase}") if _converts(each, menu)]
            if already_scaled or not scaled:
                _refuse_if_ambiguous(f"{size} {phrase}", menu)
                raise _not_understood(size)
            phrase = scaled[0]
            part.words[part.words.index(size)] = ";"
    return phrase


def _with_current(phrase: str, beside: Sequence[_Part], menu: tuple[str, ...]) -> str:
    """“AC capacity (MW)” is in MWac. Takes the word out of `beside`."""
    if not measures(unit(menu[0]), "MW"):
        return phrase
    for current, pattern in qualifiers.CURRENTS.items():
        for part in beside:
            for word in filter(pattern.fullmatch, part.words):
                if not phrase.lower().endswith(current):
                    phrase += current
                if not _converts(phrase, menu):
                    raise _not_understood(word)
                part.words[part.words.index(word)] = ";"
    return phrase


def _refuse_qualifiers(text: str, known: Collection[str]) -> None:
    for pattern, question in qualifiers.NEVER_READ.items():
        for word in pattern.findall(text):
            if word.lower() not in known:
                raise UnitError(_(question).format(word=word))
    for rate in qualifiers.RATE.findall(text):
        if not set(words(rate)[-1:]) & set(known):
            raise UnitError(_("“{word}” suggests a rate, and not the whole amount.").format(word=rate))


def _refuse_another_basis(text: str, phrase: str, wanted: str, known: Collection[str]) -> None:
    if "gross" in known:
        if net := qualifiers.NET.search(text):
            raise UnitError(_("“{word}” says that the figures are net, but gross ones are needed.").format(word=net[0]))
    elif gross := qualifiers.GROSS.search(text):
        raise UnitError(_("“{word}” says that the figures are gross, but net ones are needed.").format(word=gross[0]))
    if carbon := qualifiers.carbon_alone(text, phrase, wanted):
        message = _("“{word}” could mean the mass of the carbon alone, or of the CO2, which is 3.67 times as much.")
        raise UnitError(message.format(word=carbon))


def _refuse_unknown_words(
    beside: Sequence[_Part], found: _Found, menu: tuple[str, ...], known: Collection[str]
) -> None:
    """In the unit's brackets and in short ones after it, a word must be known to be harmless."""
    before = [word for part in beside[: found.part] for word in part.words] + beside[found.part].words[: found.start]
    after = beside[found.part].words[found.start :] + [word for part in beside[found.part + 1 :] for word in part.words]
    for neighbour in _only_words(before)[-1:] + _only_words(after)[:1]:
        if qualifiers.SHORT_SIZE.fullmatch(neighbour):
            raise _not_understood(neighbour)
    for number, part in enumerate(beside):
        is_remark = number > found.part and len(part.words) <= _MOST_WORDS_IN_A_REMARK
        is_lone_size = len(part.words) == 1 and qualifiers.SHORT_SIZE.fullmatch(part.words[0])
        is_strict = part.bracketed and (number == found.part or is_remark or is_lone_size)
        for word in part.words:
            unknown = [each for each in words(word) if each not in known and not qualifiers.is_harmless(each)]
            is_another_unit = len(word) > 1 and word != found.phrase and _can_stand_for(word, "", menu[0])
            if (is_strict and (unknown or "%" in word)) or (is_another_unit and unknown):
                raise _not_understood(word)


def _only_words(pieces: Sequence[str]) -> list[str]:
    return [piece for piece in pieces if words(piece)]


def _refuse_other_units(text: str, parts: Sequence[_Part], menu: tuple[str, ...]) -> None:
    """For a text with no fitting unit. Whatever else looks like a unit is not passed over."""
    for run in _runs(parts):
        if parts[run.part].bracketed:
            _refuse_if_ambiguous(run.phrase, menu)
    ratio = _LOOKS_LIKE_A_RATIO.search(text)
    other = ratio[0] if ratio else _any_unit(parts)
    if other is None and _PERCENT.search(text):
        other = "%"
    if other and menu[0].startswith("%"):
        raise OtherMeasure(_("The figures are in {unit}, so they are not a share.").format(unit=other))
    if other:
        message = _("“{unit}” is not a unit that the portal can turn into {wanted}.")
        is_unknown = ratio and "/" in menu[0]  # It may measure the right thing, as oz/kWh does.
        raise (UnitError if is_unknown else OtherMeasure)(message.format(unit=other, wanted=menu[0]))


def _any_unit(parts: Sequence[_Part]) -> str | None:
    """Outside brackets only energy and power count, as the other units are also words and initials."""
    for part in parts:
        for word in filter(is_unit, part.words):
            found = unit(word)
            is_energy = len(word) > 1 and (measures(found, "MW") or measures(found, "MWh"))
            is_amount = any(measures(found, like) for like in ("t", "L", "tCO2e", "m2", "m"))
            if is_energy or (part.bracketed and is_amount and (len(word) > 1 or part.words in (["t"], ["L"]))):
                return word
    return None


def _refuse_if_ambiguous(phrase: str, menu: tuple[str, ...]) -> None:
    try:
        convert(1, phrase, menu)
    except AmbiguousUnit:
        raise
    except UnitError:
        return


def _not_understood(word: str) -> UnitError:
    return UnitError(_("“{word}” could change what the unit means, and the portal cannot tell how.").format(word=word))
