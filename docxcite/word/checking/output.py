"""A report as text and as JSON."""

import json
from collections.abc import Iterator

from docxcite.word.checking.findings import Finding, Report
from docxcite.word.checking.wording import as_typed, shorten

JSON_VERSION = 1
_SHOWN = 5
_ENTRY_LENGTH = 200


def as_text(report: Report, *, whole: bool = False) -> str:
    """Unless `whole`, a finding shows only its first few places and entries. What is only possible comes last."""
    lines = [f"{report.name}: {report.summary}"]
    for sure in (True, False):
        for kind, findings in report.by_kind().items():
            if findings := [finding for finding in findings if finding.sure == sure]:
                lines += ["", f"{kind.heading if sure else kind.possible_heading} ({len(findings)})"]
                lines += [line for finding in findings for line in _lines(finding, whole)]
    # Control characters in a document must not drive the terminal.
    return "".join("".join(c if c.isprintable() else " " for c in line) + "\n" for line in lines)


def _lines(finding: Finding, whole: bool) -> Iterator[str]:
    yield f"  {finding.message}"
    for details in (
        [f"In {spot.where}: {spot.context}" for spot in finding.spots],
        [f"Entry: {shorten(as_typed(reference), _ENTRY_LENGTH)}" for reference in finding.references],
    ):
        hidden = 0 if whole else len(details) - _SHOWN
        yield from (f"      {line}" for line in (details if hidden < 2 else [*details[:_SHOWN], f"and {hidden} more"]))


def as_json(report: Report) -> str:
    content = {
        "version": JSON_VERSION,
        "document": report.name,
        "citations": report.citations,
        "entries": report.entries,
        "findings": [
            {
                "kind": finding.kind.value,
                "certainty": "sure" if finding.sure else "possible",
                "message": finding.message,
                "places": [{"where": s.where, "citation": s.text, "context": s.context} for s in finding.spots],
                "entries": [as_typed(reference) for reference in finding.references],
            }
            for finding in report.findings
        ],
    }
    return json.dumps(content, ensure_ascii=False, indent=2) + "\n"
