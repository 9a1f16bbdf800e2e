"""Time the check of a made-up thesis of 300 pages: python -m tools.benchmarks.check_speed [--pages N]

With --growth, it times the hardest shapes of document at two sizes instead, and fails if ten times the citations cost
more than twelve times the time.
"""

import argparse
import gc
import random
import tempfile
import time
from collections.abc import Callable
from itertools import product
from pathlib import Path

import docx

from docxcite.library.loading import load
from docxcite.model import Date, Entry, Person, Place, Reference, StyledText
from docxcite.read import Document, Paragraph
from docxcite.word.checking import check_document
from docxcite.word.citations import find_occurrences

_SYLLABLES = ("ba", "dor", "fen", "gal", "hu", "ki", "lom", "mer", "nis", "pra", "sut", "vel")
_WORDS = ["".join(parts) for parts in product(_SYLLABLES, repeat=3)]
_PARAGRAPHS_A_PAGE = 3
_ENTRIES_A_PAGE = 2
_MOST_GROWTH = 12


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


def _year(number: int) -> Date:
    return Date(2020 - number // 20, suffix="abcdefghijklmnopqrst"[number % 20])


def _paper(count: int, cite: Callable[[int], str], separator: str, works: int = 0) -> tuple[Document, list[Reference]]:
    """All its works are by one author. Its list is numbered unless it cites by year."""
    rng = random.Random(1)
    texts = separator.join(f"It is so {cite(n % (works or count))}." for n in range(count)).split("\n")
    references = []
    for number in range(works or count):
        title, issued = " ".join(rng.choices(_WORDS, k=6)), _year(number)
        label = "" if "Lee," in cite(0) else f"[{number + 1}]"
        text = f"Lee, A. ({issued.year_text}). {title}. Tern Press."
        entry = Entry(StyledText(text), label=label, places=(Place(len(texts), 0, len(text)),))
        names = {"author": (Person("Lee", "A."),)}
        references.append(Reference(type="book", fields={"title": title}, names=names, issued=issued, entry=entry))
        texts.append(text)
    return Document("paper", tuple(Paragraph(StyledText(text)) for text in texts)), references


_SHAPES: dict[str, Callable[[int], tuple[Document, list[Reference]]]] = {
    "one author, by year": lambda n: _paper(n, lambda i: f"(Lee, {_year(i).year_text})", "\n"),
    "one author, by number": lambda n: _paper(n, lambda i: f"as Lee [{i + 1}] says", "\n"),
    "one author, half uncited": lambda n: _paper(n, lambda i: f"(Lee, {_year(i // 2 * 2).year_text})", "\n"),
    "one author, years mistyped": lambda n: _paper(n, lambda i: f"(Lee, {_year(i).year}z)", "\n"),
    "one paragraph, by year": lambda n: _paper(5 * n, lambda i: f"(Lee, {_year(i).year_text}, p. 4)", " ", 20),
    "one paragraph, no entries": lambda n: _paper(5 * n, lambda i: f"(McLee, 1801) as Roy ({1900 + i}) says", " ", 20),
    "one paragraph, square": lambda n: _paper(5 * n, lambda i: f"[{i + 1}], if it lies in [1, 4]", " ", 20),
    "one paragraph, round": lambda n: _paper(5 * n, lambda i: f"({i + 1}) and so (Fig. 2)", " ", 20),
}


def _seconds(document: Document, references: list[Reference]) -> float:
    gc.collect()
    gc.freeze()
    started = time.process_time()
    check_document(document, references)
    find_occurrences(document, references)
    return time.process_time() - started


def growth() -> bool:
    ratios = []
    for name, make in _SHAPES.items():
        small, large = (min(_seconds(*make(count)) for _ in range(3)) for count in (100, 1000))
        ratios.append(large / small)
        print(f"{name}: {small:.2f} s, and {large:.2f} s for ten times as much ({ratios[-1]:.1f} times)", flush=True)
    return max(ratios) <= _MOST_GROWTH


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--pages", type=int, default=300)
    parser.add_argument("--growth", action="store_true")
    args = parser.parse_args()
    if args.growth:
        raise SystemExit(not growth())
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
