import zipfile
from xml.sax.saxutils import quoteattr

import pytest

from docxcite.model import StyledText
from docxcite.read import read_document
from docxcite.word.editing import blocks
from docxcite.word.editing.fields import ListField, make_citation
from docxcite.word.editing.moving import Rearrangement
from docxcite.word.editing.taking_over import take_over
from tests.read.build import (
    RELATIONS,
    control,
    docx_parts,
    field,
    field_mark,
    field_start,
    heading,
    note_mark,
    p,
    run,
    table,
    zipped,
    zotero,
)
from tests.word.editing.drafts import SECTION, THEIRS, bookmark, edited, editing, find, shown
from tools.checks.word_views import View

END = field_mark("end")
CODE = '<w:r><w:instrText xml:space="preserve"> {} </w:instrText></w:r>'
ENDNOTE_DATA = field_mark("begin") + CODE.format("ADDIN EN.CITE.DATA") + END
CITATIONS = {
    "zotero": zotero("[1]"),
    "zotero, in someone's insertion": f'<w:ins w:id="1" {THEIRS}>{zotero("[1]")}</w:ins>',
    "zotero, in a bookmark": "".join(bookmark(1, run("[1]"), name="ZOTERO_BREF_a1")),
    "word": control(field(" CITATION Lee20 ", "[1]"), '<w:id w:val="5"/><w:citation/>'),
    "word, in the short form": f"<w:fldSimple w:instr={quoteattr(' CITATION Lee20 ')}>{run('[1]')}</w:fldSimple>",
    "mendeley": field("ADDIN CSL_CITATION {}", "[1]"),
    "mendeley, in a control": control(run("[1]"), '<w:tag w:val="MENDELEY_CITATION_v3_e30="/>'),
    "endnote, nested and linked": field_mark("begin")
    + CODE.format("ADDIN EN.CITE")
    + ENDNOTE_DATA
    + field_mark("separate")
    + run("[")
    + field(' HYPERLINK \\l "_ENREF_1" ', "1")
    + run("]")
    + END,
}
ZOTERO_LIST = field_start(" ADDIN ZOTERO_BIBL {} CSL_BIBLIOGRAPHY ")
WORD_LIST = field_start(" BIBLIOGRAPHY ")
LISTS = {
    "zotero": [p(ZOTERO_LIST, "Aa"), p("Bb"), p("Cc"), p(END)],
    "zotero, ending a section": [p(ZOTERO_LIST, "Aa"), p("Bb"), p("Cc", END, properties=SECTION), p("End")],
    "zotero, in a bookmark": [p(bookmark(2, name="ZOTERO_BREF_b")[0], "Aa"), p("Bb"), p("Cc", bookmark(2)[1])],
    "word": [control(p(WORD_LIST, "Aa") + p("Bb") + p("Cc", END), "<w:bibliography/>"), p("End")],
    "word, in a table": [control(p(WORD_LIST) + table(["Aa"], ["Bb"], ["Cc"]) + p(END), "<w:bibliography/>")],
    "mendeley, in a control": [
        control(p("Aa") + p("Bb") + p("Cc"), '<w:tag w:val="MENDELEY_BIBLIOGRAPHY"/>'),
        p("End"),
    ],
    "endnote": [p(field_start(" ADDIN EN.REFLIST "), *bookmark(3, "Aa", name="_ENREF_1")), p("Bb"), p("Cc", END)],
}


def managers(path):
    return [manager for each in read_document(path).paragraphs for _, _, manager in each.citations]


def assert_fields_come_back(folder):
    original, rejected = View(folder / "paper.docx"), View(folder / "tracked.docx", "reject")
    assert (rejected.codes, rejected.field_marks) == (original.codes, original.field_marks)


@pytest.mark.parametrize("kind", CITATIONS)
def test_a_citation_becomes_its_text(tmp_path, kind):
    def edit(draft):
        assert take_over(draft) == ({kind.partition(",")[0]: 1}, {}, [])
        assert draft.editor(0).obstacle(4, 7) == ""
        assert draft.fields == []
        assert not draft.document.paragraphs[0].citations

    copy = edited(tmp_path, [p("See ", CITATIONS[kind], ".")], edit)
    assert shown(copy) == ["See [1]."]
    assert managers(copy) == managers(tmp_path / "untracked.docx") == View(copy, "accept").codes == []
    assert_fields_come_back(tmp_path)


