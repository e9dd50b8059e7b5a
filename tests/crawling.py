"""Following every link that a person is shown."""

import html
import re
from collections import Counter, deque
from urllib.parse import urljoin, urlsplit

from django.urls import resolve

LINK = re.compile(r'<a\b[^>]*?\shref="([^"#]+)')


def crawl(fetch, starts=("/",), most=2):
    """Gives the address and response of up to `most` pages of each route. `fetch` follows redirects."""
    waiting = deque(starts)
    seen = set(starts)
    visits = Counter()
    while waiting:
        address = waiting.popleft()
        route = resolve(urlsplit(address).path).view_name
        visits[route] += 1
        if visits[route] > most and address not in starts:
            continue
        response = fetch(address)
        yield address, response
        for link in LINK.findall(response.text if is_page(response) else ""):
            target = urljoin(address, html.unescape(link))
            if target.startswith("/") and not target.startswith("/static/") and target not in seen:
                seen.add(target)
                waiting.append(target)


def is_page(response):
    return response.headers["content-type"].startswith("text/html")
