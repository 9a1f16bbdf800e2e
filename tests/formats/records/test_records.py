import re

import pytest

from docxcite.errors import DocxciteError
from docxcite.formats import plugins, registry
from docxcite.library.loading import load, load_text
from docxcite.model import DoubtKind
from docxcite.text.spelling import bare
from tests.formats.test_imports import assert_read

ARTICLE = {
    "type": "article-journal", "author": "van Dorn, Piet K.; {Sea Study Group}", "title": "Salt and E. coli",
    "container-title": "Lung Notes", "volume": "4", "issue": "2", "page": "1-9", "issued": "March 3, 2018",
    "DOI": "10.5555/ln.4",
}  # fmt: skip
TEXTS = {
    "enw": "%0 Journal Article\n%A van Dorn, Piet K.\n%A Sea Study Group,\n%T Salt and <i>E. coli</i>\n%J Lung Notes\n"
    "%V 4\n%N 2\n%P 1-9\n%D 2018\n%8 Mar 3\n%R 10.5555/ln.4\n%9 Original article\n\n",
    "nbib": "PMID- 31999998\nTI  - Salt and\n      <i>E. coli</i>.\nFAU - van Dorn, Piet K.\nAU  - van Dorn PK\n"
    "CN  - Sea Study Group\nAB  - Of\n      DNA - and more\nJT  - Lung Notes\nVI  - 4\nIP  - 2\nPG  - 1-9\n"
    "DP  - 2018 Mar 3\nAID - 10.5555/ln.4 [doi]\n\n",
    "wos": "FN Clarivate\nVR 1.0\nPT J\nAU van Dorn, PK\nAF van Dorn, Piet K.\nCA Sea Study Group\nTI Salt and\n"
    "   <i>E. coli</i>\nSO Lung Notes\nCR Lee A, 2001, SEA\n   Berg B, 2002, SEA\nPD MAR 3\nPY 2018\nVL 4\n"
    "IS 2\nBP 1\nEP 9\nDI 10.5555/ln.4\nER\n\nEF\n",
    "refworks": "RT Journal Article\nA1 van Dorn,Piet K.\nA1 Sea Study Group\nT1 Salt and\n<i>E. coli</i>\n"
    "JF Lung Notes\nVO 4\nIS 2\nSP 1\nOP 9\nYR 2018\nFD Mar 3\nDO 10.5555/ln.4\n\n",
}
XMLS = {
    "endnote-xml": '<xml><records><record><ref-type name="Journal Article">17</ref-type><contributors><authors>'
    "<author>van Dorn, Piet K.</author><author>Sea Study Group,</author></authors></contributors><titles><title>"
    '<style face="normal">Salt and </style><style face="bold italic">E. coli</style></title></titles><periodical>'
    "<full-title>Lung Notes</full-title></periodical><pages>1-9</pages><volume>4</volume><number>2</number><dates>"
    "<year>2018</year><pub-dates><date>Mar 3</date></pub-dates></dates>"
    "<electronic-resource-num>doi:10.5555/ln.4</electronic-resource-num></record></records></xml>",
    "pubmed-xml": "<PubmedArticleSet><PubmedArticle><MedlineCitation><Article><Journal><JournalIssue><Volume>4</Volume>"
    "<Issue>2</Issue><PubDate><Year>2018</Year><Month>Mar</Month><Day>03</Day></PubDate></JournalIssue>"
    "<Title>Lung Notes</Title></Journal><ArticleTitle>Salt and <i>E. coli</i>.</ArticleTitle><Pagination>"
    "<StartPage>1</StartPage><EndPage>9</EndPage><MedlinePgn>1-9</MedlinePgn></Pagination><AuthorList><Author>"
    "<LastName>van Dorn</LastName><ForeName>Piet K.</ForeName></Author><Author><CollectiveName>Sea Study Group"
    "</CollectiveName></Author></AuthorList></Article></MedlineCitation><PubmedData><ReferenceList><Reference>"
    '<ArticleIdList><ArticleId IdType="doi">10.5555/cited</ArticleId></ArticleIdList></Reference></ReferenceList>'
    '<ArticleIdList><ArticleId IdType="doi">10.5555/ln.4</ArticleId></ArticleIdList></PubmedData></PubmedArticle>'
    "</PubmedArticleSet>",
}


@pytest.mark.parametrize("name", TEXTS | XMLS)
def test_every_format_is_known_by_its_content_and_gives_the_same_article_with_its_italics(name):
    text = (TEXTS | XMLS)[name]
    assert registry.by_content(text) is registry.reader_by_name(name)
    references = load_text(text, "Pasted text").references
    assert_read(references, [ARTICLE])
    assert references[0].styled("title").italic == ((9, 16),)


