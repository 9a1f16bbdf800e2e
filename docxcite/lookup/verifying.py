"""Whether a published record is the work that a reference means. A wrong DOI is worse than none."""

from collections.abc import Iterator, Sequence

from docxcite.lookup.published import Published
from docxcite.matching.fingerprint import Fingerprint, fingerprint
from docxcite.matching.likeness import Likeness, compare_titles, same_name
from docxcite.matching.verdict import compare
from docxcite.model import Reference, Status
from docxcite.text.spelling import bare

_TELLING_TITLE = 25
"""In letters. An author may write several pieces called "Introduction" in one year."""
_PREPRINT_TYPES = ("article", "manuscript", "report", "document")


def the_work_among(reference: Reference, candidates: Sequence[Published]) -> Published | None:
    """None also when several fit equally, as a paper and its reprint may."""
    own = _own_fingerprint(reference)
    possible = [each for each in candidates if _may_be(reference, each) and not each.is_about_another_work]
    for fits in (_agrees_in_full, _agrees_in_the_main):
        found = {
            each.doi.lower(): each for each in possible if any(fits(*pair) for pair in _pairs(reference, own, each))
        }
        if found:
            return found.popitem()[1] if len(found) == 1 else None
    misread = [each for each in possible if _is_typed_but_misread(reference, each)]
    return misread[0] if len(misread) == 1 else None


def is_the_work(reference: Reference, registered: Published) -> bool:
    """For the record of the reference's own DOI, which needs less to bear it out than one that a search offered."""
    own = _own_fingerprint(reference)
    if not (_may_be(reference, registered) or not own.container):
        return False
    identified = ((a._replace(doi="same"), b._replace(doi="same")) for a, b in _pairs(reference, own, registered))
    is_same = any(
        compare(a, b) is Likeness.SAME and (not registered.is_about_another_work or _has_its_title_and_page(a, b))
        for a, b in identified
    )
    return is_same or _is_typed_but_misread(reference, registered)


def is_another_work(reference: Reference, registered: Published) -> bool:
    """Surely so. A translated title, or a chapter that gives its book's DOI, is not."""
    own, theirs = fingerprint(reference), fingerprint(registered.reference)
    if not (theirs.title and (own.title or own.people)) or same_name(own.container or "?", registered.titles[-1]):
        return False
    if registered.is_about_another_work or (registered.is_preprint and not _may_be(reference, registered)):
        return True
    if own.title and (compare_titles(own, theirs) or bare(registered.titles[-1]) in _all_text(reference)):
        return bool(own.surname and theirs.surname) and theirs.surname not in _all_text(reference)
    is_named = not theirs.surname or theirs.surname in _all_text(reference)
    is_dated = not own.year or own.year in {date.year for date in registered.dates}
    return not (is_named and is_dated) or bool(own.page and theirs.page and own.page != theirs.page)


def _own_fingerprint(reference: Reference) -> Fingerprint:
    """Without what a record cannot confirm, and without a DOI, which may be the mistake."""
    return fingerprint(reference)._replace(doi="", pmid="", arxiv="", url="", typed="", month=0, day=0, source="")


def _may_be(reference: Reference, published: Published) -> bool:
    """A preprint and the article that came of it are two works."""
    says_preprint = "arxiv" in reference.fields or "rxiv" in reference.text_of("container-title").lower()
    if published.is_preprint:
        is_its_server = same_name(
            reference.text_of("container-title") or "?", published.reference.text_of("container-title") or "!"
        )
        return says_preprint or is_its_server or reference.type in _PREPRINT_TYPES
    return "volume" in reference.fields or not says_preprint


def _pairs(reference: Reference, own: Fingerprint, published: Published) -> Iterator[tuple[Fingerprint, Fingerprint]]:
    """The reference beside each way of citing the record."""
    is_type_open = any(doubt.field == "type" for doubt in reference.doubts) or reference.type == "document"
    for title in published.titles:
        theirs = _own_fingerprint(published.reference.with_field("title", title))
        # Without a container in common, a journal's review of a book would pass for the book.
        in_same_place = bool(own.container and theirs.container) and same_name(own.container, theirs.container)
        ours = own._replace(type=theirs.type) if is_type_open and in_same_place else own
        for year in {date.year or 0 for date in published.dates} or {0}:
            yield ours, theirs._replace(year=year)


def _agrees_in_full(own: Fingerprint, theirs: Fingerprint) -> bool:
    return bool(own.people and theirs.people) and _is_same_form(own, theirs) and compare(own, theirs) is Likeness.SAME


def _agrees_in_the_main(own: Fingerprint, theirs: Fingerprint) -> bool:
    """Title, authors and year, in the same journal or book. The author may have mistyped a number."""
    if len(own.title) < _TELLING_TITLE or not (own.container and same_name(own.container, theirs.container or "?")):
        return False
    return _agrees_in_full(*(each._replace(volume="", issue="", page="") for each in (own, theirs)))


def _is_same_form(own: Fingerprint, theirs: Fingerprint) -> bool:
    """A reference that names no journal may be a book, and the record its review."""
    return own.type == theirs.type or bool(own.container) or theirs.type != "article-journal"


def _has_its_title_and_page(own: Fingerprint, theirs: Fingerprint) -> bool:
    return own.title == theirs.title and own.page in ("", theirs.page)


def _is_typed_but_misread(reference: Reference, published: Published) -> bool:
    """The entry was cut into fields wrongly, but holds the record's title, first author, year and first page."""
    if reference.status is Status.OK or reference.edited:
        return False
    theirs, typed = fingerprint(published.reference), bare(reference.original)
    title = bare(published.titles[-1])
    is_dated = any(str(date.year) in typed for date in published.dates)
    is_whole = all(part and part in typed for part in (title, theirs.surname, theirs.page))
    return len(title) >= _TELLING_TITLE and is_dated and is_whole


def _all_text(reference: Reference) -> str:
    return bare(" ".join((reference.original, *map(reference.text_of, ("author", "editor", "title")))))
