"""The rule that every plan keeps: a citation means the same work in the copy, or the author is told of it.

It is checked from the edits themselves, whichever step made them. A place that fails gets a question and a comment.
"""

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Sequence

from docxcite.model import Reference
from docxcite.word.citations import CitedWork
from docxcite.word.citations.labels import DASH, RANGE_WORD, expand
from docxcite.word.rewriting.citing import Cited
from docxcite.word.rewriting.edits import Comment, ReplaceText
from docxcite.word.rewriting.labels import Label, Labels
from docxcite.word.rewriting.outline import Outline
from docxcite.word.rewriting.phrasing import examples, short_name
from docxcite.word.rewriting.plan import Kind, Plan
from docxcite.word.rewriting.questions import Concern
from docxcite.word.rewriting.reading import Reading
from docxcite.word.rewriting.staleness import Link

_NUMBERS = re.compile(rf"(\d{{1,6}})(?:[\])]?(?:{DASH}|{RANGE_WORD})[\[(]?(\d{{1,6}}))?")


def ask_what_is_open(outline: Outline, cited: Sequence[Cited], labels: Labels) -> None:
    replacements = _Replacements(edit for edit in outline.edits if isinstance(edit, ReplaceText))
    for each in cited:
        if each.place not in outline.questions:
            _hold(outline, each, replacements.of(each), labels)


def verified(
    outline: Outline,
    reading: Reading,
    cited: Sequence[Cited],
    labels: Labels,
    uncited: Iterable[Reference],
    managers: Iterable[str],
) -> Plan:
    ask_what_is_open(outline, cited, labels)
    questions = tuple(outline.questions[each.place] for each in cited if each.place in outline.questions)
    # Where no text changes, nothing has gone stale, and a second run would repeat the first one's comments.
    comments = [Comment(each.place, each.advice) for each in questions] if outline.changes_text else []
    return Plan(
        reading.path,
        reading.stamp,
        reading.document,
        outline.options,
        (*outline.edits, *comments),
        tuple(sorted(outline.changes, key=lambda change: list(Kind).index(change.kind))),
        questions,
        tuple(outline.left_alone),
        tuple(dict.fromkeys(outline.warnings)),
        labels,
        tuple(each.mention() for each in cited if not each.is_lookalike),
        tuple(uncited),
        tuple(managers),
        tuple(outline.offers),
    )


def _hold(outline: Outline, cited: Cited, edits: list[ReplaceText], labels: Labels) -> None:
    pairs = list(zip(cited.citation.items, cited.links, strict=True))
    is_rewritten = any(edit.place == cited.place for edit in edits)
    if edits:
        shown = cited.edited(edits).text
        if cited.doubt() or not _names_its_works(cited, shown, labels):
            cited.ask(outline, cited.doubt() or "It was changed, but may not name its entry as the list does.")
    elif cited.goes_stale(labels):
        reason = cited.doubt() or cited.obstacle or "Its entry has changed, and it could not be reworded to match."
        cited.leave(outline, reason)
        cited.ask(outline, reason)
    if not is_rewritten and any(_has_new_twin(item, link, labels) for item, link in pairs):
        names = examples(list(map(short_name, cited.references)))
        reason = (
            f"It cites {names}, but now fits an added or corrected entry too. Add a short title to tell them apart."
        )
        cited.ask(outline, reason, concern=Concern.FITS_NEW_ENTRY)


def _names_its_works(cited: Cited, text: str, labels: Labels) -> bool:
    """New text has the numbers of its works and no others, or else their years and letters."""
    items = cited.citation.items
    works = [labels.after.get(item.reference.id) if item.reference else None for item in items]
    known = list(filter(None, works))
    if len(known) < len(works):
        return False
    if not (all(work.number.isdecimal() for work in known) and (cited.is_by_number or cited.is_restyled)):
        return all(_has_year(cited, text, item, work) for item, work in zip(items, known, strict=True))
    words = (f"{item.prefix} ; {item.locator} ; {item.suffix} ; {item.year} ; {item.author}" for item in items)
    wanted, shown = {int(work.number) for work in known}, _numbers_in(text)
    return wanted <= shown <= wanted | _numbers_in(" ; ".join(words))


def _numbers_in(text: str) -> set[int]:
    ranges = (expand(first, last or None) or [int(first), int(last or first)] for first, last in _NUMBERS.findall(text))
    return {number for numbers in ranges for number in numbers}


def _has_year(cited: Cited, text: str, item: CitedWork, label: Label) -> bool:
    year = re.fullmatch(r"(\d{4})([a-z]?)", label.year)
    if not year or not cited.has_year or (cited.is_by_number and label.number):
        return True
    # "2020a, b" shows 2020b.
    letter = rf"(?:[a-z]\W+(?:\w+\s)?)*{year[2]}\b" if year[2] else "(?![a-z])"
    return bool(re.search(year[1] + letter, text)) or not (item.year or cited.is_by_number)


def _has_new_twin(item: CitedWork, link: Link, labels: Labels) -> bool:
    own = labels.after.get(item.reference.id) if item.reference else None
    twins = (
        labels.after[key] for key in link.rivals if key in labels.after and item.reference and key != item.reference.id
    )
    return own is not None and not item.label and any(not item.year or twin.year == own.year for twin in twins)


class _Replacements:
    def __init__(self, edits: Iterable[ReplaceText]) -> None:
        self._in_paragraph: dict[int, list[ReplaceText]] = defaultdict(list)
        for edit in sorted(edits, key=lambda edit: (edit.place.start, edit.place.end)):
            self._in_paragraph[edit.place.paragraph].append(edit)

    def of(self, cited: Cited) -> list[ReplaceText]:
        """Those inside it, and inside the names that its sentence gives for it."""
        citation, edits = cited.citation, self._in_paragraph[cited.citation.paragraph]
        found = []
        for start, end in filter(None, (citation.name, (citation.start, citation.end))):
            first, last = (bisect_left(edits, at, key=lambda edit: edit.place.start) for at in (start, end))
            found += [edit for edit in edits[first:last] if edit.place.start < edit.place.end]
        return found
