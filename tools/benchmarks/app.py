"""Times the real window: how soon it shows, and how it answers with 10,000 entries.

    python -m tools.benchmarks.app [--entries N]

It needs a display (`xvfb-run -a python -m tools.benchmarks.app`), and exits with 1 if a target is missed.
"""

import argparse
import os
import random
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from docxcite.app import startup
from docxcite.app.main_window.window import MainWindow
from docxcite.files.locations import bundled
from docxcite.library import editing
from docxcite.library.library import Contents
from docxcite.library.listing import Column
from docxcite.library.loading import load
from docxcite.library.project import save_project
from docxcite.model import Person, Reference, Status
from docxcite.model.reference import new_id
from docxcite.parse import ParseOptions

REPEATS = 9
START_TARGET_MS, ANSWER_TARGET_MS = 1000, 100
_SHOW = "from docxcite.app.startup import create; root = create().host.root; root.update(); print(flush=True)"


def many_references(count: int) -> list[Reference]:
    """The sample's entries, with other authors and shuffled titles."""
    sample, chance = load(bundled("fixtures/sample.docx"), ParseOptions(engine="tree")).references, random.Random(1)
    words = [word for reference in sample for word in reference.original.split() if word.isalpha()]
    return [
        replace(chance.choice(sample), id=new_id(), status=chance.choices(list(Status), (85, 13, 2))[0])
        .with_field("title", " ".join(chance.sample(words, 9)))
        .with_names("author", (Person("".join(chance.sample(words, 2)).title(), "A."),))
        for _ in range(count)
    ]


def time_to_show() -> float:
    started = time.perf_counter()
    with subprocess.Popen([sys.executable, "-c", _SHOW], stdout=subprocess.PIPE) as process:
        if not (process.stdout and process.stdout.readline()):
            sys.exit("The window did not open.")
        return (time.perf_counter() - started) * 1000


def longest_pause(window: MainWindow, start: Callable[[], object]) -> tuple[float, float]:
    """How long the work takes, and the longest that the window goes without handling events meanwhile."""
    began = last = time.perf_counter()
    longest = 0.0
    start()
    while True:
        window.host.root.update()
        longest, last = max(longest, time.perf_counter() - last), time.perf_counter()
        if not window.host.tasks:
            return (last - began) * 1000, longest * 1000
        time.sleep(0.005)


def actions(window: MainWindow) -> dict[str, Callable[[int], object]]:
    host, tree, search = window.host, window.editor.table.tree, window.editor.table.search
    listing, library = host.listing, host.library

    def type_in_search(turn: int) -> None:
        search.delete(0, "end")
        search.insert(0, ("e", "fer", "ferry wait")[turn % 3])

    def edit(turn: int) -> None:
        library.change("Edit", replace=[editing.set_text(host.selected()[0], "title", f"Title {turn}")])

    return {
        "select": lambda turn: tree.selection_set(listing.visible[(turn * 1103 + 7) % len(listing.visible)]),
        "sort": lambda turn: listing.sort_by((Column.AUTHORS, Column.TITLE, Column.YEAR)[turn % 3]),
        "filter by status": lambda turn: listing.filter((Status.OK, Status.REVIEW, None)[turn % 3], ""),
        "search": type_in_search,
        "edit a field": edit,
        "delete an entry": lambda _: window.editor.actions.delete(),
        "undo": lambda _: host.undo(),
    }


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--entries", type=int, default=10_000)
    count = parser.parse_args().entries
    with tempfile.TemporaryDirectory() as folder:
        os.environ["DOCXCITE_HOME"] = folder
        project = Path(folder, "many.docxcite")
        save_project(project, Contents(tuple(many_references(count))))
        shown = statistics.median(time_to_show() for _ in range(3))
        print(f"{'window shown':18}{shown:6.0f} ms from the start of the process")
        missed = shown > START_TARGET_MS
        window = startup.create()
        root = window.host.root
        root.update()
        time.sleep(startup.START_DELAY_MS / 1000)
        print(f"{'editor built':18}{longest_pause(window, lambda: None)[0]:6.0f} ms more, behind the empty window")
        for name, work in (("open the project", lambda: window.open([project])), ("save it", window.saver.save)):
            print("{:18}{:6.0f} ms, longest pause {:.0f} ms".format(name, *longest_pause(window, work)))
        for name, action in actions(window).items():
            window.host.listing.filter(None, "")
            times, processor = [], []
            for turn in range(REPEATS):
                longest_pause(window, lambda: None)
                started = time.perf_counter(), time.thread_time()
                action(turn)
                root.update()
                times.append((time.perf_counter() - started[0]) * 1000)
                processor.append((time.thread_time() - started[1]) * 1000)
            median = statistics.median(times)
            print(
                f"{name:18}{median:6.0f} ms, worst {max(times):.0f} ms, processor {statistics.median(processor):.0f} ms"
            )
            missed |= median > ANSWER_TARGET_MS
        window.destroy()
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
