"""Time the check of a made-up thesis of 300 pages: python -m tools.benchmarks.check_speed [--pages N]"""

import argparse
import random
import tempfile
import time
from itertools import product
from pathlib import Path

import docx

from docxcite.library.loading import load
from docxcite.word.checking import check_document

_SYLLABLES = ("ba", "dor", "fen", "gal", "hu", "ki", "lom", "mer", "nis", "pra", "sut", "vel")
_WORDS = ["".join(parts) for parts in product(_SYLLABLES, repeat=3)]
_PARAGRAPHS_A_PAGE = 3
_ENTRIES_A_PAGE = 2


def write_thesis(path: Path, pages: int, *, numbered: bool) -> None:
    """A page has about 350 words and six citations, and a lookalike or two."""
    rng = random.Random(1)

    def words(count: int) -> str:
        return " ".join(rng.choices(_WORDS, k=count)).capitalize()

    works = sorted((words(1), words(1), rng.randint(1960, 2024)) for _ in range(pages * _ENTRIES_A_PAGE))
    thesis = docx.Document()
    for _ in range(pages * _PARAGRAPHS_A_PAGE):
        at, other = rng.sample(range(len(works)), 2)
        first, second = "{} & {}, {}".format(*works[at]), "{} and {} ({})".format(*works[other])
        if numbered:
            first, second = f"[{at + 1}]", f"{works[other][0]} [{other + 1}]"
        cited = first if numbered else f"({first}, p. 4)"
        thesis.add_paragraph(f"{words(35)} {cited}. {second} {words(40).lower()} in 2019 (Figure 3). {words(35)}.")
    thesis.add_heading("References")
    for number, (first, second, year) in enumerate(works, 1):
        label = f"[{number}] " if numbered else ""
        entry = thesis.add_paragraph(f"{label}{first}, A., & {second}, B. ({year}). {words(7)}. ")
        entry.add_run(f"Journal of {words(1)}").italic = True
        entry.add_run(f", {rng.randint(1, 90)}(2), {number}-{number + 9}.")
    thesis.save(str(path))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--pages", type=int, default=300)
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        for style in ("author-year", "numbered"):
            path = Path(folder, f"{style}.docx")
            write_thesis(path, args.pages, numbered=style == "numbered")
            started = time.process_time()
            loaded = load(path)
            read = time.process_time()
            assert loaded.document
            report = check_document(loaded.document, loaded.references)
            print(
                f"{style}: {report.citations} citations and {report.entries} entries. CPU time: "
                f"{read - started:.2f} s to read and parse, {time.process_time() - read:.2f} s to check."
            )


if __name__ == "__main__":
    main()
