"""The PDFs are written here, in Courier, so that a line's width follows from its letters."""

import re

import pytest

from docxcite.errors import DocxciteError
from docxcite.files import limits
from docxcite.library.loading import load
from docxcite.lists import find_entries
from docxcite.read.opening import document_from_bytes
from docxcite.text.markup import to_html

LETTER, LEADING = 6, 12
PICTURE = "q 600 0 0 800 0 0 cm BI /W 1 /H 1 /BPC 8 /CS /G /F /AHx ID 80> EI Q"
LINES = [
    "Marlow, J. (2014). Tide tables for har-",
    "  bours. *Journal of Coastal Research and*",
    "  *Practice*, 22(3), 141-163.",
    "Lloyd-Jones, E. (2016). *All my harbours*.",
    "Okoye, C. (2009). Nets, knots and Lloyd-",
    "  Jones. *Maritime Studies*, 12(4), 211-",
    "  229. https://example.org/boats/netting/",
    "  knots.html",
]
ENTRIES = [
    "Marlow, J. (2014). Tide tables for harbours. <i>Journal of Coastal Research and Practice</i>, 22(3), 141-163.",
    "Lloyd-Jones, E. (2016). <i>All my harbours</i>.",
    "Okoye, C. (2009). Nets, knots and Lloyd-Jones. <i>Maritime Studies</i>, 12(4), 211-229. "
    "https://example.org/boats/netting/knots.html",
]


def at(x, row, text):
    """Stars mark italics."""
    pieces = (re.sub(r"[()]", r"\\\g<0>", piece) for piece in text.lstrip().split("*"))
    shown = " ".join(f"/F{number % 2} 10 Tf ({piece}) Tj" for number, piece in enumerate(pieces))
    return f"BT {x + LETTER * (len(text) - len(text.lstrip()))} {740 - LEADING * row} Td {shown} ET"


def column(x, lines):
    return [at(x, row, line) for row, line in enumerate(lines)]


def pdf(*pages):
    fonts = "".join(
        f"/F{n} <</Type/Font/Subtype/Type1/BaseFont/Courier{cut}>>" for n, cut in enumerate(("", "-Oblique"))
    )
    kids = " ".join(f"{3 + 2 * number} 0 R" for number in range(len(pages)))
    objects = ["<</Type/Catalog/Pages 2 0 R>>", f"<</Type/Pages/Kids[{kids}]/Count {len(pages)}>>"]
    for page in map("\n".join, pages):
        resources = f"/Resources<</Font<<{fonts}>>>>/Contents {len(objects) + 2} 0 R"
        objects.append(f"<</Type/Page/Parent 2 0 R/MediaBox[0 0 600 800]{resources}>>")
        objects.append(f"<</Length {len(page)}>>stream\n{page}\nendstream")
    body = "".join(f"{number} 0 obj\n{each}\nendobj\n" for number, each in enumerate(objects, 1))
    return f"%PDF-1.4\n{body}trailer\n<</Root 1 0 R>>\n%%EOF".encode("latin-1")


def entries(*pages):
    return [to_html(entry.text) for entry in find_entries(document_from_bytes(pdf(*pages), "a.pdf"))]


def test_lines_are_joined_with_their_hyphens_mended_and_their_italics():
    assert entries(column(40, ["References", *LINES])) == ENTRIES


def test_running_heads_and_page_numbers_are_no_part_of_an_entry():
    parts = (["References", *LINES[:2]], LINES[2:6], LINES[6:])
    pages = [
        [at(40, -3, f"Sea Notes, page {n}"), *column(40, part), at(150, 55, f"- {n} -")]
        for n, part in enumerate(parts, 7)
    ]
    assert entries(*pages) == ENTRIES


@pytest.mark.parametrize("is_drawn_across", [False, True])
def test_two_columns_are_read_one_after_the_other(is_drawn_across):
    left, right = column(40, ["References", *LINES[:5]]), column(310, [*LINES[5:], *LINES[:3]])
    drawn = [line for pair in zip(left, right, strict=True) for line in pair] if is_drawn_across else left + right
    assert entries(drawn) == [*ENTRIES, ENTRIES[0]]


def test_line_numbers_and_a_watermark_are_left_out():
    numbers = column(10, map(str, range(101, 110)))
    watermark = "BT /F0 40 Tf .7 .7 -.7 .7 60 640 Tm (DRAFT) Tj ET"
    assert entries([*column(60, ["References", *LINES]), *numbers, watermark]) == ENTRIES


def test_an_accent_drawn_over_its_letter_and_a_stretched_link_are_mended():
    line = "BT /F0 10 Tf 40 700 Td [(M\xc8) 600 (uller, https : / / a . org / b. Seen)] TJ ET"
    assert document_from_bytes(pdf([line]), "a.pdf").paragraphs[0].text.text == "Müller, https://a.org/b. Seen"


def test_a_pdf_is_known_by_its_content_and_parsed(tmp_path):
    (path := tmp_path / "download.docx").write_bytes(pdf(column(40, ["References", *LINES])))
    assert load(path).references[0].fields["container-title"] == "Journal of Coastal Research and Practice"


def test_a_link_that_may_have_been_hyphenated_is_named():
    lines = [*LINES, "Lee, A. (2020). https://example.org/ti-", "  des.html"]
    (warning,) = document_from_bytes(pdf(column(40, lines)), "a.pdf").warnings
    assert warning.endswith("https://example.org/ti-des")


def test_a_scanned_page_among_others_is_named():
    (warning,) = document_from_bytes(pdf(column(40, LINES), [PICTURE]), "a.pdf").warnings
    assert "scan" in warning and "page 2" in warning


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (pdf([PICTURE], [PICTURE, at(40, 0, "Digitised by the library")]), "is a scan"),
        (b"%PDF-1.4\n1 0 obj", "damaged"),
        (pdf(*[column(40, LINES)] * 4), "more than 3 pages"),
    ],
    ids=["scan", "damaged", "long"],
)
def test_a_pdf_that_cannot_be_read_is_refused_with_the_cause(monkeypatch, data, cause):
    monkeypatch.setattr(limits, "PDF_PAGES", 3)
    with pytest.raises(DocxciteError, match=cause):
        document_from_bytes(data, "a.pdf")
