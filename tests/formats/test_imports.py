"""Files of other programs and people that are easy to misread. All are invented."""

import unicodedata

import pytest

from docxcite.errors import DocxciteError
from docxcite.formats import registry
from docxcite.library.loading import load, load_text
from docxcite.model import DoubtKind, Person, Status
from tests.formats.samples import content, written
from tests.read.build import p, write_docx

SEA = {"title": "Sleep after night ferries", "container-title": "Journal of Sea Medicine", "type": "article-journal"}
ISSUE = {"volume": "12", "issue": "3", "page": "101-109"}
LUNG = {"container-title": "Lung Notes", "volume": "4", "page": "1-9", "type": "article-journal"}
TIDES = {"container-title": "Journal of Coastal Research", "volume": "22", "issue": "3", "page": "141-163"}
TYPED = [
    {"author": "Marlow, J.; Núñez, P.", "title": "Tide tables for small harbours", **TIDES},
    {"author": "Bergmann, E.", "type": "book", "publisher": "Harbor Press"},
    {"author": "Okoye, C.", "title": "Nets and knots", "container-title": "Maritime Studies", "page": "211-229"},
]
READINGS = {
    "csv_pubmed.csv": [
        {"author": "Marlow, J.; van Dorn, P. K.; Okoye, C.", "issued": "March 2020", "PMID": "31999999", **ISSUE},
        {"author": "Tanner, L. M.; Bergmann, E.", **LUNG},
    ],
    "csv_publish_or_perish.csv": [
        {"author": "Marlow, J.; Okoye, C.", "URL": "https://example.org/a", "publisher": "", **SEA, **ISSUE}
    ],
    "csv_own_sheet.csv": [
        {"author": "Marlow, J.; Okoye, C.", **SEA},
        {"author": "Marlow, J.; Okoye, C.; Tanner, L.", **LUNG},
        {"author": "Marlow; et al.", **LUNG},
        {"author": "Marlow; Okoye", "doubts": [DoubtKind.NAMES_SPLIT], **LUNG},
    ],
    "csv_scopus_new.csv": [
        {"author": "Marlow, Jane; van Dorn, Piet K.; Okoye, Chidi", "URL": "https://example.org/a", **SEA, **ISSUE}
    ],
    "csv_scopus_old.csv": [
        {"author": "Marlow, J.; van Dorn, P.K.; Okoye, C.", **SEA},
        {"author": "Marlow, J.; Okoye, C.N.", "page": "e55", "type": "paper-conference"},
        {"author": "Marlow, J.; Okoye, C.", "type": "chapter"},
        {"author": "", "doubts": [DoubtKind.MISSING]},
    ],
    "csv_ieee.csv": [
        {"author": "Patel, R.; Oh, S.", "title": "Caching at the pier", "type": "paper-conference", "page": "1-8"}
    ],
    "csv_springer.csv": [{"author": "Marlow, Jane; Okoye, Chidi", "DOI": "10.5555/jsm.12.3", **SEA}],
    "csv_lines_in_a_cell.csv": [
        {"author": "Abara, Nia; Quill, Tom"},
        {"author": "Abara, Nia; Quill, Tom"},
        {"type": "article-journal"},
    ],
    "csv_float_numbers.csv": [{"issued": "2014", **TIDES}],
    "wos_tab_delimited.txt": [
        {"author": "Marlow, Jane; Okoye, Chidi", "container-title": "JOURNAL OF SEA MEDICINE", **ISSUE},
        {"author": "Tanner, Lee M.", "DOI": "10.5555/ln.4"},
        {"title": "Nets and knots", "issued": "2009"},
    ],
    "ris_names_without_comma.ris": [{"author": "Tanner, L. M.; van Dorn, P.K.; Marlow, Jane; Okoye, C."}],
    "ris_author_order.ris": [{"author": "Marlow, Jane; Okoye, Chidi; Tanner, Lee"}],
    "ris_semicolon_authors.ris": [{"author": "Marlow, Jane; Okoye, Chidi; Tanner, Lee M."}],
    "ris_trailing_comma.ris": [{"author": "Marlow, Mary Jane; Tanner, Lee"}],
    "ris_t2_over_jf.ris": [{"container-title": "Coastal Weekly"}],
    "ris_da_loses.ris": [{"issued": "April 1, 2014"}],
    "ris_article_number.ris": [{"page": "e0213456"}],
    "ris_endnote_issue.ris": [
        {"collection-title": "Studies in Maritime History"},
        {"issue": "3", "number": "", "issued": "October 2015", "page": "12-25"},
        {"DOI": "10.5555/abc", "doubts": [DoubtKind.MISSING]},
    ],
    "ris_m3_doi.ris": [{"genre": "", "DOI": "10.5555/jhm.2016.10"}],
    "ris_ovid_stray_tag.ris": [{"accessed": "", "issued": "2020"}, {"issued": "2018"}],
    "ris_ty_not_first.ris": [{"title": "Gulls of the canyon", "volume": "49", "doubts": [DoubtKind.MISSING]}],
    "bib_names.bib": [
        {"author": "{Northmere Harbour Authority}"},
        {"doubts": [DoubtKind.COMMAS_BETWEEN_NAMES]},
        {"author": "Tanner, L. M.; Okoye, C."},
    ],
    "bib_macros.bib": [
        {"title": "Dust in 10⁹ M☉ haloes", "container-title": "The Astrophysical Journal"},
        {"author": "Krůta, Jan; de' Rossi, Luca"},
        {"author": "Ким, A."},
        {"author": "Möller, Jörg", "title": "Über Fähren"},
    ],
    "bib_inbook_chapter.bib": [{"title": "Nets and knots", "container-title": "Working boats", "chapter-number": ""}],
    "pubmed.xml": [{"title": SEA["title"], "doubts": [DoubtKind.MISSING] * 3}],
    "endnote.xml": [{"author": "Marlow, Jane", "issued": "2020", **SEA}],
    "refworks.txt": [{"author": "Marlow, Jane", "volume": "12", "page": "101-109", **SEA}],
    "eric.nbib": [{"author": "Marlow, Jane", "container-title": "Journal of Sea Training", "issued": "2020"}],
    "markdown.txt": [{**TYPED[0], "DOI": "10.5555/jcr.1"}, *TYPED[1:]],
    "list.html": TYPED,
    "list.bbl": TYPED,
    "dash_and_coauthor.txt": [{}, {"author": "Ashby, Nora; Reyes, Tom"}, {}, {"author": "Lund, Per; Frost, Ida"}],
    "decomposed_accents.txt": [{"author": "Müller, A.; Gonçalves, B."}, {"accessed": "March 4, 2022", "note": ""}],
    "shift_jis.txt": [{"author": "山田太郎", "title": "港の経済学"}, {"title": "フェリーと地域社会"}],
}


