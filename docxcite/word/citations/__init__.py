"""Finding the citations in a document's text, and linking them to the entries of its list."""

from docxcite.word.citations.finding import find_citations
from docxcite.word.citations.model import Citation, CitedWork, Form, Lookalike, Problem
from docxcite.word.citations.occurrences import Certainty, Occurrence, find_occurrences

__all__ = [
    "Certainty",
    "Citation",
    "CitedWork",
    "Form",
    "Lookalike",
    "Occurrence",
    "Problem",
    "find_citations",
    "find_occurrences",
]
