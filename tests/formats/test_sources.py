import re
from dataclasses import replace

import pytest
from lxml import etree

from docxcite.formats import sources
from docxcite.model import Date, Doubt, Entry, Person, Status, StyledText
from docxcite.model.types import NAME_FIELDS, TEXT_FIELDS, TYPES
from tests.formats.samples import ARTICLE, BOOK, FAILED, THESIS, WORKS, content, only, round_trip, work, written


def elements(reference):
    """Text by path, as Word's styles see it: of a repeated element, only the first."""
    (source,) = etree.fromstring(sources.write([reference]))
    leaves = [leaf for leaf in source.iter() if not len(leaf)]
    paths = (re.sub(r"\{.*?\}", "", etree.ElementTree(source).getelementpath(leaf)) for leaf in leaves)
    return {
        path.replace("[1]", "").replace("/NameList/Person", ""): leaf.text
        for path, leaf in zip(paths, leaves, strict=True)
    }


def crowded(kind):
    long = "𝒳 long words " * 60
    people = (Person(literal=long + "Board"),)
    fields = dict.fromkeys(TEXT_FIELDS, long + "end")
    return work(kind, fields=fields, names=dict.fromkeys(NAME_FIELDS, people), issued=Date(2020, 1, 2))


@pytest.mark.parametrize(
    ("kind", "word_type", "container", "role"),
    [
        ("article-journal", "JournalArticle", "JournalName", "Author"),
        ("article-magazine", "ArticleInAPeriodical", "PeriodicalTitle", "Author"),
        ("article-newspaper", "ArticleInAPeriodical", "PeriodicalTitle", "Author"),
        ("chapter", "BookSection", "BookTitle", "Author"),
        ("paper-conference", "ConferenceProceedings", "ConferenceName", "Author"),
        ("webpage", "InternetSite", "InternetSiteTitle", "Author"),
        ("article", "DocumentFromInternetSite", "InternetSiteTitle", "Author"),
        ("software", "ElectronicSource", "PublicationTitle", "Author"),
        ("graphic", "Art", "PublicationTitle", "Artist"),
        ("song", "SoundRecording", "AlbumTitle", "Performer"),
        ("performance", "Performance", "Theater", "Writer"),
        ("interview", "Interview", "BroadcastTitle", "Interviewee"),
        ("legal_case", "Case", "Reporter", "Author"),
        ("document", "Misc", "PublicationTitle", "Author"),
        ("patent", "Patent", "Comments", "Inventor"),
        ("motion_picture", "Film", "Comments", "Director"),
        ("book", "Book", "Comments", "Author"),
        ("report", "Report", "Comments", "Author"),
    ],
)
def test_each_type_uses_the_elements_that_word_prints(kind, word_type, container, role):
    found = elements(work(kind, title="T", container_title="Whole"))
    assert (found["SourceType"], found[f"Author/{role}/Last"]) == (word_type, "Lee")
    assert "Whole" in found[container]


@pytest.mark.parametrize(
    ("reference", "expected"),
    [
        (work(authors=["Ahn, Y.K."]), {"Author/Author/First": "Y.", "Author/Author/Middle": "K."}),
        (work(authors=["Ahn, YK"]), {"Author/Author/First": "Y.", "Author/Author/Middle": "K."}),
        (work(authors=["Roy, J.-P."]), {"Author/Author/First": "J.-P."}),
        (work(authors=["King, Martin Luther, Jr."]), {"Author/Author/Last": "King Jr."}),
        (BOOK, {"Author/Author/Corporate": "Harbour and Dock Board, Northmere", "StandardNumber": "9780306406157"}),
        (work(authors=[Person(literal="Port Board"), "Lee, A."]), {"Author/Author/Last": "Port Board"}),
        (work(names={"editor": (Person(literal="Port Board"),)}), {"Author/Editor/Last": "Port Board"}),
        (work(issued=Date(2020, 3, 4, "b")), {"Year": "2020b", "Month": "March", "Day": "4", "Tag": "Lee20"}),
        (work(issued=Date(literal="n.d.")), {"Year": "n.d."}),
        (work(page="3–4"), {"Pages": "3-4"}),
        (work("book", edition="2"), {"Edition": "2nd"}),
        (work("book", edition="3rd ed."), {"Edition": "3rd"}),
        (work("book", edition="2", typed="Gezeiten. 2. Aufl."), {"Edition": "2"}),
        (work(et_al=frozenset({"author"})), {"Comments": "Authors: et al."}),
        (work("report", genre="Working Paper", number="7", publisher="P"), {"ThesisType": "Working Paper 7"}),
        (work("report", publisher="P"), {"Publisher": "P"}),
        (work("webpage", publisher="P", accessed=Date(2022, 5)), {"ProductionCompany": "P", "MonthAccessed": "May"}),
        (work("article", arxiv="2001.00001"), {"URL": "https://arxiv.org/abs/2001.00001"}),
        (FAILED, {"SourceType": "Misc", "Title": FAILED.original}),
    ],
)
def test_values_are_stored_the_way_that_words_styles_print_them(reference, expected):
    assert expected.items() <= elements(reference).items()


def test_a_thesis_shows_its_degree_in_apa_and_its_university_in_ieee():
    assert "Publisher" not in elements(THESIS) and elements(THESIS)["Institution"] == "Northmere University"
    numbered = replace(THESIS, entry=Entry(StyledText("[1] A thesis"), label="[1]"))
    assert elements(numbered)["Publisher"] == "Northmere University"
    assert content(*round_trip("sources", [numbered])) == content(THESIS)


