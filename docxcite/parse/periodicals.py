"""Journal, magazine or newspaper? Evidence settles it, or the user is asked once for each periodical."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from functools import cache, lru_cache

from docxcite.model import Candidate, Doubt, DoubtKind, Reference, Status
from docxcite.model.types import PERIODICAL_TYPES
from docxcite.parse.options import ParseOptions
from docxcite.text.lexicon import mentions, proper_names, word_set
from docxcite.text.spelling import bare, fold
from docxcite.text.tokens import words_of

JOURNAL, MAGAZINE, NEWSPAPER = PERIODICAL_TYPES
# A discipline's name, whole or abbreviated: "Ecology", "Virol", "Biochem".
_DISCIPLINE = re.compile(
    r"olog(?:y|ie|ia|ical|ica|ique)\b|[a-z]{2}ol\b(?<!school)|chem\b|omics\b|ographi?[ey]\b|学报|杂志|研究|科学"
)
_ABBREVIATED = re.compile(r"\b[A-ZА-Я][a-zа-я]{1,7}\. ?[A-ZА-Яа-я]\w{0,7}\.")
_MEDLINE_FORM = re.compile(r"\d{4}[a-z]?(?: \w{3}(?: \d\d?)?)? ?; ?\d+ ?(?:\([^)]*\))? ?:")
_SITE = re.compile(r"(?i)blog|\bchurch\b|\w\.(?:com|org|net|gov|edu|io)\b")
_SECTION_PAGE = re.compile(r"[A-D]-?\d\d?\b")
_GB_T_KINDS = {"[J]": JOURNAL, "[J/OL]": JOURNAL, "[N]": NEWSPAPER, "[N/OL]": NEWSPAPER}
# Magazines start each issue at page 1, and few are this thick.
_CONTINUOUS_PAGES_FROM = 200
# A list speaks for an unknown periodical when it has this many known journals and next to nothing else.
_SCHOLARLY_LIST_SIZE = 8
_SCHOLARLY_LIST_SHARE = 0.9


@lru_cache(maxsize=4096)
def periodical_key(name: str) -> str:
    """The same for "The Times" and "times"."""
    return bare(fold(name).removeprefix("the ").replace("&", "and"))


def question(name: str) -> Doubt:
    return Doubt.of(DoubtKind.PERIODICAL, "type", name=name, key=periodical_key(name))


def answer(reference: Reference, kind: str) -> Reference:
    """The reference once the user, or the evidence, has said what its periodical is."""
    # A journal article needs an author, and the others do not.
    excused = set(reference.missing_fields()) - set(replace(reference, type=kind).missing_fields())
    doubts = tuple(doubt for doubt in reference.doubts if not doubt.periodical and doubt.field not in excused)
    settled = reference.status is Status.REVIEW and not doubts
    readings = dict.fromkeys(
        replace(candidate, type=kind) if candidate.type in PERIODICAL_TYPES else candidate
        for candidate in reference.candidates
    )
    return replace(
        reference,
        type=kind,
        doubts=doubts,
        status=Status.OK if settled else reference.status,
        candidates=tuple(readings) if doubts else (),
    )


def settle_periodicals(references: Sequence[Reference], options: ParseOptions) -> list[Reference]:
    """Evidence from any entry of a periodical holds for all its entries."""
    groups: dict[str, list[int]] = defaultdict(list)
    for index, reference in enumerate(references):
        if reference.type in PERIODICAL_TYPES and (key := periodical_key(reference.fields.get("container-title", ""))):
            groups[key].append(index)
    kinds = {key: _kind([references[index] for index in indexes]) for key, indexes in groups.items()}
    known = [kind for kind in kinds.values() if kind]
    scholarly_list = known.count(JOURNAL) >= max(_SCHOLARLY_LIST_SIZE, _SCHOLARLY_LIST_SHARE * len(known))
    settled = list(references)
    for key, indexes in groups.items():
        kind = kinds[key]
        if not kind and scholarly_list and all(_cited_like_a_journal(references[index]) for index in indexes):
            kind = JOURNAL
        for index in indexes:
            reference = references[index]
            if not (options.ask_all or key in options.answers or kind) and _is_a_site(reference):
                settled[index] = answer(reference, "webpage")
            elif options.ask_all or not (key in options.answers or kind):
                settled[index] = _ask(reference, options.answers.get(key) or kind)
            elif (chosen := options.answers.get(key) or kind) != reference.type:
                settled[index] = answer(reference, chosen)
    return settled


@cache
def _well_known() -> dict[str, str]:
    lists = zip(("journal", "magazine", "newspaper"), PERIODICAL_TYPES, strict=True)
    return {periodical_key(name): kind for group, kind in lists for name in proper_names(group)}


def well_known_kind(name: str) -> str:
    return _well_known().get(periodical_key(name), "")


def _kind(references: list[Reference]) -> str:
    """The type that the evidence shows, or "" when there is none."""
    name = references[0].fields["container-title"]
    for reference in references:
        if reference.origin.startswith(("user:", "record")):
            return reference.type
    if known := well_known_kind(name):
        return known
    for reference in references:
        if not reference.fields.keys().isdisjoint(("DOI", "PMID", "PMCID", "arxiv")):
            return JOURNAL
        if marked := next((kind for mark, kind in _GB_T_KINDS.items() if mark in reference.original), ""):
            return marked
    return _kind_by_name(name, references) or (JOURNAL if any(map(_has_journal_numbers, references)) else "")


def _kind_by_name(name: str, references: list[Reference]) -> str:
    lowered = name.lower()
    words = set(words_of(lowered))
    has_volume = any("volume" in reference.fields for reference in references)
    has_day = any(reference.issued.day for reference in references)
    if words & word_set("magazine"):
        return MAGAZINE
    if words & word_set("newspaper") and not has_volume and not words & word_set("scholarly"):
        return NEWSPAPER if has_day else ""
    if "journal of" in lowered or "j" in words or any("Epub " in reference.original for reference in references):
        return JOURNAL
    if has_day and not has_volume:
        if any(_SECTION_PAGE.match(reference.fields.get("page", "")) for reference in references):
            return NEWSPAPER
        return ""  # "Milwaukee Journal" and "Education Week" are no journals
    return JOURNAL if words & word_set("scholarly") or _DISCIPLINE.search(lowered) or _ABBREVIATED.search(name) else ""


def _has_journal_numbers(reference: Reference) -> bool:
    first_page = re.search(r"\d+", reference.fields.get("page", ""))
    paged_by_volume = first_page is not None and int(first_page[0][:9]) >= _CONTINUOUS_PAGES_FROM
    # A magazine is cited by its month or day, and a journal by its volume and issue.
    by_issue = "issue" in reference.fields and not reference.issued.within_year
    is_medline = _MEDLINE_FORM.search(reference.original) is not None
    return "volume" in reference.fields and (paged_by_volume or by_issue or is_medline)


def _cited_like_a_journal(reference: Reference) -> bool:
    return "volume" in reference.fields and "page" in reference.fields and not reference.issued.within_year


def _is_a_site(reference: Reference) -> bool:
    """Online, with no volume or page, a foundation or a church is no periodical, whatever the entry's form."""
    fields = reference.fields
    name = fields["container-title"]
    is_unnumbered = "URL" in fields and fields.keys().isdisjoint(("volume", "issue", "page"))
    return (
        is_unnumbered and not mentions(name, "newspaper") and bool(mentions(name, "organisation") or _SITE.search(name))
    )


def _ask(reference: Reference, likely: str) -> Reference:
    likely = likely or (JOURNAL if "volume" in reference.fields or not reference.issued.month else MAGAZINE)
    kinds = dict.fromkeys((likely, *PERIODICAL_TYPES))
    readings = [Candidate(kind, reference.spans, reference.origin) for kind in kinds]
    return replace(
        reference.with_doubts(question(reference.fields["container-title"])),
        type=likely,
        candidates=(*readings, *reference.candidates[1:]),
    )
