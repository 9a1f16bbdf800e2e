from unicodedata import normalize

from hypothesis import given
from hypothesis import strategies as st

import docxcite
from docxcite.read import text_document
from docxcite.read.composition import composition_of
from tests.read.build import document, field, note_mark, p, run, zotero

# Latin letters and accents, Korean jamo, a Hindi letter that NFC takes apart, Bengali vowel parts and the ohm sign.
TRICKY = "aeu é\t\u0301\u0308\u0323\u1112\u1161\u11ab\u095b\u09c7\u09be\u2126"


@given(st.text(TRICKY, max_size=12))
def test_text_cut_at_a_stored_offset_is_the_composed_text_cut_there(stored):
    composition, text = composition_of(stored), normalize("NFC", stored)
    assert composition.composed_offset(len(stored)) == len(text)
    for offset in {composition.composed_offset(at) for at in range(len(stored) + 1)}:
        cut = composition.stored_offset(offset)
        assert (normalize("NFC", stored[:cut]), normalize("NFC", stored[cut:])) == (text[:offset], text[offset:])


def test_an_accent_in_a_run_of_its_own_joins_its_letter_and_takes_its_look():
    (paragraph,) = document(p(run("Mu"), run("\u0308", "<w:b/>"), run("ller, "), "*Cafe*\u0301 x")).paragraphs
    assert (paragraph.text.text, paragraph.text.italic, paragraph.text.bold) == ("Müller, Café x", ((8, 12),), ())


def test_fields_and_note_marks_are_where_they_are_in_the_composed_twin():
    body = p(
        "Été à ", zotero("(Müller 2020)"), " é", note_mark(1), field("NOTEREF a", "ñ"), field("EQ", "ô"), " *한글*"
    )
    composed, decomposed = (
        document(normalize(form, body), footnotes=[normalize(form, p("Voilà"))]).paragraphs for form in ("NFC", "NFD")
    )
    assert all(each.composition for each in decomposed)
    assert [each._replace(composition=composition_of("")) for each in decomposed] == list(composed)
    assert composed[0].citations == ((6, 19, "zotero"),)


def test_plain_and_pasted_text_is_composed(tmp_path):
    entry = "Ávila, É., & Müller, Ö. (2014). Économie côtière. Études Océaniques, 22(3), 141-163."
    assert text_document(normalize("NFD", entry), "a").paragraphs[0].text.text == entry
    assert docxcite.loads(normalize("NFD", entry)) == docxcite.loads(entry)
    (tmp_path / "text").write_text(normalize("NFD", entry), encoding="utf-8")
    assert docxcite.load(tmp_path / "text") == docxcite.loads(entry)
