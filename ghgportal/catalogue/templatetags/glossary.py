from django import template

from ghgportal.catalogue.glossary import ENTRIES, Entry

register = template.Library()


@register.inclusion_tag("catalogue/glossary_links.html")
def glossary_links(*keys: str) -> dict[str, dict[str, Entry]]:
    """One quiet line that links a page's hard words to their meanings."""
    return {"entries": {key: ENTRIES[key] for key in keys}}
