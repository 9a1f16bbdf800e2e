"""Comparing a document's citations with its reference list."""

from docxcite.word.checking.checker import check_document, check_file
from docxcite.word.checking.findings import Finding, Kind, Report, Spot

__all__ = ["Finding", "Kind", "Report", "Spot", "check_document", "check_file"]
