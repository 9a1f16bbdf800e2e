"""docxcite convert: reference lists and bibliographies in, any format out."""

import argparse
import contextlib
import sys
from pathlib import Path

from docxcite.cli import look_up, options, output
from docxcite.cli.messages import FAULT, printable, report_fault, say, warn
from docxcite.cli.output import STANDARD
from docxcite.errors import DocxciteError
from docxcite.formats import registry
from docxcite.library import exporting, outputs
from docxcite.library.batch import LoadedBatch, load_all
from docxcite.model import Reference

_WORTH_A_WORKER_BYTES = 300_000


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
    look_up.add_argument(parser)
    options.add_arguments(parser)


def run(args: argparse.Namespace) -> int:
    args.inputs = _expanded(args.inputs)
    chosen, master_list = _output_format(args), _master_list(args)
    if args.read_as not in ("", "text"):
        registry.reader_by_name(args.read_as)
    with contextlib.ExitStack() as stack:
        if args.ask or args.ask_all:
            from docxcite.cli import asking

            keys = stack.enter_context(asking.keyboard(input_is_taken=STANDARD in args.inputs))
            if chosen and output.file_named(args.output):  # before the user spends time on questions
                outputs.check_export(args.output, chosen.write([]), args.inputs, force=args.force)
        batch = load_all(
            args.inputs,
            options.parse_options(args, ask_all=args.ask_all),
            format_name=args.read_as,
            worker_above_bytes=_WORTH_A_WORKER_BYTES,
            tell=warn,
            report_fault=report_fault,
        )
        if not batch.references:
            return FAULT if batch.faults else 2
        if args.look_up:
            batch.references = _looked_up(batch.references)
        if args.dedupe:
            batch.references = _deduped(batch.references)
        if args.ask or args.ask_all:
            batch.references = asking.ask(batch.references, keys)
    complete = _write(batch, chosen, args) if chosen or args.output or not master_list else True
    if master_list:
        _add_to_master_list(batch.references, master_list)
    if batch.faults or batch.unusable_files or not complete:
        return FAULT if batch.faults else 2
    return int(args.strict and batch.has_findings)


def _output_format(args: argparse.Namespace) -> registry.Format | None:
    """None for the folder of files."""
    if not args.to and output.file_named(args.output):
        return outputs.format_unless_folder(args.output)
    return output.chosen_format(args.to or ("csv" if args.output else None), args.output)


def _master_list(args: argparse.Namespace) -> Path | None:
    path: Path | None = args.master_list
    if args.add_to_master_list and not path:
        from docxcite.library.master_list import find_master_list

        if not (path := find_master_list()):
            raise DocxciteError("Word has no master list on this system. Name its Sources.xml with --master-list.")
    if path:
        outputs.check_master_list(path, args.inputs)
    return path


def _expanded(inputs: list[Path]) -> list[Path]:
    """Windows' shells leave "*.docx" to the program. Word's lock files are hidden there, so they are not meant."""
    paths = []
    for path in inputs:
        is_pattern = sys.platform == "win32" and "**" not in path.name and any(mark in path.name for mark in "*?")
        matches = path.parent.glob(path.name.replace("[", "[[]")) if is_pattern else ()
        paths += sorted(match for match in matches if not match.name.startswith("~$")) or [path]
    return paths


def _looked_up(references: list[Reference]) -> list[Reference]:
    from docxcite import lookup

    result = lookup.look_up(references, look_up.show_progress)
    look_up.tell(result)
    return [each.with_findings for each in result.comparisons]


def _deduped(references: list[Reference]) -> list[Reference]:
    from docxcite.library.merging import dedupe

    kept, findings = dedupe(references)
    for finding in findings:
        say("\n".join(finding.report()))
    return kept


def _write(batch: LoadedBatch, chosen: registry.Format | None, args: argparse.Namespace) -> bool:
    """Whether every file was written."""
    if chosen:
        output.write(chosen.write(batch.references), args.output, args.inputs, force=args.force, keep_old=False)
        report = exporting.report_on(batch.references, chosen.name, output.file_named(args.output))
    else:
        report = exporting.export(
            batch.references,
            args.output or Path(),
            problems=batch.broken_entries,
            overwrite=args.force,
            inputs=args.inputs,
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
    return printable(", ".join(filter(None, (*parts, reference.text_of("title") or reference.original))))
