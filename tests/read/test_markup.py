"""HTML, Markdown and LaTeX."""

from pathlib import Path

import pytest

from docxcite.errors import DocxciteError
from docxcite.files import limits
from docxcite.library.loading import load
from docxcite.read.opening import document_from_bytes, document_from_text, not_rewritable
from docxcite.text.markup import to_html


def shown(text, name):
    return [f"{each.label} {to_html(each.text)}".strip() for each in document_from_text(text, name).paragraphs]


@pytest.mark.parametrize(
    ("text", "paragraphs"),
    [
        ("<p>A &amp;\n  <em>B </em> C<p>N&uacute;&ntilde;ez<br>D", ["A & <i>B </i>C", "Núñez\nD"]),
        ("<title>T</title><script>x</script><nav>Home</nav><p>A", ["A"]),
        ("<ol start=3><li><p>A</p><li>B</ol><ul><li>C</ul>", ["3. A", "4. B", "• C"]),
        ("<style>.c3{font-style:italic}</style><p><span class='c1 c3'>A</span> B", ["<i>A</i> B"]),
        ("<p><i>A <span style='font-style: normal'>B</span></i>", ["<i>A </i>B"]),
        ("<p><cite class='citation'>A <i>B</i></cite> <cite>C</cite>", ["A <i>B</i> <i>C</i>"]),
        (
            '<div><div class="csl-left-margin">[1]</div><div class="csl-right-inline">A</div></div><div>B</div>',
            ["[1] A", "B"],
        ),
        ("<p><![if !supportLists]>1. <![endif]>A <http://example.org/a>", ["1. A <http://example.org/a>"]),
        ('<p>A. <a href="https://doi.org/10.5555/a">CrossRef</a>', ["A. CrossRef https://doi.org/10.5555/a"]),
        ('<p>A. <a href="https://example.org/q">Google Scholar</a>', ["A. Google Scholar"]),
        ("A <i>B</i>\nC <i>D</i>", ["A <i>B</i>", "C <i>D</i>"]),
    ],
)
def test_html(text, paragraphs):
    assert shown(text, "a.html") == paragraphs


def test_html_has_headings_cells_and_the_encoding_that_it_declares():
    data = '<meta charset="koi8-r"><h2>Мир</h2><table><tr><td>1<td>A<tr><td>2<td>B</table>'.encode("koi8-r")
    document = document_from_bytes(data, "a.htm")
    assert (document.paragraphs[0].text.text, document.paragraphs[0].outline, document.warnings) == ("Мир", 2, ())
    assert [each.cell for each in document.paragraphs[1:]] == [(1, 0, 0), (1, 0, 1), (1, 1, 0), (1, 1, 1)]


@pytest.mark.parametrize(
    ("text", "paragraphs"),
    [
        ("---\ntitle: T\n---\n1. A *B*\n1. _C_ <Online>", ["1. A <i>B</i>", "2. <i>C</i> <Online>"]),
        ("A\0", ["A"]),
        ("A\nB\n\n    C", ["A\nB", "C"]),
        ("2014. A\n\n2009. B\n\n___. C", ["2014. A", "2009. B", "___. C"]),
        ("[1]: https://example.org/a_b_c", ["[1]: https://example.org/a_b_c"]),
        ("[Tides of Bergen](https://example.org/t). 2020.", ["Tides of Bergen. 2020. https://example.org/t"]),
    ],
)
def test_markdown(text, paragraphs):
    assert shown(text, "a.md") == paragraphs


@pytest.mark.parametrize("text", ["*Lee, A. (2020). Tides.\n*Berg, B. (2019). A* search.", "a_b_c and p < 0.5 * 2 * 3"])
def test_plain_text_keeps_its_stars(text):
    assert shown(text, "a.txt") == text.splitlines()


@pytest.mark.parametrize(
    ("entry", "text"),
    [
        (
            "[Lee(2020)]{a} A.~Lee. % why\n\n\\newblock {\\em Tides}, 5\\%\\penalty0 (2).",
            "A. Lee. <i>Tides</i>, 5%(2).",
        ),
        ('{a}\\bibinfo{author}{\\bibfnamefont{A.} Lee}, \\bibinfo{title}{\\emph{T{\\"u}r}}', "A. Lee, <i>Tür</i>"),
        (
            "{a} \\bysame, \\jsea. \\url{http://a.org/%20~b} \\doi{10.5555/a_b}",
            "———, Sea. http://a.org/%20~b doi:10.5555/a_b",
        ),
        (
            "{a} \\href{https://doi.org/10.5555/a}{\\textit{Sea} {4}}\\BibitemShut {NoStop}",
            "<i>Sea</i> 4 https://doi.org/10.5555/a",
        ),
    ],
)
def test_latex(entry, text):
    source = r"\def\jsea{Sea}\begin{document}See \citep[p.~3]{a}.\begin{thebibliography}{9}\bibitem"
    source += entry + "\n\\end{thebibliography}"
    assert shown(source, "a.tex") == ["See [1].", "References", f"[1] {text}"]


def test_markup_is_text_when_the_user_says_so(fixtures):
    (first, *_) = load(fixtures / "imports" / "markdown.txt", format_name="text").references
    assert "*22*" in first.original


@pytest.mark.parametrize(("name", "text"), [("a.html", "<p>A"), ("a.md", "A\n\n"), ("a.bbl", "\\bibitem{a} A")])
def test_the_limit_of_paragraphs_holds(monkeypatch, name, text):
    monkeypatch.setattr(limits, "PARAGRAPHS", 3)
    with pytest.raises(DocxciteError, match="more than 3 paragraphs"):
        document_from_text(text * 9, name)


@pytest.mark.parametrize(("name", "kind"), [("a.pdf", "a PDF"), ("a.HTML", "a web page"), ("a.md", "Markdown")])
def test_these_cannot_be_written_back(name, kind):
    assert f"this is {kind}, which is read but cannot be written back" in str(not_rewritable(Path(name)))
