"""Columns that say what another column's figures are: their unit, or the name of their indicator."""

from collections.abc import Sequence

from ghgportal.spreadsheets.headings.spelling import without_accents, words

_UNIT_WORDS = {"unit", "units", "uom", "unite", "unites", "unidad", "unidades"}
_BASIS_WORDS = {"basis", "base", "scale", "multiplier", "magnitude", "period", "periode", "periodo", "frequency"}
_PLAIN_WORDS = {"of", "de", "measure", "measurement", "mesure", "medida", "name", "nom", "nombre", "label", "l", "del"}
_INDICATOR_WORDS = {
    *("indicator", "series", "variable", "metric", "measure", "element", "item", "parameter", "flow"),
    *("indicateur", "serie", "indicador", "concepto"),
}


def unit_columns(headings: Sequence[str], position: int) -> list[int]:
    """Those that may give the unit of the column at `position`, likeliest first.

    “Capacity unit” serves only a heading with the word “capacity”. Of several plain ones, the next on the right serves.
    """
    own_words = _words(headings[position])
    named = []
    plain = []
    for at, heading in enumerate(headings):
        if at == position or not is_unit_column(heading):
            continue
        subject = {word for word in _words(heading) - _UNIT_WORDS - _PLAIN_WORDS if not word.isdecimal()}
        if not subject:
            plain.append(at)
        elif subject & own_words:
            named.append(at)
    return named + sorted(plain, key=lambda at: (at < position, abs(at - position)))


def is_unit_column(heading: str) -> bool:
    return bool(_words(heading) & _UNIT_WORDS)


def is_basis_column(heading: str) -> bool:
    """Such a column may say that the figures are gross, monthly or in thousands."""
    return bool(_words(heading) & _BASIS_WORDS)


def is_indicator_column(heading: str) -> bool:
    subject = _words(heading) - (_PLAIN_WORDS - _INDICATOR_WORDS)
    return bool(subject) and subject <= _INDICATOR_WORDS


def _words(heading: str) -> set[str]:
    return set(words(without_accents(heading)))
