"""Templates are indented for those who read them. Pages are sent without that, which makes them a quarter smaller."""

import re

from django.template import Origin
from django.template.loaders import filesystem

_INDENTATION = re.compile(r"(?P<kept><(pre|textarea)\b.*?</\2>)|(?<=\n) +", re.DOTALL)


class Loader(filesystem.Loader):
    def get_contents(self, origin: Origin) -> str:
        text = super().get_contents(origin)
        return without_indentation(text) if origin.name.endswith(".html") else text


def without_indentation(html: str) -> str:
    return _INDENTATION.sub(lambda found: found["kept"] or "", html)
