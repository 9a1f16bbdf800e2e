"""Rewrite documents in every mode, and check that each copy is safe.

python -m tools.checks.rewrite_safety [--mode NAME]... [--pdf] [--reject] [--validate] [--keep FOLDER] FILE_OR_FOLDER...
"""

import argparse
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache
from pathlib import Path

from docxcite.library import document_edits
from docxcite.library.editing import set_text
from docxcite.library.library import Contents, Library
from docxcite.library.loading import load
from docxcite.library.merging import merge
from docxcite.library.pasted import load_pasted
from docxcite.model import Reference, Status
from docxcite.parse import ParseOptions
from docxcite.styles import STYLE_NAMES
from docxcite.word.rewriting import Options
from tools.checks import libreoffice, open_xml_sdk
from tools.checks.copy_faults import Original, changed_text_parts, rewrite_and_check
from tools.checks.libreoffice import Job

MODES = {
    "sources": Options(),
    "live": Options(live=True),
    "corrections": Options(),
    **{style: Options(style=style) for style in STYLE_NAMES},
    "apa-de": Options(style="apa", language="de"),
    "apa-live": Options(live=True, style="apa"),
    "ieee-live": Options(live=True, style="ieee"),
    "edits": Options(),
    "edits-apa-live": Options(live=True, style="apa", take_over=True),
    "dedupe": Options(dedupe=True),
    "take-over": Options(take_over=True),
    "take-over-ieee-live": Options(live=True, style="ieee", take_over=True),
}
_NEW_ENTRIES = """Aalto, A. (1999). Tides of the far north. Journal of Tides, 12(3), 45-67.
Moss, K., & Lee, A. (2020). Working boats of the estuary. Journal of Water, 7(1), 1-9.
Zyl, Z. (2021). Nets and knots in practice. Marine Policy, 4(1), 10-19."""
_REMOVE_EVERY = 7


def with_corrections(references: Sequence[Reference]) -> list[Reference]:
    """A different kind of correction in each of five entries in turn."""
    edited = list(references)
    for n, reference in enumerate(references):
        field, text = (
            ("title", f"Revised {reference.text_of('title')}"),
            ("issued", "1899"),
            ("author", f"{reference.text_of('author')}; Quill, Ada"),
            ("DOI", f"10.5555/added.{n}"),
            ("volume", "777"),
        )[n % 5]
        edited[n] = set_text(reference, field, text) if reference.status is Status.OK else reference
    return edited


def _correct(library: Library) -> None:
    library.reset(Contents(tuple(with_corrections(library.references))))


def _add_and_remove(library: Library) -> None:
    """The last entry goes, and some others. The new ones belong at the start, middle and end of an alphabet."""
    typed = [each.id for each in library if each.entry]
    if typed:
        name = document_edits.document_of(library, typed[0])
        document_edits.add(library, "Add", name, load_pasted(_NEW_ENTRIES, ParseOptions()).references)
        document_edits.remove(library, "Remove", typed[:0:-_REMOVE_EVERY])


def _merge_two(library: Library) -> None:
    """Few real lists have a duplicate, so the first and third entry are called one work."""
    if len(members := library.references[:3:2]) == 2:
        rest = [each for each in library if each not in members]
        library.reset(Contents((merge(members).reference, *rest)))


_PREPARATIONS: dict[str, Callable[[Library], None]] = {
    "corrections": _correct,
    "edits": _add_and_remove,
    "edits-apa-live": _add_and_remove,
    "dedupe": _merge_two,
}


def unconverted(copies: Sequence[Path], folder: Path) -> list[Path]:
    """Those that LibreOffice makes no PDF of."""
    command = ["soffice", f"-env:UserInstallation={(folder / 'profile').as_uri()}", "--headless", "--convert-to", "pdf"]
    for start in range(0, len(copies), 100):
        subprocess.run([*command, "--outdir", folder, *copies[start : start + 100]], capture_output=True, check=False)
    return [copy for copy in copies if not (folder / f"{copy.stem}.pdf").is_file()]


