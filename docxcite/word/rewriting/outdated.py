"""Citations that fitted an entry until the user corrected its authors or year."""

from collections.abc import Sequence
from dataclasses import replace

from docxcite.model import Reference
from docxcite.parse.repeats import resolve_repeats
from docxcite.text.spelling import bare
from docxcite.word.citations import Citation, find_citations
from docxcite.word.editing.working_copy import WorkingCopy
from docxcite.word.rewriting.citing import Cited
from docxcite.word.rewriting.listed import Listed, short_name


def cited_in(draft: WorkingCopy, entries: Sequence[Listed], *, restyles: bool) -> list[Cited]:
    """Every citation. One that goes by what an entry said before its correction still leads to that entry."""
    now = {listed.reference.id: listed.reference for listed in entries}
    citations = find_citations(draft.document, list(now.values()))
    former = renamed(entries)
    earlier = find_citations(draft.document, list((now | former).values())) if former else []
    by_end = {(each.paragraph, each.end): each for each in earlier if each.sure}

    def relinked(citation: Citation) -> Cited:
        old = by_end.get((citation.paragraph, citation.end))
        if citation.sure or not old:
            return Cited(draft, citation)
        items = tuple(replace(item, reference=item.reference and now[item.reference.id]) for item in old.items)
        cited = Cited(draft, replace(old, items=items))
        stale = [reference for reference in cited.references if reference.id in former]
        # A style writes the bracket anew, but not the names in the sentence.
        has_old_name = old.name and any(_names(former[each.id]) != _names(each) for each in stale)
        if stale and (has_old_name or not restyles):
            corrected = "; ".join(dict.fromkeys(map(short_name, stale)))
            cited.outdated = f"You corrected its entry to {corrected}, so change this citation too."
        return cited

    return list(map(relinked, citations))


def renamed(entries: Sequence[Listed]) -> dict[str, Reference]:
    """The entries whose authors or year will change, as they are typed, by their ids."""
    former: dict[str, Reference] = {}
    typed = None
    for listed in entries:
        reference = listed.reference
        typed = resolve_repeats(listed.as_typed(), typed) if reference.edited else reference
        differs = (_names(typed), typed.issued.year_text) != (_names(reference), reference.issued.year_text)
        if differs and not (listed.doubt() or listed.obstacle):
            former[reference.id] = replace(typed, id=reference.id)
    return former


def _names(reference: Reference) -> list[str]:
    return [bare(person.surname) for person in reference.creators]
