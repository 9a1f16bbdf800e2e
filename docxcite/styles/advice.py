"""What a style wants of an entry and of its list. Most answers come from printing with and without a value."""

import re
from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from docxcite.model import Date, Doubt, DoubtKind, Person, Reference, StyledText
from docxcite.model.types import DATE_FIELDS, FIELD_LABELS, NAME_FIELDS, PERIODICAL_TYPES, TYPES
from docxcite.styles.citing import FIRST
from docxcite.styles.engine.nodes import whole_number
from docxcite.styles.engine.rendering import Rendering
from docxcite.styles.engine.works import listed_work, variable_of
from docxcite.styles.style import Style
from docxcite.text.abbreviations import Abbreviations
from docxcite.text.sentence_case import SentenceCased, Usage, is_shouted, sentence_case

_SAMPLE_TEXT, _SAMPLE_NUMBER = "salt and silt", "7351"
_NUMBER_FIELDS = frozenset(
    ("volume", "issue", "page", "edition", "number", "number-of-pages", "number-of-volumes", "chapter-number")
)
_IMPRINT = ("publisher", "publisher-place")
_EXPECTED = {
    "article-journal": ("volume", "page"),
    "book": _IMPRINT,
    "chapter": ("editor", "page", *_IMPRINT),
    "paper-conference": ("page",),
    "thesis": ("genre",),
    "report": ("publisher",),
    "webpage": ("accessed",),
}
"""Beyond a type's required fields, those that such a work nearly always has. Many articles have no issue or DOI."""
_MAY_BELONG_ELSEWHERE = (DoubtKind.HOLDS_ANOTHER_FIELD, DoubtKind.LEFT_OVER, DoubtKind.WORDS_UNPLACED)
_WITHIN_THE_YEAR = (DoubtKind.NOT_A_DATE, DoubtKind.NO_SUCH_DAY)
_FIELD_OF_PART = {"periodical": "container-title", "other": "note"}
_OWN_CAPITALS = ("legal_case", "legislation", "bill", "regulation", "treaty", "software")
"""Their titles are names."""
_SHORT_JOURNAL = "csl:container-title-short"
_CAPITAL_AFTER_COLON = re.compile(r"\bAPA\b|American Psychological|\bIEEE\b|\bChicago\b")
_HEADINGS = {
    "cs": "Literatura", "da": "Litteratur", "de": "Literaturverzeichnis", "es": "Referencias", "fi": "Lähteet",
    "fr": "Références", "it": "Bibliografia", "ja": "参考文献", "ko": "참고문헌", "nb": "Litteratur",
    "nl": "Literatuur", "pl": "Bibliografia", "pt": "Referências", "ru": "Список литературы",
    "sv": "Referenser", "tr": "Kaynakça", "uk": "Список літератури", "zh": "参考文献",
}  # fmt: skip
_ENGLISH_HEADINGS = (("MLA|Modern Language Association", "Works Cited"), ("Cite Them Right", "Reference list"))


class ListLayout(NamedTuple):
    hanging_indent: bool
    aligned_numbers: bool
    """Each number stands in a column of its own, and the entry's lines align after it."""
    line_spacing: int
    """1 for single, 2 for double."""
    lines_between: int
    """How many empty lines part two entries."""


def list_layout(style: Style) -> ListLayout:
    options = style.bibliography.options if style.bibliography else {}
    return ListLayout(
        options.get("hanging-indent") == "true",
        style.is_numeric and "second-field-align" in options,
        whole_number(options.get("line-spacing", ""), 1),
        whole_number(options.get("entry-spacing", ""), 1),
    )


def heading(style: Style) -> str:
    """CSL does not say, so this is the custom of the style's family or language. Empty where we do not know it."""
    if style.words.language != "en":
        return _HEADINGS.get(style.words.language, "")
    usual = "Bibliography" if style.uses_notes else "References"
    return next((words for family, words in _ENGLISH_HEADINGS if re.search(family, style.family)), usual)


def prints_entry(style: Style, reference: Reference) -> bool:
    """APA does not list a personal interview, and many note styles do not list a case."""
    return bool(_printed(style, reference).entry)


def doubt_matters(style: Style, reference: Reference, doubt: Doubt) -> bool:
    """Whether the answer could change the entry or its citations."""
    if doubt.field == "type" or doubt.kind is DoubtKind.PERIODICAL:
        now = _printed(style, reference)[:2]
        return any(_printed(style, replace(reference, type=other))[:2] != now for other in _rival_types(doubt))
    if not doubt.field or doubt.kind in _MAY_BELONG_ELSEWHERE:
        return True
    if doubt.kind in _WITHIN_THE_YEAR and doubt.field in DATE_FIELDS:
        date = reference.date_of(doubt.field)
        dates = (date, replace(date, month=None, day=None, season=""), replace(date, month=3, day=4, season=""))
        return len({_printed(style, reference.with_date(doubt.field, each))[:2] for each in dates}) > 1
    parts = filter(None, (doubt.field, doubt.argument("read"), doubt.argument("rival")))
    return any(_changes_print(style, reference, _FIELD_OF_PART.get(part, part)) for part in parts)


