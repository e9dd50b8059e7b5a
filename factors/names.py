"""When two names are the same name. The site uses this rule too, and it is here because `factors` cannot import the site."""

import unicodedata

# A soft hyphen, a zero-width space, a word joiner and a byte-order mark. They come along with pasted text.
_INVISIBLE = dict.fromkeys([0xAD, 0x200B, 0x2060, 0xFEFF])


def folded(name: str) -> str:
    """Equal for names that differ only in case, spacing or Unicode form. Accents tell names apart."""
    if not name.isascii():
        name = unicodedata.normalize("NFKD", name.translate(_INVISIBLE))
        name = unicodedata.normalize("NFKC", name.casefold())
    return " ".join(name.lower().split())
