import base64
import json
import shutil
import subprocess

import pytest

from docxcite.lists import find_entries
from docxcite.read import read_document
from docxcite.read.opening import document_from_bytes
from docxcite.read.package import Package
from docxcite.read.pieces import PartText
from docxcite.read.styles import Styles
from tests.lists.entries import APA
from tests.read.build import (
    MAIN,
    RELATIONS,
    control,
    document,
    docx_parts,
    field,
    field_mark,
    field_start,
    heading,
    link,
    note_mark,
    numbered,
    p,
    run,
    style,
    table,
    text_box,
    zipped,
    zotero,
)

STYLES = (
    style("Emphasis", look="<w:i/>")
    + style("Derived", based_on="Emphasis")
    + style("Loop", based_on="Loop", look="<w:b/>")
    + style("Quote", "paragraph", "<w:i/>")
    + style("Secret", look="<w:vanish/>")
    + style("Hyperlink", look='<w:u w:val="single"/>')
)
STRICT = "http://purl.oclc.org/ooxml/wordprocessingml/main"


def texts(*body, **options):
    return [paragraph.text.text for paragraph in document(*body, styles=STYLES, **options).paragraphs]


def styled(name):
    return f'<w:rStyle w:val="{name}"/>'


@pytest.mark.parametrize(
    ("content", "shown"),
    [
        (link("b"), "b"),
        (control(run("b")), "b"),
        (f"<w:smartTag><w:smartTag>{run('b')}</w:smartTag></w:smartTag>", "b"),
        (f"<w:customXml>{run('b')}</w:customXml>", "b"),
        (f"<w:ins>{run('b')}</w:ins><w:moveTo>{run('b')}</w:moveTo>", "bb"),
        (f"<w:del><w:r><w:delText>b</w:delText><w:tab/></w:r></w:del><w:moveFrom>{run('b')}</w:moveFrom>", ""),
        (run("b", "<w:vanish/>") + run("b", styled("Secret")), ""),
        (run("b", styled("Secret") + '<w:vanish w:val="0"/>'), "b"),
        (field("REF x", "b"), "b"),
        (f'<w:fldSimple w:instr="REF x">{run("b")}</w:fldSimple>', "b"),
        (field_mark("begin") + field("REF x", "code") + field_mark("separate") + run("b") + field_mark("end"), "b"),
        (field_mark("begin") + '<w:r><w:instrText>XE "x"</w:instrText></w:r>' + field_mark("end"), ""),
        (field_mark("end") + field_mark("separate"), ""),
        ("<w:r><w:tab/><w:br/><w:noBreakHyphen/><w:softHyphen/></w:r>", "\t\n-"),
        ('<w:r><w:sym w:font="Symbol" w:char="F062"/></w:r>' + run("a", '<w:rFonts w:ascii="Symbol"/>'), "βα"),
        ("<m:oMath><m:r><m:t>x</m:t></m:r></m:oMath>", "x"),
        (f"<w:r><w:ruby><w:rt>{run('kana')}</w:rt><w:rubyBase>{run('b')}</w:rubyBase></w:ruby></w:r>", "b"),
        (f"<mc:AlternateContent><mc:Choice/><mc:Fallback>{run('b')}</mc:Fallback></mc:AlternateContent>", "b"),
        ("<w:r><mc:AlternateContent/><!-- remark --></w:r><mc:AlternateContent/><!-- remark -->", ""),
    ],
)
def test_the_text_is_what_a_reader_sees(content, shown):
    assert texts(p("a", content, "c")) == [f"a{shown}c"]


def test_tables_text_boxes_and_notes_are_read_once_and_in_order():
    body = table(["a", table(["b"]) + p("c")], ["d"]), p("e", text_box(p("f")), note_mark(2), "g", note_mark(1))
    paragraphs = document(*body, footnotes=[p("i"), p("h")], endnotes=[p("j")]).paragraphs
    assert [paragraph.text.text for paragraph in paragraphs] == ["a", "b", "c", "d", "eg", "f", "h", "i", "j"]
    assert [paragraph.cell for paragraph in paragraphs[:5]] == [(1, 0, 0), (2, 0, 0), (1, 0, 1), (1, 1, 0), None]
    assert [paragraph.story for paragraph in paragraphs[5:]] == ["textbox", "footnote", "footnote", "endnote"]
    assert paragraphs[4].note_marks == ((1, "footnote", "2"), (2, "footnote", "1"))


