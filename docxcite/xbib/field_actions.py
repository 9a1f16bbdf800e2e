"""Applying the actions that change one field, such as `abbreviate`, `declutter` and `sentence_case`."""

from collections.abc import Sequence
from functools import cache, partial

from docxcite.formats.bibtex.layout import ROLES
from docxcite.library.merging import LINKING_FIELDS
from docxcite.matching.fingerprint import ANONYMOUS
from docxcite.text.abbreviations import Abbreviations
from docxcite.xbib.abbreviations import shorten
from docxcite.xbib.casing import all_lower, english_title_case, in_sentence_case, lower_case
from docxcite.xbib.declutter import declutter, tidy_spaces
from docxcite.xbib.layout import VERBATIM_FIELDS
from docxcite.xbib.names import abbreviate_name, capitalize_name, flip_name
from docxcite.xbib.work import Edit, EditableWork

_ON_NAMES: dict[str, Edit] = {
    "abbreviate": abbreviate_name,
    "flip_name": flip_name,
    "declutter": tidy_spaces,
    "capitalize": capitalize_name,
    "lowercase": all_lower,
    "sentence_case": str,
}
_BY_LANGUAGE = frozenset({"capitalize", "sentence_case"})
_MOST_ROUNDS = 5
_IN_THE_WORKS_LANGUAGE = frozenset({"title", "subtitle", "shorttitle", "booktitle", "booksubtitle", "maintitle"})


def apply_field_actions(
    works: Sequence[EditableWork], field: str, actions: Sequence[str], table: Abbreviations
) -> None:
    @cache
    def chain(name: str, ampersand: str, language: str) -> list[Edit]:
        return [_edit(action, name, table, ampersand, language) for action in actions]

    # Journals, publishers and names come up again and again.
    @cache
    def settled(name: str, ampersand: str, language: str, text: str) -> str:
        """One action may open the way for an earlier one, so they repeat until a second run would find nothing."""
        edits = chain(name, ampersand, language)
        at_rest = 0  # how many in a row have nothing more to do
        for edit in edits * _MOST_ROUNDS:
            if at_rest == len(edits) or text in ("", ANONYMOUS):
                break
            edited = edit(text)
            text, at_rest = edited, at_rest + 1 if edited == text else 1
        return text

    for work in works:
        if "remove" in actions:
            work.remove(field)
        else:
            name = work.bibtex_name(field)
            needs_language = not _BY_LANGUAGE.isdisjoint(actions) and name in _IN_THE_WORKS_LANGUAGE
            language = language_of(work) if needs_language else ""
            work.edit(field, partial(settled, name, work.ampersand, language))


def language_of(work: EditableWork) -> str:
    return work.text("langid") or work.text("language")


def _edit(action: str, field: str, table: Abbreviations, ampersand: str, language: str) -> Edit:
    if field in ROLES:
        return _ON_NAMES[action]
    if action == "declutter":
        return partial(declutter, field=field)
    if field in VERBATIM_FIELDS or field in LINKING_FIELDS:
        return str.lower if action == "lowercase" and field in VERBATIM_FIELDS else str
    if action == "abbreviate":
        return partial(shorten, table=table, field=field, ampersand=ampersand)
    if action == "capitalize":
        return partial(english_title_case, language=language)
    if action == "sentence_case":
        return partial(in_sentence_case, language=language)
    return lower_case if action == "lowercase" else str