def test_tags_and_guids_are_unique_and_a_guid_survives_reordering_and_correcting():
    twins = [work(title="A"), work(title="A"), work(key="lee20"), work(key="a:b c"), work(authors=["王, 明"]), ARTICLE]
    root = etree.fromstring(sources.write(twins))
    assert [sources.tag_of(source) for source in root] == ["Lee202", "Lee203", "lee20", "Abc", "Ref20", "Mul20"]
    guids = [source.findtext("{*}Guid") for source in root]
    assert len(set(guids)) == 6 and all(re.fullmatch(r"\{[0-9A-F-]{36}\}", guid) for guid in guids)
    assert elements(ARTICLE.with_field("title", "Corrected"))["Guid"] == guids[-1]


@pytest.mark.parametrize("kind", ["article-journal", "thesis", "webpage"])
def test_no_element_is_longer_than_word_allows_and_nothing_is_lost(kind):
    root = etree.fromstring(sources.write([crowded(kind)]))
    assert max(len((element.text or "").encode("utf-16-le")) // 2 for element in root.iter()) <= 255
    assert content(*round_trip("sources", [crowded(kind)])) == content(crowded(kind))


@pytest.mark.parametrize(
    ("typed", "reasons", "lines"),
    [
        ("Lee. T.", ["Odd."], ["To check: Odd.", "As typed: Lee. T."]),
        ("Lee. " * 60, ["Odd."], ["To check: Odd."]),
        ("Lee. T.", ["Odd.", "Very " * 60], ["To check: Odd."]),
        ("Lee. T.", ["Very " * 60], []),
    ],
)
def test_our_own_remarks_never_make_comments_repeat(typed, reasons, lines):
    doubts = tuple(Doubt.from_reason("", reason) for reason in reasons)
    doubtful = work(title="T", typed=typed, status=Status.REVIEW, doubts=doubts)
    (only_one,) = etree.fromstring(sources.write([doubtful])).iter("{*}Comments")
    assert only_one.text.split("\n") == ["Status in docxcite: review", *lines]
    assert round_trip("sources", [doubtful])[0].status is Status.REVIEW


def test_the_rest_of_a_title_and_the_status_are_in_the_first_comments_however_long_the_note():
    wordy = work(title="word " * 52 + "end", note="note " * 200 + "end", status=Status.REVIEW)
    assert elements(wordy)["Comments"].startswith("Rest of Title: … word word end\nStatus in docxcite: review\n")


@pytest.mark.parametrize(
    ("event", "issued", "month"),
    [
        ("July 9-11, 1997", Date(1997), "July 9-11"),
        ("3 May 1997", Date(1997, suffix="a"), "May"),
        ("July 9-11, 1997", Date(1997, 12), "December"),
        ("July 9-11, 1996", Date(1997), None),
    ],
)
def test_a_meetings_days_are_printed_for_a_paper_of_that_year_with_no_month(event, issued, month):
    paper = work("paper-conference", title="T", event_date=event, issued=issued)
    assert elements(paper).get("Month") == month
    assert content(*round_trip("sources", [paper])) == content(paper)


def test_the_file_is_valid_by_the_schema_apart_from_the_doi(shared):
    schema = etree.XMLSchema(file=str(shared / "word/schema/shared-bibliography.xsd"))
    root = etree.fromstring(sources.write([*WORKS, FAILED, *map(crowded, TYPES)]))
    assert not schema.validate(root)
    etree.strip_elements(root, "{*}DOI")
    schema.assertValid(root)


def test_a_source_that_breaks_the_schema_as_words_own_do_is_read_and_written_back():
    reference = only(
        "sources",
        f'<Sources Version="6" xmlns="{sources.NAMESPACE}"><!-- mine --><Source><Tag>Ив_20</Tag><LCID>1033</LCID>'
        "<SourceType>Custom</SourceType><BIBTEX_Entry>misc</BIBTEX_Entry><JournalName>Sea</JournalName>"
        "<City>Austin</City><StateProvince>TX</StateProvince><DOI>https://doi.org/10.1/x</DOI><Month>3</Month>"
        "<Author><Author><NameList><Person><Last>Lee</Last><Middle>B.</Middle><First>Ann</First></Person></NameList>"
        "</Author></Author><Year>2020</Year><Comments>Pages: 3\nGood</Comments></Source></Sources>",
    )
    assert reference.names["author"] == (Person("Lee", "Ann B."),)
    assert (reference.fields["DOI"], reference.fields["publisher-place"]) == ("10.1/x", "Austin, TX")
    expected = {"Tag": "Ив_20", "LCID": "1033", "JournalName": "Sea", "City": "Austin", "StateProvince": "TX"}
    assert expected.items() <= elements(reference).items()


@pytest.mark.parametrize("sample", ["triumf-Sources.xml", "typhoon-Sources.xml"])
def test_every_value_in_a_list_that_word_wrote_is_still_there_after_a_round_trip(shared, sample):
    data = (shared / "word/samples" / sample).read_bytes()
    references = sources.read(data, sample).references
    for source, reference in zip(etree.fromstring(data), references, strict=True):
        again = "".join(etree.fromstring(written("sources", reference).encode()).itertext())
        kept = (leaf for leaf in source.iter() if not re.search("RefOrder|Month|Day|BIBTEX", leaf.tag))
        words = {word for leaf in kept for word in re.findall(r"\w{3,}", leaf.text or "")}
        assert {word for word in words if word not in again} <= {"https", "http", "doi", "org"}
