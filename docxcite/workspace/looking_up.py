"""A document's entries compared with the published record, for a command."""

from dataclasses import replace

from docxcite.library.intentions import FateKind
from docxcite.lookup import LookUp, look_up
from docxcite.lookup.job import Progress
from docxcite.word.checking import Finding, Report
from docxcite.word.checking.findings import Fault
from docxcite.workspace.outlook import Outlook


def looked_up(outlook: Outlook, progress: Progress | None = None) -> tuple[Outlook, LookUp]:
    """The outlook with what the sure matches add, as if the author had made those corrections."""
    alignment, contents = outlook.alignment, outlook.contents
    entries = [each for each in alignment.own_entries if each.fate in (None, FateKind.ADDED)]
    added = [each.reference for each in alignment.additions]
    result = look_up([*(each.reference for each in entries), *added], progress)
    found = [each.after for each in result.comparisons]
    if not contents.references:
        return Outlook(outlook.name, outlook.reading, replace(contents, references=tuple(found))), result
    owners = [*(each.owner for each in entries), *(each.id for each in added)]
    changed = {owner: replace(reference, id=owner) for owner, reference in zip(owners, found, strict=True) if owner}
    references = tuple(
        replace(changed[each.id], entry=each.entry, spans=each.spans) if each.id in changed else each
        for each in contents.references
    )
    return Outlook(outlook.name, outlook.reading, replace(contents, references=references)), result


def with_findings(report: Report, result: LookUp) -> Report:
    found = (
        Finding(Fault.LOOKED_UP, {"entry": each.before, "doubt": doubt}, references=(each.before,))
        for each in result.comparisons
        for doubt in each.findings
    )
    return replace(report, findings=(*report.findings, *found))
