"""Running a script on text."""

from docxcite.formats.bibtex import scan
from docxcite.text.abbreviations import Abbreviations
from docxcite.xbib.script import read_script
from docxcite.xbib.transform import transform


def run_once(script, bib, cited=None):
    return transform(read_script(script, "s.xbib"), bib.encode(), "in.bib", Abbreviations(), cited)


def run(script, bib, cited=None):
    """Every script that a test runs must also leave its own output alone."""
    result = run_once(script, bib, cited)
    assert run_once(script, result.after, cited).after == result.after
    return result


def records(result):
    """The output by key, as the importer's separate reader sees it."""
    found, problems = scan(result.after, "out.bib")
    assert not problems
    return {record.key: record.fields for record in found}
