"""Values that python-docx refuses or would miss, and that real files have."""

import pytest

from tests.read.build import document, numbered, p, run, style


@pytest.mark.parametrize(
    ("properties", "name", "expected"),
    [
        ('<w:ind w:left="719.9999" w:hanging="359.9999"/>', "first_line", -360),
        ('<w:ind w:firstLine="-360"/>', "first_line", -360),
        ('<w:ind w:start="1.27cm"/>', "left", 720),
        ('<w:ind w:left="NaN"/>', "left", 0),
        ('<w:ind w:left="inf"/>', "left", 0),
        ('<w:ind w:left="1e400"/>', "left", 0),
        ('<w:ind w:left="720"/><w:ind w:hanging="720"/>', "first_line", -720),
        ('<w:jc w:val="start"/>', "centered", False),
        ("<w:jc/>", "centered", False),
        ('<w:jc w:val="left"/><w:jc w:val="center"/>', "centered", True),
        ('<w:outlineLvl w:val="1.0"/>', "outline", 2),
        ('<w:outlineLvl w:val="9"/>', "outline", 0),
        ('<w:numPr><w:ilvl/><w:numId w:val="2.0"/></w:numPr>', "label", "[1]"),
        ('<w:numPr><w:numId w:val="none"/></w:numPr>', "label", ""),
        ('<w:rPr><w:vanish w:val="none"/></w:rPr>', "runs_on", False),
        ("<w:rPr><w:del/></w:rPr>", "runs_on", True),
    ],
)
def test_a_paragraph_property_is_read_as_far_as_it_can_be(properties, name, expected):
    (paragraph,) = document(p("Tides", properties=properties)).paragraphs
    assert (paragraph.text.text, getattr(paragraph, name)) == ("Tides", expected)


@pytest.mark.parametrize(
    ("properties", "looks"),
    [
        ('<w:i w:val="True"/>', ["italic"]),
        ('<w:i w:val="none"/><w:b w:val="off"/>', []),
        ('<w:u w:val="true"/>', ["underline"]),
        ('<w:u w:val="words"/>', ["underline"]),
        ('<w:u w:val="0"/>', []),
        ('<w:u w:val="none"/>', []),
        ('<w:u w:color="000000"/>', []),
        ("<w:vertAlign/><w:rStyle/><w:b/>", ["bold"]),
        ('<w:vertAlign w:val="superscript"/><!-- raised -->', ["superscript"]),
    ],
)
def test_a_run_property_is_read_as_far_as_it_can_be(properties, looks):
    (paragraph,) = document(p(run("Tides", properties))).paragraphs
    assert [look for look in ("italic", "underline", "bold", "superscript") if paragraph.text.spans(look)] == looks


def test_damaged_styles_and_lists_cost_only_what_they_would_have_said():
    styles = (
        '<w:style w:type="odd" w:default="yes" w:styleId="Odd"><w:name/><w:basedOn/><w:rPr><w:i/></w:rPr></w:style>'
        + style("Say &quot;so&quot;", "paragraph", based_on="Odd", name="Quoted")
    )
    lists = (
        '<w:num/><w:num w:numId="8"/><w:num w:numId="9"><w:abstractNumId w:val="2"/>'
        '<w:lvlOverride><w:startOverride w:val="5"/></w:lvlOverride><w:lvlOverride w:ilvl="1"><w:startOverride/>'
        "</w:lvlOverride></w:num>"
    )
    body = p("a", style="Odd"), p("b", style="Say &quot;so&quot;"), numbered("c", list_id=8), numbered("d", list_id=9)
    paragraphs = document(*body, styles=styles, numbering=lists).paragraphs
    assert [(each.style, bool(each.text.italic), each.label) for each in paragraphs] == [
        ("Odd", True, ""),
        ("Quoted", True, ""),
        ("", False, ""),
        ("", False, "[5]"),
    ]
