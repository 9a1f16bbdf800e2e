"""From entries to references."""

from collections.abc import Callable, Sequence

from docxcite.model import Entry, Reference
from docxcite.parse.options import ENGINES, ParseOptions

__all__ = ["ENGINES", "ParseOptions", "parse_entries"]


def parse_entries(
    entries: Sequence[Entry],
    options: ParseOptions | None = None,
    *,
    records: Sequence[Reference] = (),
    progress: Callable[[int, int], None] | None = None,
) -> list[Reference]:
    """One reference for each entry, in order. `records` are those that the document embeds."""
    # The parsers are slow to load, and the window and the other formats have no need of them.
    from docxcite.parse.pipeline import parse_list

    return parse_list(entries, options or ParseOptions(), records, progress)