def value_of(reference, name):
    if name == "author":
        people = [f"{{{each}}}" if each.literal else str(each) for each in reference.names.get(name, ())]
        return "; ".join([*people, *["et al."] * (name in reference.et_al)])
    if name == "doubts":
        return [doubt.kind for doubt in reference.doubts]
    return reference.type if name == "type" else reference.text_of(name)


def assert_read(references, readings):
    """A reading without "doubts" has none."""
    wanted = [{"doubts": []} | reading for reading in readings]
    pairs = zip(references, wanted, strict=True)
    assert [{name: value_of(reference, name) for name in reading} for reference, reading in pairs] == wanted


@pytest.fixture
def references_in(fixtures):
    return lambda name: load(fixtures / "imports" / name).references


@pytest.mark.parametrize("name", READINGS)
def test_each_file_has_its_right_reading(references_in, name):
    assert_read(references_in(name), READINGS[name])


@pytest.mark.parametrize(
    ("name", "elements"),
    [
        ("csv_pubmed.csv", ["JournalName>Lung Notes<"]),
        ("ris_article_number.ris", ["Pages>e0213456<"]),
        ("ris_endnote_issue.ris", ["Issue>3<", "Year>2015<", "Month>October<"]),
        ("csv_float_numbers.csv", ["Year>2014<"]),
    ],
)
def test_the_values_reach_word(references_in, name, elements):
    sources = written("sources", *references_in(name))
    assert [element for element in elements if f"<b:{element}" not in sources] == []


