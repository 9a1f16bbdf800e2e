"""Cite real entries rightly, and count what the check finds: python -m tools.benchmarks.false_findings [-v] FILE.jsonl

Each labelled list without numbers gets a text that cites every entry that has names and a year, by its labelled
surnames and year. So any finding that such a citation is missing or a near miss, or that its entry is never cited, is
false. Most are echoes of a misread entry.
"""

import argparse
import json
import re
from collections import Counter
from collections.abc import Iterator
from itertools import groupby
from pathlib import Path
from typing import Any

from docxcite.lists import entries_from
from docxcite.model import StyledText
from docxcite.parse import parse_entries
from docxcite.read import Document, Paragraph
from docxcite.word.checking import Finding, Kind, check_document
from docxcite.word.citations.labels import label_of
from docxcite.word.citations.vocabulary import ET_AL

Row = dict[str, Any]


def _sentence(row: Row, number: int) -> str:
    spans = {field: row["text"][start:end] for field, start, end in reversed(row["spans"])}
    year = re.search(r"\d{4}[a-z]?\b", spans.get("issued", ""))
    if not row["names"] or not year:
        return ""
    is_many = len(row["names"]) > 2 or re.search(ET_AL, spans.get("author", ""))
    names = f"{row['names'][0]} et al." if is_many else " & ".join(row["names"])
    return f"It is so ({names}, {year[0]})." if number % 2 else f"As {names} ({year[0]}) found, it is so."


def false_findings(rows: list[Row]) -> Iterator[Finding | None]:
    """None for each work that is cited, then the findings."""
    cited = {row["text"]: text for number, row in enumerate(rows) if (text := _sentence(row, number))}
    typed = [StyledText(row["text"], tuple(map(tuple, row["italic"]))) for row in rows]
    document = Document("list", tuple(map(Paragraph, [*map(StyledText, cited.values()), *typed])))
    references = parse_entries(entries_from(document, range(len(cited), len(document.paragraphs))))
    if any(map(label_of, references)):
        return
    yield from [None] * len(cited)
    for finding in check_document(document, references).findings:
        is_cited = finding.kind is Kind.UNCITED and finding.references[0].original in cited
        if is_cited or finding.kind in (Kind.MISSING, Kind.NEAR_MISS):
            yield finding


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("file", type=Path)
    parser.add_argument("-v", "--verbose", action="store_true", help="show each false finding")
    args = parser.parse_args()
    rows = map(json.loads, args.file.read_bytes().splitlines())
    counts: Counter[str] = Counter()
    for _, own in groupby(rows, lambda row: row["doc"]):
        for finding in false_findings(list(own)):
            counts["cited" if finding is None else "sure" if finding.sure else "possible"] += 1
            if finding and args.verbose:
                print(
                    finding.message,
                    "" if finding.sure else "?",
                    *(each.original[:130] for each in finding.references[:1]),
                )
    print(f"{counts['cited']} works cited. False findings: {counts['sure']} sure, {counts['possible']} only possible.")


if __name__ == "__main__":
    main()
