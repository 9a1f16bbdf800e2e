"""A CSL style, loaded by its name or from a file."""

import functools
import re
from pathlib import Path

from docxcite import files
from docxcite.errors import DocxciteError
from docxcite.files.safe_xml import parse_xml
from docxcite.model import StyledText
from docxcite.styles import catalogue
from docxcite.styles.engine import locales, markup
from docxcite.styles.engine.elements import Section
from docxcite.styles.engine.locales import Locale, languages
from docxcite.styles.engine.nodes import Node, UnusableStyleError, check_size, from_xml, reachable
from docxcite.styles.named_styles import NAMED_STYLES, NamedStyle

__all__ = ["Style", "languages", "load_style"]

_MAX_STYLE_BYTES = 2 * 2**20
_ALIASES = {"apa7": "apa", "mla9": "mla"}
_CHICAGO_18 = "Chicago Manual of Style 18th"
_PRINTING_TAGS = ("text", "number", "date", "names")


class Style:
    """It never changes, so threads can share it."""

    def __init__(self, root: Node, xml: bytes, name: str, label: str, locale: str) -> None:
        self.name, self.xml, self.label, self.locale = name, xml, label, locale
        self.family = _title(root)
        """The title of the style that does the printing. A journal's own style often only names that one."""
        self.words = Locale(locale, root.all("locale"))
        self._macros = {macro.get("name"): macro for macro in root.all("macro")}
        citation, bibliography = root.child("citation"), root.child("bibliography")
        if citation is None:
            raise UnusableStyleError("it says nothing of citations")
        sections = [citation, bibliography] if bibliography else [citation]
        for node in sections:
            check_size(node, self._macros)
        printed = [self._variables(node) for node in sections]
        adds_year_suffix = not any("year-suffix" in variables for variables in printed)
        self.citation = Section(citation, root, self._macros, self.words, adds_year_suffix)
        self.bibliography = (
            Section(bibliography, root, self._macros, self.words, adds_year_suffix) if bibliography else None
        )
        """None in a style that has no reference list."""
        self.uses_notes = root.get("class") == "note"
        self.is_numeric = "citation-number" in printed[0]
        self.cites_year = not self.is_numeric and "issued" in printed[0]

    def _variables(self, section: Node) -> set[str]:
        nodes = (node for layout in section.all("layout") for node in reachable(layout, self._macros))
        return {node.get("variable") for node in nodes if node.tag in _PRINTING_TAGS}

    def finish(self, text: str) -> StyledText:
        return markup.styled(text, self.words.quotes, self.words.options.get("punctuation-in-quote") == "true")


def load_style(name: str, language: str = "") -> Style:
    """`name` is one of ours, the name of a journal or of a style of the CSL project, or the path of a .csl file."""
    locale = locales.chosen_code(language)
    if name.lower().endswith((".csl", ".xml")) or (re.search(r"[/\\]", name) and not catalogue.file_of(name)):
        return _load(files.read_bytes(Path(name), _MAX_STYLE_BYTES), name, "", locale)
    return _load_named(name, locale)


@functools.lru_cache(maxsize=16)
def _load_named(name: str, locale: str) -> Style:
    key = re.sub(r"\s+", "-", name.strip().lower())
    key = _ALIASES.get(key.replace("-", ""), key)
    style = NAMED_STYLES.get(key) or NamedStyle("", name)
    path = _installed(style.file, name)
    return _load(path.read_bytes(), key if style.label else path.stem, style.label, locale or style.locale)


def _installed(wanted: str, name: str) -> Path:
    if path := catalogue.file_of(wanted):
        return path
    near = [style.name for style in catalogue.near_misses(wanted)]
    guess = f" Did you mean {' or '.join(near)}?" if near else ""
    raise DocxciteError(
        f"{name}: there is no style called {wanted}.{guess} "
        f"Use {', '.join(NAMED_STYLES)}, a journal's name, or a .csl file."
    )


def _title(root: Node) -> str:
    return next((" ".join(title.text.split()) for info in root.all("info") for title in info.all("title")), "")


def _load(data: bytes, name: str, label: str, locale: str) -> Style:
    document = parse_xml(data, name)
    if document.findtext("{*}info/{*}title", "").startswith(_CHICAGO_18):  # CSL has no way to ask for its title case
        for element in document.iterfind(".//*[@text-case='title']"):
            element.set("text-case", "title-chicago-18")
    root = from_xml(document)
    if root.tag != "style":
        raise DocxciteError(f"{name}: this is not a CSL style. Choose a .csl file, or a style by name.")
    locale = locale or root.get("default-locale")
    label = label or _title(root)
    links = (link for info in root.all("info") for link in info.all("link"))
    if parent := next((link.get("href") for link in links if link.get("rel") == "independent-parent"), ""):
        return _load(_installed(parent.rpartition("/")[2], name).read_bytes(), name, label, locale)
    try:
        return Style(root, data, name, label or name, locales.known_code(locale) or locale or locales.DEFAULT)
    except UnusableStyleError as error:
        raise DocxciteError(
            f"{name}: this is not a usable CSL style, because {error}. Download the style again, or choose another."
        ) from None