def test_decomposed_accents_in_a_word_file_read_as_composed_ones(fixtures, references_in, tmp_path):
    text = (fixtures / "imports" / "decomposed_accents.txt").read_text(encoding="utf-8")
    write_docx(tmp_path / "a.docx", *map(p, unicodedata.normalize("NFD", text).splitlines()))
    assert_read(load(tmp_path / "a.docx").references, READINGS["decomposed_accents.txt"])


@pytest.mark.parametrize(
    ("name", "unused"),
    [
        ("csv_scopus_new.csv", ("Author(s) ID", "Page count", "Cited by", "Source", "EID")),
        ("csv_pubmed.csv", ("Create Date",)),
        ("ris_t2_over_jf.ris", ("T2",)),
        ("eric.nbib", ("OWN",)),
    ],
)
def test_a_column_or_tag_with_data_that_was_not_used_is_named(fixtures, name, unused):
    (problem,) = load(fixtures / "imports" / name).problems
    assert problem.unused == unused and ", ".join(unused) in str(problem) and not problem.text


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("<1>\nAuthor\n  Marlow, Jane\nReferences\n  Hale, R. (2009). Nets. Boston: Harbor Press.", "Ovid"),
        ("Scopus\nEXPORT DATE: 3 March 2024\n\nMarlow J.", "Scopus"),
        ('<?xml version="1.0"?>\n<modsCollection xmlns="http://www.loc.gov/mods/v3"/>', "MODS"),
        ('<rdf:RDF xmlns:rdf="x"/>', "RDF"),
        ("=LDR  00000nam  2200000 a 4500", "MARC"),
        ("% $ biblatex auxiliary file $\n\\entry{a}{book}{}", "BibLaTeX's .bbl"),
    ],
)
@pytest.mark.parametrize("suffix", [".txt", ".xml", ".bbl"])
def test_a_known_format_that_is_not_read_is_refused_by_its_name(tmp_path, text, name, suffix):
    (path := tmp_path / f"refs{suffix}").write_text(text, encoding="utf-8")
    for attempt in (lambda: load(path), lambda: load_text(text, "Pasted text")):
        with pytest.raises(DocxciteError, match=f"this is {name}.*not read"):
            attempt()


def test_ovids_cited_references_do_not_come_out_in_the_place_of_its_record(references_in):
    with pytest.raises(DocxciteError, match="Ovid"):
        references_in("ovid_text.txt")


@pytest.mark.parametrize(
    ("text", "reading"),
    [
        ("@misc{a, title = {Tides of \\myplace}}", {"doubts": [DoubtKind.UNKNOWN_COMMAND]}),
        ("@misc{a, title = {T}, author = {Kr\\odd{u}ta, J.}}", {"doubts": [DoubtKind.UNKNOWN_COMMAND]}),
        ("@misc{a, title = {\\textsc{a} \\mbox{tide} \\v c}, note = {\\odd}}", {"title": "a tide č"}),
        ('@misc{a, title = {The "other" shore}}', {"title": 'The "other" shore'}),
        (
            "TY  - JOUR\nAU  - Lee, A.\nPY  - 2020\nTI  - T\nT2  - A subtitle\nJF  - Sea Weekly\nER  -",
            {"doubts": [DoubtKind.RECORD_DISAGREES]},
        ),
        ("TY  - JOUR\nAU  - Lee, A.\nPY  - 2020\nTI  - T\nT2  - Sea Wkly\nJF  - Sea Weekly\nER  -", {}),
        ("TY  - GEN\nAU  - Lee, Ann\nAU  - Tide Watchers\nTI  - T\nER  -", {"author": "Lee, Ann; {Tide Watchers}"}),
        ("TY  - GEN\nAU  - Nia Abara\nTI  - T\nER  -", {"doubts": [DoubtKind.PERSON_OR_ORGANISATION]}),
        (
            "TY  - GEN\nAU  - Ministry of Health, Labour and Welfare\nTI  - T\nER  -",
            {"author": "{Ministry of Health, Labour and Welfare}"},
        ),
        ("Author,Year,Title,Source\nPlato,1999,T,Library", {"doubts": [DoubtKind.OTHER_FIELD]}),
        (
            "Author,Year,Title,Journal name,Vol.,First page,Last page\nPlato,1999,T,Lung Notes,4,1,9",
            LUNG,
        ),
    ],
)
def test_what_cannot_be_known_is_a_doubt_and_the_rest_is_not(text, reading):
    assert_read(load_text(text, "Pasted text").references, [reading])


