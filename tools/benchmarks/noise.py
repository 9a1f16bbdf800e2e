"""Score labelled references before and after one to four random faults in each."""

import random
import re

from docxcite.text.spelling import fold
from tools.benchmarks.scoring import Row, labelled_sets, parsed, parser_for, scorer

_MARKS = ".,;:"
_FAULTS = ("line break", "case", "deletion", "punctuation")


def with_faults(row: Row, rng: random.Random) -> Row:
    letters = list(row["text"])
    for fault in rng.choices(_FAULTS, k=rng.randint(1, 4)):
        fits = {"case": str.isalpha, "punctuation": _MARKS.__contains__}.get(fault, bool)
        if places := [at for at, letter in enumerate(letters) if letter and fits(letter)]:
            at = rng.choice(places)
            other_mark = rng.choice(_MARKS.replace(letters[at], ""))
            changes = (letters[at] + "\n", letters[at].swapcase(), "", other_mark)
            letters[at] = changes[_FAULTS.index(fault)]
    italic = [[len("".join(letters[:edge])) for edge in span] for span in row["italic"]]
    return row | {"text": "".join(letters), "italic": italic}


def undamaged(clean: Row, noisy: Row) -> Row:
    """The labels whose words stand as often in the noisy text as in the clean one."""
    before, after = _words(clean["text"]), _words(noisy["text"])
    return {
        field: label
        for field, label in clean["gold"].items()
        if all(
            after.count(words) >= before.count(words)
            for words in map(_words, label if isinstance(label, list) else [label] if label else [])
        )
    }


def _words(text: str) -> str:
    """Letters and digits are cut apart, since the label 2020 stands in "2020a"."""
    return "".join(f"<{word}>" for word in re.findall(r"\d+|[^\W\d_]+", fold(text)))


def main() -> None:
    parser = parser_for(__doc__)
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    score = scorer(arguments.data)
    for name, rows in labelled_sets(arguments.data).items():
        rng = random.Random(arguments.seed)
        noisy = [with_faults(row, rng) for row in rows]
        scored = [{"gold": undamaged(*pair)} for pair in zip(rows, noisy, strict=True)]
        items = parsed(noisy)
        before, after = score(scored, parsed(rows)), score(scored, items)
        print(
            f"{name:12} F1 {before['F1']:.3f} to {after['F1']:.3f}, a fall of {before['F1'] - after['F1']:.3f}"
            f"  ok {after['ok']:.3f}  ok-wrong {after['ok-wrong']:.3f}  split or merged {items.count({})}",
            flush=True,
        )


if __name__ == "__main__":
    main()
