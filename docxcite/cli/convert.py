"""docxcite convert: reference lists and bibliographies in, any format out."""

import argparse
import contextlib
import sys
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path

from docxcite.cli import FAULT, options, output, say
from docxcite.cli.output import STANDARD
from docxcite.errors import DocxciteError
from docxcite.formats import provenance, registry
from docxcite.formats.imported import Problem
from docxcite.library import exporting, loading
from docxcite.model import Reference, Status
from docxcite.parse import ParseOptions
from docxcite.read.opening import WORD_SUFFIXES

_WORTH_A_WORKER_BYTES = 300_000


@dataclass(slots=True)
class _Batch:
    references: list[Reference] = field(default_factory=list)
    left_out: list[Problem] = field(default_factory=list)
    unusable_files: int = 0
    faults: int = 0
    files_without_references: int = 0


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "inputs", nargs="+", type=Path, metavar="INPUT", help="a document, bibliography or project; - is standard input"
    )
    add("--to", metavar="FORMAT", help=f"write one file, as {', '.join(registry.SHIPPED)}")
    add(
        "-o",
        "--output",
        type=Path,
        metavar="PATH",
        help="the folder for the CSV, Sources.xml and the failed file, or with --to the file; - is standard output",
    )
    add("--from", dest="read_as", default="", metavar="FORMAT", help="read the inputs as this format, or as text")
    add("--force", action="store_true", help="replace an existing Sources.xml, document or project")
    add("--ask", action="store_true", help="ask about the entries in doubt")
    add("--ask-all", action="store_true", help="like --ask, and ask what kind every periodical is")
    add("--strict", action="store_true", help="exit with 1 unless every entry is ok")
    add("--dedupe", action="store_true", help="merge entries that are the same work")
    add("--add-to-master-list", action="store_true", help="add the references to Word's master list, after a backup")
    add("--master-list", type=Path, metavar="FILE", help="like --add-to-master-list, for the Sources.xml at this path")
    options.add_arguments(parser)


def run(args: argparse.Namespace) -> int:
    args.inputs = _expanded(args.inputs)
    chosen, master_list = _output_format(args), _master_list(args)
    if args.read_as not in ("", "text"):
        registry.by_name(args.read_as)
    with contextlib.ExitStack() as stack:
        if args.ask or args.ask_all:
            from docxcite.cli import asking

            keys = stack.enter_context(asking.keyboard(input_is_taken=STANDARD in args.inputs))
            if chosen and args.output not in (None, STANDARD):  # before the user spends time on questions
                output.check(chosen.write([]), args.output, args.inputs, force=args.force)
        batch = _load_all(args, options.parse_options(args, ask_all=args.ask_all))
        if not batch.references:
            return FAULT if batch.faults else 2
        if args.dedupe:
            batch.references = _deduped(batch.references)
        if args.ask or args.ask_all:
            batch.references = asking.ask(batch.references, keys)
    complete = _write(batch, chosen, args) if chosen or args.output or not master_list else True
    if master_list:
        _add_to_master_list(batch.references, master_list)
    if batch.faults or batch.unusable_files or not complete:
        return FAULT if batch.faults else 2
    in_doubt = any(reference.status is not Status.OK for reference in batch.references)
    return int(args.strict and bool(in_doubt or batch.left_out or batch.files_without_references))


def _output_format(args: argparse.Namespace) -> registry.Format | None:
    """None for the folder of files. A path such as "refs.bib" is plainly not meant as a folder."""
    if not args.to and args.output and exporting.is_folder(args.output):
        return None
    if not args.to and args.output and args.output.suffix.lower() in loading.DOCUMENT_SUFFIXES:
        raise DocxciteError(f"{args.output}: convert writes no documents. Use docxcite rewrite, or name a folder.")
    return output.chosen_format(args.to or ("csv" if args.output == STANDARD else None), args.output)


def _master_list(args: argparse.Namespace) -> Path | None:
    path: Path | None = args.master_list
    if args.add_to_master_list and not path:
        from docxcite.library.master_list import find_master_list

        if not (path := find_master_list()):
            raise DocxciteError("Word has no master list on this system. Name its Sources.xml with --master-list.")
    if path and exporting.is_input(path, args.inputs):
        raise DocxciteError(f"{path}: the master list is also an input. Leave it out of the inputs.")
    return path


