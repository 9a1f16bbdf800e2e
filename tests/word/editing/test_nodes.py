import pytest

from docxcite.files.xml_text import local_name
from docxcite.read import read_document
from docxcite.read.styles import BOLD, ITALIC, SUPERSCRIPT, UNDERLINE
from docxcite.word.editing import nodes
from tests.read.build import p, run, style, write_docx
from tests.word.editing.drafts import editing

EVERY_LOOK = ITALIC | BOLD | UNDERLINE | SUPERSCRIPT


@pytest.mark.parametrize(
    ("parent", "present", "new", "expected"),
    [
        ("p", "r", "pPr", "pPr r"),
        ("r", "t", "rPr", "rPr t"),
        ("tr", "tblPrEx tc", "trPr", "tblPrEx trPr tc"),
        ("trPr", "cantSplit del trPrChange", "ins", "cantSplit ins del trPrChange"),
        ("trPr", "ins trPrChange", "del", "ins del trPrChange"),
        ("rPr", "del b", "ins", "ins del b"),
        ("rPr", "ins moveTo b", "del", "ins del moveTo b"),
        ("pPr", "pStyle shd rPr pPrChange", "numPr", "pStyle numPr shd rPr pPrChange"),
        ("pPr", "bidi contextualSpacing", "ind", "bidi ind contextualSpacing"),
        ("pPr", "jc sectPr pPrChange", "rPr", "jc rPr sectPr pPrChange"),
        ("pPr", "rPr jc bidi pStyle", "ind", "pStyle bidi ind jc rPr"),
    ],
)
def test_a_property_is_put_in_the_order_of_the_schema(parent, present, new, expected):
    element = nodes.make(parent, *map(nodes.make, present.split()))
    nodes.put(element, nodes.make(new))
    assert " ".join(map(local_name, element)) == expected


def test_looks_go_before_extensions_and_the_record_of_the_change(tmp_path):
    ligatures = '<w14:ligatures xmlns:w14="http://schemas.microsoft.com/office/word/2010/wordml"/>'
    source = write_docx(tmp_path / "a.docx", p(run("Tides", f'<w:sz w:val="big"/>{ligatures}')))
    with editing(source, tmp_path / "b.docx") as draft:
        draft.editor(0).restyle(0, 5, EVERY_LOOK, EVERY_LOOK)
        properties = nodes.within(draft.element(0), "rPr")[0]
    assert " ".join(map(local_name, properties)) == "b bCs i iCs sz u vertAlign ligatures rPrChange"


def test_looks_that_a_style_gives_are_switched_off(tmp_path):
    loud = style("Loud", "paragraph", '<w:b/><w:i/><w:u w:val="single"/><w:vertAlign w:val="superscript"/>')
    source = write_docx(tmp_path / "a.docx", p("Tides", style="Loud"), styles=loud)
    with editing(source, tmp_path / "b.docx") as draft:
        draft.editor(0).restyle(0, 2, 0, EVERY_LOOK)
    text = read_document(tmp_path / "b.docx").paragraphs[0].text
    assert {text.italic, text.bold, text.underline, text.superscript} == {((2, 5),)}
