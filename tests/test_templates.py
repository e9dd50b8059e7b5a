"""What holds for every template, and djLint does not check."""

import re
from pathlib import Path

from django.template import Engine

from ghgportal.core.template_loader import without_indentation

FOLDER = Path(__file__).parents[1] / "templates"
TEMPLATES = {path.relative_to(FOLDER).as_posix(): path.read_text("utf-8") for path in FOLDER.rglob("*.html")}


def test_no_template_extends_its_own_name():
    parents = {name: re.findall(r"""{%\s*extends\s+["'](.+?)["']""", text) for name, text in TEMPLATES.items()}
    assert parents["404.html"]
    assert [name for name in TEMPLATES if name in parents[name]] == []


def test_only_the_frame_and_the_error_pages_are_outside_a_folder():
    loose = [name for name in TEMPLATES if "/" not in name]
    assert [name for name in loose if not re.fullmatch(r"(base|\d{3}|403_csrf|outage)\.html", name)] == []


def test_no_line_is_over_160_characters():
    assert [name for name, text in TEMPLATES.items() if re.search(r".{161}", text)] == []


def test_an_element_that_shows_line_breaks_is_on_one_line():
    """The class `written` shows line breaks, so any that the formatter adds would show too."""
    written = re.compile(r'<(\w+)\s[^<>]*class="[^"]*\bwritten\b[^>]*>(.*?)</\1>', re.DOTALL)
    contents = [(name, content) for name, text in TEMPLATES.items() for _, content in written.findall(text)]
    assert contents
    assert [name for name, content in contents if "\n" in content] == []


def test_every_library_that_is_loaded_is_used():
    libraries = Engine.get_default().template_libraries
    unused = []
    for name, text in TEMPLATES.items():
        tags = set(re.findall(r"{% (\w+)", text))
        filters = set(re.findall(r"\|(\w+)", text))
        for loaded in " ".join(re.findall(r"{% load (.+?) %}", text)).split():
            library = libraries[loaded]
            if tags.isdisjoint(library.tags) and filters.isdisjoint(library.filters):
                unused.append((name, loaded))
    assert unused == []


def test_indentation_is_not_sent_except_where_it_shows():
    html = "<ul>\n  <li>a</li>\n</ul>\n  <pre>b\n  c</pre>"
    assert without_indentation(html) == "<ul>\n<li>a</li>\n</ul>\n<pre>b\n  c</pre>"


def test_no_message_holds_indentation():
    """It is taken out before the look-up, so the translation would never be found."""
    untrimmed = re.compile(r"{% blocktranslate(?![^%]*\btrimmed\b)(?:(?!{% endblocktranslate).)*\n", re.DOTALL)
    assert [name for name, text in TEMPLATES.items() if untrimmed.search(text)] == []
