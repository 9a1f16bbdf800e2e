import pytest

from docxcite.read.opening import document_from_bytes
from tests.read.build import RELATIONS, comment, deleted, document, docx_parts, numbered, p, run, style, zipped


def spans(text, look):
    return [text.text[start:end] for start, end in text.spans(look)]


def math(kind, **parts):
    inner = "".join(f"<m:{name}><m:r><m:t>{text}</m:t></m:r></m:{name}>" for name, text in parts.items())
    return f"<m:oMath><m:{kind}>{inner}</m:{kind}></m:oMath>"


def bookmark(name, edge, number=1):
    return f'<w:bookmarkStart w:id="{number}" w:name="{name}"/>' if edge else f'<w:bookmarkEnd w:id="{number}"/>'


def test_margins_follow_the_paragraphs_without_moving_them():
    body = p("One."), p("Two.", deleted(" Gone."), '<w:r><w:commentReference w:id="4"/></w:r>')
    read = document(*body, header=p("Top"), footer=p("Foot"), comments=comment(4, p("Why?")))
    assert read.paragraphs == document(*body).paragraphs
    assert [(each.story, each.text.text, each.host, each.authors) for each in map(read.paragraph, range(2, 6))] == [
        ("header", "Top", None, ()),
        ("footer", "Foot", None, ()),
        ("comment", "Why?", 1, ((0, 4, "Editor"),)),
        ("deleted", "Two. Gone.", 1, ((4, 10, "Editor"),)),
    ]


def test_a_damaged_footer_is_only_a_warning():
    read = document(p("One."), footer="<w:p>")
    assert read.paragraphs[0].text.text == "One."
    assert "could not be read" in read.warnings[0]


@pytest.mark.parametrize(
    ("text", "properties", "look", "expected"),
    [
        ("3", '<w:position w:val="8"/>', "superscript", ["3"]),
        ("3", '<w:position w:val="4pt"/>', "superscript", ["3"]),
        ("3", '<w:position w:val="1"/>', "superscript", []),
        ("a whole line", '<w:position w:val="8"/>', "superscript", []),
        ("2", '<w:position w:val="-6"/>', "subscript", ["2"]),
        ("2", '<w:vertAlign w:val="subscript"/>', "subscript", ["2"]),
        ("المد", "<w:iCs/>", "italic", ["المد"]),
        ("12", "<w:iCs/><w:rtl/>", "italic", ["12"]),
        ("Tides", "<w:iCs/>", "italic", []),
    ],
)
def test_looks(text, properties, look, expected):
    assert spans(document(p("CO", run(text, properties))).paragraphs[0].text, look) == expected


@pytest.mark.parametrize(
    ("equation", "text", "raised", "lowered"),
    [
        (math("f", num="1", den="3"), "1/3", [], []),
        (math("f", num="a+b", den="2"), "(a+b)/2", [], []),
        (math("sSubSup", e="L", sub="p", sup="2"), "Lp2", ["2"], ["p"]),
        (math("rad", e="s"), "√s", [], []),
        (math("d", e="x"), "(x)", [], []),
    ],
)
def test_an_equations_parts_do_not_run_together(equation, text, raised, lowered):
    read = document(p(equation)).paragraphs[0]
    assert (read.text.text, spans(read.text, "superscript"), spans(read.text, "subscript")) == (text, raised, lowered)
    assert read.equations == ((0, len(text)),)


def test_a_level_with_no_start_counts_from_nought():
    level = '<w:lvl w:ilvl="0"><w:numFmt w:val="decimal"/><w:lvlText w:val="[%1]"/></w:lvl>'
    numbering = f'<w:abstractNum w:abstractNumId="9">{level}</w:abstractNum><w:num w:numId="9"><w:abstractNumId w:val="9"/></w:num>'  # noqa: E501
    read = document(numbered("A", list_id=9), numbered("B", list_id=9), numbering=numbering)
    assert [paragraph.label for paragraph in read.paragraphs] == ["[0]", "[1]"]


def test_zoteros_bookmarks_are_its_citations_and_its_list():
    parts = docx_parts(
        p("Tides ", bookmark("ZOTERO_BREF_a", True), "(Lee, 2020)", bookmark("", False), "."),
        p(bookmark("ZOTERO_BREF_b", True, 2), "Lee, A. (2020). Tides."),
        p("Roy, S. (2019). Mud.", bookmark("", False, 2)),
        p(bookmark("_Toc1", True, 3), "Appendix", bookmark("", False, 3)),
    )
    code = 'ZOTERO_ITEM CSL_CITATION {"citationItems": [{"itemData": {"title": "Tides"}}]}'
    halves = {2: code[40:], 1: code[:40]}
    settings = "".join(f'<property name="ZOTERO_BREF_a_{n}"><text>{x}</text></property>' for n, x in halves.items())
    parts["docProps/custom.xml"] = f"<Properties>{settings}</Properties>"
    link = f'<Relationship Id="rId9" Type="{RELATIONS}/custom-properties" Target="docProps/custom.xml"/>'
    parts["_rels/.rels"] = parts["_rels/.rels"].replace("</Rel", link + "</Rel")
    read = document_from_bytes(zipped(parts), "test.docx")
    assert read.paragraphs[0].citations == ((6, 17, "zotero"),)
    assert [paragraph.region for paragraph in read.paragraphs] == ["", "bibliography", "bibliography", ""]
    assert read.records == ({"title": "Tides"},)


def test_the_language_is_that_of_most_of_the_text():
    spanish = run("Las mareas suben cada día.", '<w:lang w:val="es-ES"/>')
    styles = style("Quote", "paragraph", '<w:lang w:val="en-GB"/>')
    assert document(p(spanish), p("Tides rise.", style="Quote"), styles=styles).language == "es-ES"
    assert document(p("Tides rise.", style="Quote"), styles=styles).language == "en-GB"
    assert document(p("Tides rise.")).language == ""
