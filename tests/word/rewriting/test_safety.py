"""Every `rewrite` checks the safety properties. These documents have what makes them hard to keep."""

import shutil
import subprocess
import zipfile

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from docxcite.word.rewriting import Options, changed_parts, make_plan, save_copy, saving
from tests.read.build import HANGING, control, field, link, note_mark, p, run, table, text_box
from tests.word.rewriting import papers
from tests.word.rewriting.papers import ABARA, APA, APA_TEXT, CHEN, DU, YOUNG, body, entry, hanging
from tools.checks import rewrite_safety
from tools.checks.word_views import View

MODES = {name: rewrite_safety.MODES[name] for name in ("live", "mla", "ieee-live")}
THEIRS = 'w:author="Ann" w:date="2020-01-01T00:00:00Z"'
SECTION = '<w:sectPr><w:type w:val="nextPage"/></w:sectPr>'
ADDRESS = "https://example.org/eels"
ONLINE = entry(f"{{author|Bell, A.}} ({{issued|2001}}). *{{title|Eels}}*. {{URL|{ADDRESS}}}", "webpage")
CITING = APA_TEXT + " Eels (Bell, 2001)."


def bookmark(number, *content):
    return f'<w:bookmarkStart w:id="{number}" w:name="b{number}"/>', *content, f'<w:bookmarkEnd w:id="{number}"/>'


def comment(number, *content):
    end = f'<w:commentRangeEnd w:id="{number}"/><w:r><w:commentReference w:id="{number}"/></w:r>'
    return f'<w:commentRangeStart w:id="{number}"/>', *content, end


def inserted(number, text):
    return f'<w:ins w:id="{number}" {THEIRS}>{run(text)}</w:ins>'


def deleted(number, text):
    return f'<w:del w:id="{number}" {THEIRS}><w:r><w:delText>{text}</w:delText></w:r></w:del>'


HARD = {
    "bookmarks": body(
        p("Tables ", *bookmark(1, "(Young, "), "2005) and mud (Abara, 2019)."),
        [p(*bookmark(n, text)) for n, text in enumerate(APA, 2)],
    ),
    "a bookmark over the list": body(
        listed=[p(bookmark(1)[0], ABARA), p(CHEN), p(DU), p(YOUNG, bookmark(1)[1])],
    ),
    "comments": body(
        p("Tables ", *comment(1, "(Young, 2005)"), " and mud (Abara, 2019)."),
        [p(*comment(n, text[:9]), text[9:]) for n, text in enumerate(APA, 2)],
    ),
    "a link": body(CITING, [p(ABARA), p(ONLINE.removesuffix(ADDRESS), link(ADDRESS)), *hanging(APA[1:])]),
    "links in citations": body(p("Tables (see ", link("Young, 2005"), ") and mud ", link("(Abara, 2019)"), ".")),
    "a link field": body(
        CITING,
        [p(ABARA), p(ONLINE.removesuffix(ADDRESS), field(f' HYPERLINK "{ADDRESS}" ', ADDRESS)), *hanging(APA[1:])],
    ),
    "others' changes": body(
        p("Tables (Young, ", deleted(1, "1999"), inserted(2, "2005) exist, and mud (Abara,"), " 2019)."),
        [p(text[:14], deleted(10 + n, "x"), inserted(20 + n, text[14:18]), text[18:]) for n, text in enumerate(APA)],
    ),
    "others' formatting": body(
        p(run(APA_TEXT, f'<w:b/><w:rPrChange w:id="1" {THEIRS}><w:rPr/></w:rPrChange>')),
        [
            p(
                run(
                    text.replace("*", ""),
                    f'<w:u w:val="single"/><w:rPrChange w:id="{n}" {THEIRS}><w:rPr/></w:rPrChange>',
                )
            )
            for n, text in enumerate(APA, 2)
        ],
    ),
    "controls": body(
        p(control(run(APA_TEXT), '<w:id w:val="1"/>')),
        [
            control(
                "".join(p(control(run(text.replace("*", "")), f'<w:id w:val="{n}"/>')) for n, text in enumerate(APA, 2))
            )
        ],
    ),
    "a section's end": [*body(listed=[*hanging(APA[:3]), p(YOUNG, properties=HANGING + SECTION)]), p("")],
    "a comment in a row": body(listed=[table(*([p(*comment(n, text))] for n, text in enumerate(APA))), p("")]),
    "properties out of order": [
        *body(listed=[*hanging(APA[:3]), p(YOUNG, properties=SECTION + HANGING)]),
        p(""),
    ],
    "one cell": body(listed=[table(["".join(hanging(APA))]), p("")]),
    "two in a paragraph": body(listed=[p(ABARA), p(f"{CHEN} {DU}"), p(YOUNG)]),
    "line breaks": body(listed=[p("\n".join(APA))]),
    "broken lines": body(listed=[p(line) for text in APA for line in text.replace("). ", ").|", 1).split("|")]),
    "a text box": body(p(APA_TEXT, text_box(p("Mud (Abara, 2019).")))),
    "a note in the list": body(listed=[p(ABARA, note_mark(1)), *hanging(APA[1:])]),
    "hidden text": body(p("Tables (Young,", run(" secret", "<w:vanish/>"), " 2005) and mud (Abara, 2019).")),
}


