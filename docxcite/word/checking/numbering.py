"""Gaps and repeats in a numbered list, and numbers that do not follow the order of citation."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise

from docxcite.model import Reference
from docxcite.word.checking.findings import Finding, Kind
from docxcite.word.checking.ordering import misplaced
from docxcite.word.checking.wording import Locator, listed, opening
from docxcite.word.citations import Citation
from docxcite.word.citations.labels import label_of
from docxcite.word.citations.prose import Prose

_FEW = 5


def number_of(reference: Reference) -> int:
    """0 for an entry with no number."""
    label = label_of(reference)
    return int(label) if label.isdecimal() else 0


def find_broken_numbers(references: Sequence[Reference], follows: int) -> Iterator[Finding]:
    """`follows` is the last number of the list before, which this one may carry on from."""
    by_number: dict[int, list[Reference]] = defaultdict(list)
    for reference in references:
        by_number[number_of(reference)].append(reference)
    for reference in by_number.pop(0, ()):
        yield Finding(Kind.NUMBERING, f"{opening(reference)} has no number.", references=(reference,))
    for number, sharing in by_number.items():
        if len(sharing) > 1:
            yield Finding(Kind.NUMBERING, f"{len(sharing)} entries have the number {number}.", references=(*sharing,))
    numbers = sorted(by_number)
    for low, high in pairwise([follows if numbers[0] > follows else 0, *numbers]):
        if high > low + 1:
            skipped = f"number {low + 1}" if high == low + 2 else f"numbers {low + 1} to {high - 1}"
            around = (*by_number.get(low, [])[-1:], by_number[high][0])
            yield Finding(Kind.NUMBERING, f"The list skips {skipped}.", references=around)
    alone = [reference for reference in references if len(by_number.get(number_of(reference), ())) == 1]
    for position in misplaced([[number_of(reference)] for reference in alone]):
        place = f"after entry {number_of(alone[position - 1])}" if position else "first"
        message = f"{opening(alone[position])} is out of sequence: it stands {place}."
        yield Finding(Kind.NUMBERING, message, references=(alone[position],))


def find_citation_order(
    references: Sequence[Reference], citations: Sequence[Citation], prose: Prose, locator: Locator
) -> Iterator[Finding]:
    """Tables, captions and text boxes float, so a work that one of them cites early or late is not counted."""
    own = {reference.id: reference for reference in references if number_of(reference)}
    first: dict[str, Citation] = {}
    floating: set[str] = set()
    laid_out_in_tables = all(prose.document.paragraphs[citation.paragraph].cell for citation in citations)
    for citation in citations:
        paragraph = prose.document.paragraphs[citation.paragraph]
        floats = paragraph.cell or paragraph.story == "textbox" or "caption" in paragraph.style.lower()
        cited = [item.reference for item in citation.items if item.label and item.reference and item.sure]
        for reference in sorted(cited, key=number_of):
            if reference.id in own and reference.id not in floating:
                if floats and not laid_out_in_tables and reference.id not in first:
                    floating.add(reference.id)
                else:
                    first.setdefault(reference.id, citation)
    order = [own[key] for key in first]
    wrong = misplaced([[number_of(reference)] for reference in order])
    if len(wrong) > _FEW:
        start = max(0, next(i for i, (a, b) in enumerate(pairwise(order)) if number_of(a) > number_of(b)) - 2)
        sample = listed(str(number_of(reference)) for reference in order[start : start + 8])
        message = (
            f"The list is neither alphabetical nor numbered in order of first citation: {len(wrong)} entries are "
            f"out of place. For example, the text brings in {sample} in that order."
        )
        yield Finding(Kind.ORDER, message, (locator.spot(first[order[start + 2].id]),))
        return
    for position in wrong:
        reference, number = order[position], number_of(order[position])
        higher = [number_of(other) for other in order[:position] if number_of(other) > number]
        lower = [number_of(other) for other in order[position:] if number_of(other) < number]
        when = f"after entry {max(higher)}" if len(higher) > len(lower) else f"before entry {min(lower)}"
        message = f"{opening(reference)} is first cited {when}. Entries are numbered in order of first citation."
        yield Finding(Kind.ORDER, message, (locator.spot(first[reference.id]),), (reference,))
