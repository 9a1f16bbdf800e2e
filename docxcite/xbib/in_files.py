"""A script applied to one file, with the result written to another or back to the same."""

import contextlib
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from docxcite import files
from docxcite.errors import DocxciteError
from docxcite.files.locks import locked
from docxcite.garbage_collector import without_collection
from docxcite.text.abbreviations import Abbreviations
from docxcite.xbib.cited import CITING_SUFFIXES, read_cited
from docxcite.xbib.script import Script
from docxcite.xbib.transform import Transformed, transform

NOT_BIBTEX_SUFFIXES = (*CITING_SUFFIXES, ".xbib", ".tex")


@dataclass(frozen=True, slots=True)
class Job:
    script: Script
    source: Path
    citing: Path | None
    """The .aux or .docx file for smart_filter."""
    tables: Sequence[Path]
    """Further abbreviations."""

    def result(self, tell: Callable[[str], None]) -> Transformed:
        """`tell` is given the notes and faults."""
        cited = read_cited(self.citing) if self.citing and "smart_filter" in self.script.flags else None
        with without_collection():
            data = files.read_bytes(self.source)
            result = transform(self.script, data, str(self.source), Abbreviations(self.tables), cited)
        if messages := [*result.notes, *result.faults]:
            tell("\n".join(map(str, messages)))
        return result

    def write(self, target: Path, tell: Callable[[str], None]) -> tuple[Transformed, files.Written]:
        """In place, it holds the lock that the server takes, so a record that is added meanwhile is not lost."""
        in_place = files.is_among(target, [self.source])
        with locked(target) if in_place else contextlib.nullcontext():
            result = self.result(tell)
            if in_place and result.entries_before and not result.entries_after:
                raise DocxciteError(
                    f"{self.source}: the script would leave no entry in it. Check the filter, or write another file."
                )
            return result, files.write_output(target, result.data)


def own_output(script: Script) -> Path | None:
    """A script from someone else must not be able to overwrite just any file."""
    path = script.path_of("output")
    if path and path.suffix.lower() != ".bib":
        raise script.files["output"].error("the output has to be a .bib file. Name any other on the command line.")
    return path