def test_a_classic_inbook_is_written_back_as_it_was(references_in):
    text = written("bibtex", *references_in("bib_inbook_chapter.bib"))
    assert "@inbook" in text and "chapter = {Nets and knots}" in text and " title = {Working boats}" in text


def test_ris_has_each_value_where_zotero_looks_for_it(references_in):
    records = written("ris", *references_in("every_type.json")).split("ER  - ")[:-1]
    lines = {each[1].removeprefix("ID  - "): set(each) for each in (record.strip().splitlines() for record in records)}
    wanted = {
        "a": {"TY  - ELEC"},
        "b": {"TY  - MANSCPT"},
        "c": {"TY  - MPCT", "AU  - Moss, Kay"},
        "d": {"SN  - US 1,234,567"},
        "e": {"SN  - TR-42", "AU  - Ministry of Ports Labour and Welfare,"},
        "h": {"PB  - High Court", "SV  - 12-345", "A2  - Port Reports"},
        "j": {"TY  - PCOMM"},
        "k": {"TY  - PAMP"},
        "l": {"TY  - SOUND", "AU  - Berg, K."},
    }
    assert {key: each & lines[key] for key, each in wanted.items()} == wanted


def test_biblatex_has_each_value_in_a_field_that_the_standard_styles_print(references_in):
    """tools/checks/biblatex_typesetting.py typesets them."""
    text = " ".join(written("biblatex", *references_in("every_type.json")).split())
    fields = [
        "organization = {Coast Watch}", "organization = {Coast Archive}", "editor = {Moss, Kay}",
        "editortype = {director}", "editortype = {composer}", "publisher = {Taylor {and} Francis}",
        "howpublished = {Northmere University}", "addendum = {High Court, 12-345}", "{$\\beta$}",
    ]  # fmt: skip
    assert [field for field in fields if field not in text] == []


@pytest.mark.parametrize("name", ["every_type.json", "awkward_text.json"])
@pytest.mark.parametrize("format_name", ["csv", "xlsx", "ris", "bibtex", "biblatex"])
def test_every_type_and_awkward_text_come_back_unchanged(references_in, name, format_name):
    chosen, references = registry.by_name(format_name), references_in(name)
    back = chosen.read(chosen.write(references), "refs").references
    assert list(map(content, back)) == list(map(content, references))


def test_ris_as_the_first_version_wrote_it_reads_as_it_did():
    text = (
        "TY  - CASE\nTI  - A v. B\nT2  - Port Reports\nPB  - Law Press\nM1  - 12\nN1  - Court: High Court\nER  - \n"
        "TY  - MPCT\nAU  - Ports,, Labour and Welfare,\nTI  - T\nN1  - Directors: Moss, Kay\nER  - \n"
        "TY  - JOUR\nTI  - The <i> tag\nM1  - 12\nN1  - As typed: The <i> tag\nER  - \n"
    )
    case, film, article = registry.by_name("ris").read(text.encode(), "old.ris").references
    assert case.fields == {
        "title": "A v. B", "container-title": "Port Reports", "publisher": "Law Press", "number": "12",
        "authority": "High Court",
    }  # fmt: skip
    assert film.names == {
        "author": (Person(literal="Ports, Labour and Welfare"),),
        "director": (Person("Moss", "Kay"),),
    }
    assert (article.fields, article.status) == ({"title": "The <i> tag", "number": "12"}, Status.OK)
