"""Time the styles' engine on a thesis's list and citations, and the search for a style.

python -m tools.benchmarks.styles [--works N]
"""

import argparse
import random
import time
from collections.abc import Callable
from functools import partial

from docxcite.model import Date, Person, Reference
from docxcite.styles import STYLE_NAMES, catalogue
from docxcite.styles.bibliography import Bibliography, Citation, Cite
from docxcite.styles.style import load_style
from docxcite.text.lexicon import proper_names

_CITATIONS_A_WORK = 3
_WORDS = ("salt", "tides", "of", "the", "marsh", "between", "seasons", "growth", "and", "decline", "northern", "birds")


def made_up_works(count: int) -> list[Reference]:
    chance, works = random.Random(0), []
    for number in range(count):
        names = (Person(chance.choice(proper_names("place")), chance.choice(proper_names("given"))) for _ in range(6))
        fields = {"title": " ".join(chance.choices(_WORDS, k=9)).capitalize(), "container-title": "Journal of Tides"}
        fields |= {"volume": str(number + 1), "page": "112-118", "publisher": "Harbour Press"}
        kind = chance.choice(("article-journal", "article-journal", "book", "chapter"))
        authors = {"author": tuple(names)[: chance.randint(1, 6)]}
        works.append(Reference(kind, fields, authors, issued=Date(chance.randint(2000, 2020))))
    return works


def render(name: str, works: list[Reference], citations: list[Citation]) -> None:
    bibliography = Bibliography(load_style(name), works)
    bibliography.entries()
    bibliography.cite_all(citations)


def report(what: str, job: Callable[[], object]) -> None:
    start = time.process_time()
    job()
    print(f"{what:40} {time.process_time() - start:.3f} s of CPU")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--works", type=int, default=300)
    count, chance = parser.parse_args().works, random.Random(0)
    works = made_up_works(count)
    citations = [
        Citation([Cite(work) for work in chance.sample(range(count), chance.choice((1, 1, 1, 2, 3)))], note)
        for note in range(1, _CITATIONS_A_WORK * count + 1)
    ]
    for name in (*STYLE_NAMES, "chicago-notes-bibliography", "oscola"):
        report(name, partial(render, name, works, citations))
    for query in ("the first search", "j", "journal of eco", "jounral of ecolgy"):
        report(f"search for “{query}”", partial(catalogue.search, query))


if __name__ == "__main__":
    main()
