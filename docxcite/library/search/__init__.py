"""The search engine behind the app, `docxcite search` and the web pages."""

from docxcite.library.search.index import Index, Results
from docxcite.library.search.query import Query, parse_year_range

__all__ = ["Index", "Query", "Results", "parse_year_range"]
