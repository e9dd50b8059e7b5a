"""Right-to-left paragraphs. WeasyPrint shapes and orders their letters, but does not find their direction itself."""

import unicodedata
from xml.etree.ElementTree import Element, SubElement

BLOCKS = {"h1", "h2", "h3", "p", "div", "li", "th", "td", "dt", "dd"}


def is_right_to_left(text: str) -> bool:
    """By its first letter, as in Unicode's bidirectional algorithm."""
    classes = (unicodedata.bidirectional(character) for character in text)
    return next((each for each in classes if each in ("L", "R", "AL")), "L") != "L"


def set_directions(root: Element) -> None:
    """Give each right-to-left paragraph a block of its own that says so."""
    for element in list(root.iter()):
        running_head = element.get("data-running", "")
        if is_right_to_left(running_head):
            # A page's margin holds no blocks, so it gets a mark instead.
            element.set("data-running", f"{running_head}\N{RIGHT-TO-LEFT MARK}")
        if element.tag not in BLOCKS or not element.text or element.text.isascii():
            continue
        is_typed_text = "written" in element.get("class", "").split() and len(element) == 0
        paragraphs = element.text.splitlines() if is_typed_text else [element.text]
        if any(map(is_right_to_left, paragraphs)):
            _replace_text_with_blocks(element, paragraphs)


def _replace_text_with_blocks(element: Element, paragraphs: list[str]) -> None:
    children = list(element)
    element.text = None
    del element[:]
    for paragraph in paragraphs:
        block = SubElement(element, "div", dir="rtl" if is_right_to_left(paragraph) else "ltr")
        block.text = paragraph or "\N{NO-BREAK SPACE}"
    element.extend(children)
