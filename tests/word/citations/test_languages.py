import pytest

from docxcite.cli import main
from docxcite.read import read_document
from docxcite.text import lexicon
from tests.read.build import heading, p, write_docx
from tests.word.papers import APA, cite, paragraphs

ENTRIES = [
    "[1] A. Young, “Sand of the coast,” *Journal of Tides*, vol. 1, no. 2, pp. 1-9, 2001.",
    "[2] B. Moss and C. Ek, “Salt of the coast,” *Journal of Tides*, vol. 2, no. 2, pp. 1-9, 2002.",
    "[3] N. Abara, S. Roy, and L. Chen, “Mud and memory,” *Journal of Tides*, vol. 3, no. 2, pp. 1-9, 2019.",
]


def in_apa(tmp_path, sentences, others="Sand moves [1], [2]."):
    paper, copy = tmp_path / "paper.docx", tmp_path / "copy.docx"
    write_docx(paper, *paragraphs(*sentences, others), heading("References"), *map(p, ENTRIES))
    assert main(["rewrite", str(paper), "-o", str(copy), "--style", "apa", "--no-tracking"]) == 0
    return [paragraph.text.text for paragraph in read_document(copy).paragraphs[: len(sentences)]]


def test_names_before_a_number_are_not_repeated_whatever_the_word_for_et_al(tmp_path):
    names = [f"Abara {word}{'.' * ('.' in word)}" for word in sorted(lexicon.loose_word_set("et_al"))]
    assert {"Abara u. a.", "Abara и др", "Abara 等"} <= set(names)
    assert in_apa(tmp_path, [f"{name} [3] found mud." for name in names]) == [f"{n} (2019) found mud." for n in names]


def test_nor_whatever_the_word_for_and(tmp_path):
    names = [f"Moss {word} Ek" for word in ("and", "&", "und", "y", "et", "и")]
    assert in_apa(tmp_path, [f"{name} [2] found salt." for name in names]) == [f"{n} (2002) found salt." for n in names]


def test_an_abbreviation_keeps_its_stop_when_a_raised_number_comes_down(tmp_path):
    sentences = ["Mud was found by Abara u. a.^3^ in winter.", "Mud was found by Abara and colleagues.^3^"]
    assert in_apa(tmp_path, sentences, "Sand moves.^1,2^") == [
        "Mud was found by Abara u. a. (2019) in winter.",
        "Mud was found by Abara and colleagues (2019).",
    ]


@pytest.mark.parametrize(
    ("text", "locator", "kind"),
    [
        ("(Abara, 2019, páginas 4 y 6)", "4 y 6", "page"),
        ("(Abara, 2019, Band 2)", "2", "volume"),
        ("(Abara, 2019, Tabela 3)", "3", "table"),
        ("(Abara, 2019, Art. 5)", "", ""),
    ],
)
def test_the_words_that_mark_pages_in_entries_mark_them_in_citations(text, locator, kind):
    (citation,), said = cite(f"Mud lasts {text}.", APA)
    assert (said, citation.items[0].locator, citation.items[0].locator_kind) == ("abara", locator, kind)


def test_a_place_and_a_publisher_are_no_missing_authors():
    assert cite("It was printed (Amsterdam, H. Desbordes, 1686, p. 11 et 12) early.", APA)[1] == ""
    assert cite("It was shown (London, 1986, p. 11) early.", APA)[1] == "missing"
