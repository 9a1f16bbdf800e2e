"""Floors under the accuracy on labelled references. When a change raises a figure, raise its floor."""

import re
import runpy
import shlex
import sys
from pathlib import Path

import pytest

from docxcite.text.spelling import bare
from tools.benchmarks.scoring import parsed

# The least F1, the least share that is ok, and the greatest share of those that is wrong.
BOUNDS = {
    "dev/plos": (0.985, 0.935, 0.016),
    "dev/manuscripts": (0.980, 0.83, 0.06),
    "dev/scielo": (0.967, 0.80, 0.05),
    "dev/excite-en": (0.973, 0.865, 0.054),
    "dev/excite-de": (0.954, 0.70, 0.076),
    "typed/dev": (0.949, 0.58, 0.03),
}
LEAST_INVENTED_RIGHT, LEAST_INVENTED_OK = 48, 43  # of the 52 in labelled.txt
LABEL = re.compile(r"\{(\w+) ([^}]*)\}")


@pytest.mark.parametrize("name", BOUNDS)
def test_real_references_are_read_as_well_as_before(shared, monkeypatch, name):
    monkeypatch.setenv("DOCXCITE", shlex.join([sys.executable, "-m", "docxcite"]))
    scorer = runpy.run_path(str(shared / "score.py"))
    rows = scorer["load"](shared / "corpus" / f"{name}.jsonl")
    figures = scorer["score"](rows, scorer["parse"](rows, ".docx"))
    least_f1, least_ok, most_wrong = BOUNDS[name]
    assert figures["F1"] >= least_f1
    assert figures["ok"] >= least_ok
    assert figures["ok-wrong"] <= most_wrong


def invented_rows():
    _, *lists = Path(__file__).with_name("labelled.txt").read_text(encoding="utf-8").split("\n== ")
    for name, *lines in map(str.splitlines, lists):
        for line in lines:
            text, italic, gold = "", [], {}
            for number, part in enumerate(LABEL.sub(r"\2", line).split("*")):
                if number % 2:
                    italic.append((len(text), len(text + part)))
                text += part
            for field, words in LABEL.findall(line):
                gold.setdefault(field, []).append(words)
            yield {"doc": name, "text": text, "italic": italic, "gold": gold}


def wrong_fields(row, item):
    """Case and punctuation do not count. A value that the entry lacks is wrong too, apart from a publisher."""
    read = {
        "names": [person.get("family") or person["literal"] for person in item.get("author", [])],
        "year": [str(parts[0]) for parts in item.get("issued", {}).get("date-parts", [])],
        "container": [item.get("container-title", "")],
        "page": item.get("page", "").split("-")[:1],
        **{field: [item.get(field, "")] for field in ("title", "volume", "issue")},
        **({"publisher": [item.get("publisher", "")]} if "publisher" in row["gold"] else {}),
    }
    return {
        field: values
        for field, values in read.items()
        if [bare(value) for value in values if value] != [bare(value) for value in row["gold"].get(field, [])]
    }


def test_invented_references_are_read_as_well_as_before():
    rows = list(invented_rows())
    items = dict(zip((row["text"] for row in rows), parsed(rows), strict=True))
    wrong = {row["text"]: fields for row in rows if (fields := wrong_fields(row, items[row["text"]]))}
    ok = {text for text, item in items.items() if item and item["custom"]["status"] == "ok"}
    assert len(rows) - len(wrong) >= LEAST_INVENTED_RIGHT, wrong
    assert len(ok) >= LEAST_INVENTED_OK, items.keys() - ok
    assert {text: wrong[text] for text in ok & wrong.keys()} == {}
