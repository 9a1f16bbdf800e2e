import zipfile

import docx
import pytest
from lxml import etree

from docxcite.files.xml_text import local_name
from docxcite.model import StyledText
from docxcite.read import read_document
from docxcite.read.ooxml import W
from docxcite.read.package import Package
from tests.read.build import (
    MAIN,
    RELATIONS,
    control,
    docx_parts,
    field,
    field_mark,
    field_start,
    link,
    note_mark,
    p,
    run,
    text_box,
    write_docx,
    zipped,
)
from tests.word.editing.drafts import editing
from tools.checks.word_views import View

_SHOWN = {"commentRangeStart": "«", "commentRangeEnd": "»", "commentReference": "¶", "fldChar": "|"}


@pytest.fixture
def source(tmp_path):
    return tmp_path / "paper.docx"


@pytest.fixture
def copy(tmp_path):
    return tmp_path / "copy.docx"


def marked(path, part="word/document.xml"):
    """The text, deleted or not, with each comment's marks, all of which have to be outside links and changes."""
    with Package(path) as package:
        root = package.xml(part)
    for mark in root.iter(W + "commentRangeStart", W + "commentRangeEnd"):
        assert local_name(mark.getparent()) == "p"
    for mark in root.iter(W + "commentReference"):
        assert local_name(mark.getparent().getparent()) == "p"
    shown = root.iter("{*}t", W + "delText", *(W + name for name in _SHOWN))
    return "".join(_SHOWN.get(local_name(each)) or each.text for each in shown)


def comments(path):
    return [(each.author, each.text) for each in docx.Document(str(path)).comments]


@pytest.mark.parametrize(
    ("content", "start", "end", "expected"),
    [
        (["See Lee *2020* here"], 4, 10, "See «Lee 20»¶20 here"),
        (["Mu", "\u0308ller e\u0301te\u0301"], 1, 2, "M«u\u0308»¶ller e\u0301te\u0301"),
        (["See ", link("Lee 2020"), "."], 5, 7, "See «Lee 2020»¶."),
        (["See ", field("CITATION Lee", "(Lee)"), "."], 5, 8, "See «||(Lee)|»¶."),
        (["See ", control(run("Lee 2020"), "<w:text/>"), "."], 5, 7, "See «Lee 2020»¶."),
        ([field_start("BIBLIOGRAPHY"), "Lee 2020"], 4, 8, "||Lee «2020»¶"),
        (["A ", "<m:oMath><m:r><m:t>x+y</m:t></m:r></m:oMath>"], 3, 4, "A «x+y»¶"),
        ([f'<w:ins w:id="7" w:author="Ann">{run("See Lee here")}</w:ins>'], 4, 7, "See «Lee»¶ here"),
    ],
)
def test_a_comment_covers_its_stretch_and_the_whole_of_a_field(source, copy, content, start, end, expected):
    write_docx(source, p(*content), p(field_mark("end")) if "||L" in expected else "")
    with editing(source, copy) as draft:
        draft.comment(0, start, end, "Which Lee?")
    assert marked(copy).removesuffix("|") == expected
    assert comments(copy) == [("docxcite", "Which Lee?")]
    assert View(copy).paragraphs == View(source).paragraphs


@pytest.mark.parametrize(("tracked", "expected"), [(True, "See «[1](Lee)»¶."), (False, "See «(Lee)»¶.")])
def test_a_comment_on_replaced_text_covers_the_new_text_too(source, copy, tracked, expected):
    with editing(write_docx(source, p("See [1].")), copy, tracked=tracked) as draft:
        draft.editor(0).replace(4, 7, StyledText("(Lee)"), 0)
        draft.comment(0, 4, 7, "Check it.")
    assert marked(copy) == expected


def test_comments_go_onto_the_mark_of_a_note_and_the_anchor_of_a_text_box(source, copy):
    write_docx(source, p("A", text_box(p("box")), note_mark(1)), footnotes=[p("See Lee.")])
    with editing(source, copy) as draft:
        draft.comment(1, 0, 1, "In the box")
        draft.comment(2, 4, 7, "In the note")
    assert (marked(copy), marked(copy, "word/footnotes.xml")) == ("A«boxbox»¶«»¶", "See Lee.")
    assert [text for _, text in comments(copy)] == ["In the box", "In the footnote, “Lee”: In the note"]


def test_the_comments_of_others_stay_and_each_id_is_new(source, copy):
    document = docx.Document()
    document.add_comment(document.add_paragraph("See Lee.").runs, "Mine", "Ann")
    document.save(str(source))
    with editing(source, copy) as draft:
        draft.comment(0, 4, 7, "One <b> & \x00two\n\tthree")
        draft.comment(0, 0, 5, "Overlapping")
    assert comments(copy) == [("Ann", "Mine"), ("docxcite", "One <b> &  two\n\tthree"), ("docxcite", "Overlapping")]
    with Package(source) as before, Package(copy) as after:
        old, new = (package.xml("word/comments.xml") for package in (before, after))
        anchors = [mark.get(W + "id") for mark in after.main_xml().iter(W + "commentRangeStart")]
    assert etree.tostring(old[0]) == etree.tostring(new[0])
    assert len(set(anchors)) == 3
    assert set(anchors) == {comment.get(W + "id") for comment in new}


@pytest.mark.parametrize("held", [None, f'<w:comments xmlns:w="{MAIN}"><w:comment w:id="x"/></w:comments>'])
def test_a_comments_part_that_is_gone_or_faulty_is_no_obstacle(source, copy, held):
    parts = docx_parts(p("See Lee."))
    relation = f'<Relationship Id="c" Type="{RELATIONS}/comments" Target="comments.xml"/></Relationships>'
    parts["word/_rels/document.xml.rels"] = parts["word/_rels/document.xml.rels"].replace("</Relationships>", relation)
    source.write_bytes(zipped(parts | ({"word/comments.xml": held} if held else {})))
    with editing(source, copy) as draft:
        draft.comment(0, 4, 7, "Which?")
    with Package(copy) as package:
        assert package.read("word/_rels/document.xml.rels").count(b'/comments"') == 1
        assert len(package.xml("word/comments.xml")) == (2 if held else 1)


def test_a_strict_file_gets_strict_comments(source, copy):
    main, relations = (
        f"http://purl.oclc.org/ooxml/{name}" for name in ("wordprocessingml/main", "officeDocument/relationships")
    )
    parts = docx_parts(p("See Lee."))
    source.write_bytes(zipped({k: xml.replace(MAIN, main).replace(RELATIONS, relations) for k, xml in parts.items()}))
    with editing(source, copy) as draft:
        draft.comment(0, 4, 7, "Which?")
    with zipfile.ZipFile(copy) as archive:
        assert etree.fromstring(archive.read("word/comments.xml")).tag == f"{{{main}}}comments"
        assert f"{relations}/comments".encode() in archive.read("word/_rels/document.xml.rels")
    assert read_document(copy).paragraphs == read_document(source).paragraphs


def test_without_a_comment_no_part_is_added(source, copy):
    with editing(write_docx(source, p("See Lee.")), copy) as draft, pytest.raises(ValueError, match="no text"):
        draft.comment(0, 4, 4, "Where?")
    with zipfile.ZipFile(source) as before, zipfile.ZipFile(copy) as after:
        assert after.namelist() == before.namelist()