def _not_rejected(originals: Mapping[Path, Path], folder: Path) -> Iterator[tuple[Path, str]]:
    """`originals` has each copy's original."""
    shown = libreoffice.decided([Job(path, "reject") for path in sorted({*originals, *originals.values()})], folder)
    for copy, source in originals.items():
        original, rejected = (shown.get(Job(path, "reject")) for path in (source, copy))
        if original is None or rejected is None:
            yield copy, f"LibreOffice fails on {'its original' if original is None else 'it'}"
        else:
            faults = libreoffice.differences(original, rejected, is_live=copy.stem.endswith("live"))
            yield from ((copy, fault) for fault in faults)


def _invalid(originals: Mapping[Path, Path]) -> Iterator[tuple[Path, str]]:
    errors = cache(open_xml_sdk.errors)
    for copy, source in originals.items():
        if errors(copy):
            yield from ((copy, error) for error in sorted(errors(copy) - errors(source)))


def _reported(what: str, total: int, faults: Iterator[tuple[Path, str]]) -> int:
    failed = set()
    for copy, fault in faults:
        failed.add(copy)
        print(f"{copy.name}: {fault[:400]}", flush=True)
    print(f"{what}: {total - len(failed)} of {total} pass", flush=True)
    return len(failed)


def check_all(
    documents: Sequence[Path],
    modes: Sequence[str],
    folder: Path,
    pdf: bool,
    reject: bool = False,
    validate: bool = False,
) -> int:
    """Returns the number of failures. A document that has nothing to take over is left out of those modes."""
    failures = 0
    originals: dict[Path, Path] = {}
    totals: dict[str, Counter[str]] = {mode: Counter() for mode in modes}
    for document in documents:
        references = tuple(load(document).references)
        original = Original(document, references)
        is_managed = any(
            each.citations or each.region == "bibliography" for each in original.reading.document.paragraphs
        )
        for mode in (mode for mode in modes if is_managed or not mode.startswith("take-over")):
            copy = folder / f"{document.stem}.{mode}{document.suffix}"
            library = Library(Contents(references, {each.entry.source: document for each in references if each.entry}))
            if mode in _PREPARATIONS:
                _PREPARATIONS[mode](library)
            plan, faults = rewrite_and_check(original, copy, MODES[mode], library.references, library.fates)
            originals[copy] = document
            totals[mode].update([*(change.kind.value for change in plan.changes), "unsafe" if faults else "safe"])
            totals[mode]["left alone"] += len(plan.left_alone)
            failures += bool(faults)
            for fault in list(dict.fromkeys(faults))[:4]:
                print(f"{copy.name}: {fault[:400]}", flush=True)
    for mode, counts in totals.items():
        print(f"{mode:20}", ", ".join(f"{what} {count}" for what, count in sorted(counts.items())), flush=True)
    if pdf:
        failed = unconverted(list(originals), folder)
        failures += _reported("PDF", len(originals), ((copy, "LibreOffice makes no PDF of it") for copy in failed))
    if reject:
        edited = {copy: source for copy, source in originals.items() if changed_text_parts(source, copy)}
        failures += _reported("Rejecting in LibreOffice", len(edited), _not_rejected(edited, folder))
    if validate:
        failures += _reported("Open XML SDK", len(originals), _invalid(originals))
    return failures


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("paths", nargs="+", type=Path)
    parser.add_argument("--mode", action="append", choices=MODES)
    parser.add_argument("--pdf", action="store_true", help="convert every copy with LibreOffice")
    parser.add_argument("--reject", action="store_true", help="have LibreOffice reject the changes, and compare")
    parser.add_argument("--validate", action="store_true", help="validate every copy with the Open XML SDK")
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="leave the copies and PDFs there")
    args = parser.parse_args()
    if (args.pdf or args.reject) and not shutil.which("soffice"):
        parser.error("--pdf and --reject need LibreOffice's soffice")
    if args.validate and not open_xml_sdk.VALIDATOR:
        parser.error("--validate needs ooxml-validator, which .ci/run installs")
    if args.keep:
        args.keep.mkdir(parents=True, exist_ok=True)
    documents = [file for path in args.paths for file in (sorted(path.glob("*.docx")) if path.is_dir() else [path])]
    with tempfile.TemporaryDirectory() as scratch:
        folder = (args.keep or Path(scratch)).resolve()
        return bool(check_all(documents, args.mode or list(MODES), folder, args.pdf, args.reject, args.validate))


if __name__ == "__main__":
    sys.exit(main())
