"""Comparing a document's citations with its reference list."""

from docxcite.word.checking.checker import check_document, uncited_in
from docxcite.word.checking.findings import Fault, Finding, Kind, Report
from docxcite.word.checking.spots import Spot

__all__ = ["Fault", "Finding", "Kind", "Report", "Spot", "check_document", "uncited_in"]
