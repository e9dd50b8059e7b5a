"""Which country, or part of one, a file means. A name that is only close to a known one is asked about."""

import gettext
import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from difflib import get_close_matches
from functools import cache, lru_cache
from typing import Literal

import pycountry

from factors.countries import WORLD, country_names
from factors.shipped import shipped_editions
from factors.tables import Row, Table, tables
from ghgportal.spreadsheets.translations import catalogues, translations
from methodologies.engine.words import _, gettext_noop

_ALSO_CALLED = {
    "BRN": ["Brunei"],
    "CIV": ["Ivory Coast"],
    "COD": ["DR Congo", "DRC", "Congo-Kinshasa"],
    "COG": ["Congo-Brazzaville"],
    "GBR": ["UK"],
    "MMR": ["Burma"],
    "PSE": ["Palestine", "West Bank and Gaza"],
    "RUS": ["Russia"],
    "SWZ": ["Swaziland"],
    "TLS": ["East Timor"],
    "VUT": ["Vanatu"],  # As the IFI dataset spells it.
    "XKX": ["XK"],
    WORLD: ["World"],
}
_SHORT_FOR = {"st": "saint", "rep": "republic", "dem": "democratic", "fed": "federated", "sts": "states"}
_FOOTNOTE_MARK = re.compile(r"(\s*([*†‡¹²³⁴⁵⁶⁷⁸⁹⁰]|\[\w{1,2}\]|\(\d{1,2}\)))+$")
_ACCENT_APOSTROPHE_OR_DOT = re.compile(r"[\u0300-\u036f'’]|(?<=\b\w)\.")  # The dots of “U.S.A.”
_GROUP = re.compile(
    r"world|global|totals?|subtotal|average|mean|median|income|oecd|eu\d*|euro|europe(an)?|asean|asia|africa|americas?"
    r"|caribbean|pacific|oceania|middle|countries|ida|ibrd|g\d\d?|cis|brics|opec|mena|sadc|ecowas|eurasia|antarctica"
    r"|regions?|economies|monde|mundo|mundial|ocde|ue\d*|afrique|asie|amerique|europa"
)
_GROUP_DETAIL = re.compile(
    r"(north|south|east|west)+(ern)?|central|sub|saharan|latin|high|low|lower|upper|union|area|members|non|other|rest"
    r"|all|grand|weighted|excluding|only|\d+|memo|item|which|least|developed|developing|emerging|advanced|latina|latine"
)
_MEMO = re.compile(r"memo(?: items?)?\s*:", re.IGNORECASE)  # How statistical tables mark their totals.
_REMARK = re.compile(r"[(\[]([^()\[\]]*)[)\]]")


@dataclass(frozen=True)
class Place:
    country: str
    part: str = ""  # The key of a place within the country, such as an island's grid.

    @property
    def key(self) -> str:
        return self.part or self.country

    def __str__(self) -> str:
        name = _(country_names().get(self.country, gettext_noop("World")))
        return _("Part of {name} ({part})").format(name=name, part=self.part) if self.part else name


@dataclass(frozen=True)
class Match:
    how: Literal["certain", "answered", "remembered", "group", "unknown"]
    place: Place | None = None  # None: the row is left out or, if it is unknown, asked about.
    doubt: str = ""


@dataclass
class Mention:
    """A name in a file, and what was made of it."""

    texts: Sequence[str]
    match: Match
    rows: list[int] = field(default_factory=list)
    left_out: str = ""  # Why, if its rows are.

    @property
    def name(self) -> str:
        return self.texts[-1]


# By `name_key`: the place someone said a name means, or None to leave it out.
Answers = Mapping[str, Place | None]


@lru_cache(maxsize=8192)
def name_key(text: str) -> str:
    """The same for “Korea, Rep.” and “Republic of Korea*”."""
    return " ".join(sorted(_words(text))) or text.strip()


def part_of(country: str, name: str) -> Place:
    """A new place within a country, with a key such as PHL-luzon."""
    spare = {*_words(country_names().get(country, "")), country.lower(), "grid"}
    own_words = [word for word in _words(name) if word not in spare]
    return Place(country, "-".join([country, *(own_words or ["grid"])]))


def place_column(table: Table) -> str | None:
    """In a table with one row for each place, the column that holds the place's key."""
    key, *others = table.key_columns
    if others:
        return None
    rows = [row for edition in shipped_editions(table.key) for row in edition.rows.values()]
    return key if any(row[key] == row.get("country") for row in rows) else None


def places_in(key_column: str, rows: Iterable[Row]) -> Iterator[tuple[str, Place]]:
    """The names and keys that a table's rows give to places."""
    for row in rows:
        place = Place(row["country"], "" if row[key_column] == row["country"] else row[key_column])
        name = row.get("name") or place.key
        yield place.key, place
        yield name, place
        if place.part:
            yield name.partition(" (")[0], place


@cache
def shipped_places() -> tuple[tuple[str, Place], ...]:
    found: list[tuple[str, Place]] = []
    for table in tables().values():
        column = place_column(table) if "country" in table.columns else None
        if column:
            for edition in shipped_editions(table.key):
                found += places_in(column, edition.rows.values())
    return tuple(found)


