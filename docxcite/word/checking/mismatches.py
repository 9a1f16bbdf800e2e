"""Citations that no entry fits, or that several do."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from docxcite.model import Place, Reference
from docxcite.text.spelling import bare
from docxcite.word.checking import dated_names
from docxcite.word.checking.cures import Recite
from docxcite.word.checking.findings import Argument, Fault, Finding
from docxcite.word.checking.misreading import TypedEntries, UnreadEntries
from docxcite.word.checking.short_forms import is_short_form
from docxcite.word.checking.spots import Locator
from docxcite.word.checking.wording import shorten, surnames, with_all_names
from docxcite.word.citations import Citation, CitedWork, Form, Problem
from docxcite.word.citations.catalogue import Catalogue
from docxcite.word.citations.dates import find_dates
from docxcite.word.citations.labels import label_of
from docxcite.word.citations.prose import Prose
from docxcite.word.citations.vocabulary import ARTICLES, SIGNALS
from docxcite.word.citations.words import Role, cut, has, names_in
from docxcite.word.citations.works import is_doubted

_GOES_ON = re.compile(r",? (?!and |or |is |was )[a-zß-ÿа-я]")
_LEAD_INS = SIGNALS - {"and", "on", "after", "in"}
_LEAD_REACH = 20
_LONGEST_NAME = 80


@dataclass(slots=True)
class Mismatch:
    """One mistake, with every place that makes it."""

    item: CitedWork
    places: list[tuple[CitedWork, Citation]]


class Mismatches:
    def __init__(self, prose: Prose, catalogue: Catalogue, citations: Sequence[Citation], locator: Locator) -> None:
        self._prose, self._catalogue, self._locator = prose, catalogue, locator
        self._passages = {passage.index: passage for passage in prose.passages}
        self._unread = UnreadEntries(prose, catalogue.works)
        self._typed = TypedEntries(catalogue.works)
        self._eras = dated_names.eras_in(prose.text)
        self.cited: set[str] = set()
        """The ids of entries that are cited after all: by a short form, or as they are typed."""
        found: dict[tuple[str, ...], Mismatch] = {}
        for citation in citations:
            for item in citation.items:
                if item.problem and (item.label or not self._is_excused(citation, item)):
                    author = bare(item.author.removeprefix("The ").replace("&", "and"))
                    key = item.problem, author, item.year, item.label + item.part
                    found.setdefault(key, Mismatch(item, [])).places.append((item, citation))
        self.all = list(found.values())

    def _is_excused(self, citation: Citation, item: CitedWork) -> bool:
        if item.problem is Problem.AMBIGUOUS:  # notes rightly repeat a work
            return all(self._prose.is_note(each) for each in (item.reference, *item.others) if each)
        if item.reference and self._prose.is_note(item.reference):
            return True
        if typed := self._typed.cited_by(item):
            self.cited.update(reference.id for reference in typed)
            return True
        date = next(find_dates(f" {item.year}"), None)
        of_that_year = [work.reference for work in self._catalogue.dated(date)] if date else []
        meant = [each for each in of_that_year or filter(None, [item.reference]) if is_short_form(item, each)]
        if meant and item.problem is not Problem.YEAR:
            self.cited.update(reference.id for reference in meant)
            return True
        if item in self._unread:
            return True
        passage = self._passages[citation.paragraph]
        if citation.manager or item.reference:
            return False
        is_event = citation.form is Form.NARRATIVE and item.author in self._eras and not (item.locator or item.others)
        return is_event or dated_names.cites_no_work(passage, citation, item)

    def finding(self, mismatch: Mismatch) -> Finding:
        item = mismatch.item
        fault, arguments = _explained(item)
        references = (item.reference, *item.others) if item.reference else item.others
        return Finding(
            fault,
            {"cited": _cited(item), **arguments},
            tuple(dict.fromkeys(self._locator.spot(citation, each) for each, citation in mismatch.places)),
            references,
            any(self._is_sure(citation, each) for each, citation in mismatch.places),
            _cure(mismatch),
        )

    def _is_sure(self, citation: Citation, item: CitedWork) -> bool:
        if item.label:
            return not item.author and (citation.form is not Form.SUPERSCRIPT or bool(item.reference))
        if item.reference:
            is_misread = item.problem is not Problem.AMBIGUOUS and is_doubted(item.reference, "author", "issued")
            return not is_misread and citation.form is not Form.BARE and not label_of(item.reference)
        words, passage = cut(item.author), self._passages[citation.paragraph]
        if citation.manager or has(words, Role.ET_AL) or (item.locator and item.year):
            return True
        if not item.year or dated_names.is_place(item) or dated_names.follows_taxon(passage, citation, item):
            return False
        if citation.form is not Form.NARRATIVE or not citation.name:
            return citation.form is Form.PARENTHETICAL
        lead = [word.key for word in cut(passage.text, max(0, citation.name[0] - _LEAD_REACH), citation.name[0])[-1:]]
        is_subject = _GOES_ON.match(passage.text, citation.end) and ARTICLES.isdisjoint(lead)
        return bool(is_subject or has(words, Role.AND) or not _LEAD_INS.isdisjoint(lead))

    def paired(self, uncited: Sequence[Reference]) -> Iterator[tuple[Mismatch, Reference]]:
        """A citation with no entry and an entry with no citation are often one mistake."""
        left = {reference.id for reference in uncited}
        by_word: dict[tuple[str, str], list[Reference]] = defaultdict(list)
        for reference in uncited:
            named = [person.surname for person in reference.creators] or [reference.text_of("title")]
            sites = [reference.text_of(field) for field in ("publisher", "container-title") if reference.text_of("URL")]
            for key in {word.key for word in names_in(cut(" ".join(named + sites)))}:
                by_word[key, str(reference.issued.year)].append(reference)
            by_word[bare(named[0]), ""].append(reference)
        for mismatch in self.all:
            item = mismatch.item
            keys = [word.key for word in names_in(cut(item.author)) if word.text[0].isupper() and len(word.key) > 2]
            if keys and not item.reference:
                tries = [*((key, item.year[:4]) for key in keys), (keys[0], ""), (bare(item.author), "")]
                fitting = (reference for each in tries for reference in by_word.get(each, ()) if reference.id in left)
                if meant := next(fitting, None):
                    left.remove(meant.id)
                    yield mismatch, meant

    def as_pair(self, mismatch: Mismatch, entry: Reference) -> Finding:
        """Either may be the wrong one, or they may be two works after all, so there is no cure."""
        missing = self.finding(mismatch)
        arguments = {"cited": missing.arguments["cited"], "entry": entry}
        return replace(missing, fault=Fault.LEFT_OVER_PAIR, arguments=arguments, references=(entry,))


def _cure(mismatch: Mismatch) -> Recite | None:
    """Not where the entry may be what is wrong: it has no year, or its names or date are in doubt."""
    item, entry = mismatch.item, mismatch.item.reference
    if not entry or item.others or item.problem is Problem.AMBIGUOUS or is_doubted(entry, "author", "issued"):
        return None
    if (item.year and not entry.issued) or any(citation.manager for _, citation in mismatch.places):
        return None
    return Recite(
        tuple(Place(citation.paragraph, each.start, each.end) for each, citation in mismatch.places), entry.id
    )


def _cited(item: CitedWork) -> str:
    if item.label and not item.author:
        return f"[{item.label}]"
    author = shorten(item.author, _LONGEST_NAME)
    return f"{author} ({item.year})" if item.year else author


def _explained(item: CitedWork) -> tuple[Fault, dict[str, Argument]]:
    entry = item.reference
    if not entry:
        if item.label.isdecimal():
            return Fault.NO_SUCH_NUMBER, {"number": item.label + item.part}
        years = tuple(other.issued.year_text for other in item.others if other.issued.year_text)
        return (Fault.NO_ENTRY_OF_THAT_YEAR, {"years": years}) if years else (Fault.NO_ENTRY, {})
    if item.problem is Problem.AMBIGUOUS:
        fault, arguments = _how_to_tell_apart(item, (entry, *item.others))
        return fault, {"count": len(item.others) + 1, **arguments}
    if item.label and item.others:
        return Fault.OTHER_NUMBER, {"entry": entry, "choices": tuple(map(label_of, item.others))}
    if item.problem is Problem.SPELLING:
        return Fault.OTHER_SPELLING, {"entry": entry if item.label else with_all_names(entry)}
    fault, arguments = _other_year(item, entry) if item.problem is Problem.YEAR else _other_authors(entry)
    return fault, {"entry": entry, **arguments}


def _other_year(item: CitedWork, entry: Reference) -> tuple[Fault, dict[str, Argument]]:
    year = entry.issued.year_text
    if not year:
        return Fault.ENTRY_LACKS_YEAR, {}
    if year[:4] == item.year[:4]:
        return Fault.OTHER_LETTER, {}
    return (Fault.OTHER_YEAR_OF_NUMBER, {"year": year}) if label_of(entry) else (Fault.OTHER_YEAR, {})


def _other_authors(entry: Reference) -> tuple[Fault, dict[str, Argument]]:
    people = entry.creators
    if not people:
        return Fault.NO_AUTHORS, {}
    if entry.et_al:
        return Fault.MORE_AUTHORS, {"name": people[0].surname}
    if len(people) == 1:
        return Fault.ONE_AUTHOR, {"name": str(people[0]).rstrip(".")}
    return Fault.OTHER_AUTHORS, {"names": surnames(entry)}


def _how_to_tell_apart(item: CitedWork, references: Sequence[Reference]) -> tuple[Fault, dict[str, Argument]]:
    if item.label:
        return (
            (Fault.NEEDS_OWN_NUMBER, {"number": item.label}) if item.label.isdecimal() else (Fault.NEEDS_OWN_LABEL, {})
        )
    if not item.year:
        return Fault.NEEDS_TITLE, {}
    years = tuple(reference.issued.year_text for reference in references)
    if all(years) and len(set(years)) == len(years):
        return Fault.NEEDS_ITS_LETTER, {"choices": years}
    if len({tuple(bare(person.surname) for person in reference.creators) for reference in references}) > 1:
        return Fault.NEEDS_MORE_NAMES, {}
    if len({bare(reference.creators[0].given)[:1] for reference in references if reference.creators}) > 1:
        return Fault.NEEDS_INITIALS, {}
    return Fault.NEEDS_LETTERS, {"year": item.year[:4]}
