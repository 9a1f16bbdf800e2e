import os
import unicodedata
from dataclasses import replace

import pytest
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st

from docxcite.errors import DocxciteError
from docxcite.formats import provenance, registry
from docxcite.formats.bibtex import to_latex, to_unicode
from docxcite.formats.bibtex.latex import to_protected_title
from docxcite.model import Date, Doubt, Entry, Person, Status, StyledText
from docxcite.model.types import NAME_FIELDS, TEXT_FIELDS, TYPES
from tests.formats.samples import ARTICLE, FAILED, WORKS, content, round_trip, work

every_format = pytest.mark.parametrize("name", registry.SHIPPED)
seeded = settings(
    max_examples=int(os.environ.get("DOCXCITE_EXAMPLES", "25")),
    derandomize=True,
    deadline=None,
    database=None,
    phases=[Phase.generate, Phase.shrink],
    suppress_health_check=list(HealthCheck),
)

AWKWARD = [
    *"{}\\$%&#_~^@=+-–—'`\"<>|,;:.?! aAzZ09éßłİ中𝒳",
    *(" and ", "--", "''", "&amp;", "<i>", "]]>", "\\emph{", "_x0041_", "ER  - ", "Pages: ", "word " * 60),
]
pieces = st.sampled_from(AWKWARD) | st.characters(categories=("L", "N", "P", "S"))
texts = (
    st.lists(pieces, min_size=1, max_size=8)
    .map(lambda parts: unicodedata.normalize("NFC", " ".join("".join(parts).split())))
    .filter(bool)
)
people = st.one_of(
    st.builds(
        Person,
        st.sampled_from(["Lee", "van der Berg", "O'Brien", "García Márquez", "Łukasz-Ñ", "王", "d'Alembert"]),
        st.sampled_from(["Ann", "J. R.", "Jean-Paul", "É.", "Mary Ann Ö.", "小明"]),
        st.sampled_from(["", "Jr.", "III"]),
    ),
    st.sampled_from([Person("Plato"), Person("王小明"), Person("García M.", "Juan C."), Person(literal="Sea; Sky")]),
    texts.filter(lambda text: "|" not in text).map(lambda text: Person(literal=f"Office of {text} Affairs")),
)
years = st.integers(1000, 2999)
dates = st.one_of(
    st.builds(Date, years, suffix=st.sampled_from(["", "a"])),
    st.builds(Date, years, st.integers(1, 12), st.none() | st.integers(1, 28)),
    st.builds(Date, years, season=st.just("Spring")),
    st.builds(Date, years, st.just(7), season=st.sampled_from(["Jul-Aug", "July 9-11"])),
    st.sampled_from([Date(), Date(literal="n.d."), Date(literal="in press"), Date(1987, literal="1987-1991")]),
)
SHAPED = {
    "page": ["3-4", "248-256", "e1002358", "S11-S25", "1-3, 7", "xii"],
    "edition": ["2nd", "Revised"],
    "volume": ["12", "1-2", "IV"],
    "issue": ["3", "2/3", "Suppl 2"],
    "DOI": ["10.1000/a_b-1", "10.1002/(SICI)1097<1::AID>3.0.CO;2-#"],
    "URL": ["https://example.org/~a_b--c?x=1&y=%20#top"],
    "ISBN": ["9780306406157", "0-306-40615-2"],
    "ISSN": ["1234-567X"],
    "arxiv": ["1708.04230", "hep-th/9901001"],
}
fields = st.lists(st.sampled_from(list(TEXT_FIELDS)), max_size=6).flatmap(
    lambda names: st.fixed_dictionaries(
        {name: st.sampled_from(SHAPED[name]) if name in SHAPED else texts for name in ("title", *names)}
    )
)


@st.composite
def references(draw):
    kind = draw(st.sampled_from(list(TYPES)))
    roles = draw(st.sets(st.sampled_from([role for role in TYPES[kind].fields if role in NAME_FIELDS]), max_size=2))
    if kind == "song":  # Word prints a recording's artist only as its performer
        roles.add("performer")
    names = {role: tuple(draw(st.lists(people, min_size=1, max_size=3))) for role in sorted(roles)}
    doubts = (Doubt.from_reason("", "The title is in doubt."),) if draw(st.booleans()) else ()
    return work(
        kind,
        (),
        typed=draw(texts),
        fields=draw(fields),
        names=names,
        et_al=frozenset(role for role in names if draw(st.booleans())),
        issued=draw(dates),
        accessed=replace(draw(dates), suffix=""),
        status=Status.REVIEW if doubts else Status.OK,
        doubts=doubts,
    )