class Places:
    def __init__(
        self, more: Iterable[tuple[str, Place]] = (), answers: Answers | None = None, remembered: Answers | None = None
    ) -> None:
        self.answers = answers or {}
        self.remembered = remembered or {}
        self._named: defaultdict[str, set[Place]] = defaultdict(set)
        for name, place in (*_standard_names(), *shipped_places(), *more):
            self._named[name_key(name)].add(place)

    def find(self, text: str) -> Place | None:
        """By a code or a name, in English or else in another of the portal's languages."""
        key = name_key(text)
        return _only(self._named.get(key) or _translated_names().get(key, set()))

    def _find_in_english(self, text: str) -> Place | None:
        return _only(self._named.get(name_key(text), set()))

    def match(self, texts: Sequence[str]) -> Match:
        """`texts` are what one row says of its place: any codes, and last the name that questions are asked about."""
        name = texts[-1]
        key = name_key(name)
        if key in self.answers:
            return Match("answered", self.answers[key])
        # What someone once said of a name holds, even if it is another place's in some language.
        find = self._find_in_english if key in self.remembered else self.find
        found = [place for text in texts if (place := find(text))]
        if len({place.country for place in found}) > 1:
            return Match("unknown", doubt=_("{names} are different countries.").format(names=_quoted_list(texts)))
        if found and (find(name) or self._could_name(name, found[0].country)):
            return Match("certain", max(found, key=lambda place: bool(place.part)))
        if key in self.remembered:
            return Match("remembered", self.remembered[key])
        if found:
            doubt = _("“{name}” is not a name of {country}, though it may be a part of it.")
            return Match("unknown", doubt=doubt.format(name=name, country=found[0]))
        # Publishers give their regions codes that ISO 3166 does not use.
        has_unknown_code = len(texts) > 1 and re.fullmatch("[A-Za-z]{3}", texts[0])
        if (has_unknown_code and not self._near(key, 0.85)) or self._is_group(name):
            return Match("group")
        doubt = _("“{name}” is not a country name or code that the portal knows.")
        return Match("unknown", doubt=doubt.format(name=name))

    def suggest(self, texts: Sequence[str]) -> list[Place]:
        """The three places that the texts most likely mean."""
        key = name_key(texts[-1])
        words = set(key.split())
        longer_or_shorter = [name for name in self._names() if set(name.split()) < words or words < set(name.split())]
        places = []
        for name in (*map(name_key, texts), *self._near(key, 0.75), *longer_or_shorter):
            places += sorted(self._named.get(name, ()), key=str)
        return list(dict.fromkeys(places))[:3]

    def _is_group(self, name: str) -> bool:
        """Brackets may hold a remark, as in “Africa (Ember)”, but “South Africa (Eskom)” is no group."""
        outside = _REMARK.sub(" ", name)
        if any(map(self.find, (outside, *_REMARK.findall(name)))) and name_key(outside) != "world":
            return False
        if memo := _MEMO.match(name):
            return not self.suggest([name[memo.end() :]]) or _has_only_group_words(outside)
        return _has_only_group_words(name) or _has_only_group_words(outside)

    def _names(self) -> list[str]:
        """Without the codes."""
        return [name for name in self._named if len(name) > 3]

    def _near(self, key: str, cutoff: float) -> list[str]:
        return get_close_matches(key, self._names(), cutoff=cutoff)

    def _could_name(self, text: str, country: str) -> bool:
        """Whether each long word of the text is close to a word in one of the country's names."""
        known = {word for name, places in self._named.items() if Place(country) in places for word in name.split()}
        # A word of its own, as in “India, southern grid”, may make it somewhere else.
        words = [word for word in _words(text) if len(word) > 3 and word not in ("republic", "country")]
        return bool(words) and all(get_close_matches(word, known, cutoff=0.75) for word in words)


def _only(places: set[Place]) -> Place | None:
    return next(iter(places)) if len(places) == 1 else None


@cache
def _translated_names() -> Mapping[str, set[Place]]:
    """By `name_key`: the names that the portal shows, those of ISO 3166, and Unicode's everyday ones."""
    from babel import Locale

    names = [(text, code) for code, name in country_names().items() for text in translations(name)]
    for language in catalogues():
        iso = gettext.translation("iso3166-1", pycountry.LOCALES_DIR, [language], fallback=True)
        everyday = Locale.parse(language).territories
        for country in pycountry.countries:
            official = getattr(country, "official_name", country.name)
            texts = (iso.gettext(country.name), iso.gettext(official), everyday.get(country.alpha_2, country.name))
            names += [(text, country.alpha_3) for text in texts]
    found = defaultdict(set)
    for text, code in names:
        found[name_key(text)].add(Place(code))
    return dict(found)


def _quoted_list(texts: Sequence[str]) -> str:
    listed = f"“{texts[0]}”"
    for text in texts[1:]:
        listed = _("{one} and {other}").format(one=listed, other=f"“{text}”")
    return listed


def _words(name: str) -> list[str]:
    """The words that tell one place from another. Remembered answers are stored under them, so they must not change."""
    name = _FOOTNOTE_MARK.sub("", name.strip()[:200])
    name = unicodedata.normalize("NFKD", name.casefold())
    words = re.findall(r"[^\W_]+", _ACCENT_APOSTROPHE_OR_DOT.sub("", name))
    if len(words) == 1:
        return words  # AND is Andorra.
    return [_SHORT_FOR.get(word, word) for word in words if word not in ("the", "of", "and")]


def _has_only_group_words(name: str) -> bool:
    rest = [word for word in _words(name) if not _GROUP_DETAIL.fullmatch(word)]
    return bool(rest) and all(map(_GROUP.fullmatch, rest))


def _standard_names() -> Iterator[tuple[str, Place]]:
    for country in pycountry.countries:
        for kind in ("alpha_2", "name", "official_name"):
            if name := getattr(country, kind, None):
                yield name, Place(country.alpha_3)
    for code in (*country_names(), WORLD):
        for name in (code, country_names().get(code, code), *_ALSO_CALLED.get(code, ())):
            yield name, Place(code)
