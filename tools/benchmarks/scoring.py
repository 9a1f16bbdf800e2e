"""What the accuracy, noise and speed benchmarks share: the labelled sets, their scorer, and running `convert`."""

import argparse
import json
import os
import runpy
import subprocess
import sys
import tempfile
from collections import defaultdict
from collections.abc import Callable
from pathlib import Path
from typing import Any

import docx

from docxcite.text.spelling import bare

Row = dict[str, Any]
"""A labelled entry: its `doc`, its `text`, its `italic` stretches and its `gold` fields."""
Scorer = Callable[[list[Row], list[Row]], dict[str, float]]


def parser_for(description: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("data", type=Path, help="the folder that holds score.py and corpus/dev/")
    return parser


def labelled_sets(data: Path) -> dict[str, list[Row]]:
    paths = sorted(data.glob("corpus/dev/*.jsonl"))
    if not paths:
        raise SystemExit(f"{data}: there are no labelled sets in corpus/dev/ here.")
    return {path.stem: [json.loads(line) for line in path.read_bytes().splitlines() if line] for path in paths}


def scorer(data: Path) -> Scorer:
    score: Scorer = runpy.run_path(str(data / "score.py"))["score"]
    return score


def write_lists(rows: list[Row], folder: Path, *, cues: bool = True) -> list[Path]:
    """One Word file for each list."""
    lists = defaultdict(list)
    for row in rows:
        lists[row["doc"]].append(row)
    paths = [folder / f"{number}.docx" for number in range(len(lists))]
    for path, entries in zip(paths, lists.values(), strict=True):
        document = docx.Document()
        document.add_heading("References", 1)
        for row in entries:
            text = "".join(" " if letter < " " and letter != "\n" else letter for letter in row["text"])
            edges = [0, *(edge for span in row["italic"] for edge in span if cues), len(text)]
            paragraph = document.add_paragraph()
            for number in range(len(edges) - 1):
                paragraph.add_run(text[edges[number] : edges[number + 1]]).italic = number % 2 == 1 or None
        document.save(str(path))
    return paths


def convert_command(paths: list[Path], output: Path, engine: str = "both") -> list[str]:
    inputs = map(str, paths)
    return [sys.executable, "-m", "docxcite", "convert", *inputs, "--engine", engine, "--to", "csl", "-o", str(output)]


def fresh_settings(folder: Path) -> dict[str, str]:
    """The user's remembered answers and own tree would change the figures."""
    return os.environ | {"DOCXCITE_HOME": str(folder / "settings")}


def parsed(rows: list[Row], engine: str = "both", *, cues: bool = True) -> list[Row]:
    """One CSL-JSON item for each row, empty where the entry was lost, split or merged."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        command = convert_command(write_lists(rows, folder, cues=cues), folder / "out.json", engine)
        subprocess.run(command, check=True, capture_output=True, env=fresh_settings(folder))
        items = json.loads((folder / "out.json").read_bytes())
    found = {_key(item["custom"]["original"]): item for item in items}
    return [found.get(_key(row["text"]), {}) for row in rows]


def _key(text: str) -> str:
    return bare(text).lstrip("0123456789")
