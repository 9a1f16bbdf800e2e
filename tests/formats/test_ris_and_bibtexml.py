import pytest

from docxcite.errors import DocxciteError
from docxcite.model import Date, Person, Status
from tests.formats.samples import ARTICLE, BOOK, PAPER, content, only, read, written

RECORD = "TY  - BOOK\nTI  - {}\nER  - \n"


def test_ris_is_read_with_the_tags_that_other_programs_use():
    reference = only(
        "ris",
        "Provider: a publisher\n\nTY  - JOUR\nA1  - Lee,Ann\nAU  - Port Board,\nT1  - A title that\n   goes on\n"
        "JO  - J. Sea\nJF  - Journal of the Sea\nPY  - 2020///\nDA  - Mar 4\nSP  - 3\nEP  - 4\nSN  - 1234-567X\n"
        "KW  - tides\nferries\nDO  - doi:10.1/x\nAN  - 77\nUR  - http://a.org\nUR  - http://b.org\nER  -",
    )
    assert reference.names["author"] == (Person("Lee", "Ann"), Person(literal="Port Board"))
    assert reference.issued == Date(2020, 3, 4)
    assert reference.fields == {
        "title": "A title that goes on", "container-title": "Journal of the Sea", "page": "3-4", "DOI": "10.1/x",
        "ISSN": "1234-567X", "URL": "http://a.org",
    }  # fmt: skip
    again = written("ris", reference).splitlines()
    assert {"AN  - 77", "UR  - http://b.org", "JO  - J. Sea", "KW  - ferries"} <= set(again)


@pytest.mark.parametrize(("broken", "cause"), [("TY  - BOOK\nTI  - B\n", "no ER"), ("TI  - B\nER  - \n", "no TY")])
def test_a_ris_record_without_its_first_or_last_line_is_reported_and_kept_for_review(broken, cause):
    references, (problem,) = read("ris", RECORD.format("A") + broken + RECORD.format("C"))
    assert [(each.fields["title"], each.status) for each in references] == [("A", "ok"), ("B", "review"), ("C", "ok")]
    assert problem.line == 4 and cause in problem.reason


def test_ris_from_publishers_has_its_values_put_in_their_places():
    text = "TY  - BOOK\nTI  - <i>Salmo</i> &amp; ice\nT2  - Sea Series\nSP  - 3-9\nEP  - 9\nM3  - doi: 10.1/x\nER  -"
    expected = {"title": "Salmo & ice", "collection-title": "Sea Series", "page": "3-9", "DOI": "10.1/x"}
    assert only("ris", text).fields == expected


def test_a_ris_file_that_is_cut_short_keeps_its_last_record():
    assert read("ris", RECORD.format("A") + "TY  - BOOK\nTI  - B").references[1].status is Status.REVIEW


def test_bibtexml_holds_plain_text_and_an_edit_to_it_wins_over_the_latex():
    text = written("bibtexml", ARTICLE)
    assert ">Salt &amp; light: 50% of the DNA in Baltic ferries</bibtex:title>" in text
    edited = only("bibtexml", text.replace("Baltic ferries</bibtex:title>", "~100$ ships</bibtex:title>"))
    assert edited.fields["title"] == "Salt & light: 50% of the DNA in ~100$ ships"


def test_bibtex_passes_through_xml_unchanged():
    reference = only("bibtex", "@booklet{a, title = {On {DNA}}, journal = jacm, x.y = {\\z{1}}, url = {http://a/~b}}")
    assert written("bibtex", only("bibtexml", written("bibtexml", reference))) == written("bibtex", reference)


@pytest.mark.parametrize(
    "entry",
    [
        '<book><key>a</key><author>Ann M{\\"u}ller</author><title>Tides</title></book>',
        '<entry id="a"><book><author><person><first>Ann</first><last>Müller</last></person></author>'
        "<title>Tides</title></book></entry>",
    ],
)
def test_other_xml_forms_of_bibtex_are_read_and_a_stray_element_is_reported(entry):
    (reference,), (problem,) = read("bibtexml", f"<bibtex>{entry}\n<junk/></bibtex>")
    assert (reference.key, reference.names["author"], problem.line) == ("a", (Person("Müller", "Ann"),), 2)


@pytest.mark.parametrize("name", ["sources", "bibtexml"])
def test_entities_are_never_resolved(name):
    with pytest.raises(DocxciteError, match="entities"):
        read(name, '<!DOCTYPE Sources [<!ENTITY a "b">]><Sources><Source><Title>&a;</Title></Source></Sources>')


def test_ris_that_a_word_processor_has_touched_reads_the_same():
    reference = only("ris", "TY\xa0\xa0-\xa0JOUR\nTI  – Salt\xa0water\nSP  - 3\nstray words\nER  –")
    assert reference.fields == {"title": "Salt water", "page": "3", "note": "stray words"}


@pytest.mark.parametrize("name", ["sources", "bibtexml"])
def test_a_broken_xml_entry_is_reported_with_its_line_and_the_rest_load(name):
    text = written(name, BOOK, ARTICLE, PAPER)
    for damaged, kept in [(text.replace("&amp;", "&"), [BOOK, PAPER]), (text[:-60], [BOOK, ARTICLE])]:
        references, (problem,) = read(name, damaged)
        assert list(map(content, references)) == list(map(content, kept))
        assert damaged.splitlines()[problem.line - 1].strip() == problem.text.splitlines()[0]