@seeded
@given(st.lists(references(), min_size=1, max_size=3))
def test_every_format_gives_back_the_fields_and_status_that_it_was_given(given_references):
    for name in registry.SHIPPED:
        for back, reference in zip(round_trip(name, given_references), given_references, strict=True):
            assert (name, content(back), back.status) == (name, content(reference), reference.status)
            if name != "sources":
                assert (name, back.original) == (name, reference.original)


@every_format
def test_the_usual_kinds_of_work_come_back_the_same(name):
    assert list(map(content, round_trip(name, WORKS))) == list(map(content, WORKS))


@every_format
def test_a_failed_entry_is_written_with_its_text_and_stays_failed(name):
    _, back = round_trip(name, [ARTICLE, FAILED])
    assert (back.status, back.original, back.doubts) == (Status.FAILED, FAILED.original, FAILED.doubts)


@every_format
def test_a_failed_entrys_list_number_does_not_become_part_of_its_title(name):
    numbered = replace(FAILED, entry=Entry(StyledText("[19] 3. see the folder"), label="[19]", start=5))
    assert provenance.typed_text(*round_trip(name, [numbered])) == "3. see the folder"


@every_format
def test_rare_records_come_back_the_same(name):
    rare = [
        work(authors=(), year=None, key="Placeholder1"),
        work("article", title="T", arxiv="2001.00001", URL="https://arxiv.org/abs/2001.00001"),
        work("book", title="T", container_title="Works", collection_title="Series"),
    ]
    assert list(map(content, round_trip(name, rare))) == list(map(content, rare))


@every_format
def test_an_entry_longer_than_a_spreadsheet_cell_loses_nothing(name):
    long = work(authors=[f"Name{number}, A." for number in range(3000)], title=" ".join(["many words"] * 3500))
    assert content(*round_trip(name, [long])) == content(long)


@every_format
def test_control_characters_and_line_breaks_do_not_break_the_file(name):
    odd = work(title="One\x00two\x0b\x1f three\nTY  - BOOK\n@book{x, title={y}}\ud800", note="a\r\nb")
    back, last = round_trip(name, [odd, ARTICLE])
    assert "TY - BOOK @book{x, title={y}}" in " ".join(back.fields["title"].split())
    assert content(last) == content(ARTICLE)


@pytest.mark.parametrize("name", [name for name in registry.SHIPPED if name != "sources"])
def test_an_abstract_and_keywords_pass_through_every_format_that_has_a_place_for_them(name):
    extra = {"csl:abstract": "Costs fell 5% & more.", "csl:keyword": "ferries, tides"}
    (back,) = round_trip(name, [replace(ARTICLE, extra=extra)])
    assert extra.items() <= back.extra.items()


@settings(seeded, max_examples=seeded.max_examples * 6)
@given(texts)
def test_latex_prints_the_text_that_it_was_made_from(text):
    assert {to_unicode(to_latex(text)), to_unicode(to_protected_title(text))} == {text}


@every_format
@seeded
@given(st.data())
def test_a_damaged_file_gives_references_or_a_clear_error_and_they_can_be_written(name, data):
    chosen = registry.by_name(name)
    whole = bytearray(chosen.write([*WORKS[:2], FAILED]) if name != "xlsx" else WORKBOOK)
    for _ in range(3):
        at = data.draw(st.integers(0, 3000)) * 37 % len(whole)
        whole[at : at + data.draw(st.integers(0, 9))] = data.draw(
            st.sampled_from([*AWKWARD, "", "\n", "[", "1e999"])
        ).encode()
    try:
        imported = chosen.read(bytes(whole), "refs")
    except DocxciteError as error:
        assert str(error).startswith("refs: ") and "\n" not in str(error)
    else:
        for other in ("csl", "bibtex", "sources", "csv", "ris"):
            assert len(round_trip(other, imported.references)) == len(imported.references)


WORKBOOK = registry.by_name("xlsx").write(WORKS)
