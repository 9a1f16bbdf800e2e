import pytest

from docxcite.cli import main
from docxcite.formats.bibtex import scan
from docxcite.model import Reference
from docxcite.styles import format_reference
from docxcite.text.letter_case import with_case
from docxcite.xbib.casing import english_title_case, title_case


@pytest.mark.parametrize(
    ("title", "language", "expected"),
    [
        ("Die Gezeiten und das salzige Wasser", "", None),
        ("Über salzige Gewässer", "", None),
        ("Salziges Wasser", "ngerman", None),
        ("Neuere Arbeiten: eine theory of mind", "de", None),
        ("Kähler manifolds revisited", "en-GB", "Kähler Manifolds Revisited"),
        ("MIT tide tables", "", "MIT Tide Tables"),
        ("tides at TNFα sites", "", "Tides at TNFα Sites"),
        ("on-line tables of mRNA: a view from the sea", "", "On-Line Tables of mRNA: A View from the Sea"),
    ],
)
def test_transform_and_styles_give_title_case_to_english_alone(tmp_path, title, language, expected):
    script, before, after = (tmp_path / name for name in ("s.xbib", "in.bib", "out.bib"))
    script.write_text("field 'title' capitalize;", encoding="utf-8")
    entries = (f"@book{{{name}, title = {{{title}}}, {name} = {{{language}}}}}\n" for name in ("language", "langid"))
    before.write_text("".join(entries), encoding="utf-8")
    assert main(["transform", str(script), str(before), str(after)]) == 0
    records, _ = scan(after.read_text(encoding="utf-8"), "out.bib")
    assert [record.fields["title"] for record in records] == [expected or title] * 2
    book = Reference("book", {"title": title}, extra={"csl:language": language})
    assert format_reference(book, "chicago").text.startswith(expected or title)


def test_an_accent_in_latex_tells_of_another_language_too():
    assert english_title_case(text := r"{\"U}ber salzige Gew\"asser") == text


@pytest.mark.parametrize(
    ("text", "printed", "tidied"),
    [
        ("salt between the tides", "Salt between the Tides", "Salt Between the Tides"),
        ("Salt And silt", "Salt And Silt", "Salt and Silt"),
        ("the x axis", "The x Axis", "The X Axis"),
        ("how do the stars die young", "How Do the Stars Die Young", None),
        ("tides of de Sitter and Van Gogh", "Tides of de Sitter and Van Gogh", None),
    ],
)
def test_a_style_trusts_the_text_where_xbib_mends_it(text, printed, tidied):
    assert (with_case(text, "title"), title_case(text)) == (printed, tidied or printed)


@pytest.mark.parametrize(
    "text",
    ["A Reply to Lee et al.", "Tools for e-Science", "Annals of the Institut fur Physik", "Proc. of the Royal Society"],
)
def test_xbib_leaves_small_words_of_names_and_after_abbreviations(text):
    assert title_case(text) == text


@pytest.mark.parametrize("case", ["title", "capitalize-all"])
def test_a_ligature_from_a_pdf_gets_one_capital(case):
    assert with_case("ﬁeld ﬁndings", case) == "Field Findings"
