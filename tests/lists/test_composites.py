import pytest

from docxcite.lists import entries_from, find_entries
from docxcite.lists.composites import letter_of
from docxcite.model import StyledText
from docxcite.read import Document, Paragraph

COLE, DORN = "R. Cole, Chem. Rev. 2001, 101, 11.", "J. Dorn, Chem. Rev. 2003, 103, 21."
HOLT, ABARA = "L. Holt, I. Marsh, J. Am. Chem. Soc. 2009, 131, 4412", "K. Abara, Angew. Chem. Int. Ed. 2011, 50, 1021."


def paper(*middle):
    texts = ["References", f"[1] {COLE}", *middle, f"[3] {DORN}"]
    return Document("a.docx", tuple(Paragraph(StyledText(text)) for text in texts))


def read(entries):
    return [(entry.label, letter_of(entry), entry.text.text[entry.start :].rstrip(";.")) for entry in entries]


@pytest.mark.parametrize(
    "typed",
    [
        [f"[2] a) {HOLT}; b) {ABARA}"],
        [f"[2] (a) {HOLT}. (b) {ABARA}"],
        [f"[2] a){HOLT};b){ABARA}"],
        [f"[2] For reviews, see: a) {HOLT}; b) {ABARA}"],
        [f"[2] a) {HOLT};", f"b) {ABARA}"],
        [f"[2] (a) {HOLT}.\n(b) {ABARA}"],
        [f"[2] a) {HOLT}; b) {ABARA[:16]}", ABARA[17:]],
    ],
)
def test_lettered_works_are_entries_under_one_number(typed):
    document = paper(*typed)
    entries = find_entries(document)
    assert read(entries) == [
        ("[1]", "", COLE[:-1]),
        ("[2]", "a", HOLT),
        ("[2]", "b", ABARA[:-1]),
        ("[3]", "", DORN[:-1]),
    ]
    assert not any(entry.warning for entry in entries)
    for entry in entries:
        placed = (document.paragraphs[place.paragraph].text.text[place.start : place.end] for place in entry.places)
        assert " ".join(placed) == entry.text.text
    assert entries_from(document, range(1, len(document.paragraphs))) == entries


def test_lettered_works_share_an_automatic_number():
    texts = [COLE, f"a) {HOLT}; b) {ABARA} c) {DORN}"]
    listed = (Paragraph(StyledText(text), label=f"{number}.") for number, text in enumerate(texts, 1))
    entries = find_entries(Document("a.docx", (Paragraph(StyledText("References")), *listed)))
    assert [found[:2] for found in read(entries)] == [("1.", ""), ("2.", "a"), ("2.", "b"), ("2.", "c")]


@pytest.mark.parametrize(
    "text",
    [
        "L. Holt, Salts: a) why they dissolve; b) why they glow, Chem. Rev. 2009, 131, 4412.",
        f"a) {HOLT}.",
        "L. Holt, Phys. Status Solidi (a) 2009, 131, 4412; Phys. Status Solidi (b) 2010, 12, 3.",
    ],
)
def test_other_letters_part_nothing(text):
    assert read(find_entries(paper(f"[2] {text}")))[1:-1] == [("[2]", "", text[:-1])]


def test_a_list_that_is_lettered_has_no_parts():
    texts = ["References", f"a) {COLE}", f"b) {ABARA}", f"c) {DORN}"]
    entries = find_entries(Document("a.docx", tuple(Paragraph(StyledText(text)) for text in texts)))
    assert [found[:2] for found in read(entries)] == [("a)", ""), ("b)", ""), ("c)", "")]
