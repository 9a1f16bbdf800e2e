"""Scores list finding on theses, essays, CVs and annotated lists: `python -m tools.benchmarks.awkward_documents TYPED`.

TYPED is a JSON Lines file of references from real Word files, which fill the documents of `awkward_documents.txt`.
The faults of those whose names end in "held out" are never shown, so that no rule is made to fit them.
"""

import argparse
import json
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path
from random import Random
from typing import Any

from docxcite.lists import find_lists
from docxcite.text.spelling import bare
from tools.benchmarks.layouts import Layout, built, read_cases
from tools.make_sample import SECTIONS

Row = dict[str, Any]

_LANGUAGES = {
    "ru": "[а-я]{4}",
    "de": r"\b(?:und|der|für|Hrsg|Aufl)\b",
    "pt": r"ção|Acesso|Disponível",
    "es": r"ción|Recuperado|Obtenido",
    "fr": r"\b(?:les|des|du|consulté)\b",
}
_TYPES = {"ref": "", "article": "article-journal", "web": "webpage"}
_SLOT = re.compile(r"\{(ref|article|web)\}")
_TYPED_LABEL = re.compile(r"\s*(?:\[[^\]]{1,12}\]|\(?\d{1,3}[.)]?(?!\d)|[-–•*⁰-⁹¹²³]+(?=\s))\s*")
_PROSE = [*SECTIONS["Introduction"], *SECTIONS["Method"]]


def lists_by_language(path: Path) -> dict[str, list[list[Row]]]:
    lists, found = defaultdict(list), defaultdict(list)
    for line in filter(None, path.read_text(encoding="utf-8").split("\n")):
        row = json.loads(line)
        lists[row["doc"]].append(row)
    for rows in lists.values():
        counts = {code: sum(bool(re.search(sign, row["text"])) for row in rows) for code, sign in _LANGUAGES.items()}
        likeliest = max(counts, key=counts.__getitem__)
        found[likeliest if counts[likeliest] * 6 > len(rows) else "en"].append(rows)
    return found


def _marked(row: Row) -> str:
    """Its text without its list number, and with its italics marked."""
    label = _TYPED_LABEL.match(row["text"])
    letters = list(re.sub(r"[\x00-\x1f‹›{}]", " ", row["text"]))
    letters[: label.end() if label else 0] = [""] * (label.end() if label else 0)
    for start, end in row["italic"]:
        letters[start] = "‹" + letters[start]
        letters[end - 1] += "›"
    return "".join(letters).strip()


def _repeats(lines: list[str]) -> Iterator[tuple[int, list[str]]]:
    """The lines that belong together, with the number of their turn."""
    rest = iter(lines)
    for line in rest:
        if not line.startswith("< "):
            yield 0, [line]
            continue
        group = list(iter(rest.__next__, ">"))
        for turn in range(int(line[2:])):
            choices = (each[2:].split("‖") for each in group)
            yield turn, [each[:2] + texts[turn % len(texts)] for each, texts in zip(group, choices, strict=True)]


def filled(lines: list[str], lists: dict[str, list[list[Row]]], language: str, random: Random) -> Layout:
    """The references are those of one real list, and of others when that runs out."""
    own, english = (random.sample(lists[code], len(lists[code])) for code in (language, "en"))
    rows = [row for rows in own + english for row in rows]
    written = []
    for turn, group in _repeats(lines):
        words = {"n": str(turn + 1)}
        for at, line in enumerate(group):
            if slot := _SLOT.search(line):
                row = next((row for row in rows if _TYPES[slot[1]] in ("", row["type"][0])), rows[0])
                rows.remove(row)
                group[at] = line.replace(slot[0], _marked(row))
                words["surname"], words["year"] = (*row["names"], "Lee")[0], row["gold"].get("year") or "2019"
                words["title"] = row["gold"].get("title") or "Tides"
        for line in group:
            written.append(line)
            for name, word in words.items():
                written[-1] = written[-1].replace(f"{{{name}}}", word)
    return built(written, _PROSE)


def score(layout: Layout) -> tuple[Counter[str], list[str]]:
    """The counts, and the faults in words."""
    entries, warnings = find_lists(layout.document)
    optional, texts = set(map(bare, layout.optional)), {bare(text): text for text in layout.entries}
    entries = [entry for entry in entries if bare(entry.text.text) not in optional]
    want, got = Counter(map(bare, layout.entries)), Counter(bare(entry.text.text) for entry in entries)
    doubted = [bare(entry.text.text + entry.annotation) for entry in entries if entry.warning]
    unsaid = (
        []
        if warnings or not entries
        else [text for text in want - got if not any(text[:40] in other for other in doubted)]
    )
    needless = [entry for entry in entries if entry.warning and bare(entry.text.text) in want]
    is_false_alarm = bool(warnings) and not (want - got or optional)
    tally = Counter(documents=1, perfect=want == got, right=(want & got).total(), want=want.total(), got=got.total())
    tally.update(silent=len(unsaid), needless=len(needless), alarms=is_false_alarm)
    return tally, [
        *(f"missed{' in silence' * (text in unsaid)}: {texts[text]}" for text in want - got),
        *(f"wrong {entry.warning}: {entry.text.text}" for entry in entries if bare(entry.text.text) not in want),
        *(f"needless {entry.warning}: {entry.text.text}" for entry in needless),
        *(warnings if is_false_alarm else ()),
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("typed", type=Path)
    parser.add_argument("--draws", type=int, default=10, help="how often each document is filled")
    parser.add_argument("--faults", action="store_true", help="print those of the development part")
    arguments = parser.parse_args()
    lists = lists_by_language(arguments.typed)
    tallies: dict[str, Counter[str]] = defaultdict(Counter)
    for name, lines in read_cases(Path(__file__).with_suffix(".txt")).items():
        part = "held out" if name.endswith("held out") else "development"
        for draw in range(arguments.draws):
            tally, faults = score(filled(lines, lists, name.rpartition("@")[2][:2], Random(f"{name} {draw}")))
            tallies[part].update(tally)
            if faults and arguments.faults and part == "development":
                print(f"{name} {draw}", *(f"    {fault[:160]}" for fault in faults), sep="\n")
    for part, tally in sorted(tallies.items()):
        print(
            f"{part:12}{tally['documents'] // arguments.draws:3} layouts {tally['want']:5} entries  "
            f"recall {tally['right'] / tally['want']:.3f}  precision {tally['right'] / tally['got']:.3f}  "
            f"perfect {tally['perfect'] / tally['documents']:.0%}  missed in silence {tally['silent']}  "
            f"right but doubted {tally['needless'] / tally['right']:.1%}  "
            f"warned with nothing missed {tally['alarms'] / tally['documents']:.0%}"
        )


if __name__ == "__main__":
    main()
