from dataclasses import replace

from docxcite.library import review
from docxcite.library.reading_comparison import compare
from tests.app.examples import two_readings


def marked(readings, at):
    return {line.field: line.value.text[slice(*line.marked)] for line in compare(readings, at) if line.differs}


def test_only_the_words_in_which_readings_differ_are_marked():
    reference = two_readings()
    readings = review.choices(review.questions([reference])[0], reference)
    assert marked(readings, 0) == {"type": " chapter", "title": "Mud", "container-title": "A history"}
    assert marked(readings, 1) == {"type": "Book", "title": ". A history", "container-title": ""}
    assert not any(line.doubted for line in compare(readings, 0))


def test_a_single_reading_shows_its_doubted_field_even_when_that_is_empty():
    lines = compare([replace(two_readings(), fields={})], 0)
    assert [(line.field, line.value.text) for line in lines if line.doubted] == [("title", "")]
    assert not any(line.differs for line in lines)
