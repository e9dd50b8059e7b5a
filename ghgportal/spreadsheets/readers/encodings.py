"""Bytes as text. A code page cannot be told for certain, so a guess always comes with a note."""

import codecs
import re

from ghgportal.spreadsheets.cells import SheetError
from methodologies.engine.words import _, gettext_noop

_LATIN = {
    "cp1252": gettext_noop("Western European (Windows)"),
    "cp1250": gettext_noop("Central European (Windows)"),
    "mac_roman": gettext_noop("Western European (Mac)"),
    "cp850": gettext_noop("Western European (DOS)"),
    "cp1254": gettext_noop("Turkish (Windows)"),
    "cp1257": gettext_noop("Baltic (Windows)"),
    "cp1258": gettext_noop("Vietnamese (Windows)"),
}
CODE_PAGES = _LATIN | {
    "cp1251": gettext_noop("Cyrillic (Windows)"),
    "cp1253": gettext_noop("Greek (Windows)"),
    "cp1255": gettext_noop("Hebrew (Windows)"),
    "cp1256": gettext_noop("Arabic (Windows)"),
    "cp874": gettext_noop("Thai (Windows)"),
    "cp932": gettext_noop("Japanese (Shift JIS)"),
    "gb18030": gettext_noop("Simplified Chinese (GB)"),
    "cp950": gettext_noop("Traditional Chinese (Big5)"),
    "cp949": gettext_noop("Korean (Windows)"),
}
_BYTE_ORDER_MARKS = {  # UTF-32's mark begins with UTF-16's, so it comes first.
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
_CONTROLS = re.compile(r"[\x00-\x08\x0e-\x19]")
_USUAL_CHINESE = re.compile(rb"(?:[\x00-\x7f]|[\xa1\xa3\xb0-\xd7][\xa1-\xfe])*")  # Punctuation and GB 2312's level 1.
_USUAL_SYLLABLES = 0.9  # The least share of them among the letters of Korean text.
_FIELD = re.compile(r'[^,;\t"\r\n]+')


def decode(content: bytes, name: str, encoding: str | None = None) -> tuple[str, list[str]]:
    """The text, and what its reader should be told."""
    known = _marked_encoding(content) or encoding or _unmarked_utf16(content)
    try:
        text = content.decode(known or "utf-8")
    except LookupError:
        message = _("“{encoding}” is not a known encoding. Try one such as utf-8 or cp1252.")
        raise SheetError(message.format(encoding=encoding)) from None
    except UnicodeDecodeError as error:
        if not known and not _mostly_utf8(content):
            return _decode_by_guessing(content, name)
        line = content.count(b"\n", 0, error.start) + 1
        message = _(
            "Line {line} of “{name}” has a character that is not {encoding} text. Retype it, or save the file "
            "as “CSV UTF-8” or xlsx."
        )
        raise SheetError(message.format(line=f"{line:,}", name=name, encoding=known or "UTF-8")) from None
    return _clean(text, name, allow_nul=True), []


def _decode_by_guessing(content: bytes, name: str) -> tuple[str, list[str]]:
    codec = _guess(content, name)
    text = _clean(content.decode(codec), name, allow_nul=False)
    fields = (match[0] for match in _FIELD.finditer(text))
    example = next((field for field in fields if not field.isascii()), "")
    note = _(
        "“{name}” does not say how its letters are encoded. It was read as {encoding}, which gives "
        "“{example}”. If that looks wrong, save the file as “CSV UTF-8” or xlsx."
    )
    return text, [note.format(name=name, encoding=_(CODE_PAGES[codec]), example=example.strip()[:60])]


def _clean(text: str, name: str, allow_nul: bool) -> str:
    """Without the padding that fixed-width exports leave. Raises SheetError if it is not text at all."""
    text = text.rstrip("\x00\x1a").lstrip("\ufeff")
    start = text[:2000]
    is_binary = len(_CONTROLS.findall(start)) > len(start) / 10
    if is_binary or (not allow_nul and "\x00" in text):
        raise SheetError(_("“{name}” is not a table. Choose a CSV, xlsx, xls or ods file.").format(name=name))
    return text.replace("\x00", "")


def _marked_encoding(content: bytes) -> str | None:
    return next((codec for mark, codec in _BYTE_ORDER_MARKS.items() if content.startswith(mark)), None)


def _unmarked_utf16(content: bytes) -> str | None:
    """Separators, digits and line ends each have one zero byte in UTF-16, and always on the same side."""
    start = content[:4000].rstrip(b"\x00")
    even = start[::2].count(0)
    odd = start[1::2].count(0)
    if max(even, odd) * 20 <= len(start):
        return None
    return "utf-16-be" if even > odd else "utf-16-le"


def _mostly_utf8(content: bytes) -> bool:
    text = content.decode("utf-8", "replace")
    broken = text.count("\ufffd")
    beyond_ascii = len(text) - len(text.encode("ascii", "ignore"))
    sound = beyond_ascii - broken
    return sound >= 2 * broken


def _guess(content: bytes, name: str) -> str:
    fields = dict.fromkeys(field for field in re.split(rb'[,;\t"\r\n]', content) if not field.isascii())
    sample = b"\n".join(list(fields)[:500])
    candidates = [codec for codec in CODE_PAGES if _decodes(content, codec)]
    # Statistics do badly on a few accents in Latin text, and well on other scripts, whose letters come in runs.
    in_runs = sum(map(len, re.findall(rb"[\x80-\xff]{3,}", sample)))
    beyond_ascii = len(re.findall(rb"[\x80-\xff]", sample))
    if in_runs < beyond_ascii / 3:
        latin = [codec for codec in candidates if codec in _LATIN]
        return min(latin, key=lambda codec: _count_oddities(sample.decode(codec)))
    from charset_normalizer import from_bytes

    if "cp949" in candidates and not _looks_korean(sample):
        candidates.remove("cp949")
    if "cp949" not in candidates and "gb18030" in candidates and _USUAL_CHINESE.fullmatch(sample):
        return "gb18030"
    others = {codecs.lookup(codec).name: codec for codec in candidates if codec not in _LATIN}
    best = from_bytes(sample, cp_isolation=list(others.values())).best() if others else None
    if best is None:
        message = _(
            "The letters in “{name}” are in an encoding that could not be recognised. Please save the file as "
            "“CSV UTF-8” or xlsx."
        )
        raise SheetError(message.format(name=name))
    return others[codecs.lookup(best.encoding).name]


def _looks_korean(sample: bytes) -> bool:
    """Most bytes can be read as Korean, which the statistics favour. Real Korean keeps to its usual syllables."""
    letters = [letter for letter in sample.decode("cp949", "replace") if letter.isalpha() and not letter.isascii()]
    usual = sum("가" <= letter <= "힣" and len(letter.encode("euc_kr")) == 2 for letter in letters)
    return usual >= _USUAL_SYLLABLES * len(letters)


def _decodes(content: bytes, codec: str) -> bool:
    try:
        content.decode(codec)
    except UnicodeDecodeError:
        return False
    return True


def _count_oddities(text: str) -> int:
    """How often a symbol or a capital sits inside a word, as it does under the wrong code page."""
    neighbours = zip(" " + text, text, text[1:] + " ", strict=False)
    return sum(_is_odd(before, character, after) for before, character, after in neighbours if not character.isascii())


def _is_odd(before: str, character: str, after: str) -> bool:
    if character.isupper() and before.isalpha() and (before.islower() or after.islower()):
        return True
    if character.isalpha() or not after.isalpha():
        return False
    usual_symbols = "’–—\xa0·°" if before.isalpha() else "‘“«(–—\xa0°€"
    return character not in usual_symbols
