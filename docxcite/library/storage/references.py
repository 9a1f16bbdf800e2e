"""The keys of a stored reference, in the present version. A change here needs a new version, with a migration."""

import json
from dataclasses import replace

from docxcite.files.schema import FLAG, NUMBER, TEXT, Key, ListOf, MapOf, Object, OneOf, OrNull, Row, Strays
from docxcite.model import (
    Candidate,
    Date,
    Doubt,
    DoubtKind,
    Entry,
    FieldSpan,
    Person,
    Place,
    Reference,
    Status,
    StyledText,
)  # fmt: skip

_UNKNOWN_KEY = "project:"

_SPANS = ListOf(Row((int, int)))
_FIELD_SPANS = ListOf(Row((str, int, int), FieldSpan))
_STYLED_TEXT = Object(
    StyledText,
    Key("text", "text", TEXT, ""),
    Key("italic", "italic", _SPANS, []),
    Key("underline", "underline", _SPANS, []),
    Key("bold", "bold", _SPANS, []),
    Key("superscript", "superscript", _SPANS, []),
    Key("subscript", "subscript", _SPANS, []),
    Key("small_caps", "small_caps", _SPANS, []),
)
_PERSON = Object(
    Person,
    Key("family", "family", TEXT, ""),
    Key("given", "given", TEXT, ""),
    Key("suffix", "suffix", TEXT, ""),
    Key("literal", "literal", TEXT, ""),
)
_DATE = Object(
    Date,
    Key("year", "year", OrNull(NUMBER), None),
    Key("month", "month", OrNull(NUMBER), None),
    Key("day", "day", OrNull(NUMBER), None),
    Key("suffix", "suffix", TEXT, ""),
    Key("season", "season", TEXT, ""),
    Key("literal", "literal", TEXT, ""),
)
_PLACE = Object(Place, Key("paragraph", "paragraph", NUMBER), Key("start", "start", NUMBER), Key("end", "end", NUMBER))
_ENTRY = Object(
    Entry,
    Key("text", "text", _STYLED_TEXT),
    Key("source", "source", TEXT, ""),
    Key("label", "label", TEXT, ""),
    Key("start", "start", NUMBER, 0),
    Key("annotation", "annotation", TEXT, ""),
    Key("places", "places", ListOf(_PLACE), []),
    Key("list_number", "list_number", NUMBER, 0),
    Key("warning", "warning", TEXT, ""),
)
_DOUBT = Object(
    Doubt,
    Key("field", "field", TEXT),
    Key("kind", "kind", OneOf(DoubtKind)),
    Key("arguments", "arguments", MapOf(TEXT, lambda arguments: tuple(sorted(arguments.items()))), {}),
)
_CANDIDATE = Object(
    Candidate, Key("type", "type", TEXT), Key("spans", "spans", _FIELD_SPANS), Key("origin", "origin", TEXT, "")
)


def _with_unknown_keys(reference: Reference, strays: Strays) -> Reference:
    """They become extras, which stay with the reference and reach exports: "project:entry.colour" is "red"."""
    kept = {
        _UNKNOWN_KEY + ".".join(map(str, path)): stray if isinstance(stray, str) else json.dumps(stray)
        for path, stray in strays.items()
    }
    return replace(reference, extra={**reference.extra, **kept})


REFERENCE = Object(
    Reference,
    Key("type", "type", TEXT, "document"),
    Key("fields", "fields", MapOf(TEXT), {}),
    Key("formatting", "formatting", MapOf(_STYLED_TEXT), {}),
    Key("names", "names", MapOf(ListOf(_PERSON)), {}),
    Key("et_al", "et_al", ListOf(TEXT, frozenset), []),
    Key("issued", "issued", _DATE, {}),
    Key("accessed", "accessed", _DATE, {}),
    Key("original_date", "original_date", _DATE, {}),
    Key("key", "key", TEXT, ""),
    Key("extra", "extra", MapOf(TEXT), {}),
    Key("entry", "entry", OrNull(_ENTRY), None),
    Key("other_entries", "other_entries", ListOf(_ENTRY), []),
    Key("status", "status", OneOf(Status), "ok"),
    Key("doubts", "doubts", ListOf(_DOUBT), []),
    Key("spans", "spans", _FIELD_SPANS, []),
    Key("origin", "origin", TEXT, ""),
    Key("candidates", "candidates", ListOf(_CANDIDATE), []),
    Key("closest_node", "closest_node", TEXT, ""),
    Key("reviewed", "reviewed", FLAG, False),
    Key("edited", "edited", FLAG, False),
    Key("id", "id", TEXT, ""),
    keep=_with_unknown_keys,
)