def _load_all(args: argparse.Namespace, parse_options: ParseOptions) -> _Batch:
    batch, told = _Batch(), set()
    ahead: Iterable[loading.Loaded | None] = [None] * len(args.inputs)
    if _is_worth_sharing(args.inputs):
        from docxcite.worker_process import worked_ahead

        ahead = worked_ahead(partial(_load, parse_options, args.read_as), args.inputs)
    else:
        parse_options = replace(parse_options, second_core=True)
    for path, ready in zip(args.inputs, ahead, strict=True):
        try:
            loaded = ready or _load(parse_options, args.read_as, path)
        except DocxciteError as error:
            if str(error) not in told:  # a faulty tree is the same error for every input
                say(f"docxcite: {error}")
            told.add(str(error))
            batch.unusable_files += 1
            continue
        except Exception as error:
            if len(args.inputs) == 1:
                raise
            _report_fault(error, path)
            batch.faults += 1
            continue
        for problem in loaded.problems:
            say(output.printable(f"docxcite: {problem}"))
        batch.left_out += [problem for problem in loaded.problems if problem.text]
        name = loading.source_name(path)
        batch.references += [provenance.with_source(reference, name) for reference in loaded.references]
        if not loaded.references:
            batch.files_without_references += 1
            if not any(problem.text for problem in loaded.problems):
                say(f"docxcite: {loading.nothing_found(name if path == STANDARD else str(path), loaded)}")
    return batch


def _load(parse_options: ParseOptions, read_as: str, path: Path) -> loading.Loaded:
    loaded = loading.load(path, parse_options, format_name=read_as)
    # The document is large to send between processes, and is needed only to say that it has no list.
    return replace(loaded, document=None) if loaded.references else loaded


def _is_worth_sharing(inputs: list[Path]) -> bool:
    """Only plain files, which can be read twice and start no other program."""
    try:
        plain = all(path.suffix.lower() in (*WORD_SUFFIXES, ".txt") and path.is_file() for path in inputs)
        return len(inputs) > 1 and plain and sum(path.stat().st_size for path in inputs) > _WORTH_A_WORKER_BYTES
    except OSError:
        return False


def _report_fault(error: Exception, path: Path) -> None:
    from docxcite.log import log_path, write_log

    advice = f" Please report it with the log {log_path()}" if write_log(error) else ""
    say(f"docxcite: {path}: a fault in docxcite ({type(error).__name__}) stopped the work on this file.{advice}")


def _expanded(inputs: list[Path]) -> list[Path]:
    """Windows' shells leave "*.docx" to the program. Word's lock files are hidden there, so they are not meant."""
    paths = []
    for path in inputs:
        is_pattern = sys.platform == "win32" and "**" not in path.name and any(mark in path.name for mark in "*?")
        matches = path.parent.glob(path.name.replace("[", "[[]")) if is_pattern else ()
        paths += sorted(match for match in matches if not match.name.startswith("~$")) or [path]
    return paths


def _deduped(references: list[Reference]) -> list[Reference]:
    from docxcite.library.merging import dedupe

    kept, findings = dedupe(references)
    for finding in findings:
        say("\n".join(finding.report()))
    return kept


def _write(batch: _Batch, chosen: registry.Format | None, args: argparse.Namespace) -> bool:
    """Whether every file was written."""
    if chosen:
        output.write(chosen.write(batch.references), args.output, args.inputs, force=args.force)
        report = exporting.Report(
            exporting.count_statuses(batch.references),
            {} if args.output in (None, STANDARD) else {chosen.name: args.output},
            notes=exporting.format_notes(batch.references, [chosen.name]),
        )
    else:
        report = exporting.export(
            batch.references, args.output or Path(), problems=batch.left_out, overwrite=args.force, inputs=args.inputs
        )
    for line in (*report.lines(), *(f"docxcite: {error}" for error in report.errors)):
        say(line)
    return not report.errors


def _add_to_master_list(references: list[Reference], path: Path) -> None:
    from docxcite.library.master_list import add_to_master_list

    addition = add_to_master_list(references, path)
    for skipped, kept in addition.look_alikes:
        say(f"Skipped “{_described(skipped)}” as the same work as “{_described(kept)}”.")
    for line in (exporting.doubt_warning(addition.added), *addition.lines()):
        if line:
            say(line)


def _described(reference: Reference) -> str:
    parts = (*(person.surname for person in reference.creators[:1]), reference.issued.year_text)
    return output.printable(", ".join(filter(None, (*parts, reference.text_of("title") or reference.original))))
