"""Times queries of every kind on a made-up library. Exits 1 if one misses the target.

python -m tools.benchmarks.search [--entries 100000]
"""

import argparse
import itertools
import random
import statistics
import time
from collections.abc import Callable

from docxcite.library.search import Index, Query
from docxcite.model import Date, Person, Reference

TARGET_MS = 50
REPEATS = 7
_COMMON = ["the", "of", "and", "in", "a", "for", "on", "with", "model", "data", "theory", "memory", "network"]
_LETTERS = "eeeeeetttttaaaaaoooooiiiiinnnnsssshhrrrrddlllcccuummwffggyppbvk"


def _vocabulary(chance: random.Random, first: list[str], size: int, letters: str) -> Callable[[int], list[str]]:
    """Draws words by Zipf's law, so that a few are in most entries, as in real text."""
    words = [*first, *("".join(chance.choices(letters, k=chance.randint(4, 11))) for _ in range(size))]
    weights = list(itertools.accumulate(1 / rank for rank in range(2, len(words) + 2)))
    return lambda count: chance.choices(words, cum_weights=weights, k=count)


def make_library(size: int) -> list[Reference]:
    chance = random.Random(1)
    words = _vocabulary(chance, _COMMON, 60_000, _LETTERS)
    surnames = _vocabulary(chance, ["wang", "smith", "müller", "garcía"], 80_000, _LETTERS + "é")
    given_names = _vocabulary(chance, ["j.", "john", "maria", "a."], 5_000, _LETTERS)
    venues = [f"{start} {' '.join(words(3)).title()}" for start in ("Journal of", "Proceedings of the") * 1500]
    references = []
    for number in range(size):
        kind = chance.choice(("article-journal", "article-journal", "paper-conference", "chapter", "book"))
        count, year, page = chance.randint(1, 6), chance.randint(1950, 2025), chance.randint(1, 900)
        people = tuple(Person(a.title(), b.title()) for a, b in zip(surnames(count), given_names(count), strict=True))
        fields = {
            "title": " ".join(words(chance.randint(5, 16))).capitalize(),
            "container-title": chance.choice(venues),
            "volume": str(chance.randint(1, 90)),
            "page": f"{page}-{page + 12}",
            "DOI": f"10.{chance.randint(1000, 9999)}/{year}.{number}",
        }
        key = f"{people[0].family}{year}-{number}"
        references.append(Reference(kind, fields, {"author": people}, issued=Date(year), key=key))
    return references


def queries(sample: Reference) -> dict[str, Query]:
    title, authors = sample.fields["title"], " and ".join(map(str, sample.creators))
    return {
        "any field, one letter": Query(text="e"),
        "any field, two letters": Query(text="te"),
        "any field, three words": Query(text="smith memory 1999"),
        "any field, common words": Query(text="the of in"),
        "any field, DOI": Query(text=sample.fields["DOI"]),
        "any field, match case": Query(text="Wang Journal", match_case=True),
        "author": Query(author="Muller"),
        "author, one letter": Query(author="a"),
        "two authors": Query(author="John Smith and Wang, J."),
        "authors with commas": Query(author="Smith JA, Wang W, et al."),
        "authors, whole field": Query(author=authors, whole_field=True),
        "title, ranked": Query(title="memory network theory"),
        "title, AND OR NOT": Query(title="(memory OR network) AND model NOT theory"),
        "title, phrase": Query(title='"of the"', whole_words=True),
        f"title, {len(title.split())} words pasted": Query(title=title),
        "title, whole field": Query(title=title, whole_field=True),
        "book title": Query(book_title="proceedings data"),
        "journal": Query(journal="Journal of", match_case=True, whole_words=True),
        "years": Query(year_from=1960, year_to=2020),
        "combined": Query(author="Wang", title="the data model", journal="journal", year_from=1960, year_to=2020),
    }


def _milliseconds(index: Index, query: Query, clock: Callable[[], float]) -> float:
    start = clock()
    index.search(query)
    return (clock() - start) * 1000


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--entries", type=int, default=100_000)
    parser.add_argument("--cpu", action="store_true", help="count processor time, for a busy machine")
    args = parser.parse_args()
    clock = time.process_time if args.cpu else time.perf_counter
    index = Index(make_library(args.entries))
    start = clock()
    index.prepare()
    print(f"{args.entries:,} entries, every field prepared in {clock() - start:.1f} s")
    print(f"{'query':28}{'found':>8}{'median ms':>11}{'worst ms':>10}")
    slowest = 0.0
    for name, query in queries(max(index.references[:50], key=lambda each: len(each.fields["title"]))).items():
        times = [_milliseconds(index, query, clock) for _ in range(REPEATS)]
        slowest = max(slowest, statistics.median(times))
        print(f"{name:28}{len(index.search(query).rows):8,}{statistics.median(times):11.1f}{max(times):10.1f}")
    print(f"slowest median {slowest:.1f} ms, target {TARGET_MS} ms")
    return int(slowest >= TARGET_MS)


if __name__ == "__main__":
    raise SystemExit(main())
