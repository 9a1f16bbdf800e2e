"""Times the server's start, a search page and a save, on the search benchmark's made-up library.

python -m tools.benchmarks.server [--entries 10000]
"""

import argparse
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from docxcite.formats import bibtex
from docxcite.library.group.checking import check
from docxcite.library.group.entry_form import EntryForm
from docxcite.library.group.saving import with_change
from docxcite.library.group.store import Store
from docxcite.server.accounts import Accounts
from docxcite.server.context import Site
from docxcite.server.web import create_app
from tools.benchmarks.search import make_library


@contextmanager
def _timed(label: str) -> Iterator[None]:
    start = time.process_time()
    yield
    print(f"{label:14}{time.process_time() - start:7.2f} s of processor time")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--entries", type=int, default=10_000)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "library.bib")
        path.write_bytes(bibtex.write(make_library(parser.parse_args().entries)))
        print(f"{path.stat().st_size / 2**20:.0f} MB")
        with _timed("start"):
            store = Store(path)
        client = create_app(Site(store, Accounts(Path(folder, "accounts.json")))).test_client()
        client.get("/advanced?title=x")  # compiles the templates
        with _timed("search page"):
            client.get("/advanced?title=memory+model&author=Muller")
        form = EntryForm("misc", "new", {"title": "A new record"})
        with _timed("save"):
            store.change(lambda library: with_change(library, check(form, library).change, "ann", path.name))


if __name__ == "__main__":
    main()