@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize("name", HARD)
def test_a_hard_document_comes_through(tmp_path, name, mode):
    source = papers.write(tmp_path / "paper.docx", HARD[name], footnotes=[p("Rare.")])
    result = papers.rewritten(source, MODES[mode])
    assert "word/document.xml" in result.changed
    assert all(any(title in text.lower() for text in result.texts) for title in ("mud and memory", "tide tables"))


def strict(parts):
    names = {
        "http://schemas.openxmlformats.org/wordprocessingml/2006/main": "http://purl.oclc.org/ooxml/wordprocessingml/main",
        "http://schemas.openxmlformats.org/officeDocument/2006/": "http://purl.oclc.org/ooxml/officeDocument/",
        "w:left=": "w:start=",
    }
    for old, new in names.items():
        parts = {name: text.replace(old, new) for name, text in parts.items()}
    return parts


def test_a_strict_document_stays_strict(rewrite):
    listed = [p(text, properties='<w:numPr><w:ilvl w:val="0"/><w:numId w:val="2"/></w:numPr>') for text in papers.IEEE]
    result = rewrite(body(papers.IEEE_TEXT, listed), alter=strict, style="apa", live=True)
    assert len(result.sources) == 4
    assert "w:left=" not in result.part()


@pytest.mark.parametrize("suffix", [".docm", ".dotx"])
def test_macros_and_templates_keep_their_kind(rewrite, suffix):
    def with_macros(parts):
        types = parts["[Content_Types].xml"].replace(
            "<Default", '<Default Extension="bin" ContentType="x/y"/><Default', 1
        )
        return parts | {"word/vbaProject.bin": "macro", "[Content_Types].xml": types}

    result = rewrite(name=f"paper{suffix}", alter=with_macros, style="ieee")
    assert (result.copy.suffix, result.part("word/vbaProject.bin")) == (suffix, "macro")


def test_a_locked_list_is_left_alone(rewrite):
    result = rewrite(
        body(listed=[control("".join(hanging(APA)), '<w:lock w:val="sdtContentLocked"/>')]), style="apa", live=True
    )
    assert result.styled[2:] == APA
    assert "BIBLIOGRAPHY" not in result.codes
    assert "locked" in result.reasons


@settings(max_examples=12, derandomize=True, deadline=None, suppress_health_check=list(HealthCheck))
@given(st.lists(st.integers(1, 9), min_size=1, max_size=6), st.permutations(APA))
def test_any_split_into_runs_and_any_order_gives_the_same_copy(rewrite, lengths, entries):
    def chopped(text):
        pieces, text = [], text.replace("*", "")
        while text:
            length = lengths[len(pieces) % len(lengths)]
            pieces.append(run(text[:length]))
            text = text[length:]
        return p(*pieces)

    result = rewrite(body(chopped(APA_TEXT), list(map(chopped, entries))), style="ieee", live=True)
    assert result.texts[0] == papers.IEEE_TEXT
    assert [text[:12] for text in result.texts[2:]] == [
        "[1]\tP. Young",
        "[2]\tX. Du an",
        "[3]\tL. Chen,",
        "[4]\tN. Abara",
    ]