@pytest.mark.parametrize("name", TEXTS)
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r", "\n\n"])
def test_records_are_told_apart_whatever_ends_their_lines(name, line_end):
    assert_read(load_text((TEXTS[name] * 3).replace("\n", line_end), "Pasted text").references, [ARTICLE] * 3)


def test_a_typed_reference_between_records_is_not_lost_in_silence():
    typed = "Lee, A. (2020). Tides of the north. Leeds: Larkfield.\n"
    assert load_text(TEXTS["nbib"] + typed, "Pasted text").problems[0].line == 16


@pytest.mark.parametrize(
    ("text", "reading"),
    [
        (
            "%0 Book Section\n%A Lee, Ann\n%E Hale, Rob\n%T Nets\n%B Working boats\n%P 3-9\n%D 2009",
            {"type": "chapter", "container-title": "Working boats", "editor": "Hale, Rob", "page": "3-9"},
        ),
        ("%0 Edited Book\n%A Hale, Rob\n%T Boats\n%P 312\n%D 2009", {"editor": "Hale, Rob", "number-of-pages": "312"}),
        ("%0 Web Page\n%T Tides\n%V 2021\n%N 5 January\n%U https://example.org", {"accessed": "January 5, 2021"}),
        ("%0 Scroll\n%T Tides", {"doubts": [DoubtKind.TYPE_GUESSED]}),
        (
            "PMID- 1\nTI  - Nets.\nBTI - Sea medicine\nFAU - King, Martin L Jr\nDP  - 2020\nPB  - Harbor Press",
            {"type": "chapter", "author": "King, Martin L, Jr", "container-title": "Sea medicine"},
        ),
        ("PMID- 1\nTI  - In the U.S.\nAU  - Lee A\nDP  - 2020\nTA  - Sea\nLID - e55 [pii]", {"page": "e55"}),
        (
            "PMID,Title,Authors,Citation,Journal/Book,Publication Year\n"
            '1,Nets,"Lee A, Berg B; Sea Group.",'
            '"2023 Aug 8. In: Sea Pearls [Internet]. Leeds (UK): Pearl Press; 2024 Jan–.",'
            "Sea Pearls [Internet],2024",
            {"type": "chapter", "author": "Lee, A.; Berg, B.; {Sea Group}", "publisher": "Pearl Press"},
        ),
        (
            "Publication Type\tAuthors\tArticle Title\tSource Title\tDocument Type\tPublication Year\tStart Page\n"
            "B\tLee, A\tNets\tBOATS\tArticle; Book Chapter\t2020\t3",
            {"type": "chapter", "container-title": "BOATS", "page": "3"},
        ),
        (
            "My search\n\nso;py;ti;au;pt;pm\nSEA;2.020E+03;Nets;Lee, A;J;31 999 999",
            {"container-title": "SEA", "issued": "2020", "PMID": "31999999"},
        ),
        ('PT\tAU\tTI\tSO\tPY\nJ\tLee, A\t"Salt" and light\tSEA\t2020', {"title": '"Salt" and light'}),
        (
            "Item Title,Publication Title,Item DOI,Authors,Publication Year\nNets,Sea,,Ann McKayBo LiJoAnn Berg,2020",
            {"author": "McKay, Ann; Li, Bo; Berg, JoAnn"},
        ),
        (
            'Cites,Authors,Title,Year,Source,ArticleURL\n1,"A Lee, B Berg…",Nets,2020,Journal of …,',
            {"author": "Lee, A.; Berg, B.; et al.", "doubts": [DoubtKind.VALUE_CUT_SHORT]},
        ),
    ],
)
def test_a_field_means_what_its_program_means_by_it(text, reading):
    assert_read(load_text(text, "Pasted text").references, [reading])


def test_no_dtd_is_loaded_and_no_entity_resolved(tmp_path):
    (dtd := tmp_path / "a.dtd").write_text("This is no DTD, and loading it would be an error.", encoding="utf-8")
    doctype = f'<!DOCTYPE PubmedArticleSet SYSTEM "{dtd.as_uri()}"'
    assert_read(load_text(f"{doctype}>{XMLS['pubmed-xml']}", "a.xml").references, [ARTICLE])
    with pytest.raises(DocxciteError, match="entities"):
        load_text(f'{doctype} [<!ENTITY a "b">]>{XMLS["pubmed-xml"]}', "a.xml")


