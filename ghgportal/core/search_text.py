"""Text reduced for searching. This is done in Python, because SQLite knows nothing of accents or of most letters' case."""

import unicodedata

# Unicode does not take these apart into a letter and its accent.
_PLAIN_LETTERS = str.maketrans(
    {"æ": "ae", "œ": "oe", "ø": "o", "đ": "d", "ð": "d", "ħ": "h", "ı": "i", "ł": "l", "þ": "th", "ʻ": "", "ʼ": ""}
)


def searchable(*texts: str) -> str:
    """The words of the texts in lower case, without accents or punctuation."""
    apart = unicodedata.normalize("NFKD", " ".join(texts)).casefold().translate(_PLAIN_LETTERS)
    return " ".join("".join(filter(_is_kept, apart)).split())


def _is_kept(character: str) -> bool:
    if character.isalnum() or character.isspace():
        return True
    # Scripts such as Devanagari write their vowels as marks, which are not accents.
    return unicodedata.category(character).startswith("M") and not unicodedata.combining(character)
