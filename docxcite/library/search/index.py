"""Answering queries on a list of references."""

import operator
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cache, cached_property, reduce

import numpy as np
from numpy.typing import NDArray

from docxcite.formats.provenance import is_bookkeeping
from docxcite.library.search.column import EDGE, Column, Mask
from docxcite.library.search.expression import All, Expression, Not, Some, parse_expression, wanted_terms
from docxcite.library.search.people import parse_people, people_key, readings, split_at_commas
from docxcite.library.search.query import Query
from docxcite.library.search.words import plain, spelt_out, without_apostrophes
from docxcite.library.stamp_names import STAMPS
from docxcite.model import Reference
from docxcite.model.types import PERIODICAL_TYPES
from docxcite.text.identifiers import with_bare_dois

_STAMP_LABELS = frozenset(f"bibtex:{name}" for name in STAMPS)


def _every_value(reference: Reference) -> list[str]:
    people = [str(person) for people in reference.names.values() for person in people]
    others = (str(reference.issued), reference.key, reference.original)
    extras = [
        value for label, value in reference.extra.items() if not (is_bookkeeping(label) or label in _STAMP_LABELS)
    ]
    return [*people, *reference.fields.values(), *others, *extras]


def _people(reference: Reference) -> list[str]:
    people = (*reference.creators, *reference.names.get("editor", ()))
    return [str(person) for person in people]


def _lists_of_people(reference: Reference) -> list[str]:
    lists = {reference.creators, reference.names.get("editor", ())}
    return [people_key("; ".join(map(str, people))) for people in lists if people]


def _book_titles(reference: Reference) -> list[str]:
    if reference.type in PERIODICAL_TYPES:
        return []
    return [reference.text_of("container-title"), reference.text_of("title") if reference.type == "book" else ""]


_VALUES: dict[str, Callable[[Reference], list[str]]] = {
    "any": _every_value,
    "people": _people,
    "lists of people": _lists_of_people,
    "title": lambda reference: [reference.text_of("title")],
    "book title": _book_titles,
    "journal": lambda reference: [reference.text_of("container-title")] if reference.type in PERIODICAL_TYPES else [],
}


@dataclass(frozen=True, slots=True)
class Results:
    rows: list[int]
    """Positions in the index's references: the most title words first, and otherwise in the library's order."""
    complete: int
    """How many of the first rows have all the title words."""


class Index:
    """A fixed list of references. A field is prepared when it is first searched. Threads may share an index."""

    def __init__(self, references: Iterable[Reference] = ()) -> None:
        self.references = tuple(references)
        self._columns: dict[str, Column] = {}

    def prepare(self) -> None:
        """Does now what would slow the first query of each kind."""
        for name in _VALUES:
            self._column(name)
        self.search(Query(author="a", year_from=0))

    def updated(self, references: Iterable[Reference]) -> "Index":
        """An index of the library after a change. The work done on unchanged references is kept."""
        index = Index(references)
        if len(index.references) == len(self.references) and all(map(operator.is_, index.references, self.references)):
            return self
        old_rows = {id(reference): row for row, reference in enumerate(self.references)}
        sources = [(reference, old_rows.get(id(reference))) for reference in index.references]
        for name, column in list(self._columns.items()):
            rows = (_VALUES[name](reference) if row is None else row for reference, row in sources)
            index._columns[name] = Column(rows, column)
        return index

    def find(self, *queries: Query) -> list[Reference]:
        return [self.references[row] for row in self.search(*queries).rows]

    def search(self, *queries: Query) -> Results:
        """Each query narrows the ones before it. An empty query finds everything."""
        found = np.ones(len(self.references), np.bool_)
        title_words: list[Mask] = []
        for query in queries:
            query.check()
            found = self._by_people(query, self._by_year(query, found))
            for name, text in (("journal", query.journal), ("book title", query.book_title), ("any", query.text)):
                found, _ = self._by_words(name, text, query, found)
            found, words = self._by_words("title", query.title, query, found)
            title_words += words
        return _ranked(np.flatnonzero(found), title_words)

    def _column(self, name: str) -> Column:
        if name not in self._columns:
            self._columns[name] = Column(map(_VALUES[name], self.references))
        return self._columns[name]

    @cached_property
    def _years(self) -> NDArray[np.float64]:
        return np.array([reference.issued.year or np.nan for reference in self.references], np.float64)

    def _by_year(self, query: Query, among: Mask) -> Mask:
        if query.year_from is not None:
            among = among & (self._years >= query.year_from)
        if query.year_to is not None:
            among = among & (self._years <= query.year_to)
        return among

    def _by_people(self, query: Query, among: Mask) -> Mask:
        if not query.author.strip():
            return among
        if query.whole_field:
            return among & self._equal_to("lists of people", people_key(query.author), query.match_case)
        return among & _evaluate(parse_people(query.author), lambda name: self._named(name, query))

    def _named(self, name: str, query: Query) -> Mask:
        column = self._column("people")
        ways = [
            parts
            for spelling in {name, spelt_out(name), without_apostrophes(name)}
            for parts in readings(spelling, match_case=query.match_case, whole_words=query.whole_words)
        ]
        rows = reduce(operator.or_, (column.rows_with_all(parts, query.match_case) for parts in ways))
        # Only the library can tell whether "Berg, Lind" is one person or two.
        if not rows.any() and len(several := split_at_commas(name)) > 1:
            return reduce(operator.and_, (self._named(each, query) for each in several))
        return rows

    def _equal_to(self, name: str, text: str, match_case: bool) -> Mask:
        if not (words := plain(text, match_case)):
            return np.zeros(len(self.references), np.bool_)
        return self._column(name).rows_with(f" {EDGE} {words} {EDGE} ", match_case)

    def _by_words(self, name: str, text: str, query: Query, among: Mask) -> tuple[Mask, list[Mask]]:
        """The rows that match and, for a title, the rows that hold each of its words."""
        if not text.strip().strip('"“”„() '):
            return among, []
        if query.whole_field:
            return among & self._equal_to(name, text, query.match_case), []
        text = with_bare_dois(text)  # a DOI is pasted as a link, and kept bare
        expression = parse_expression(text, match_case=query.match_case, side_by_side=Some if name == "title" else All)
        if expression is None:
            return np.zeros_like(among), []

        @cache
        def rows_with(term: str) -> Mask:
            return self._column(name).rows_with(f" {term} " if query.whole_words else term, query.match_case)

        ranking = sorted(wanted_terms(expression)) if name == "title" else []
        return among & _evaluate(expression, rows_with), [rows_with(term) for term in ranking]


def _evaluate(expression: Expression, rows_with: Callable[[str], Mask]) -> Mask:
    if isinstance(expression, str):
        return rows_with(expression)
    if isinstance(expression, Not):
        return ~_evaluate(expression.part, rows_with)
    join = operator.and_ if isinstance(expression, All) else operator.or_
    return reduce(join, (_evaluate(part, rows_with) for part in expression.parts))


def _ranked(rows: NDArray[np.intp], words: list[Mask]) -> Results:
    if len(words) < 2:
        return Results(rows.tolist(), len(rows))
    held = [word[rows] for word in words]
    counts = np.sum(held, axis=0, dtype=np.int16)
    # Among titles with equally many of the words, those with rarer words come first.
    rarity = np.zeros(len(rows), np.int32)
    for weight, word in enumerate(sorted(held, key=np.count_nonzero, reverse=True)):
        rarity += word * np.int32(weight)
    order = np.lexsort(((-rarity.clip(max=2**15 - 1)).astype(np.int16), -counts))
    return Results(rows[order].tolist(), int(np.count_nonzero(counts == len(words))))