@pytest.mark.parametrize("kind", CITATIONS)
@pytest.mark.parametrize("new", ["", "(Lee, 2020)"])
def test_a_citation_that_was_taken_over_is_edited_and_made_live(tmp_path, kind, new):
    def edit(draft):
        take_over(draft)
        place = find(draft, "[1]")
        assert draft.editor(0).can_enclose(place.start, place.end)
        if new:
            draft.editor(0).replace(place.start, place.end, StyledText(new), 0)
        make_citation(draft, place, "CITATION New")

    copy = edited(tmp_path, [p("See ", CITATIONS[kind], ".")], edit)
    assert shown(copy) == [f"See {new or '[1]'}."]
    assert View(copy, "accept").codes == [" CITATION New "]
    assert managers(copy) == ["word"]
    assert_fields_come_back(tmp_path)


@pytest.mark.parametrize("kind", LISTS)
def test_a_list_that_was_taken_over_is_edited_like_a_typed_one(tmp_path, kind):
    def edit(draft):
        assert take_over(draft) == ({}, {kind.partition(",")[0]: 1}, [])
        assert draft.fields == []
        first, second, third = ([find(draft, text)] for text in ("Aa", "Bb", "Cc"))
        draft.editor(first[0].paragraph).replace(1, 2, StyledText("x"), 0)
        rows = [blocks.block_of(draft, each) for each in (first, second, third)]
        live = ListField(draft, [rows[0][0].getparent()] if "table" in kind else [each[0] for each in rows])
        blocks.remove_entry(draft, second)
        Rearrangement(draft, [rows[0], rows[2]], [1, 0]).apply()
        blocks.insert_entry(draft, StyledText("Dd"), first, True)
        live.finish()

    copy = edited(tmp_path, [heading("References"), *LISTS[kind]], edit, blanks=False)
    assert [each.text.text for each in read_document(copy).paragraphs if each.region] == ["Cc", "Ax", "Dd"]
    assert View(copy, "accept").codes == [" BIBLIOGRAPHY "]
    assert_fields_come_back(tmp_path)


def test_only_the_four_programs_lose_their_fields(tmp_path):
    body = [p(field(" ADDIN CitaviPlaceholder ", "[1]"), field(" REF a ", "2"), zotero("[3]"))]
    assert managers(edited(tmp_path, body, take_over)) == ["other"]


@pytest.mark.parametrize(
    ("body", "reason"),
    [
        (p(field_start(" ADDIN ZOTERO_ITEM "), "[1]"), "is damaged"),
        (p(control(zotero("[1]"), '<w:lock w:val="contentLocked"/>')), "locked"),
        (p(field(" ADDIN ZOTERO_ITEM ", "[1]", note_mark(1))), "only without tracked changes"),
    ],
)
def test_a_field_that_has_to_stay_is_named(tmp_path, body, reason):
    (source := tmp_path / "paper.docx").write_bytes(zipped(docx_parts(body, footnotes=[p("A note.")])))
    with editing(source, tmp_path / "copy.docx") as draft:
        (refusal,) = take_over(draft).refused
        assert reason in refusal
        assert draft.document.paragraphs[0].citations
        assert "Zotero" in draft.editor(0).obstacle(0, 3)


@pytest.mark.parametrize("tracked", [True, False])
def test_the_codes_of_bookmarks_stay_while_the_change_can_be_rejected(tmp_path, tracked):
    parts = docx_parts(p(CITATIONS["zotero, in a bookmark"]))
    link = f'<Relationship Id="c" Type="{RELATIONS}/custom-properties" Target="docProps/custom.xml"/></'
    parts["_rels/.rels"] = parts["_rels/.rels"].replace("</", link)
    names = ("ZOTERO_BREF_a1_1", "ZOTERO_BREF_a1_2", "Owner")
    parts["docProps/custom.xml"] = (
        f"<Properties>{''.join(f'<property name={quoteattr(n)}/>' for n in names)}</Properties>"
    )
    (source := tmp_path / "paper.docx").write_bytes(zipped(parts))
    with editing(source, copy := tmp_path / "copy.docx", tracked=tracked) as draft:
        take_over(draft)
    with zipfile.ZipFile(copy) as archive:
        stored = archive.read("docProps/custom.xml").decode()
    assert [name for name in names if name in stored] == list(names if tracked else names[2:])
    assert View(copy, "accept").bookmarks == {}
