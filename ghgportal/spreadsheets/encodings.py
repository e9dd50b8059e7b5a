"""Bytes as text. A code page cannot be told for certain, so a guess always comes with a note."""

import codecs
import re

from ghgportal.spreadsheets.cells import SheetError
from methodologies.engine.words import _, gettext_noop

CODE_PAGES = {
    "cp1252": gettext_noop("Western European (Windows)"),
    "cp1250": gettext_noop("Central European (Windows)"),
    "mac_roman": gettext_noop("Western European (Mac)"),
    "cp850": gettext_noop("Western European (DOS)"),
    "cp1254": gettext_noop("Turkish (Windows)"),
    "cp1257": gettext_noop("Baltic (Windows)"),
    "cp1258": gettext_noop("Vietnamese (Windows)"),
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
_LATIN = list(CODE_PAGES)[:7]
_MARKS = {  # UTF-32's mark begins with UTF-16's, so it comes first.
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
_CONTROLS = re.compile(r"[\x00-\x08\x0e-\x19]")
_FIELD = re.compile(r'[^,;\t"\r\n]+')


def decode(content: bytes, name: str, encoding: str | None = None) -> tuple[str, list[str]]:
    """The text, and what its reader should be told."""
    marked = next((codec for mark, codec in _MARKS.items() if content.startswith(mark)), None)
    codec = marked or encoding or _unmarked_utf16(content)
    guessed = False
    try:
        text = content.decode(codec or "utf-8")
    except LookupError:
        raise SheetError(
            _("“{encoding}” is not a known encoding. Try one such as utf-8 or cp1252.").format(encoding=encoding)
        ) from None
    except UnicodeDecodeError as error:
        if codec or _mostly_utf8(content):
            line = content.count(b"\n", 0, error.start) + 1
            raise SheetError(
                _(
                    "Line {line} of “{name}” has a character that is not {encoding} text. Retype it, or save the file "
                    "as “CSV UTF-8” or xlsx."
                ).format(line=f"{line:,}", name=name, encoding=codec or "UTF-8")
            ) from None
        codec = _guess(content, name)
        guessed = True
        text = content.decode(codec)
    text = text.rstrip("\x00\x1a").lstrip("\ufeff")
    if len(_CONTROLS.findall(text, 0, 2000)) * 10 > len(text[:2000]) or (guessed and "\x00" in text):
        raise SheetError(_("“{name}” is not a table. Choose a CSV, xlsx, xls or ods file.").format(name=name))
    text = text.replace("\x00", "")  # Padding left by fixed-width exports.
    if not (guessed and codec):
        return text, []
    example = next((match[0].strip()[:60] for match in _FIELD.finditer(text) if not match[0].isascii()), "")
    return text, [
        _(
            "“{name}” does not say how its letters are encoded. It was read as {encoding}, which gives "
            "“{example}”. If that looks wrong, save the file as “CSV UTF-8” or xlsx."
        ).format(name=name, encoding=_(CODE_PAGES[codec]), example=example)
    ]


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
    return len(text) - len(text.encode("ascii", "ignore")) - broken >= broken * 2


def _guess(content: bytes, name: str) -> str:
    fields = dict.fromkeys(field for field in re.split(rb'[,;\t"\r\n]', content) if not field.isascii())
    sample = b"\n".join(list(fields)[:500])
    candidates = [codec for codec in CODE_PAGES if _decodes(content, codec)]
    # Statistics do badly on a few accents in Latin text, and well on other scripts, whose letters come in runs.
    in_runs = sum(map(len, re.findall(rb"[\x80-\xff]{3,}", sample)))
    if in_runs * 3 < len(re.findall(rb"[\x80-\xff]", sample)):
        return min(
            (codec for codec in candidates if codec in _LATIN), key=lambda codec: _oddities(sample.decode(codec))
        )
    from charset_normalizer import from_bytes

    others = {codecs.lookup(codec).name: codec for codec in candidates if codec not in _LATIN}
    best = from_bytes(sample, cp_isolation=list(others.values())).best() if others else None
    if best is None:
        raise SheetError(
            _(
                "The letters in “{name}” are in an encoding that could not be recognised. Please save the file as "
                "“CSV UTF-8” or xlsx."
            ).format(name=name)
        )
    return others[codecs.lookup(best.encoding).name]


def _decodes(content: bytes, codec: str) -> bool:
    try:
        content.decode(codec)
    except UnicodeDecodeError:
        return False
    return True


def _oddities(text: str) -> int:
    """How often a symbol or a capital sits inside a word, as it does under the wrong code page."""
    return sum(
        (middle.isupper() and before.isalpha() and (before.islower() or after.islower()))
        or (
            after.isalpha()
            and not middle.isalpha()
            and middle not in ("’–—\xa0·°" if before.isalpha() else "‘“«(–—\xa0°€")
        )
        for before, middle, after in zip(" " + text, text, text[1:] + " ", strict=False)
        if not middle.isascii()
    )
