"""A work as Crossref or another DOI agency describes it. Their replies are untrusted, and may have any shape."""

import re
from dataclasses import dataclass, replace
from typing import Any

from docxcite.formats import csl
from docxcite.model import Date, Reference
from docxcite.text.identifiers import is_doi

_TYPES = {
    "monograph": "book", "edited-book": "book", "reference-book": "book", "proceedings": "book",
    "book-section": "chapter", "book-part": "chapter", "reference-entry": "chapter", "report-component": "report",
    "standard": "report", "database": "dataset", "other": "document",
}  # fmt: skip
_ABOUT_ANOTHER_WORK = ("peer-review", "component", "review", "review-book")
_TAKING_BACK = ("retraction", "partial_retraction", "withdrawal", "removal")
_MARKED_RETRACTED = re.compile(r"(?:RETRACTED(?: ARTICLE)?|WITHDRAWN|Retracted(?: [Aa]rticle)?) ?: ?")
# Such as <scp> and <mml:math>. Those for italic, raised and lowered text are read with the item.
_OTHER_TAG = re.compile(r"</?(?:scp|u|tt|font|span|p|br|italic|bold|inline-formula|tex-math|\w+:[\w-]+)\b[^<>]*>")
_TAKEN_AS_THEY_ARE = ("DOI", "volume", "issue", "page", "publisher", "author", "editor", "translator", "version")


@dataclass(frozen=True, slots=True)
class Published:
    reference: Reference
    titles: tuple[str, ...]
    """With its subtitle and without, since authors cite either."""
    dates: tuple[Date, ...]
    """In print first, then online."""
    is_preprint: bool
    is_about_another_work: bool
    """A review, an erratum, a notice of retraction or a figure."""
    retraction: str
    """The DOI of the notice, or its own if only its title says so. Empty if it stands."""

    @property
    def doi(self) -> str:
        return self.reference.text_of("DOI")


def from_message(message: Any) -> Published | None:
    """From a work in Crossref's own form, or in CSL-JSON."""
    if not isinstance(message, dict):
        return None
    kind, title, subtitle = (_text(message.get(key)) for key in ("type", "title", "subtitle"))
    marked = _MARKED_RETRACTED.match(title)
    title = title[marked.end() :] if marked else title
    item = {key: message.get(key) for key in _TAKEN_AS_THEY_ARE} | {
        "type": _TYPES.get(kind, kind),
        "title": f"{title}{' ' if title.endswith((':', '?', '!')) else ': '}{subtitle}" if subtitle else title,
        "container-title": _container(message, kind),
        "page": message.get("page") or message.get("article-number"),
        "publisher-place": message.get("publisher-location") or message.get("publisher-place"),
    }
    reference = replace(csl.from_item(item), extra={})
    doi = reference.text_of("DOI")
    if not is_doi(doi):
        return None
    dates = tuple(filter(None, (_date(message.get(key)) for key in ("published-print", "issued", "published-online"))))
    if reference.type == "article-journal":
        reference = reference.with_field("publisher", "").with_field("publisher-place", "")
    taken_back = [
        _text(update.get("DOI")) or doi
        for update in (*_objects(message.get("updated-by")), *_updates_of_itself(message, doi))
        if update.get("type") in _TAKING_BACK
    ]
    updates_others = len(_objects(message.get("update-to"))) > len(_updates_of_itself(message, doi))
    return Published(
        replace(reference, issued=dates[0] if dates else Date()),
        tuple(dict.fromkeys((reference.text_of("title"), csl.from_item({"title": title}).text_of("title")))),
        dates,
        is_preprint=kind == "posted-content" or doi.lower().startswith("10.48550/"),
        is_about_another_work=kind in _ABOUT_ANOTHER_WORK or updates_others,
        retraction=next(iter(taken_back), doi if marked else ""),
    )


def _text(value: Any) -> str:
    first = value[0] if isinstance(value, list) and value else value
    return " ".join(_OTHER_TAG.sub("", first).split()) if isinstance(first, str) else ""


def _objects(value: Any) -> list[dict[str, Any]]:
    return [each for each in value if isinstance(each, dict)] if isinstance(value, list) else []


def _updates_of_itself(message: dict[str, Any], doi: str) -> list[dict[str, Any]]:
    return [each for each in _objects(message.get("update-to")) if _text(each.get("DOI")).lower() == doi.lower()]


def _container(message: dict[str, Any], kind: str) -> str:
    """A chapter lists its series before its book, and a book has only a series."""
    names = message.get("container-title")
    if _TYPES.get(kind, kind) == "book":
        return ""
    last = names[-1] if isinstance(names, list) and names and kind.startswith("book-") else names
    return _text(last) or next((_text(each.get("name")) for each in _objects(message.get("institution"))), "")


def _date(value: Any) -> Date | None:
    date = csl.from_item({"issued": value}).issued
    return date if date.year else None
