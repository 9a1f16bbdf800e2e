"""What a style is given in place of an entry that stays as typed, so that it can still be sorted and cited."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from docxcite.formats.provenance import shown, typed_text
from docxcite.model import Date, Doubt, DoubtKind, Person, Reference, Status
from docxcite.styles.bibliography import Bibliography, Cite
from docxcite.styles.style import Style
from docxcite.text.dates import parse_date
from docxcite.text.spelling import bare
from docxcite.text.years import YEAR_WITH_LETTER
from docxcite.word.citations import CitedWork, Form
from docxcite.word.rewriting.citing import Cited

_YEAR = re.compile(rf"\b{YEAR_WITH_LETTER}\b")
_OPENING_WORDS = re.compile(r"[^\W_][^\s,.;:(]*(?: [^\s,.;:(]+){0,3}")
_CHOSEN = "docxcite:@stand-in"


def is_stand_in(reference: Reference) -> bool:
    return _CHOSEN in reference.extra


class StandIns:
    def __init__(self, style: Style, cited: Sequence[Cited]) -> None:
        self._style = style
        self._mentions: dict[str, list[tuple[Form, CitedWork]]] = defaultdict(list)
        for each in cited:
            for item in each.citation.items:
                if item.reference and item.sure and item.author:
                    self._mentions[item.reference.id].append((each.citation.form, item))

    def misreading(self, reference: Reference) -> Doubt | None:
        """Nobody cites a person as (Ann Lee, 2020), so "World Bank" must not become "Bank, W."."""
        person = reference.creators[0] if len(reference.creators) == 1 else None
        if not person or not person.given or reference.reviewed or reference.status is not Status.OK:
            return None
        for form, item in self._mentions[reference.id]:
            is_whole_name = "." not in item.author and bare(item.author) == bare(person.given + person.family)
            if form is Form.PARENTHETICAL and is_whole_name:
                return Doubt.of(DoubtKind.CITED_AS_ORGANISATION, "author", name=item.author)
        return None

    def of(self, reference: Reference) -> Reference:
        """An entry in doubt goes by what the text calls it, or else by how it begins.

        A stand-in goes on record, so that the next run calls the work the same.
        """
        if doubt := self.misreading(reference):
            reference = reference.with_doubts(doubt)
        if reference.status is Status.OK or is_stand_in(reference):
            return reference
        return replace(self._named(reference), extra={**reference.extra, _CHOSEN: "yes"})

    def _named(self, reference: Reference) -> Reference:
        named = next((item for _, item in self._mentions[reference.id]), None)
        if reference.status is Status.REVIEW and reference.creators and (not named or self._agrees(reference, named)):
            return reference
        typed = typed_text(reference)
        opening, year = _OPENING_WORDS.search(typed), _YEAR.search(typed)
        name = named.author if named else opening[0].rstrip(" -–—|/") if opening else typed
        date = reference.issued or (parse_date(year[0]) if year else Date())
        date = parse_date(named.year) if named and named.year else date
        return replace(shown(reference), names={"author": (Person(literal=name),)}, et_al=frozenset(), issued=date)

    def _agrees(self, reference: Reference, item: CitedWork) -> bool:
        """Whether the text calls a work just what the style would."""
        cite = Bibliography(self._style, [reference], fixed={0}).cite([Cite(0)])
        return bare(cite.text) == bare(item.author + item.year)
