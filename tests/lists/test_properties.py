import contextlib
from itertools import pairwise

from hypothesis import given, settings
from hypothesis import strategies as st

from docxcite.errors import DocxciteError
from docxcite.lists import entries_from, find_entries
from docxcite.lists.headings import names_a_part_of_a_list
from docxcite.lists.lines import read_lines
from docxcite.read import text_document
from docxcite.read.opening import document_from_bytes
from tests.lists.entries import APA, PROSE, REMARK, STYLES
from tests.read.build import control, document, docx_parts, field, heading, p, run, zipped

seeded = settings(derandomize=True, database=None, deadline=None, max_examples=100)
REFERENCES = [text for texts in STYLES.values() for text in texts]
WRAPPERS = [
    lambda xml: xml,
    lambda xml: f"<w:ins>{xml}</w:ins>",
    lambda xml: f"<w:smartTag>{xml}</w:smartTag>",
    lambda xml: f"{xml}<w:proofErr/><w:del><w:r><w:delText>gone</w:delText></w:r></w:del>",
    lambda xml: xml + run("hidden", "<w:vanish/>") + run("", "<w:b/>"),
    lambda xml: field("REF a", xml),
    control,
]


@seeded
@given(st.data())
def test_any_split_into_runs_gives_the_same_result(data):
    whole, split = [], []
    for text in data.draw(st.lists(st.sampled_from(REFERENCES), min_size=1, max_size=3)):
        offsets = st.integers(0, len(text))
        start, end = sorted(data.draw(st.tuples(offsets, offsets)))
        whole.append(p(run(text[:start]), run(text[start:end], "<w:i/>"), run(text[end:])))
        cuts = sorted({0, start, end, len(text), *data.draw(st.lists(offsets, max_size=8))})
        pieces = (run(text[a:b], "<w:i/>" * (start <= a < end)) for a, b in pairwise(cuts))
        split.append(p(*(data.draw(st.sampled_from(WRAPPERS))(piece) for piece in pieces)))
    expected = find_entries(document(heading("References"), *whole))
    assert expected
    assert find_entries(document(heading("References"), *split)) == expected


fragments = st.builds(
    lambda label, text, start, length: label + text[start : start + length],
    st.sampled_from(["", "", "", "1. ", "[2] ", "• ", "    ", "3 "]),
    st.sampled_from([*REFERENCES, *PROSE, REMARK]),
    st.sampled_from([0, 0, 0, 7, 20, 45]),
    st.sampled_from([500, 500, 60, 30, 9, 0]),
)


def is_no_subheading(text):
    source = text_document(text, "a")
    return not any(names_a_part_of_a_list(line.text) for line in read_lines(source, range(len(source.paragraphs))))


def assert_nothing_is_lost(source, entries):
    kept = "".join(entry.text.text + entry.annotation for entry in entries)
    typed = "".join(paragraph.text.text for paragraph in source.paragraphs).removeprefix("References")
    # A page's number within an entry moves to its annotation, so the order may differ.
    assert sorted(filter(str.isalnum, kept)) == sorted(filter(str.isalnum, typed))
    for entry in entries:
        placed = "".join(
            source.paragraphs[place.paragraph].text.text[place.start : place.end] for place in entry.places
        )
        assert "".join(placed.split()) == "".join(entry.text.text.split())
        assert 0 <= entry.start <= len(entry.text)


@settings(seeded, max_examples=300)
@given(st.lists(fragments.filter(is_no_subheading), max_size=8))
def test_no_text_of_a_list_is_lost(lines):
    source = text_document("\n".join(["References", *APA[:2], *lines, "", *APA]), "a")
    assert_nothing_is_lost(source, find_entries(source))


@settings(seeded, max_examples=300)
@given(st.lists((fragments | st.text(max_size=30)).filter(is_no_subheading), max_size=8))
def test_any_text_is_read_and_none_that_the_user_picks_is_lost(lines):
    source = text_document("\n".join(lines), "a")
    find_entries(source)
    assert_nothing_is_lost(source, entries_from(source, range(len(source.paragraphs))))


@seeded
@given(st.lists(st.tuples(st.integers(0, 10_000), st.integers(0, 255)), min_size=1, max_size=4))
def test_a_damaged_word_file_is_read_or_refused_but_never_crashes(damage):
    data = bytearray(zipped(docx_parts(*map(p, APA))))
    for position, byte in damage:
        data[-1 - position % len(data)] = byte
    with contextlib.suppress(DocxciteError):
        assert document_from_bytes(bytes(data), "a.docx").name == "a.docx"
