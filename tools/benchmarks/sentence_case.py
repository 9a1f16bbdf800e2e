"""Put real English titles that are in sentence case into Title Case, and count how many come back exactly.

    python -m tools.benchmarks.sentence_case [--most-capitals SHARE] [--show N] FILE...

A FILE has a JSON object on each line, with the title under "gold". No document's prose helps. Whether a subtitle
begins with a capital is the style's choice, so it is taken from the title as it was.
"""

import argparse
import json
import re
from collections import Counter
from collections.abc import Iterable
from pathlib import Path

from docxcite.text.letter_case import is_english, with_case
from docxcite.text.lexicon import word_set
from docxcite.text.sentence_case import sentence_case
from docxcite.text.sentence_case.usage import WORD, main_words
from docxcite.text.sentence_case.word_lists import WordLists

_LIGATURES = str.maketrans({"ﬀ": "ff", "ﬁ": "fi", "ﬂ": "fl", "ﬃ": "ffi", "ﬄ": "ffl"})
"""Their capitals are longer than they are, which would put every later word out of place."""
_TOTALS = ("titles", "marks", "wrong", "caught")
_CAPITAL_AFTER_COLON = re.compile(r"(?::|\s[-–—]|—)\s*\W?[A-Z](?:[a-z]| )")
_PLAIN_WORD_WITHIN = re.compile(
    r"(?<=\w)(?P<gap>[^\w:?!.]+)(?P<word>[A-Z][a-z]+\b)|(?P<colon>:\W+)(?P<first>[A-Z](?:[a-z]+| ))"
)


def is_in_sentence_case(title: str, most_capitals: float = 0.49) -> bool:
    """English, with a capital at the start, and with a capital on at most this share of its other main words."""
    main = main_words(title)
    is_surely_english = is_english(title) and not word_set("title_minor").isdisjoint(title.split())
    capitals = sum(not word.islower() for word in main)
    return title[:1].isupper() and is_surely_english and bool(main) and capitals <= most_capitals * len(main)


def _all_lowered(title: str, capital_after_colon: bool) -> str:
    return _PLAIN_WORD_WITHIN.sub(
        lambda found: found[0] if found["colon"] and capital_after_colon else found[0].lower(), title
    )


def score(titles: Iterable[str], show: int = 0, lists: WordLists | None = None) -> Counter[str]:
    counts = Counter[str]()
    for title in (each.translate(_LIGATURES) for each in titles):
        colon, typed = bool(_CAPITAL_AFTER_COLON.search(title)), with_case(title, "title")
        result, shouted = (
            sentence_case(text, capital_after_colon=colon, lists=lists) for text in (typed, title.upper())
        )
        wrong = [word.start() for word in WORD.finditer(title) if word[0] != result.text[slice(*word.span())]]
        marked = {start for start, _ in result.unsure}
        counts.update({"titles": 1, "marks": len(marked), "wrong": len(wrong), "caught": len(marked & set(wrong))})
        counts["exact"] += not wrong
        counts["exact, or every wrong word marked"] += marked >= set(wrong)
        counts["with a word marked"] += bool(result.unsure)
        counts["exact by lowering every word"] += _all_lowered(typed, colon) == title
        counts["exact from ALL CAPITALS"] += shouted.text == title
        if wrong and counts["titles"] - counts["exact"] <= show:
            print(f"  {title}\n  {result.text}\n")
    return counts


def report(name: str, counts: Counter[str]) -> None:
    shares = [f"{kind} {count / counts['titles']:.1%}" for kind, count in counts.items() if kind not in _TOTALS]
    shares += [f"wrong words marked {counts['caught']} of {counts['wrong']}"]
    shares += [f"marks a title {counts['marks'] / counts['titles']:.2f}"]
    print(f"{name}: {counts['titles']} titles", *shares, sep="; ")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--show", type=int, default=0, metavar="N", help="print N wrong titles of each file")
    parser.add_argument("--most-capitals", type=float, default=0.25, metavar="SHARE", help="of a title's main words")
    args = parser.parse_args()
    total = Counter[str]()
    for path in args.files:
        titles = (json.loads(line)["gold"].get("title", "") for line in path.read_bytes().splitlines())
        chosen = (title for title in dict.fromkeys(titles) if is_in_sentence_case(title, args.most_capitals))
        if counts := score(chosen, args.show):
            report(path.stem, counts)
            total.update(counts)
    report("all", total)


if __name__ == "__main__":
    main()