def test_a_field_left_open_does_not_hide_later_paragraphs():
    assert texts(p("a", field_mark("begin"), "<w:r><w:instrText>REF</w:instrText></w:r>"), p("b")) == ["a", "b"]


@pytest.mark.parametrize(
    ("paragraph_style", "properties", "looks"),
    [
        ("", "<w:i/><w:b/>", {"italic", "bold"}),
        ("", '<w:i w:val="0"/><w:u w:val="none"/><w:iCs/>', set()),
        ("", '<w:u w:val="single"/><w:vertAlign w:val="superscript"/>', {"underline", "superscript"}),
        ("", styled("Derived"), {"italic"}),
        ("", styled("Loop"), {"bold"}),
        ("", styled("Missing"), set()),
        ("", styled("Hyperlink"), set()),
        ("", "<w:rPrChange><w:rPr><w:i/></w:rPr></w:rPrChange>", set()),
        ("Quote", "", {"italic"}),
        ("Quote", '<w:i w:val="false"/>', set()),
        ("Quote", styled("Emphasis"), set()),
        ("Quote", styled("Emphasis") + "<w:i/>", {"italic"}),
    ],
)
def test_formatting_is_followed_through_styles(paragraph_style, properties, looks):
    text = document(p(run("ab", properties), style=paragraph_style), styles=STYLES).paragraphs[0].text
    assert {name for name in ("italic", "underline", "bold", "superscript") if text.spans(name)} == looks


def test_styles_are_found_among_table_styles_and_latent_ones():
    latent = '<w:latentStyles w:count="1"><w:lsdException w:name="Emphasis"/></w:latentStyles>'
    parts = docx_parts(p(run("a", styled("Emphasis"))), styles=style("Grid", "table") + STYLES + style("Last", "table"))
    parts["word/styles.xml"] = parts["word/styles.xml"].replace("<w:style ", latent + "<w:style ", 1)
    assert document_from_bytes(zipped(parts), "a.docx").paragraphs[0].text.italic == ((0, 1),)


def test_a_links_underline_is_no_cue():
    underlined = '<w:u w:val="single"/>'
    content = link("a"), field("HYPERLINK x", run("b", underlined)), " ", run("http://c", underlined)
    assert document(p(*content)).paragraphs[0].text.underline == ()


def test_automatic_numbers_count_as_word_counts():
    restart = '<w:lvlOverride w:ilvl="0"><w:startOverride w:val="7"/></w:lvlOverride>'
    numbering = f'<w:num w:numId="9"><w:abstractNumId w:val="1"/>{restart}</w:num>'
    by_style = style("Listed", "paragraph", layout='<w:numPr><w:numId w:val="2"/></w:numPr>')
    body = [
        *(numbered("x", level=level) for level in (0, 1, 1, 0, 1)),
        *(numbered("x", list_id=list_id) for list_id in (3, 9, 9, 0, 55)),
        p("x", style="Listed"),
    ]
    labels = [paragraph.label for paragraph in document(*body, numbering=numbering, styles=by_style).paragraphs]
    assert labels == ["1.", "a)", "b)", "2.", "a)", "•", "7.", "8.", "", "", "[1]"]


def test_embedded_records_are_read_once_each():
    tides, piers, shade = ({"id": "ITEM-1", "title": title} for title in ("Tides", "Piers", "Shade"))
    desktop = field("ADDIN CSL_CITATION " + json.dumps({"citationItems": [{"itemData": piers}]}) + " x", "(2)")
    tag = base64.b64encode(json.dumps({"citationItems": [{"itemData": shade}]}).encode()).decode()
    cite = control(run("(3)"), f'<w:tag w:val="MENDELEY_CITATION_v3_{tag}"/>')
    broken = field('ADDIN ZOTERO_ITEM CSL_CITATION {"citationItems": [', "(4)")
    source = document(p(zotero("(1)", tides), desktop, " ", cite, broken), footnotes=[p(zotero("(1)", tides))])
    assert source.records == (tides, piers, shade)
    assert source.paragraphs[0].citations == (
        (0, 3, "zotero"),
        (3, 6, "mendeley"),
        (7, 10, "mendeley"),
        (10, 13, "zotero"),
    )


