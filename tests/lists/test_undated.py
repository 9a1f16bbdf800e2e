import json

import pytest

from docxcite.cli import main
from docxcite.text import lexicon
from tests.read.build import heading, p, write_docx

# German "i.E." has a capital, which tells it from "that is".
WORDS = [{"i.e": "i.E"}.get(word, word) for word in (*lexicon.words("no_date"), *lexicon.words("in_press"))]


def converted(tmp_path, entries):
    paper, out = tmp_path / "paper.docx", tmp_path / "out.json"
    write_docx(paper, heading("References"), *map(p, entries))
    assert main(["convert", str(paper), "--to", "csl", "-o", str(out)]) == 0
    return json.loads(out.read_text(encoding="utf-8"))


@pytest.mark.parametrize(
    "form",
    [
        "Berg, K. ({}). Tides and salt. Norstedts.",
        "Berg, K. ({}). Tides and salt. Retrieved from https://example.org/tides",
        "Berg, K., {}. Tides and salt. London: Harbour Press.",
        "BERG, K. Tides and salt. São Paulo: Atlas, [{}].",
        "Berg K. Tides and salt. London: Harbour Press; {}.",
    ],
)
def test_every_word_that_stands_for_a_year_is_read_as_the_date(tmp_path, form):
    items = converted(tmp_path, [form.format(word + "." * ("." in word)).replace("..", ".") for word in WORDS])
    read = [(item["author"], item.get("issued", {}).get("literal", "").rstrip("."), item["title"]) for item in items]
    assert read == [([{"family": "Berg", "given": "K."}], word, "Tides and salt") for word in WORDS]


@pytest.mark.parametrize(
    "entry",
    [
        "Berg K. The standard deviation (sd) of tides. J Tides. 2019;12(3):45-67.",
        "Berg, K. (2019). Tides and salt (in press). Journal of Tides, 12(3), 45-67.",
        "Berg (S.A.), Tides and salt, Paris, Gallimard, 2019.",
    ],
)
def test_the_same_words_elsewhere_are_not_the_date(tmp_path, entry):
    (item,) = converted(tmp_path, [entry])
    assert item["issued"] == {"date-parts": [[2019]]}
