"""Lists the values that a typeset BibLaTeX export lacks: `python -m tools.checks.biblatex_typesetting FILE`.

It needs pdflatex, biblatex and biber. fixtures/imports/every_type.json has a work of nearly every type.
"""

import argparse
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from docxcite.formats import registry
from docxcite.library.loading import load
from docxcite.model import Reference
from docxcite.read import read_document
from docxcite.text.spelling import bare

STYLES = ("numeric", "authoryear", "authortitle")
_PAPER = r"""\documentclass{article}\usepackage[style=STYLE]{biblatex}\addbibresource{refs.bib}
\begin{document}\nocite{*}\printbibliography\end{document}"""
_SECONDS = 300


def typeset(references: list[Reference], style: str) -> list[str]:
    """The paragraphs of the bibliography."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "refs.bib").write_bytes(registry.by_name("biblatex").write(references))
        Path(folder, "paper.tex").write_text(_PAPER.replace("STYLE", style), encoding="utf-8")
        latex = ["pdflatex", "-halt-on-error", "-interaction=batchmode", "paper"]
        for command in (latex, ["biber", "paper"], latex):
            subprocess.run(command, cwd=folder, check=True, capture_output=True, timeout=_SECONDS)
        return [paragraph.text.text for paragraph in read_document(Path(folder, "paper.pdf")).paragraphs]


def unprinted(reference: Reference, paragraphs: list[str]) -> Iterator[str]:
    printed = next((text for text in map(bare, paragraphs) if bare(reference.text_of("title")) in text), "")
    surnames = (person.surname for people in reference.names.values() for person in people)
    return (value for value in (*reference.fields.values(), *surnames) if bare(value) not in printed)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path)
    references = load(parser.parse_args().file).references
    faults = 0
    for style in STYLES:
        paragraphs = typeset(references, style)
        lost = [f"{each.type}: {value}" for each in references for value in unprinted(each, paragraphs)]
        print(f"{style}: {len(references)} works, {len(lost)} values not printed", *lost, sep="\n  ")
        faults += len(lost)
    return int(faults > 0)


if __name__ == "__main__":
    sys.exit(main())
