"""Scores the reading of PDFs: `python -m tools.benchmarks.pdf DOCUMENTS FOLDER`.

LibreOffice prints each Word file in DOCUMENTS into FOLDER twice: as it is, and in two hyphenated columns under a
running head. PDFs that are already there are used again. An entry is whole if one that was found in the PDF has the
letters and digits of the true one in DOCUMENTS/entries.json, and no others. It is exact if its spaces, hyphens and
other marks are also those of the Word file. Every second file is held back from tuning.
"""

import argparse
import hashlib
import json
import re
import subprocess
import tempfile
import unicodedata
from collections import Counter, defaultdict
from pathlib import Path

import docx
from docx.oxml import OxmlElement
from docx.oxml.ns import qn

from docxcite.errors import DocxciteError
from docxcite.lists import find_entries
from docxcite.model import Entry
from docxcite.read import read_document
from docxcite.read.libreoffice import find_libreoffice

LAYOUTS = ("as-typed", "two-columns")
_PRINTING_SECONDS = 1200


def fingerprint(entry: Entry) -> str:
    """As entries.json has it."""
    unlabelled = unicodedata.normalize("NFKD", re.sub(r"^\s*\[[^\]]{0,12}\]", "", entry.text.text).casefold())
    return hashlib.sha256("".join(filter(str.isalnum, unlabelled)).lstrip("0123456789").encode()).hexdigest()[:10]


def in_two_columns(source: Path, target: Path) -> None:
    document = docx.Document(str(source))
    document.settings.element.append(OxmlElement("w:autoHyphenation"))
    for section in document.sections:
        for columns in section._sectPr.findall(qn("w:cols")):
            section._sectPr.remove(columns)
        section._sectPr.append(OxmlElement("w:cols", {qn("w:num"): "2", qn("w:space"): "425"}))
        section.header.is_linked_to_previous = False
        head = section.header.add_paragraph("Journal of Harbour Studies 12 (2020), page ")
        head._p.append(OxmlElement("w:fldSimple", {qn("w:instr"): "PAGE"}))
    document.save(str(target))


def print_missing(sources: list[Path], folder: Path, layout: str) -> None:
    missing = [path for path in sources if not (folder / f"{path.stem}.pdf").exists()]
    if not missing:
        return
    with tempfile.TemporaryDirectory() as scratch:
        if layout == "two-columns":
            for path in missing:
                in_two_columns(path, Path(scratch, path.name))
            missing = [Path(scratch, path.name) for path in missing]
        profile = f"-env:UserInstallation={Path(scratch, 'profile').as_uri()}"
        command = [
            find_libreoffice() or "soffice",
            profile,
            "--headless",
            "--convert-to",
            "pdf",
            "--outdir",
            str(folder),
        ]
        subprocess.run([*command, *map(str, missing)], check=True, capture_output=True, timeout=_PRINTING_SECONDS)


def _words(entry: Entry) -> str:
    return " ".join(entry.text.text[entry.start :].replace("\xad", "").split())


def _italics(entry: Entry) -> str:
    return "".join(
        letter for start, end in entry.text.italic for letter in entry.text.text[start:end] if letter.isalpha()
    )


def score(source: Path, pdf: Path, truth: list[str], *, verbose: bool) -> Counter[str]:
    typed = {fingerprint(entry): entry for entry in find_entries(read_document(source))}
    try:
        entries = find_entries(read_document(pdf))
    except DocxciteError as error:
        print(error)
        entries = []
    found = {fingerprint(entry): entry for entry in entries}
    whole = Counter(truth) & Counter(map(fingerprint, entries))
    compared = [(typed[each], found[each]) for each in whole.elements() if each in typed]
    if verbose:
        for each in truth:
            if each not in found:
                print(f"  {pdf.stem} missed: {_words(typed[each]) if each in typed else each}")
        for each, entry in found.items():
            if each not in truth or (each in typed and _words(typed[each]) != _words(entry)):
                print(f"  {pdf.stem} {'inexact' if each in truth else 'wrong'}: {_words(entry)}")
    return Counter(
        entries=len(truth),
        whole=whole.total(),
        exact=sum(_words(one) == _words(other) for one, other in compared),
        italics=sum(_italics(one) == _italics(other) for one, other in compared),
        unflagged=sum(fingerprint(entry) not in truth and not entry.warning for entry in entries),
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("documents", type=Path)
    parser.add_argument("folder", type=Path)
    parser.add_argument(
        "--tuning", action="store_true", help="only the files that are not held back, with their errors"
    )
    args = parser.parse_args()
    truth = json.loads((args.documents / "entries.json").read_text(encoding="utf-8"))
    sources = [args.documents / f"{name}.docx" for name in sorted(truth) if truth[name]]
    counts: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)
    for layout in LAYOUTS:
        print_missing(sources, args.folder / layout, layout)
        for at, source in enumerate(sources):
            if not (args.tuning and at % 2):
                ids, pdf = [entry["id"] for entry in truth[source.stem]], args.folder / layout / f"{source.stem}.pdf"
                counts[layout, "held back" if at % 2 else "tuning"] += score(source, pdf, ids, verbose=args.tuning)
    for (layout, part), count in counts.items():
        shares = ", ".join(f"{name} {count[name] / count['entries']:.1%}" for name in ("whole", "exact", "italics"))
        print(f"{layout}, {part}: {count['entries']} entries, {shares}; {count['unflagged']} wrong and not flagged")


if __name__ == "__main__":
    main()
