from itertools import pairwise

from hypothesis import given, settings
from hypothesis import strategies as st

from docxcite.word.checking import check_document, output
from docxcite.word.citations import find_citations
from tests.word.papers import APA, MLA, NUMBERED, paper

_PIECES = (
    "(|(|)|)|[|]|（|）|^|*| | |, |; |: |.|–|“|”|\t|\n|1|2|3|12|45|2019|2020a|b|n.d.|p. |see |and |& |et al.|’s|"
    "Abara|Abara, 2019|Lee|Chen et al.|Brown|Berg and Roy|WHO|Zane|Tide tables|王|等|Иванов|Eq. |=|[2]|(3)|(Abara 45)"
)
PIECES = _PIECES.split("|")
texts = st.lists(st.sampled_from(PIECES), min_size=1, max_size=14).map("".join)
LISTS = [
    ("So (Abara, 2019; Du & Le, 2011).", APA, "abara du"),
    ("So (Abara 4; Chen et al. 5).", MLA, "abara chen"),
    ("So [1], [2-5].", NUMBERED, "1 2 3 4 5"),
    ("So (1), (2-5).", NUMBERED, "1 2 3 4 5"),
    ("So^1^ and^2-5^.", NUMBERED, "1 2 3 4 5"),
]
"""A first paragraph that sets the manner of citing, its list, and the entries that it cites."""


@settings(max_examples=60, derandomize=True, deadline=None, database=None)
@given(st.lists(texts, min_size=1, max_size=8), st.sampled_from(LISTS))
def test_in_any_text_citations_keep_apart_and_hold_their_items(body, style):
    setting, entries, cited = style
    document, references = paper([setting, *body], entries.values())
    citations = find_citations(document, references)
    by_key = dict(zip(entries, references, strict=True))
    in_setting = [item.reference for citation in citations if citation.paragraph == 0 for item in citation.items]
    assert in_setting == [by_key[key] for key in cited.split()]
    for citation in citations:
        assert 0 <= citation.start < citation.end <= len(document.paragraphs[citation.paragraph].text)
        assert all(citation.start <= item.start < item.end <= citation.end for item in citation.items)
        assert all(item.reference and not item.problem for item in citation.items if item.sure)
    assert all((a.paragraph, a.end) <= (b.paragraph, b.start) for a, b in pairwise(citations))
    assert output.as_text(check_document(document, references)).count("Compared") == 1
