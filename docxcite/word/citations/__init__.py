"""Finding the citations in a document's text, and linking them to the entries of its list."""

from docxcite.word.citations.finding import find_citations
from docxcite.word.citations.model import Citation, CitedWork, Form, Problem

__all__ = ["Citation", "CitedWork", "Form", "Problem", "find_citations"]
