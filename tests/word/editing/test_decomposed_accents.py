"""A document with decomposed accents (NFD) is read, checked and rewritten as its composed twin is."""

import re
from dataclasses import replace
from unicodedata import normalize

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

import docxcite
from docxcite.library.editing import set_text
from docxcite.library.loading import load
from docxcite.model import Place, StyledText
from docxcite.read import read_document
from docxcite.read.saved_places import with_composed_places
from docxcite.word.editing.differences import Passage
from docxcite.word.rewriting import Options, make_plan, save_copy
from docxcite.workspace import open_document
from tests.read.build import HANGING, heading, link, p, write_docx
from tests.word.editing.drafts import editing
from tools.checks.word_validity import breaches
from tools.checks.word_views import View

OPENING = "Déjà l’été, 한글: "
ENTRIES = [
    "Ávila, É. (2019). Économie côtière. *Études Océaniques*, 12(3), 45-67.",
    "Müller, Ö., & Peña, J. (2011). Blüten im Frühjahr. *Küste und Förde*, 2(1), 5-17.",
    "Nguyễn, T. (2005). *Thủy triều và bờ biển*. Hà Nội: Giáo Dục.",
]
BODY = [
    p(f"{OPENING}Müller and Peña (2011) saw café mud (Nguyễn, 2005, p. 4; Ávila, 2019), ", link("là"), " (Sá, 2001)."),
    heading("Références"),
    *(p(entry, properties=HANGING) for entry in ENTRIES),
]


def accents_in_their_own_runs(xml):
    def split(run):
        return "".join(f"{run[1]}{part}</w:t></w:r>" for part in re.split("(?=[\u0300-\u036f])", run[2]))

    return re.sub("(<w:r>(?:<w:rPr>.*?</w:rPr>)?<w:t [^>]*>)([^<]*)</w:t></w:r>", split, xml)


def write_twin(folder, form, body=BODY):
    (folder / form).mkdir()
    blocks = [normalize(form[:3], block) for block in body]
    return write_docx(folder / form / "paper.docx", *map(accents_in_their_own_runs if "split" in form else str, blocks))


@pytest.fixture(params=["NFD", "NFD split"])
def twins(request, tmp_path):
    return write_twin(tmp_path, "NFC"), write_twin(tmp_path, request.param)


def corrected(path):
    first, second, third = load(path).references
    return [set_text(first, "title", "Économie récifale"), set_text(second, "page", "5-19"), third]


def test_it_converts_and_is_checked_the_same(twins):
    composed, decomposed = map(docxcite.load, twins)
    assert composed == decomposed
    assert [item["author"][0]["family"] for item in decomposed.items] == ["Ávila", "Müller", "Nguyễn"]
    composed, decomposed = ([each.message for each in open_document(path).report.findings] for path in twins)
    assert composed == decomposed
    assert len(decomposed) == 1
    assert "Sá (2001)" in decomposed[0]


@pytest.mark.parametrize(
    "options",
    [
        Options(),
        Options(live=True),
        Options(style="ieee", live=True),
        Options(style="chicago"),
        Options(style="chicago", tracked=False),
    ],
)
def test_it_is_corrected_restyled_and_made_live_the_same(twins, options):
    results = []
    for source in twins:
        plan, copy = make_plan(source, options, corrected(source)), source.with_stem("copy")
        save_copy(plan, copy)
        paragraphs = [(each.text, each.citations, each.region) for each in read_document(copy).paragraphs]
        results.append((plan.changes, plan.warnings, len(plan.left_alone), View(copy).codes, paragraphs))
    assert results[0] == results[1]
    assert "récifale" in "".join(text.text for text, _, _ in paragraphs)
    assert breaches(copy) <= breaches(source)
    assert View(copy, "accept").texts[0].startswith(normalize("NFD", OPENING))
    assert not options.tracked or View(copy, "reject").paragraphs == View(source).paragraphs
    assert not make_plan(copy, options).edits


# Some compose fully, some keep a mark, some hold their marks in another order than NFC, and NFC takes one apart.
LETTERS = st.lists(
    st.sampled_from([*"eE ,", "e\u0301", "E\u0301", "e\u0323", "e\u0301\u0323", "E\u0301\u0323", "\u095b"])
)


@given(LETTERS.map("".join), LETTERS.map("".join), st.booleans())
@example("e\u0301", ", e\u0301", True)
@example("e\u0301\u0323", "e\u0323", False)
@example("e\u0301\u0323 e", "e\u0301\u0323, e", False)
@settings(max_examples=60, deadline=None)
def test_no_edit_parts_a_letter_from_its_accents(tmp_path_factory, stored, wanted, is_split):
    source, copy = (tmp_path_factory.getbasetemp() / name for name in ("accents.docx", "accents-copy.docx"))
    write_docx(source, accents_in_their_own_runs(p(stored)) if is_split else p(stored))
    with editing(source, copy) as draft:
        whole = Place(0, 0, len(draft.document.paragraphs[0].text))
        Passage(draft, whole, whole).rewrite(StyledText(normalize("NFC", wanted)), 0, 0)
    assert read_document(copy).paragraphs[0].text.text == normalize("NFC", wanted)
    assert View(copy, "reject").paragraphs == View(source).paragraphs


def with_stored_places(reference, document):
    """As release 1.0 saved them."""
    places = tuple(
        Place(at.paragraph, *map(document.paragraphs[at.paragraph].composition.stored_offset, (at.start, at.end)))
        for at in reference.entry.places
    )
    return replace(reference, entry=replace(reference.entry, places=places))


@pytest.mark.parametrize(
    "listed",
    [
        BODY[2:],
        [p("\n".join(ENTRIES))],
        [p(line) for entry in ENTRIES for line in (*re.split("(?<=Océaniques.,) |(?<=Blüten im) ", entry), "")],
    ],
    ids=["a paragraph each", "one paragraph", "broken lines"],
)
def test_places_that_count_decomposed_accents_still_lead_to_their_entries(tmp_path, listed):
    source = write_twin(tmp_path, "NFD", [*BODY[:2], *listed])
    document, current = read_document(source), corrected(source)
    saved = [with_stored_places(reference, document) for reference in current]
    assert all(old != new for old, new in zip(saved, current, strict=True))
    assert [with_composed_places(reference, document) for reference in saved + current] == current + current
    for options in (Options(), Options(style="chicago", tracked=False)):
        old, new = (make_plan(source, options, references) for references in (saved, current))
        assert old.changes == new.changes
        assert any("récifale" in change.after.text for change in old.changes if change.kind.is_text)
