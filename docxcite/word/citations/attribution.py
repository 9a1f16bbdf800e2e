"""The name before a number, as in "Lee et al. [4]". It bears the number out, or shows that it is the wrong one."""

from dataclasses import replace

from docxcite.text.spelling import bare
from docxcite.word.citations.catalogue import Catalogue, Match
from docxcite.word.citations.lookalikes import Odds
from docxcite.word.citations.model import Problem
from docxcite.word.citations.number_order import Candidate
from docxcite.word.citations.prose import Passage
from docxcite.word.citations.words import Role, cut, has, joined
from docxcite.word.citations.works import Basis, ListedWork

_REACH = 50


def by_name(candidate: Candidate, passage: Passage, catalogue: Catalogue) -> Candidate:
    citation = candidate.citation
    words = cut(passage.text, max(0, citation.start - _REACH), citation.start)[-5:]
    if not words or (words[-1].text.islower() and words[-1].role is Role.NAME):
        return candidate
    end = words[-1].end + (words[-1].role is Role.ET_AL and passage.text.startswith(".", words[-1].end))
    if passage.text[end : citation.start].strip(" \u00a0,"):
        return candidate

    def matches(among: list[ListedWork] | None) -> list[Match]:
        whole = (match for match in catalogue.matches(words, among) if match.complete)
        return [match for match in whole if match.reading.basis is Basis.NAMES and words[match.first].text[0].isupper()]

    cited = [item.reference for item in citation.items if item.reference]
    if matches([catalogue.by_id[reference.id] for reference in cited]):
        return candidate._replace(odds=Odds.GOOD)
    # A lone surname may be a method's or a law's, which any work can be cited for.
    named = matches(None) if has(words, Role.ET_AL, Role.AND) else []
    named = [match for match in named if has(words[match.first :], Role.ET_AL, Role.AND)]
    if not named or candidate.odds is not Odds.GOOD or len(citation.items) > 1 or not citation.sure:
        return candidate
    first = named[0].first
    if joined(words[first : first + 1]) in bare(cited[0].original):
        return candidate
    item = replace(
        citation.items[0],
        sure=False,
        problem=Problem.AUTHORS,
        author=passage.text[words[first].start : end],
        others=tuple(match.work.reference for match in named if match.first == first),
    )
    return candidate._replace(citation=replace(citation, items=(item,)))
