"""Time planning and writing a copy at two sizes: python -m tools.benchmarks.rewriting [--citations N]

It fails if ten times the citations cost more than twelve times the time. The list stays the same, and reading and
parsing the document are not counted, so that they cannot hide the growth.
"""

import argparse
import gc
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import docx

from docxcite.library import document_edits
from docxcite.library.editing import set_text
from docxcite.library.library import Contents, Library
from docxcite.word.rewriting import Options, Plan, changed_parts
from docxcite.word.rewriting.reading import read
from docxcite.workspace import Outlook

_SURNAMES = [first + last for first in ("Bal", "Dor", "Fen", "Kim", "Mer") for last in ("aro", "ides", "ova", "uto")]
_MOST_GROWTH = 12
_RUNS = 3


class Shape(NamedTuple):
    cite: Callable[[int], str]
    options: Options
    is_edited: bool = False
    """The first entry is removed, and every other one has its year corrected."""


def _by_name(work: int, year: int = 2000) -> str:
    return f"({_SURNAMES[work]}, {year + work}, p. 4)"


_SHAPES = {
    "names to numbers, live": Shape(_by_name, Options(live=True, style="ieee")),
    "numbers to names, live": Shape(lambda work: f"[{work + 1}]", Options(live=True, style="apa")),
    "numbers to raised numbers": Shape(lambda work: f"[{len(_SURNAMES) - work}]", Options(style="ama")),
    "numbers follow a removal": Shape(lambda work: f"[{work + 1}]", Options(), is_edited=True),
    "years follow corrections": Shape(_by_name, Options(), is_edited=True),
    "all left alone, with comments": Shape(lambda work: _by_name(work, 1900), Options(live=True, style="ieee")),
}


def _write(path: Path, shape: Shape, citations: int, *, one_paragraph: bool) -> None:
    thesis = docx.Document()
    sentences = [f"The tide was high on that day {shape.cite(n % len(_SURNAMES))}." for n in range(citations)]
    for text in [" ".join(sentences)] if one_paragraph else sentences:
        thesis.add_paragraph(text)
    thesis.add_heading("References")
    for work, surname in enumerate(_SURNAMES):
        label = f"[{work + 1}] " if shape.cite(0).startswith("[") else ""
        entry = thesis.add_paragraph(f"{label}{surname}, A. ({2000 + work}). Tides in the bay of {surname}. ")
        entry.add_run("Journal of Coastal Research").italic = True
        entry.add_run(f", {work + 1}(2), 10-19.")
    thesis.save(str(path))


def _timed(path: Path, shape: Shape) -> tuple[float, Plan]:
    reading = read(path)
    library = Library(Contents(reading.found, {path.name: path}))
    if shape.is_edited:
        library.change("Correct", replace=[set_text(each, "issued", "1999") for each in library])
        document_edits.remove(library, "Remove", [library.references[0].id])
    seconds = []
    for _ in range(_RUNS):
        gc.collect()
        gc.freeze()
        started = time.process_time()
        changed_parts(plan := Outlook(path.name, reading, library.contents).plan(shape.options))
        seconds.append(time.process_time() - started)
    return min(seconds), plan


def main() -> bool:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--citations", type=int, default=200, help="in the smaller document")
    parser.add_argument("--shape", action="append", choices=_SHAPES)
    args, ratios = parser.parse_args(), []
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "thesis.docx")
        for name, shape in ((name, _SHAPES[name]) for name in args.shape or _SHAPES):
            for one_paragraph in (False, True):
                seconds = []
                for citations in (args.citations, 10 * args.citations):
                    _write(path, shape, citations, one_paragraph=one_paragraph)
                    taken, plan = _timed(path, shape)
                    seconds.append(taken)
                ratios.append(seconds[1] / seconds[0])
                print(
                    f"{name}{', in one paragraph' * one_paragraph}: {seconds[0]:.2f} s, then {seconds[1]:.2f} s "
                    f"({ratios[-1]:.1f} times; {len(plan.changes)} changes, {len(plan.questions)} questions)",
                    flush=True,
                )
    return max(ratios) > _MOST_GROWTH


if __name__ == "__main__":
    raise SystemExit(main())
