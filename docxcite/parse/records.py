"""Using the Zotero, Mendeley or Word records in a document. They are often stale, so only what is visible counts."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from docxcite.model import Candidate, Entry, Reference
from docxcite.model.types import PERIODICAL_TYPES, TYPES
from docxcite.parse.build import build_reference
from docxcite.parse.kinds import fields_of, guess_type
from docxcite.parse.learnt import shipped
from docxcite.parse.tagger import LABELS, Tagging
from docxcite.parse.tagger.reading import spans_from
from docxcite.parse.tagger.refining import refined
from docxcite.text.names import ET_AL
from docxcite.text.spelling import bare
from docxcite.text.tokens import words_of

_PHRASES = ("title", "container-title", "publisher", "publisher-place")
_NUMBERS = ("volume", "issue")


class Records:
    def __init__(self, records: Sequence[Reference]) -> None:
        self._by_first_words: dict[tuple[str, ...], list[Reference]] = defaultdict(list)
        for record in records:
            self._by_first_words[tuple(_words(record.fields.get("title", ""))[:2])].append(record)

    def improve(self, reference: Reference, entry: Entry, tagging: Tagging, labels: list[int]) -> Reference:
        """The reference as its record reads it, if the entry shows that record's title, first author and year."""
        words = list(map(bare, tagging.tokens.words))
        record = self._matching(words, reference)
        if record is None:
            return reference
        labels, confirmed = _relabelled(words, labels, record)
        text = entry.text.text
        spans = spans_from(text, tagging.tokens, labels)
        kind = guess_type(shipped().types, text, fields_of(text, spans)).type
        candidate = Candidate(kind, tuple(refined(text, spans, kind)), "record")
        improved = build_reference(entry, candidate)
        if (
            record.type in TYPES
            and record.type != "document"
            and not replace(improved, type=record.type).missing_fields()
        ):
            improved = replace(improved, type=record.type)
        elif improved.type in PERIODICAL_TYPES:
            improved = replace(improved, origin="tagger")  # the record says nothing of what kind of periodical it is
        if improved.issued.year == record.issued.year:
            confirmed.add("issued")
        improved = _with_record_names(improved, record, confirmed)
        doubts = dict.fromkeys(doubt for doubt in reference.doubts + improved.doubts if doubt.field not in confirmed)
        reading = Candidate(improved.type, candidate.spans, improved.origin)
        others = (other for other in reference.candidates if other.spans != reading.spans)
        return replace(
            improved, doubts=tuple(doubts), candidates=(reading, *others), closest_node=reference.closest_node
        )

    def _matching(self, words: list[str], reference: Reference) -> Reference | None:
        starts = {(word,) for word in words} | set(pairwise(words))
        typed_title = bare(reference.fields.get("title", ""))
        fitting = []
        for record in (
            record for start in starts & self._by_first_words.keys() for record in self._by_first_words[start]
        ):
            title = _words(record.fields["title"])
            author = _words(record.creators[0].surname) if record.creators else []
            year = record.issued.year
            same_year = not year or not reference.issued.year or any(word.startswith(str(year)) for word in words)
            # A record with a shorter title than the typed one is an older state of it, or another work.
            whole = bare(record.fields["title"] + record.fields.get("container-title", ""))
            is_shorter = len(typed_title) > len(bare(record.fields["title"])) and not whole.startswith(typed_title)
            cuts_title = is_shorter and not reference.doubts
            if _find(words, title) is not None and set(author) <= set(words) and same_year and not cuts_title:
                fitting.append(record)
        return max(
            fitting, key=lambda record: (len(record.fields["title"]), len(record.fields), record.type), default=None
        )


def _words(text: str) -> list[str]:
    return list(map(bare, words_of(text)))


def _find(words: list[str], phrase: list[str], taken: frozenset[int] | set[int] = frozenset()) -> range | None:
    for start in range(len(words) if phrase else 0):
        if words[start : start + len(phrase)] == phrase and taken.isdisjoint(
            found := range(start, start + len(phrase))
        ):
            return found
    return None


def _relabelled(words: list[str], labels: list[int], record: Reference) -> tuple[list[int], set[str]]:
    """Gives each of the record's values its label where it stands in the text. Also returns the fields found."""
    labels, confirmed = list(labels), set()
    taken = {index for index, label in enumerate(labels) if LABELS[label] == "author"}
    for field in _PHRASES:
        phrase = _words(record.fields.get(field, ""))
        if (found := _find(words, phrase, taken)) is None:
            continue
        name = "periodical" if field == "container-title" and record.type in PERIODICAL_TYPES else field
        same = {LABELS.index(name)} | (
            {LABELS.index("periodical"), LABELS.index(field)} if field == "container-title" else set()
        )
        if field != "title" and all(labels[index] in same for index in found):
            if sum(label in same for label in labels) > len(found):
                continue  # the author typed more than the record has
        elif field != "title" and len(found) < 2 and any(label in same for label in labels):
            continue
        labels = [0 if label in same else label for label in labels]
        labels[found.start : found.stop] = [LABELS.index(name)] * len(found)
        taken.update(found)
        confirmed.add(field)
    for field in _NUMBERS:
        typed = [word for word, label in zip(words, labels, strict=True) if LABELS[label] == field]
        if typed and typed == _words(record.fields.get(field, "")):
            confirmed.add(field)
    return labels, confirmed


def _with_record_names(reference: Reference, record: Reference, confirmed: set[str]) -> Reference:
    """The record settles how the typed names are split. It adds no name that the entry does not show."""
    typed, stored = reference.names.get("author", ()), record.names.get("author", ())
    shown = stored[: len(typed)] if "author" in reference.et_al else stored
    # Word's "Moss, A., et al." is one stored name, and says nothing of how the typed ones divide.
    if not typed or not shown or shown[-1].literal.endswith(ET_AL):
        return reference
    if [bare(person.surname) for person in typed] == [bare(person.surname) for person in shown]:
        confirmed.add("author")
        return reference
    text = " ".join(reference.original[start:end] for field, start, end in reference.spans if field == "author")
    typed_words = set(_words(text))
    stored_words = {word for person in shown for word in _words(str(person))}
    visible = all(typed_words.issuperset(_words(person.surname)) for person in shown)
    if visible and all(word in stored_words for word in typed_words - {"and", "und", "et", "al"} if len(word) > 2):
        confirmed.add("author")
        return reference.with_names("author", shown)
    return reference
