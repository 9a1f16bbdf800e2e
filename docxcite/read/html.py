"""A web page as paragraphs. Nothing that it points to is fetched."""

import re
from dataclasses import dataclass, field
from html.parser import HTMLParser
from urllib.parse import unquote

from docxcite.files import limits
from docxcite.garbage_collector import without_collection
from docxcite.model import StyledText
from docxcite.read.document import BULLET, Document, Paragraph
from docxcite.read.links import with_address
from docxcite.text.tidying import tidy_spaces

BLOCKS = frozenset(
    [
        "address",
        "article",
        "aside",
        "blockquote",
        "body",
        "caption",
        "center",
        "dd",
        "details",
        "div",
        "dl",
        "dt",
        "fieldset",
        "figcaption",
        "figure",
        "footer",
        "form",
        "h1",
        "h2",
        "h3",
        "h4",
        "h5",
        "h6",
        "header",
        "hr",
        "html",
        "li",
        "main",
        "ol",
        "p",
        "pre",
        "section",
        "summary",
        "table",
        "tbody",
        "td",
        "tfoot",
        "th",
        "thead",
        "tr",
        "ul",
    ]
)
_UNSEEN = frozenset(
    ("title", "script", "style", "template", "noscript", "nav", "button", "select", "svg", "annotation", "xml")
)
_EMPTY = frozenset(
    ("area", "base", "br", "col", "embed", "hr", "img", "input", "link", "meta", "source", "track", "wbr")
)
_ENDED_BY = {
    "p": BLOCKS,
    "li": ("li",),
    "dd": ("dd", "dt"),
    "dt": ("dd", "dt"),
    "td": ("td", "th", "tr"),
    "th": ("td", "th", "tr"),
    "tr": ("tr",),
}
"""These need no end tag."""
_STYLE_OF_TAG = {
    "i": "italic", "em": "italic", "cite": "italic", "dfn": "italic", "var": "italic", "u": "underline", "b": "bold",
    "strong": "bold", "sup": "superscript", "sub": "subscript",
}  # fmt: skip
_CSS = {
    "italic": re.compile(r"(?<![-\w])font-style\s*:\s*(?:(italic|oblique)|normal)"),
    "bold": re.compile(r"(?<![-\w])font-weight\s*:\s*(?:(bold|[6-9]00)|normal|400)"),
    "superscript": re.compile(r"vertical-align\s*:\s*(super)"),
    "subscript": re.compile(r"vertical-align\s*:\s*(sub)"),
    "unseen": re.compile(r"(?<![-\w])display\s*:\s*(none)"),
}
_CLASS_RULE = re.compile(r"\s*\w*\.([\w-]+)\s*")  # Google Docs has no <i>, but ".c3 {font-style: italic}"
_SIDE_BY_SIDE = ("csl-left-margin", "csl-right-inline")
"""A number and its entry, in the bibliographies of Zotero and pandoc."""
_SPACES = re.compile(r"[ \t\r\n\f]+")
_BLOCK_TAG = re.compile(r"(?i)<(?:p|li|div|br|tr|dd)[\s/>]")
_INDENT = 720


@dataclass(slots=True)
class _Open:
    tag: str
    styles: frozenset[str] = frozenset()
    is_block: bool = False
    count: int = 0
    """Of a list's items, a table's rows or a row's cells."""
    number: int = 0
    """Which table it is."""


@dataclass(slots=True)
class _Pending:
    parts: list[StyledText] = field(default_factory=list)
    links: list[tuple[str, str]] = field(default_factory=list)


@without_collection()
def html_document(text: str, name: str) -> Document:
    reader = _Reader(name, keeps_lines=not _BLOCK_TAG.search(text))
    # Python's parser refuses a "<![" that it does not know, and Word writes "<![if !supportLists]>".
    reader.feed(re.sub(r"<!\[(?!CDATA)", "<!(", text))
    reader.close()
    reader.end_paragraph()
    return Document(name, tuple(reader.paragraphs))


