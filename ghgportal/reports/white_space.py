"""WeasyPrint counts the white space at the end of a block when it wraps and aligns the last line. A browser does not."""

from xml.etree.ElementTree import Element

from ghgportal.reports.direction import BLOCKS

COLLAPSIBLE = " \t\n"  # A no-break space is there on purpose.
# The white space between these shows nothing, but WeasyPrint would make a box of each piece.
TRIMMED = BLOCKS | {"body", "section", "details", "summary", "table", "thead", "tbody", "tr", "ul", "ol", "dl"}


def trim_blocks(root: Element) -> None:
    for element in root.iter():
        if element.tag not in TRIMMED:
            continue
        children = list(element)
        _trim_end(element, children)
        for position, child in enumerate(children):
            if child.tag in TRIMMED:
                _trim_end(element, children[:position])


def _trim_end(element: Element, children: list[Element]) -> None:
    """Trim what the element holds up to the end of `children`."""
    if not children:
        element.text = (element.text or "").rstrip(COLLAPSIBLE)
        return
    last = children[-1]
    last.tail = (last.tail or "").rstrip(COLLAPSIBLE)
    if not last.tail:
        _trim_end(last, list(last))
