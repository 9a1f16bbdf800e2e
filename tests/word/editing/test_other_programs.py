"""One document with every kind of edit, as LibreOffice and Microsoft's Open XML SDK see it."""

import shutil
import zipfile

import pytest

from docxcite.model import Place, StyledText
from docxcite.read.styles import ITALIC
from docxcite.word.editing import blocks
from docxcite.word.editing.fields import make_citation
from docxcite.word.editing.moving import Rearrangement
from docxcite.word.editing.taking_over import take_over
from tests.read.build import HANGING, control, field, field_mark, field_start, heading, p, run, zipped, zotero
from tests.word.editing.drafts import bookmark, edited, find
from tools.checks import libreoffice, open_xml_sdk
from tools.checks.libreoffice import Job

CELL = "<w:tc>{}</w:tc>"
ROWS = "".join(
    f"<w:tr>{CELL.format(p(f'{n}.'))}{CELL.format(p(text))}</w:tr>" for n, text in enumerate(["Ra", "Rb"], 1)
)
BODY = [
    p("See ", f'<w:hyperlink w:anchor="b1">{run("[1]")}</w:hyperlink>', " and ", field(" REF b2 \\h ", "Bb"), "."),
    p("Kept by ", zotero("[7]"), " and ", control(field(" CITATION Lee20 ", "[8]"), "<w:citation/>"), "."),
    p("Sa Sb", properties='<w:ind w:firstLine="240"/>'),
    p('<w:hyperlink w:anchor="b3">' + run("Ja") + "</w:hyperlink>"),
    p("Jb"),
    f"<w:tbl><w:tblPr/><w:tblGrid><w:gridCol/><w:gridCol/></w:tblGrid>{ROWS}</w:tbl>",
    p("Ends"),
    p("Opens"),
    heading("Managed"),
    p(field_start(" ADDIN ZOTERO_BIBL {} CSL_BIBLIOGRAPHY "), "Za"),
    p("Zb", field_mark("end")),
    heading("Typed"),
    *(p(*bookmark(n, text), properties=HANGING) for n, text in enumerate(["Aa", "Bb", "Cc", "Dd", "Ee"], 1)),
]
FOOTER = '<w:sectPr><w:footerReference w:type="default" r:id="rId3"/></w:sectPr>'
ACCEPTED = [
    *("Footer [5]", "See (Aa) and →ref.", "Kept by (Za) and [8].", "Sa", "Sb", "Ja Jb", "2.", "Rb", "3.", "Rc"),
    *("Ends.", "1 Opens", "Managed", "Za", "Zb", "Typed", "Cc", "Dd", "Bb", "Aa", "New"),
]


def edit(draft):
    take_over(draft)
    for old, new in {"[1]": "(Aa)", "[7]": "(Za)", "[9]": "[5]"}.items():
        place = find(draft, old)
        draft.editor(place.paragraph).replace(place.start, place.end, StyledText(new), 0)
        draft.comment(place.paragraph, place.start, place.end, "Look.")
    make_citation(draft, find(draft, "[7]"), "CITATION Za")
    blocks.split(draft, Place(find(draft, "Sa").paragraph, 2, 3))
    draft.editor(find(draft, "Ja").paragraph).restyle(0, 1, ITALIC, ITALIC)
    draft.editor(find(draft, "Ends").paragraph).replace(4, 4, StyledText("."), 0)
    draft.editor(find(draft, "Opens").paragraph).replace(0, 0, StyledText("1 "), 0)
    blocks.join(draft, find(draft, "Ja"), find(draft, "Jb"))
    blocks.remove_entry(draft, [find(draft, "1."), find(draft, "Ra")])
    blocks.insert_entry(draft, StyledText("Rc"), [find(draft, "2."), find(draft, "Rb")], True, "3. ")
    entries = [[Place(index, 0, 2)] for index in range(len(draft.document.paragraphs))[-5:]]
    for (place,) in entries[:4]:
        draft.editor(place.paragraph).restyle(0, 1, ITALIC, ITALIC)
        blocks.set_indents(draft, place.paragraph, 360, -360)
    blocks.remove_entry(draft, entries[4])
    Rearrangement(draft, [blocks.block_of(draft, each) for each in entries[:4]], [2, 3, 1, 0]).apply()
    blocks.insert_entry(draft, StyledText("New"), entries[0], True)


@pytest.fixture(scope="module")
def copy(tmp_path_factory):
    return edited(tmp_path_factory.mktemp("paper"), [*BODY, FOOTER], edit, footer=p("Footer [9]"))


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
def test_libreoffice_rejects_to_the_original_and_accepts_to_what_was_meant(copy, tmp_path):
    jobs = [Job(copy.with_stem("paper"), "reject"), Job(copy, "reject"), Job(copy, "accept")]
    original, rejected, accepted = map(libreoffice.decided(jobs, tmp_path).__getitem__, jobs)
    assert list(libreoffice.differences(original, rejected)) == []
    assert original.bookmarks == {f"b{n}": text for n, text in enumerate(["Aa", "Bb", "Cc", "Dd", "Ee"], 1)}
    assert len(list(libreoffice.differences(original, accepted))) == 5
    assert accepted.texts == ACCEPTED
    assert [accepted.bookmarks[target.lstrip("#")] for _, target in accepted.links] == ["Aa"] * 2 + ["Bb"] * 3 + [
        "Cc"
    ] * 2


@pytest.mark.skipif(not open_xml_sdk.VALIDATOR, reason="ooxml-validator is not installed")
def test_the_open_xml_sdk_finds_only_the_error_that_was_planted(copy, tmp_path):
    with zipfile.ZipFile(copy) as archive:
        parts = {member: archive.read(member) for member in archive.namelist()}
    parts["word/document.xml"] = parts["word/document.xml"].replace(b'w:firstLine="240"', b'w:firstLine="planted"', 1)
    (damaged := tmp_path / "damaged.docx").write_bytes(zipped(parts))
    errors = open_xml_sdk.errors(damaged) - open_xml_sdk.errors(copy.with_stem("paper"))
    assert errors
    assert [error for error in errors if "planted" not in error] == []
