"""Gaps and repeats in a numbered list, and numbers that do not follow the order of citation."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise

from docxcite.lists.composites import letter_of
from docxcite.model import Reference
from docxcite.read import Paragraph
from docxcite.word.checking.cures import SortList
from docxcite.word.checking.findings import Fault, Finding
from docxcite.word.checking.misreading import is_fragment
from docxcite.word.checking.ordering import misplaced
from docxcite.word.checking.spots import Locator
from docxcite.word.citations import Citation
from docxcite.word.citations.labels import label_of, list_of
from docxcite.word.citations.prose import Prose
from docxcite.word.citations.vocabulary import LOCATOR_KINDS

_FEW = 5
_NUMBERED = re.compile(r"\s*[\[(]?(\d{1,4})[\]).\s]\s*\S")
_CAPTION = re.compile(rf"\s*(?:{LOCATOR_KINDS['figure']}|{LOCATOR_KINDS['table']})\.?\s?\d[\d.]*\s?[.:–—-]\s")


def has_number(reference: Reference) -> bool:
    return label_of(reference).isdecimal()


def number_of(reference: Reference) -> int:
    """0 for an entry with no number."""
    return int(label_of(reference)) if has_number(reference) else 0


def is_later_part(reference: Reference) -> bool:
    """The "b)" of "[2] a) Holt; b) Abara", which shares its number and its place in the order."""
    return bool(reference.entry and letter_of(reference.entry) > "a")


def find_broken_numbers(references: Sequence[Reference], follows: int, prose: Prose) -> Iterator[Finding]:
    """`follows` is the last number of the list before, which this one may carry on from."""
    by_number: dict[int, list[Reference]] = defaultdict(list)
    for reference in references:
        if has_number(reference):
            by_number[number_of(reference)].append(reference)
        elif not is_fragment(reference):
            yield Finding(Fault.NO_NUMBER, {"entry": reference}, references=(reference,))
    for number, sharing in by_number.items():
        if len(sharing) > 1:
            yield Finding(Fault.SHARED_NUMBER, {"count": len(sharing), "number": number}, references=(*sharing,))
    numbers = sorted(by_number)
    for low, high in pairwise([follows if numbers[0] > follows else 0, *numbers]):
        around = (*by_number.get(low, [])[-1:], by_number[high][0])
        if high > low + 1 and low + 1 not in _unread_numbers(around, prose):
            fault = Fault.SKIPPED_NUMBER if high == low + 2 else Fault.SKIPPED_NUMBERS
            yield Finding(fault, {"number": low + 1, "last": high - 1}, references=around)
    alone = [each for each in references if has_number(each) and len(by_number[number_of(each)]) == 1]
    for position in misplaced([[number_of(reference)] for reference in alone]):
        fault = Fault.STANDS_AFTER if position else Fault.STANDS_FIRST
        entry = alone[position]
        yield Finding(fault, {"entry": entry, "number": number_of(alone[position - 1])}, references=(entry,))


def _unread_numbers(around: Sequence[Reference], prose: Prose) -> set[int]:
    """The numbers of paragraphs from one entry to another, whether or not they were read as entries."""
    places = [place for reference in around if reference.entry for place in reference.entry.places]
    between = prose.document.paragraphs[places[0].paragraph : places[-1].paragraph] if places else ()
    starts = (_NUMBERED.match(f"{paragraph.label} {paragraph.text.text}") for paragraph in between if paragraph.text)
    return {int(start[1]) for start in starts if start}


def find_citation_order(
    references: Sequence[Reference], citations: Sequence[Citation], prose: Prose, locator: Locator
) -> Iterator[Finding]:
    """Tables, captions and text boxes float, so a work that one of them cites early or late is not counted."""
    own = {reference.id: reference for reference in references if has_number(reference)}
    first: dict[str, Citation] = {}
    floating: set[str] = set()
    laid_out_in_tables = all(prose.document.paragraphs[citation.paragraph].cell for citation in citations)
    for citation in citations:
        paragraph = prose.document.paragraphs[citation.paragraph]
        floats = paragraph.cell or paragraph.story == "textbox" or _is_caption(paragraph)
        for item in sorted((item for item in citation.items if item.label.isdecimal()), key=lambda i: int(i.label)):
            if item.reference and (key := item.reference.id) in own and key not in floating and key not in first:
                if not item.sure or (floats and not laid_out_in_tables):
                    floating.add(key)
                else:
                    first[key] = citation
    order = [own[key] for key in first]
    numbers = list(map(number_of, order))
    wrong = misplaced([[number] for number in numbers])
    cure = SortList(list_of(references[0]), by_citation=True)
    if len(wrong) > _FEW:
        start = max(0, next(i for i, (a, b) in enumerate(pairwise(numbers)) if a > b) - 2)
        sample = tuple(map(str, numbers[start : start + 8]))
        spot = locator.spot(first[order[start + 2].id])
        yield Finding(Fault.NO_ORDER, {"count": len(wrong), "numbers": sample}, (spot,), cure=cure)
        return
    for position in wrong:
        reference, number = order[position], numbers[position]
        higher = [other for other in numbers[:position] if other > number]
        lower = [other for other in numbers[position:] if other < number]
        fault, other = (Fault.CITED_LATE, max(higher)) if len(higher) > len(lower) else (Fault.CITED_EARLY, min(lower))
        spot = locator.spot(first[reference.id])
        yield Finding(fault, {"entry": reference, "number": other}, (spot,), (reference,), cure=cure)


def _is_caption(paragraph: Paragraph) -> bool:
    return "caption" in paragraph.style.lower() or bool(_CAPTION.match(paragraph.text.text))
