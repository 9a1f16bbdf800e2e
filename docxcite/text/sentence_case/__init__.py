"""Putting a title that is in Title Case or ALL CAPITALS in sentence case, with names and acronyms kept."""

from docxcite.text.sentence_case.titles import SentenceCased, flipped, is_shouted, sentence_case
from docxcite.text.sentence_case.usage import Usage

__all__ = ["SentenceCased", "Usage", "flipped", "is_shouted", "sentence_case"]
