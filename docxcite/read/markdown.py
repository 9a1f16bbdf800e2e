"""Markdown as paragraphs, by way of HTML."""

import html
import re
from collections.abc import Sequence

from markdown_it import MarkdownIt
from markdown_it.token import Token

from docxcite.files import limits
from docxcite.read.document import Document
from docxcite.read.html import BLOCKS, html_document
from docxcite.text.tidying import tidy_spaces

_FRONT_MATTER = re.compile(r"\A---[ \t]*\r?\n(?:[\w-]+:.*\n)(?:.*\n){0,200}?(?:---|\.\.\.)[ \t]*\r?\n")
_YEAR_FIRST = re.compile(r"(?m)^([ \t]*[0-9]{4})(?=[.)]\s)")  # "2014. Tides" is no item of a numbered list
_REPEATED_AUTHOR = re.compile(r"(?m)^[ \t]*_{2,}(?=[.,]| \()")  # ___. Tides
_NOTE = re.compile(r"(?m)^\[\^([^\]\s]{1,20})\]:")
_INLINE_TAGS = frozenset(("a", "b", "br", "cite", "em", "i", "img", "small", "span", "strong", "sub", "sup", "u"))
_TAG_NAME = re.compile(r"</?(\w+)")


def markdown_document(text: str, name: str) -> Document:
    """A line break stays one, since people often give each reference a line with no blank one after it."""
    limits.check_paragraphs(text.count("\n"), name)
    if len(text) > limits.MARKDOWN_CHARACTERS:
        raise limits.too_long(text, "Markdown", limits.MARKDOWN_CHARACTERS, name)
    text = _YEAR_FIRST.sub(r"\1\\", _FRONT_MATTER.sub("", tidy_spaces(text)))
    text = _NOTE.sub(r"[\1]", _REPEATED_AUTHOR.sub(lambda dash: dash[0].replace("_", r"\_"), text))
    # An indent is a hanging one, and "[1]: https://…" an entry.
    parser = MarkdownIt("commonmark", {"breaks": True}).enable("table").disable(["code", "reference"])
    parser.add_render_rule("html_inline", _tag_or_text)
    return html_document(f"<div>{parser.render(text)}</div>", name)


def _tag_or_text(_: object, tokens: Sequence[Token], at: int, *__: object) -> str:
    """Such words as <Online> are text."""
    text = tokens[at].content
    tag = _TAG_NAME.match(text)
    return text if not tag or tag[1].lower() in _INLINE_TAGS | BLOCKS else html.escape(text)
