"""An entry's new text in a style, with what the author typed and the style has no place for."""

import re
from dataclasses import replace

from docxcite.model import Reference, Span, StyledText
from docxcite.model.date import MONTH_NAMES
from docxcite.model.styled_text import merge_spans
from docxcite.model.types import DATE_FIELDS, FIELD_LABELS, NAME_FIELDS, type_of
from docxcite.parse.build import marker_words
from docxcite.styles.bibliography import Formatted
from docxcite.text.identifiers import DOI_HOME
from docxcite.text.lexicon import words
from docxcite.text.spelling import bare, fold
from docxcite.word.rewriting.listed import Item

_WORD = re.compile(r"[^\W_]+")
_ADDRESS_WORDS = frozenset(("http", "https", "www", "dx", "doi", "org"))
_VARIABLES = {"department": "division"}


def complete(item: Item, formatted: StyledText) -> StyledText:
    """The note and the links come after the entry, and a title keeps its own italics, such as a species."""
    reference = item.reference
    # The style has printed a title's formatting itself, unless the reference is older than that.
    text = (
        formatted
        if "title" in reference.formatting
        else _with_inner_italics(item.body, formatted, reference.text_of("title"))
    )
    linked = " ".join(item.link_texts())
    if (note := reference.text_of("note")) and bare(note) not in bare(text.text):
        text = _appended(text, note if note[-1] in ".?!)]" or "/" in note.split()[-1] else f"{note}.")
    for name, prefix in (("DOI", DOI_HOME), ("URL", "")):
        if (value := reference.text_of(name)) and bare(value) in bare(linked) and bare(value) not in bare(text.text):
            text = _appended(text, prefix + value)
    return text


def _appended(text: StyledText, addition: str) -> StyledText:
    return StyledText.join([text, StyledText(addition)], " ")


def _with_inner_italics(typed: StyledText, new: StyledText, title: str) -> StyledText:
    old, now = (_plain(text.text).find(_plain(title)) for text in (typed, new))
    if not title or -1 in (old, now):
        return new
    own = typed.slice(old, old + len(title))
    if sum(end - start for start, end in own.italic) > len(title) * 0.7:
        return new
    moved: list[Span] = [(start + now, end + now) for start, end in own.italic]
    return replace(new, italic=merge_spans([*new.italic, *moved]))


def _plain(text: str) -> str:
    """In lower case and with ordinary spaces, at the same offsets."""
    return "".join(" " if letter.isspace() else letter.lower()[0] for letter in text)


def shows(reference: Reference, field: str, formatted: Formatted, text: str) -> bool:
    """Whether the text has that field as the reference has it. An empty field shows by its absence."""
    value = reference.text_of(field)
    is_appended = field in ("note", "DOI", "URL") and bare(value) in bare(text)
    return not value or is_appended or _VARIABLES.get(field, field) in formatted.printed


def omissions(item: Item, formatted: Formatted, text: str) -> list[str]:
    """What was typed and is not in the new text, in plain words."""
    reference, shown = item.reference, bare(text)
    typed = bare(item.body.text)
    kind = type_of(reference.type)
    lost = []
    for name in FIELD_LABELS:
        value = reference.text_of(name)
        if name in NAME_FIELDS:
            people = (person.surname for person in reference.names.get(name, ()))
            missing = [surname for surname in people if bare(surname) not in shown and bare(surname) in typed]
            value = "" if formatted.authors and not bare(formatted.authors) and name == "author" else ", ".join(missing)
        elif name == "issued" and value:
            value = _lost_from_date(reference, text) if "issued" in formatted.printed else value
        elif (
            _VARIABLES.get(name, name) in formatted.printed
            or bare(value) in shown
            or (name not in DATE_FIELDS and bare(value) not in typed)
        ):
            continue
        if value:
            lost.append(f"{kind.label_of(name)}: {value}")
    stray = _stray_words(item, text)
    return lost + ([f"the words “{' '.join(stray)}”"] if stray else [])


def _lost_from_date(reference: Reference, text: str) -> str:
    date, numbers = reference.issued, re.findall(r"\d+", text)
    if date.year and str(date.year) not in numbers:
        return str(date)
    month = date.season[:3] or (MONTH_NAMES[date.month - 1][:3] if date.month else "")
    has_day = not date.day or bool(date.season) or date.day in map(int, filter(lambda n: len(n) < 3, numbers))
    return "" if month in text and has_day else date.within_year


def _stray_words(item: Item, text: str) -> list[str]:
    """Words that are in no field and are no mere markers. A correction removes its words on purpose."""
    reference = item.reference
    if reference.edited:
        return []
    values = " ".join([text, *map(reference.text_of, FIELD_LABELS)])
    known = bare(values)
    months = {fold(word) for word in words("month")}
    ignored = marker_words() | months | _ADDRESS_WORDS
    typed = _WORD.findall(item.body.text)
    return [
        word
        for word in typed
        if len(word) > 3
        and word.isalpha()
        and bare(word) not in known
        and ignored.isdisjoint((word.lower(), fold(word)))
    ]
