"""What Word will do to the new fields when the author first updates them."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence

from docxcite.word.citations import Form
from docxcite.word.rewriting import word_styles
from docxcite.word.rewriting.citing import Cited
from docxcite.word.rewriting.current_list import CurrentList
from docxcite.word.rewriting.listed import Item
from docxcite.word.rewriting.phrasing import counted, examples
from docxcite.word.rewriting.word_styles import WordStyle

_RANGE = re.compile(r"\d\]?\s?[-–]\s?\[?\d")
_IN_NUMBERS: dict[str, Callable[[Cited], bool]] = {
    "drop the words in": lambda cited: any(item.prefix or item.suffix for item in cited.citation.items),
    "write out every number of": lambda cited: len(cited.references) > 2 and bool(_RANGE.search(cited.shown.text)),
    "put square brackets on the line for": lambda cited: bool(cited.shown.superscript) or "[" not in cited.shown.text,
}
_IN_NAMES: dict[str, Callable[[Cited], bool]] = {
    "leave “n.d.” out of": lambda cited: any(not (r.issued.year or r.type == "webpage") for r in cited.references),
    "use its own rules for “et al.” in": lambda cited: (
        "et al" in cited.shown.text
        and cited.citation.form is not Form.NARRATIVE
        and not all(reference.et_al for reference in cited.references)
    ),
    "put names in place of the label in": lambda cited: cited.is_by_number and cited.shown == cited.text,
}


def _loses_link(cited: Cited) -> bool:
    citation = cited.citation
    links = cited.draft.editor(citation.paragraph).inner_links(citation.start, citation.end)
    return bool(links) and cited.shown == cited.text


def of_citations(style: WordStyle, made: Sequence[Cited]) -> Iterator[str]:
    for what, applies in {**(_IN_NUMBERS if style.is_numeric else _IN_NAMES), "drop the link in": _loses_link}.items():
        if texts := [cited.shown.text for cited in made if applies(cited)]:
            yield f"On update, Word's {style.name} will {what} {counted(len(texts), 'citation')}: {examples(texts)}."


def of_numbers(
    shown: Mapping[Item, int], order: Sequence[Item], typed: Sequence[Cited], program: str = "Word"
) -> Iterator[str]:
    """`order` is the program's, and `typed` has the citations that are no fields."""
    if moves := [f"{shown[item]} to {n}" for n, item in enumerate(order, 1) if shown[item] != n]:
        entries = counted(len(moves), "entry", "entries")
        yield f"On update, {program} numbers by first citation, which renumbers {entries}: {examples(moves)}."
        if texts := [cited.text.text for cited in typed]:
            yield f"These typed citations may then have wrong numbers, until you change them: {examples(texts)}."


def of_list(style: WordStyle, entries: Sequence[Item], current: CurrentList) -> Iterator[str]:
    works = [(item.reference, current.source_of(item.reference)) for item in entries]
    yield from word_styles.losses(style, works)
    if extra := current.unlisted():
        yield f"On update, the list gains the other sources of the Current List: {examples(extra)}."
