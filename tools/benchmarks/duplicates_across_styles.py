"""Prints works in several citation styles, parses the lists as typed text, and scores the duplicates found in them.

    python -m tools.benchmarks.duplicates_across_styles [--most 300] [--show N] FILE...

A FILE is a bibliography, or a Word document whose Zotero or Mendeley fields hold records.
"""

import argparse
import random
from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations, product
from pathlib import Path

from docxcite.formats import csl
from docxcite.library.loading import load
from docxcite.matching import find_groups
from docxcite.model import Entry, Reference
from docxcite.parse import parse_entries
from docxcite.styles.bibliography import Bibliography
from docxcite.styles.style import load_style
from docxcite.text.spelling import bare

STYLES = ("apa", "mla", "chicago", "harvard", "ieee", "vancouver")
Pair = tuple[int, int]


def distinct_works(paths: Sequence[Path]) -> list[Reference]:
    """One for each title and year, since a file's own duplicates would count as wrong merges."""
    works = {}
    for loaded in map(load, paths):
        for work in map(csl.from_item, loaded.document.records) if loaded.document else loaded.references:
            works[bare(work.text_of("title")), work.issued.year] = replace(work, extra={}).with_field("note", "")
    return [work for (title, _), work in works.items() if title]


def typed(works: Sequence[Reference], style: str) -> list[Reference]:
    bibliography = Bibliography(load_style(style), works)
    return parse_entries([Entry(bibliography.entry(number).text, style) for number in range(len(works))])


def found_pairs(references: Sequence[Reference]) -> tuple[set[Pair], set[Pair]]:
    """Those that would be merged unasked, and those that would be offered for review."""
    groups = find_groups(references)
    copies = {group.indexes[0]: group.indexes for group in groups if group.sure}
    merged = {pair for indexes in copies.values() for pair in combinations(indexes, 2)}
    sides = ([copies.get(index, [index]) for index in group.indexes] for group in groups if not group.sure)
    return merged, {(min(pair), max(pair)) for both in sides for pair in product(*both)}


def score(lists: Sequence[list[Reference]]) -> dict[str, list[tuple[Reference, Reference]]]:
    """Each two lists are searched as one library, as when two documents are open."""
    outcomes: dict[str, list[tuple[Reference, Reference]]] = {}
    for first, second in combinations(lists, 2):
        both = first + second
        true = {(index, index + len(first)) for index in range(len(first))}
        merged, offered = found_pairs(both)
        for name, pairs in {
            "copies merged": true & merged,
            "copies offered for review": true & offered,
            "copies missed": true - merged - offered,
            "different works merged": merged - true,
            "different works offered for review": offered - true,
        }.items():
            outcomes.setdefault(name, []).extend((both[one], both[other]) for one, other in sorted(pairs))
    return outcomes


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--most", type=int, default=300, metavar="N", help="take a sample of this many works")
    parser.add_argument("--show", type=int, default=0, metavar="N", help="print N pairs of each kind")
    args = parser.parse_args()
    works = distinct_works(args.files)
    works = random.Random(1).sample(works, min(args.most, len(works)))
    copies = len(works) * len(list(combinations(STYLES, 2)))
    print(f"{len(works):,} works in {len(STYLES)} styles: {copies:,} pairs of copies")
    for name, pairs in score([typed(works, style) for style in STYLES]).items():
        print(f"{name:36}{len(pairs):6,}{len(pairs) / copies:8.1%}")
        for one, other in pairs[: args.show]:
            print(f"    {one.original}\n    {other.original}\n")


if __name__ == "__main__":
    main()
