"""The stored keys of what the author wants done in a document."""

from docxcite.files.schema import FLAG, NUMBER, TEXT, Key, ListOf, Object, OneOf, OrNull
from docxcite.library.intentions import Anchor, Decision, Fate, FateKind, Sorting
from docxcite.library.storage.references import REFERENCE

_DOCUMENT = Key("document", "document", TEXT)
_LIST_NUMBER = Key("list_number", "list_number", NUMBER, 0)
_ANCHOR = Object(
    Anchor,
    _DOCUMENT,
    Key("before", "before", TEXT, ""),
    Key("text", "text", TEXT),
    Key("after", "after", TEXT, ""),
    Key("repeat", "repeat", NUMBER, 0),
)
FATE = Object(
    Fate,
    Key("kind", "kind", OneOf(FateKind)),
    _DOCUMENT,
    _LIST_NUMBER,
    Key("reference", "reference", OrNull(REFERENCE), None),
)
DECISION = Object(
    Decision,
    Key("anchor", "anchor", _ANCHOR),
    Key("is_citation", "is_citation", FLAG),
    Key("works", "works", ListOf(TEXT), []),
)
SORTING = Object(Sorting, _DOCUMENT, _LIST_NUMBER, Key("by_citation", "by_citation", FLAG, False))


def is_possible(fate: Fate, *, in_library: bool) -> bool:
    """A reference is in the library or in its fate, never in both. A file that says otherwise removes nothing."""
    if fate.kind in (FateKind.ADDED, FateKind.RECUT):
        return in_library and not fate.reference
    return fate.kind is not FateKind.MERGED and not in_library and bool(fate.reference)
