"""How many entries a restyle with no review leaves as typed: python -m tools.benchmarks.restyled_share DOC.docx..."""

import argparse
from collections import Counter
from pathlib import Path

from docxcite.word.rewriting import Options
from docxcite.workspace import open_document


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("documents", nargs="+", type=Path)
    parser.add_argument("--style", default="apa")
    parser.add_argument("-v", "--verbose", action="store_true", help="show each entry that guesses do not reach")
    args = parser.parse_args()
    entries, left = 0, Counter[bool]()
    for path in args.documents:
        outlook = open_document(path)
        entries += len(outlook.alignment.entries)
        for guesses in (False, True):
            plan = outlook.plan(Options(style=args.style, accept_guesses=guesses))
            for each in (each for each in plan.left_alone if each.reference):
                left[guesses] += 1
                if guesses and args.verbose:
                    print(f"{path.name}: {each.text[:80]}\n  {each.reason[:120]}")
    print(
        f"Of {entries} entries, {left[False] / entries:.1%} stay as typed, and {left[True] / entries:.1%} with guesses."
    )


if __name__ == "__main__":
    main()
