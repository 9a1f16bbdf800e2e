"""Looking up a list of references."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from docxcite.errors import DocxciteError
from docxcite.formats.checks import checked
from docxcite.lookup import cache, verifying
from docxcite.lookup.client import Client, Unavailable
from docxcite.lookup.comparing import Comparison, Proposal, compared
from docxcite.lookup.published import Published
from docxcite.lookup.services import Services
from docxcite.model import Doubt, DoubtKind, Reference
from docxcite.model.doubt import excerpt
from docxcite.text.identifiers import bare_doi, doi_in, is_doi

Progress = Callable[[int, int], None]

_NEVER_SEARCHED_FOR = (
    "webpage", "article-newspaper", "interview", "personal_communication", "manuscript", "legal_case", "legislation",
    "patent", "song", "motion_picture", "performance", "graphic",
)  # fmt: skip
"""Crossref has next to none of these, and some are private."""


@dataclass(frozen=True, slots=True)
class LookUp:
    comparisons: tuple[Comparison, ...]
    """One for each reference, in order. One that was not found is no fault, and is unchanged."""
    trouble: str = ""
    """Why some could not be looked up."""
    not_looked_up: int = 0


def look_up(references: Sequence[Reference], progress: Progress | None = None) -> LookUp:
    """`progress` is called during every wait too, and raises to cancel. Being offline is no error."""
    comparisons: list[Comparison] = []
    services = Services(Client(lambda: progress(len(comparisons), len(references)) if progress else None))
    trouble, missed = "", 0
    cache.forget_old_replies()
    for reference in references:
        try:
            comparisons.append(_look_up_one(reference, services))
        except Unavailable as error:
            comparisons.append(Comparison(reference, reference))
            trouble, missed = trouble or str(error), missed + 1
    return LookUp(tuple(comparisons), trouble, missed)


def reference_for_doi(text: str, progress: Progress | None = None) -> Comparison:
    """A new reference from a DOI in any of its forms, with the finding that it is retracted if it is."""
    doi = bare_doi("".join(text.split())).rstrip(".,;")
    if not is_doi(doi):
        raise DocxciteError(Doubt.of(DoubtKind.NOT_A_DOI, "DOI", text=excerpt(text)).reason)
    exists, work = Services(Client(lambda: progress(0, 1) if progress else None)).by_doi(doi)
    if not work:
        unknown = Doubt.of(DoubtKind.DOI_UNKNOWN, "DOI", doi=doi).reason
        raise DocxciteError(f"The DOI {doi} exists, but its agency gives no record of it." if exists else unknown)
    reference = checked(replace(work.reference, edited=True))
    return Comparison(reference, reference, True, findings=_retraction(work))


def _look_up_one(reference: Reference, services: Services) -> Comparison:
    findings: tuple[Doubt, ...] = ()
    if doi := doi_in(reference.text_of("DOI")):
        exists, registered = services.by_doi(doi)
        if registered and verifying.is_the_work(reference, registered):
            return _matched(reference, registered)
        if not exists:
            findings = (Doubt.of(DoubtKind.DOI_UNKNOWN, "DOI", doi=doi),)
        elif registered and verifying.is_another_work(reference, registered):
            title = excerpt(registered.reference.text_of("title"))
            findings = (Doubt.of(DoubtKind.DOI_OF_ANOTHER_WORK, "DOI", doi=doi, title=title),)
        else:
            return Comparison(reference, reference, findings=_retraction(registered) if registered else ())
    is_searchable = reference.type not in _NEVER_SEARCHED_FOR and not reference.fields.keys().isdisjoint(
        ("title", "page")
    )
    work = verifying.the_work_among(reference, services.candidates(reference)) if is_searchable else None
    if not work:
        return Comparison(reference, reference, findings=findings)
    found = _matched(reference, work)
    right_doi = (Proposal("DOI", work.reference),) if "DOI" in reference.fields else ()
    return replace(found, proposals=(*right_doi, *found.proposals), findings=(*findings, *found.findings))


def _matched(reference: Reference, work: Published) -> Comparison:
    return replace(compared(reference, work), findings=_retraction(work))


def _retraction(work: Published) -> tuple[Doubt, ...]:
    return (Doubt.of(DoubtKind.RETRACTED, doi=work.retraction),) if work.retraction else ()
