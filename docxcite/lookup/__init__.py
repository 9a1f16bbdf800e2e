"""Comparing references with Crossref's and doi.org's records. Nothing else in docxcite touches the network."""

from docxcite.lookup.comparing import Comparison, Proposal
from docxcite.lookup.job import LookUp, look_up, reference_for_doi

WHAT_IS_SENT = (
    "Each reference’s DOI, or else its authors, year, title and source, is sent to Crossref (crossref.org). "
    "A DOI that Crossref does not know is sent to doi.org. The rest of your document is not sent."
)

__all__ = ["WHAT_IS_SENT", "Comparison", "LookUp", "Proposal", "look_up", "reference_for_doi"]
