"""Which files may be a logo. It is judged by its content, whatever its name says."""

import base64
import io
import re
from xml.parsers import expat

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

LARGEST_MB = 1
MOST_PIXELS = 16_000_000
SVG = "http://www.w3.org/2000/svg"

_PNG = b"\x89PNG"
_JPEG = b"\xff\xd8"
_JPEG_DATA = b"\xff\xda"
_JPEG_END = b"\xff\xd9"

# The SVG elements that only draw or describe.
_DRAWING = re.compile(
    "svg|g|defs|symbol|use|switch|title|desc|metadata|style|path|rect|circle|ellipse|line|polyline|polygon|text|tspan"
    "|textPath|image|linearGradient|radialGradient|stop|pattern|clipPath|mask|marker|filter|fe(?!Image)[A-Z][A-Za-z]+"
)
# Drawing programs leave notes in these namespaces, and nothing acts on them.
_NOTES = re.compile(
    r"https?://(www\.w3\.org/1999/02/22-rdf|purl\.org/dc/|(web\.resource|creativecommons)\.org/|www\.inkscape\.org/"
    r"|sodipodi\.sourceforge\.net/|ns\.adobe\.com/)"
)
_EMBEDDED = re.compile(r"data:(?:image|img)/(?:png|jpe?g);base64,([A-Za-z0-9+/=\s]+)")
# In CSS, a backslash could spell any of the others.
_FETCHING_CSS = re.compile(r"""\\|@import|url\((?!\s*['"]?#)|(image|image-set|src)\(""", re.IGNORECASE)


def media_type_of(content: bytes) -> str:
    """Raises ValidationError unless it is a whole PNG or JPEG, or an SVG that neither fetches nor runs anything."""
    if len(content) > LARGEST_MB * 2**20:
        raise ValidationError(_("The logo must be no larger than {size} MB.").format(size=LARGEST_MB))
    if content.startswith((_PNG, _JPEG)):
        _check_picture(content)
        return "image/png" if content.startswith(_PNG) else "image/jpeg"
    _SvgCheck().run(content)
    return "image/svg+xml"


def _check_picture(content: bytes, most_pixels: int = MOST_PIXELS) -> int:
    """Gives its number of pixels."""
    from PIL import Image  # Most processes never need it.

    too_large = ValidationError(_("The logo has too many pixels. One of 1,000 pixels across is enough."))
    try:
        with Image.open(io.BytesIO(content), formats=["PNG", "JPEG"]) as picture:
            pixels = picture.width * picture.height
            if pixels > most_pixels:
                raise too_large
            picture.verify()
    except Image.DecompressionBombError:
        raise too_large from None
    except (OSError, SyntaxError, ValueError, IndexError):
        raise _unreadable() from None
    # Pillow verifies only a PNG to its end.
    if content.startswith(_JPEG) and _JPEG_END not in content.partition(_JPEG_DATA)[2]:
        raise _unreadable()
    return pixels


def _unreadable() -> ValidationError:
    return ValidationError(_("The logo must be a PNG, JPEG or SVG file. This one is something else, or is damaged."))


def _active(part: str) -> ValidationError:
    message = _("A logo may only draw, and this SVG has “{part}”. Save it as a plain SVG or as a PNG.")
    return ValidationError(message.format(part=part[:40]))


class _SvgCheck:
    def __init__(self) -> None:
        self.has_root = False
        self.open_styles = 0
        self.css = ""
        self.pixels_left = MOST_PIXELS

    def run(self, content: bytes) -> None:
        parser = expat.ParserCreate(namespace_separator=" ")
        parser.StartDoctypeDeclHandler = self.doctype
        parser.ProcessingInstructionHandler = self.instruction
        parser.StartElementHandler = self.start
        parser.EndElementHandler = self.end
        parser.CharacterDataHandler = self.text
        try:
            parser.Parse(content, True)
        except (expat.ExpatError, LookupError, ValueError):  # The last two: an unknown encoding, or bad base64.
            raise _unreadable() from None
        _check_css(self.css)

    def doctype(self, name: str, system_id: str | None, public_id: str | None, has_declarations: bool) -> None:
        is_standard = (public_id or "").startswith("-//W3C//DTD SVG")
        if name != "svg":
            raise _unreadable()
        if has_declarations or (system_id and not is_standard):
            raise _active("DOCTYPE")

    def instruction(self, target: str, data: str) -> None:
        if target != "xpacket":  # That one only marks where metadata starts and ends.
            raise _active(target)

    def start(self, element: str, attributes: dict[str, str]) -> None:
        if not self.has_root and element != f"{SVG} svg":
            raise _unreadable()
        self.has_root = True
        namespace, _space, name = element.rpartition(" ")
        if not (_DRAWING.fullmatch(name) if namespace == SVG else _NOTES.match(namespace)):
            raise _active(name)
        if name == "style":
            self.open_styles += 1
        for attribute, value in attributes.items():
            is_picture = name == "image" and attribute.rpartition(" ")[2] == "href"
            if is_picture and (embedded := _EMBEDDED.fullmatch(value)):
                self.pixels_left -= _check_picture(base64.b64decode(embedded[1]), self.pixels_left)
            else:
                _check_attribute(attribute, value)

    def end(self, element: str) -> None:
        if element.endswith(" style"):
            self.open_styles -= 1

    def text(self, text: str) -> None:
        if self.open_styles:
            self.css += text


def _check_attribute(attribute: str, value: str) -> None:
    namespace, _space, name = attribute.rpartition(" ")
    if _NOTES.match(namespace):
        return
    leads_outside = name in ("href", "src", "base") and not value.startswith("#")
    if leads_outside or name.lower().startswith("on"):
        raise _active(name)
    _check_css(value)


def _check_css(css: str) -> None:
    if found := _FETCHING_CSS.search(css):
        raise _active(found[0])