def missing_fields(style: Style, reference: Reference) -> tuple[str, ...]:
    """The empty fields that a work of its type should have, and that the style would print."""
    is_forthcoming = bool(reference.issued.literal) and not reference.issued.year  # "in press" has no pages yet
    has_article_number = reference.type == "article-journal" and "number" in reference.fields
    excused = {"volume", "page"} if is_forthcoming else {"page"} if has_article_number else set()
    empty = (field for field in _EXPECTED.get(reference.type, ()) if not reference.text_of(field))
    wanted = (field for field in (*reference.missing_fields(), *empty) if field not in excused)
    return tuple(
        field for field in wanted if variable_of(field) in _printed(style, _filled(reference, field)).variables
    )


def wants_sentence_case(style: Style, reference: Reference, field: str = "title") -> bool:
    """Whether it prints this title as it is given, by which CSL means in sentence case."""
    is_a_title = field in ("title", "title-short") or (field, reference.type) == ("container-title", "chapter")
    if not is_a_title or reference.type in _OWN_CAPITALS:
        return False
    in_english = replace(reference, extra={**reference.extra, "csl:language": "en"})
    printed = _printed(style, in_english.with_field(field, _SAMPLE_TEXT.capitalize()))
    return _SAMPLE_TEXT.capitalize() in printed.entry.text + printed.cite.text


def wants_capital_after_colon(style: Style) -> bool:
    """CSL does not say, so this goes by the style's family."""
    return bool(_CAPITAL_AFTER_COLON.search(style.family))


def recased_titles(style: Style, reference: Reference, prose: Usage) -> dict[str, SentenceCased]:
    """The titles that sentence case changes, by field. Store each with `Reference.with_field`, which keeps italics.

    A title in ALL CAPITALS is among them even where the style wants title case, which it then gives it.
    """
    language, colon = reference.extra.get("csl:language", ""), wants_capital_after_colon(style)
    titles = {}
    for field in ("title", "title-short", *(["container-title"] if reference.type == "chapter" else ())):
        text = reference.text_of(field)
        if text and (wants_sentence_case(style, reference, field) or is_shouted(text)):
            cased = sentence_case(reference.styled(field), language=language, prose=prose, capital_after_colon=colon)
            if cased.text != text:
                titles[field] = cased
    return titles


def wants_journal_abbreviations(style: Style) -> bool:
    article = Reference("article-journal", {"title": "Tides", "container-title": "Coasts"}, issued=Date(2000))
    printed = _printed(style, replace(article, extra={_SHORT_JOURNAL: _SAMPLE_NUMBER}))
    return _SAMPLE_NUMBER in printed.entry.text + printed.cite.text


def with_journal_abbreviated(reference: Reference, table: Abbreviations) -> Reference:
    """It keeps the whole name too, and each style prints the one that it wants. A record's own abbreviation wins."""
    name = reference.text_of("container-title")
    if reference.type != "article-journal" or "container-title-short" in listed_work(reference).variables:
        return reference
    short = table.journal(name)
    return reference if short == name else replace(reference, extra={**reference.extra, _SHORT_JOURNAL: short})


class _Printed(NamedTuple):
    entry: StyledText
    cite: StyledText
    variables: frozenset[str]


def _printed(style: Style, reference: Reference) -> _Printed:
    work = listed_work(reference)
    entry, cite = Rendering(work), Rendering(work, positions=FIRST)
    cited = style.citation.render(cite)
    listed = style.bibliography.render(entry) if style.bibliography else ""
    if not style.bibliography and style.uses_notes:  # its first note is the entry
        entry, listed = cite, cited
    variables = frozenset((*entry.printed, *cite.printed))
    return _Printed(style.finish(listed if entry.shows_the_work else ""), style.finish(cited), variables)


def _rival_types(doubt: Doubt) -> Iterable[str]:
    if doubt.kind is DoubtKind.PERIODICAL:
        return PERIODICAL_TYPES
    return ("article-journal", "chapter", "paper-conference") if doubt.kind is DoubtKind.PERIODICAL_OR_BOOK else TYPES


def _changes_print(style: Style, reference: Reference, field: str) -> bool:
    """A field can do so without being printed, as a DOI hides a URL. A note is kept after the entry, so it does."""
    if field == "note" or field not in FIELD_LABELS:
        return True
    versions = (reference, _filled(reference, field), reference.with_value_of(Reference(), field))
    return len({_printed(style, version)[:2] for version in versions}) > 1


def _filled(reference: Reference, field: str) -> Reference:
    if field in NAME_FIELDS:
        return reference.with_names(field, (Person(_SAMPLE_TEXT, "A"),))
    if field in DATE_FIELDS:
        return reference.with_date(field, Date(1851, 3, 4))
    return reference.with_field(field, _SAMPLE_NUMBER if field in _NUMBER_FIELDS else _SAMPLE_TEXT)
