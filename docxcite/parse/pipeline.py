"""The steps from a list of entries to its references."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from docxcite.model import Doubt, Entry, Reference, Status
from docxcite.parse.build import build_reference
from docxcite.parse.options import ParseOptions
from docxcite.parse.periodicals import settle_periodicals


def parse_list(
    entries: Sequence[Entry],
    options: ParseOptions,
    records: Sequence[Reference],
    progress: Callable[[int, int], None] | None,
) -> list[Reference]:
    from docxcite.parse.tree import load_forest

    forest = load_forest(options.trees)
    references = []
    for done, entry in enumerate(entries):
        if progress:
            progress(done, len(entries))
        result = forest.match(entry)
        if result.candidates:
            reference = build_reference(entry, result.candidates[0])
            references.append(replace(reference, status=Status.REVIEW if reference.doubts else Status.OK))
        else:
            doubt = Doubt("", "No pattern fits this entry.")
            references.append(
                Reference(entry=entry, status=Status.FAILED, doubts=(doubt,), closest_node=result.closest)
            )
    return settle_periodicals(references, options)