def test_words_own_sources_are_kept_when_there_are_any():
    root = '<b:Sources xmlns:b="http://schemas.openxmlformats.org/officeDocument/2006/bibliography">{}</b:Sources>'
    assert b"Lee20" in document(sources=root.format("<b:Source><b:Tag>Lee20</b:Tag></b:Source>")).word_sources
    assert document(sources=root.format("")).word_sources is None


def test_pieces_add_up_to_each_paragraph_and_know_their_fields():
    body = p("a", text_box(p("b")), field_start("BIBLIOGRAPHY"), "c\td"), p(link("e"), field_mark("end"), "f")
    data = zipped(docx_parts(*body))
    with Package(data) as package:
        part = PartText(package.main_xml(), Styles(package))
    for paragraph in document_from_bytes(data, "a.docx").paragraphs:
        assert "".join(piece.text for piece in part.paragraphs[paragraph.ordinal].pieces) == paragraph.text.text
    codes = [[field.code for field in piece.fields] for piece in part.paragraphs[3].pieces]
    assert codes == [["BIBLIOGRAPHY", "HYPERLINK"], []]


def test_strict_files_read_the_same_and_are_written_back_as_strict():
    parts = docx_parts(heading("References"), p("a *b*", properties='<w:ind w:start="36pt" w:hanging="0.5in"/>'))
    relations = "http://purl.oclc.org/ooxml/officeDocument/relationships"
    data = zipped({name: xml.replace(MAIN, STRICT).replace(RELATIONS, relations) for name, xml in parts.items()})
    title, entry = document_from_bytes(data, "a.docx").paragraphs
    assert (title.outline, entry.text.italic, entry.left, entry.first_line) == (1, ((2, 3),), 720, -720)
    with Package(data) as package:
        assert STRICT.encode() in package.serialized(package.main_xml())


@pytest.mark.parametrize("name", ["a.docm", "a.dotx", "a.DOCX", "a.doc", "a"])
def test_a_word_file_is_known_by_its_content_and_its_main_part_may_have_any_name(tmp_path, name):
    parts = {key.replace("document.xml", "document2.xml"): xml for key, xml in docx_parts(p("a")).items()}
    parts["_rels/.rels"] = parts["_rels/.rels"].replace("word/document.xml", "/word/document2.xml")
    (tmp_path / name).write_bytes(zipped(parts))
    assert [(x.text.text, x.part) for x in read_document(tmp_path / name).paragraphs] == [("a", "word/document2.xml")]


def test_an_inserted_file_is_reported():
    assert "inserted file" in document('<w:altChunk r:id="rId9"/>').warnings[0]


@pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice")
def test_rtf_is_read_through_libreoffice_with_its_italics(tmp_path):
    path = tmp_path / "old thesis.rtf"
    path.write_bytes(rb"{\rtf1\ansi References\par Bell, A. (2010). {\i Tides}. Leeds: Larkfield.\par}")
    (entry,) = find_entries(read_document(path))
    assert (entry.text.italic, entry.source) == (((17, 22),), "old thesis.rtf")
    assert list(tmp_path.iterdir()) == [path]


@pytest.mark.skipif(not shutil.which("pandoc"), reason="needs pandoc")
def test_a_document_that_pandoc_wrote_is_read(tmp_path):
    text = "# References\n\n" + "\n".join(f"1. {entry}" for entry in APA)
    subprocess.run(["pandoc", "-f", "markdown-smart", "-o", tmp_path / "a.docx"], input=text.encode(), check=True)
    entries = find_entries(read_document(tmp_path / "a.docx"))
    assert [(entry.label, entry.text.text) for entry in entries] == [(f"{n}.", t) for n, t in enumerate(APA, 1)]
