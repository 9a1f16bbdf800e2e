"""Times finding and merging duplicates in a made-up library, and scores them. Exits 1 if it misses the target.

python -m tools.benchmarks.duplicates [--entries 50000]
"""

import argparse
import random
import time
from dataclasses import replace

from docxcite.library.merging import merge_duplicates
from docxcite.model import Person, Reference
from tools.benchmarks.search import make_library

TARGET_SECONDS_PER_ENTRY = 10 / 50_000


def retyped(reference: Reference, chance: random.Random) -> Reference:
    """The work in another style: initials, an abbreviated journal, no DOI, and often a slip or fewer fields."""
    title = reference.fields["title"]
    at = chance.randrange(1, len(title) - 1)
    title = chance.choice([title.upper(), title.title() + ".", title[:at] + title[at + 1 :], title + ": a case study"])
    journal = " ".join(word[:4] + "." for word in reference.fields["container-title"].split() if len(word) > 3)
    people = tuple(Person(person.family, person.given[0] + ".") for person in reference.creators)
    copy = reference.with_field("title", title).with_field("container-title", journal).with_field("DOI", "")
    copy = copy.with_field("page", "") if chance.random() < 0.3 else copy
    return replace(copy.with_names("author", people[: chance.randint(1, 6)]), key=reference.key + "-again")


def sequel(reference: Reference, chance: random.Random) -> Reference:
    """Another work that differs in as little as can be."""
    other_doi = reference.with_field("DOI", reference.fields["DOI"] + "b")
    plain = reference.with_field("DOI", "")
    other_part = plain.with_field("title", reference.fields["title"] + ": Part II")
    other_edition = replace(plain.with_field("edition", "2nd"), issued=replace(plain.issued, year=2026))
    return replace(chance.choice([other_doi, other_part, other_edition]), key=reference.key + "-sequel")


def library_with_duplicates(size: int) -> list[Reference]:
    """A tenth are copies, whose keys end in "-again", and a twentieth are near misses."""
    chance, copies, sequels = random.Random(2), size // 10, size // 20
    works = make_library(size - copies - sequels)
    added = [*(retyped(work, chance) for work in works[:copies]), *(sequel(work, chance) for work in works[-sequels:])]
    return chance.sample(works + added, size)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--entries", type=int, default=50_000)
    parser.add_argument("--cpu", action="store_true", help="count processor time, for a busy machine")
    args = parser.parse_args()
    clock = time.process_time if args.cpu else time.perf_counter
    references = library_with_duplicates(args.entries)
    start = clock()
    merges = merge_duplicates(references).merges.values()
    seconds = clock() - start
    wrong = sum(len({member.key.removesuffix("-again") for member in done.members}) > 1 for done in merges)
    target = TARGET_SECONDS_PER_ENTRY * args.entries
    print(f"{args.entries:,} entries in {seconds:.1f} s (target {target:.0f} s)")
    print(f"{len(merges) - wrong:,} of {args.entries // 10:,} copies merged, {wrong} wrong merges")
    return int(seconds > target or wrong > 0)


if __name__ == "__main__":
    raise SystemExit(main())
