"""Writing references to files, and saying what was written."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path

from docxcite import files
from docxcite.errors import DocxciteError
from docxcite.files.locks import locked
from docxcite.files.paths import time_stamp, unused_path
from docxcite.formats import provenance, registry
from docxcite.formats.imported import Problem
from docxcite.library.outputs import may_take_default_name
from docxcite.model import Reference, Status

DEFAULT_FORMATS = ("csv", "sources")
SOURCES_NAME = "Sources.xml"
HOW_TO_LOAD = (
    "In Word, choose References > Manage Sources > Browse, pick {name}, "
    "and copy the sources that you want to the Current List."
)
_KEYED_FORMATS = ("bibtex", "biblatex", "bibtexml", "csl", "sources")


@dataclass(slots=True)
class Report:
    counts: Counter[Status]
    written: dict[str, Path] = field(default_factory=dict)
    """By format name."""
    failed_file: Path | None = None
    notes: list[str] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)
    """Why a file is missing. One that cannot be written does not cost the others."""

    def lines(self) -> list[str]:
        """All but the errors, in plain words."""
        lines = [f"{summary(self.counts)}.", *(f"Wrote {path}" for path in self.written.values()), *self.notes]
        if self.failed_file:
            lines.append(f"What failed, and why, is listed in {self.failed_file}")
        if "sources" in self.written:
            lines.append(HOW_TO_LOAD.format(name=self.written["sources"].name))
        return lines


def count_statuses(references: Iterable[Reference]) -> Counter[Status]:
    return Counter(reference.status for reference in references)


def references_text(count: int) -> str:
    return f"{count:,} reference{'' if count == 1 else 's'}"


def summary(counts: Counter[Status]) -> str:
    ok, review, failed = (counts[status] for status in (Status.OK, Status.REVIEW, Status.FAILED))
    return f"{references_text(counts.total())}: {ok:,} ok, {review:,} to review, {failed:,} failed"


def doubt_warning(references: Iterable[Reference]) -> str:
    """What to tell the user before an export, or "" when every entry is ok."""
    counts = count_statuses(references)
    sentences = (
        (counts[Status.REVIEW], "still in doubt will be exported with the likeliest reading."),
        (counts[Status.FAILED], "that could not be split into fields will be exported as typed."),
    )
    return " ".join(f"{references_text(count)} {sentence}" for count, sentence in sentences if count)


def format_notes(references: Sequence[Reference], format_names: Sequence[str]) -> list[str]:
    """What the user would not expect of the files, because their formats cannot hold it."""
    is_keyed = not set(format_names).isdisjoint(_KEYED_FORMATS)
    return [
        *(_key_notes(references) if is_keyed else ()),
        *(word_notes(references) if "sources" in format_names else ()),
    ]


def _key_notes(references: Sequence[Reference]) -> list[str]:
    """A changed key breaks the citations that use it."""
    uses = Counter(reference.key.casefold() for reference in references if reference.key)
    shared = list(dict.fromkeys(reference.key for reference in references if uses[reference.key.casefold()] > 1))
    listed = ", ".join(shared[:5]) + (f" and {len(shared) - 5:,} more" if len(shared) > 5 else "")
    return [f"Several references had the same key, so the later ones were given a number: {listed}."] if shared else []


def word_notes(references: Sequence[Reference]) -> list[str]:
    """Where Word's styles will print less than the author typed."""
    from docxcite.formats.sources.comments import LIMIT, fits

    cut_short = sum(bool(reference.et_al) for reference in references)
    texts = ([text for name, text in provenance.shown(each).fields.items() if name != "note"] for each in references)
    too_long = sum(not all(map(fits, values)) for values in texts)
    notes = (
        (cut_short, "Word cannot store “et al.”, so it will print only the names that were typed for {}."),
        (too_long, f"Word takes {LIMIT} characters in a field, so the rest of a long one is under Comments for {{}}."),
    )
    return [note.format(references_text(count)) for count, note in notes if count]


def export(
    references: Sequence[Reference],
    folder: Path,
    format_names: Sequence[str] = DEFAULT_FORMATS,
    *,
    problems: Sequence[Problem] = (),
    overwrite: bool = False,
    inputs: Sequence[Path] = (),
    now: datetime | None = None,
) -> Report:
    """Write each format, and the failed file if need be, under their default names.

    Every format gets every entry. No file is replaced, except Sources.xml with `overwrite` when it is not an input.
    """
    if files.is_file(folder):
        raise DocxciteError(f"{folder}: this is a file, and a folder is needed. Choose a folder.")
    stamp = time_stamp(now)
    report = Report(count_statuses(references), notes=format_notes(references, format_names))
    for name in format_names:
        chosen = registry.by_name(name)
        data = chosen.write(references)
        with _noting_errors(report):
            if name == "sources":
                report.written[name] = path = _write_sources(folder, stamp, data, inputs, overwrite)
                if path.name != SOURCES_NAME:
                    report.notes.append(f"The {SOURCES_NAME} that was already in the folder is unchanged.")
            else:
                report.written[name] = _write_new(folder, f"parsed_citations{stamp}", chosen.suffix, data)
    failed = [reference for reference in references if reference.status is Status.FAILED]
    if failed or problems:
        from docxcite.formats import failures

        with _noting_errors(report):
            report.failed_file = _write_new(
                folder, f"failed_citations{stamp}", ".csv", failures.write(failed, problems)
            )
    if report.errors and not report.written:
        raise DocxciteError(report.errors[0])
    return report


def report_on(references: Sequence[Reference], format_name: str, path: Path | None) -> Report:
    """For an export in one format, to a file or else to standard output."""
    written = {format_name: path} if path else {}
    return Report(count_statuses(references), written, notes=format_notes(references, [format_name]))


@contextmanager
def _noting_errors(report: Report) -> Iterator[None]:
    try:
        yield
    except DocxciteError as error:
        report.errors.append(str(error))


def _write_sources(folder: Path, stamp: str, data: bytes, inputs: Sequence[Path], overwrite: bool) -> Path:
    with locked(path := folder / SOURCES_NAME):
        if may_take_default_name(path, data, inputs, force=overwrite):
            files.write_atomic(path, data)
            return path
    return _write_new(folder, f"{path.stem}{stamp}", path.suffix, data)


def _write_new(folder: Path, stem: str, suffix: str, data: bytes) -> Path:
    with locked(folder / f"{stem}{suffix}"):  # two exports in one second would find the same name free
        files.write_atomic(path := unused_path(folder, stem, suffix), data)
    return path