@pytest.mark.parametrize("name", XMLS)
def test_a_broken_xml_record_is_reported_and_the_rest_load(name):
    record = re.search("<(record|PubmedArticle)>.*</\\1>", XMLS[name])[0]
    loaded = load_text(XMLS[name].replace(record, record.replace("Salt and", "Salt &") + record), "a.xml")
    assert_read(loaded.references, [ARTICLE])
    assert "Salt &" in loaded.problems[0].text


def test_a_format_that_is_only_read_says_so():
    with pytest.raises(DocxciteError, match="read, but not written"):
        registry.by_name("nbib")


class Plugin:
    module = "theirs"

    def __init__(self, name):
        self.name = name

    def load(self):
        return self

    def read(self, data):
        return [{"type": "book", "title": "From the plug-in"}]

    def __call__(self, path):
        return "References\nLee, A. (2020). From the plug-in. Leeds: Larkfield."


@pytest.mark.parametrize("group", ["docxcite.formats", "docxcite.readers"])
@pytest.mark.parametrize("suffix", ["md", "pdf", "html", "nbib", "enw", "epub"])
def test_a_plug_in_keeps_its_suffix(tmp_path, monkeypatch, group, suffix):
    monkeypatch.setattr(plugins, "entry_points", lambda **asked: [Plugin(suffix)] * (asked["group"] == group))
    (path := tmp_path / f"refs.{suffix}").write_text(TEXTS["nbib"], encoding="utf-8")
    assert [each.text_of("title") for each in load(path).references] == ["From the plug-in"]


# Where JabRef's expected result is not the work's, or is the same in another form.
READ_OTHERWISE = {
    "MedlineImporterTestBookArticleSet": {"title"},  # the chapter's, not the book's
    "MedlineImporterTestArticleNoISSN": {"page"},  # JabRef writes 228-42 out
    "MedlineImporterTestNbib": {"page"},
    "RisImporterTest4c": {"volume"},  # 50(2) is a volume and an issue
}
MADE_OF_JUNK = ("RisImporterTest1", "MedlineImporterTestMinimalEntry")


def test_real_exports_have_the_values_that_jabref_expects(shared):
    files = {path.stem: path for path in (shared / "formats").iterdir() if path.suffix != ".bib"}
    differences, compared = [], 0
    for expected in (shared / "formats").glob("*.bib"):
        if expected.stem in MADE_OF_JUNK:
            continue
        for ours, theirs in zip(load(files[expected.stem]).references, load(expected).references, strict=True):
            for name in {"title", "volume", "page", "DOI"} - READ_OTHERWISE.get(expected.stem, set()):
                compared += name in theirs.fields
                if name in theirs.fields and bare(ours.text_of(name)) != bare(theirs.text_of(name)):
                    differences.append((expected.stem, ours.text_of(name), theirs.text_of(name)))
            if theirs.issued.year not in (None, ours.issued.year):
                differences.append((expected.stem, ours.issued, theirs.issued))
    assert differences == [] and compared > 70


@pytest.mark.parametrize(
    ("name", "count", "reading"),
    [
        ("Endnote.book.example.enw", 1, {"author": "Preißel, René; Stachmann, Bjørn", "accessed": "October 28, 2015"}),
        ("EndnoteXmlImporterTestArticle.xml", 1, {"container-title": "Br J Cancer", "PMID": "25647015", "issue": "5"}),
        ("IsiImporterTest1.isi", 1, {"page": "467-72", "issued": "April 2006", "container-title": "Optical Materials"}),
        ("IsiImporterTestInspec.isi", 2, {"author": "Degl'Innocenti, R.; Guarino, A.; Poberaj, G.; Gunter, P."}),
        ("IsiImporterTestMedline.isi", 2, {"author": "Wesensten, Nancy J", "page": "2457-71"}),
        ("MedlineImporterTestArticleNoISSN.xml", 1, {"author": "Prichard, Eric C; Christman, Stephen D"}),
        ("MedlineImporterTestPubmedBook.xml", 1, {"type": "book", "publisher-place": "London"}),
        ("MedlinePlainImporterTestMultipleEntries.txt", 7, {"author": "Long, Vicky; Marland, Hilary", "issue": "4"}),
        ("RisImporterTest3.ris", 1, {"author": "Barata, Catarina; Celebi, MEmre; Marques, JorgeS"}),
    ],
)
def test_real_exports_have_their_names_and_records(shared, name, count, reading):
    references = load(shared / "formats" / name).references
    assert len(references) == count
    assert_read(references[:1], [reading])