@pytest.mark.parametrize("mode", ["sources", "corrections", "apa-live", "vancouver"])
def test_the_sample_comes_through_as_the_parser_reads_it(fixtures, tmp_path, mode):
    assert rewrite_safety.check_all([fixtures / "sample.docx"], [mode], tmp_path, pdf=False) == 0


@pytest.mark.parametrize(
    ("old", "new", "fault"),
    [
        ("saw mud", "saw sand", "rejecting does not give the original"),
        (' xml:space="preserve"', "", "would be lost"),
        ('<w:fldChar w:fldCharType="end"/>', "", "not balanced"),
        ("CITATION You05", "CITATION Nobody", "no source has the tag"),
        ('<w:bookmarkEnd w:id="1"/>', "", "bookmarks, comments or notes differ"),
        ("vol. ", "vol. ? ", "the preview did not show"),
    ],
)
def test_the_check_itself_notices_damage(tmp_path, monkeypatch, old, new, fault):
    def damaged(plan):
        parts = changed_parts(plan)
        assert old.encode() in parts["word/document.xml"]
        return parts | {"word/document.xml": parts["word/document.xml"].replace(old.encode(), new.encode())}

    monkeypatch.setattr(saving, "changed_parts", damaged)
    source = papers.write(tmp_path / "paper.docx", body(p(*bookmark(1, APA_TEXT))))
    original = rewrite_safety.Original(source, references := papers.reviewed(source))
    _, faults = rewrite_safety.rewrite_and_check(original, tmp_path / "copy.docx", MODES["ieee-live"], references)
    assert fault in " ".join(faults)


@pytest.mark.skipif(not shutil.which("pandoc"), reason="pandoc is not installed")
def test_another_reader_agrees_on_accepting_and_rejecting(fixtures, tmp_path):
    def words(path, decision):
        # pandoc does not undo a change of formatting.
        command = ["pandoc", f"--track-changes={decision}", "-t", "plain", "--wrap=none", path]
        return subprocess.run(command, capture_output=True, encoding="utf-8", check=True).stdout.split()

    source, tracked, plain = fixtures / "sample.docx", tmp_path / "tracked.docx", tmp_path / "plain.docx"
    save_copy(make_plan(source, Options(style="ieee")), tracked)
    save_copy(make_plan(source, Options(style="ieee", tracked=False)), plain)
    assert words(tracked, "reject") == words(source, "accept") != words(tracked, "accept") == words(plain, "accept")
    with zipfile.ZipFile(plain) as archive:
        assert b"w:author" not in archive.read("word/document.xml")


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
def test_libreoffice_makes_a_pdf_of_the_copy(fixtures, tmp_path):
    save_copy(make_plan(fixtures / "sample.docx", MODES["ieee-live"]), copy := tmp_path / "copy.docx")
    assert "BIBLIOGRAPHY" in View(copy).codes[-1]
    assert rewrite_safety.unconverted([copy], tmp_path) == []


def test_an_entry_with_tracked_changes_stays_while_the_others_move(rewrite):
    listed = [p(YOUNG.removesuffix("Press."), inserted(1, "Press.")), *hanging(APA[:3])]
    result = rewrite(body(listed=listed), style="apa")
    assert [change.where for change in result.plan.changes if "moves" in change.note] == [
        f"Entry {n}" for n in (2, 3, 4)
    ]


def test_tracked_changes_that_cannot_move_with_their_entry_are_reported(rewrite):
    listed = [p(text, deleted(n, " Old.")) for n, text in enumerate([CHEN, ABARA, DU, YOUNG], 1)]
    result = rewrite(body(listed=listed), style="apa")
    (moved,) = (change for change in result.plan.changes if "moves" in change.note)
    assert moved.needs_a_look
    assert "The tracked changes by Ann stay at its old place" in moved.note
    assert result.part().count('w:author="Ann"') == 4


def test_what_an_update_takes_from_the_list_is_foretold(rewrite):
    last = p(YOUNG, run("ask Ann", "<w:vanish/>"), '<w:r><w:br w:type="page"/></w:r>')
    result = rewrite(body(listed=[*hanging(APA[:3]), last]), live=True)
    assert "without the page breaks and hidden text in it" in result.warnings
