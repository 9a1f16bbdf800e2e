"""The failed file: every entry that could not be split into fields or could not be read at all."""

from collections.abc import Sequence

from docxcite.formats import csv_table, provenance
from docxcite.formats.imported import Problem
from docxcite.model import Reference


def write(failed: Sequence[Reference], problems: Sequence[Problem] = ()) -> bytes:
    rows = [("Text", "Reason", "Closest node", "Source")]
    for reference in failed:
        reasons, source = provenance.reasons_of(reference), provenance.source_of(reference)
        rows.append((reference.original or reference.text_of("title"), reasons, reference.closest_node, source))
    rows += [(problem.text, str(problem), "", problem.source) for problem in problems]
    return csv_table.encode(rows)