class _Reader(HTMLParser):
    def __init__(self, name: str, *, keeps_lines: bool) -> None:
        """`keeps_lines` is for plain lines that have only tags such as <i>."""
        super().__init__()
        self.paragraphs: list[Paragraph] = []
        self._name = name
        self._open = [_Open("pre" if keeps_lines else "", frozenset({"lines"} if keeps_lines else ()))]
        self._pending = _Pending()
        self._label = ""
        self._tables = 0
        self._classes: dict[str, str] = {}

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        attributes = {name: value or "" for name, value in attrs}
        classes = attributes.get("class", "").split()
        is_beside = any(name in classes for name in _SIDE_BY_SIDE)
        is_block = tag in BLOCKS and not is_beside
        if is_block:
            self.end_paragraph()
            self._close_implied(tag)
        if tag == "br":
            self._add("\n")
        elif is_beside:
            self.handle_data(" ")
        elif tag.endswith(":") or "/" in tag or "@" in tag or tag.startswith("www."):  # <http://example.org>
            self.handle_data(self.get_starttag_text() or "")
        elif tag not in _EMPTY and len(self._open) < limits.XML_DEPTH:
            self._count(tag, attributes)
            self._open.append(
                _Open(tag, self._styles(tag, attributes, classes), is_block, _start(attributes) - 1, self._tables)
            )
            if tag == "a" and "href" in attributes:
                self._pending.links.append(
                    (unquote(attributes["href"]) if "doi.org" in attributes["href"] else attributes["href"], "")
                )
        if is_beside:
            self._open.append(_Open(tag, self._open[-1].styles))

    def handle_startendtag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self.handle_starttag(tag, attrs)
        self.handle_endtag(tag)

    def handle_endtag(self, tag: str) -> None:
        at = next((at for at in range(len(self._open) - 1, 0, -1) if self._open[at].tag == tag), 0)
        if at:
            if any(each.is_block for each in self._open[at:]):
                self.end_paragraph()
            del self._open[at:]

    def handle_data(self, data: str) -> None:
        if self._open[-1].tag == "style":
            for selectors, _, declarations in (rule.partition("{") for rule in data.split("}")):
                for selector in filter(None, map(_CLASS_RULE.fullmatch, selectors.split(","))):
                    self._classes[selector[1]] = declarations
        elif "lines" in self._open[-1].styles:
            for at, line in enumerate(data.replace("\r\n", "\n").replace("\r", "\n").split("\n")):
                if at:
                    self.end_paragraph()
                self._add(line)
        else:
            text, parts = _SPACES.sub(" ", data), self._pending.parts
            self._add(text.lstrip(" ") if not parts or parts[-1].text.endswith((" ", "\n")) else text)

    def end_paragraph(self) -> None:
        pending, self._pending = self._pending, _Pending()
        text = StyledText.join(pending.parts).strip()
        if not text:
            return
        tags = [each.tag for each in self._open]
        heading = next((int(tag[1]) for tag in tags if re.fullmatch("h[1-6]", tag)), 0)
        table, row = self._innermost("table"), self._innermost("tr")
        paragraph = Paragraph(
            with_address(text, pending.links),
            ordinal=len(self.paragraphs),
            label=self._label,
            outline=heading,
            left=_INDENT * sum(tag in ("ol", "ul", "dd", "blockquote") for tag in tags),
            cell=(table.number, table.count - 1, row.count - 1) if table and row else None,
        )
        self.paragraphs.append(paragraph)
        self._label = ""
        limits.check_paragraphs(len(self.paragraphs), self._name)

    def _add(self, text: str) -> None:
        styles = self._open[-1].styles
        if not (text := tidy_spaces(text)) or "unseen" in styles:
            return
        whole = ((0, len(text)),)
        self._pending.parts.append(StyledText(text, **dict.fromkeys(styles - {"lines"}, whole)))
        limits.check_text_pieces(len(self._pending.parts), self._name)
        if self._pending.links and self._innermost("a"):
            address, words = self._pending.links[-1]
            self._pending.links[-1] = address, words + text

    def _styles(self, tag: str, attributes: dict[str, str], classes: list[str]) -> frozenset[str]:
        styles = set(self._open[-1].styles)
        # A <cite> with a class holds a whole reference, as in Wikipedia, and is not set in italics.
        if tag in _STYLE_OF_TAG and not (tag == "cite" and classes):
            styles.add(_STYLE_OF_TAG[tag])
        styles |= {"unseen"} if tag in _UNSEEN else {"lines"} if tag == "pre" else set()
        styles |= {"italic"} & set(classes)
        for css in filter(None, (*map(self._classes.get, classes), attributes.get("style"))):
            for style, pattern in _CSS.items():
                # A list that is hidden until a click is still a list.
                if (found := pattern.search(css)) and not (style == "unseen" and tag in BLOCKS):
                    styles = styles | {style} if found[1] else styles - {style}
        return frozenset(styles)

    def _close_implied(self, tag: str) -> None:
        while block := next((at for at in range(len(self._open) - 1, 0, -1) if self._open[at].is_block), 0):
            if tag not in _ENDED_BY.get(self._open[block].tag, ()):
                return
            del self._open[block:]

    def _count(self, tag: str, attributes: dict[str, str]) -> None:
        self._tables += tag == "table"
        parent = {"li": ("ol", "ul"), "tr": ("table",), "td": ("tr",), "th": ("tr",)}.get(tag)
        if parent and (holder := self._innermost(*parent)):
            holder.count = _start(attributes, "value") if "value" in attributes else holder.count + 1
            if tag == "li":
                self._label = f"{holder.count}." if holder.tag == "ol" else BULLET

    def _innermost(self, *tags: str) -> _Open | None:
        return next((each for each in reversed(self._open) if each.tag in tags), None)


def _start(attributes: dict[str, str], name: str = "start") -> int:
    return int(number) if re.fullmatch("[0-9]{1,6}", number := attributes.get(name, "")) else 1
