"""A stored reference's way from each version to the next. Each step works on JSON, and is never changed afterwards."""

import re
from typing import Any

from docxcite.files.schema import expect
from docxcite.model import Doubt, DoubtKind
from docxcite.text.spelling import composed

Json = dict[str, Any]

_STYLES_1 = ("italic", "underline", "bold", "superscript")
# Sentences of version 1 that are worded otherwise now.
_REWORDED = {
    r"“(.*)” is required, and is empty\.": (r"\1 is missing.", r"\1 are missing."),
    r"The year (\d+) is in the future\.": (r"\1 is an unlikely year.",),
}


def reference_from_version_1(reference: Any) -> None:
    """Doubts become kinds with arguments, and accents are joined to their letters, as they now are on reading."""
    expect(reference, dict)
    if "doubts" in reference:
        reference["doubts"] = [_doubt(expect(doubt, dict)) for doubt in expect(reference["doubts"], list)]
    for key in reference.keys() & {"fields", "names", "issued", "accessed"}:
        reference[key] = _all_composed(reference[key])
    if (entry := reference.get("entry")) is not None:
        _name_warning(expect(entry, dict))
        _compose_entry(entry, reference)


def _doubt(stored: Json) -> Json:
    reason, periodical = (expect(stored.pop(key, ""), str) for key in ("reason", "periodical"))
    doubt = _recognised(expect(stored.get("field", ""), str), composed(reason))
    if periodical:
        doubt = Doubt.of(DoubtKind.PERIODICAL, name=doubt.argument("name") or periodical, key=periodical)
    return stored | {"kind": doubt.kind.value, "arguments": dict(doubt.arguments)}


def _recognised(field: str, reason: str) -> Doubt:
    for pattern, wordings in _REWORDED.items():
        if found := re.fullmatch(pattern, reason):
            for doubt in (Doubt.from_reason(field, found.expand(wording)) for wording in wordings):
                if doubt.kind is not DoubtKind.IN_WORDS:
                    return doubt
    return Doubt.from_reason(field, reason)


def _name_warning(entry: Json) -> None:
    if sentence := expect(entry.pop("warning", ""), str):
        doubt = Doubt.from_reason("", sentence)
        entry |= {"warning_in_words": sentence} if doubt.arguments else {"warning": doubt.kind.value}


def _all_composed(stored: Any) -> Any:
    if isinstance(stored, dict):
        return {key: _all_composed(each) for key, each in stored.items()}
    if isinstance(stored, list):
        return list(map(_all_composed, stored))
    return composed(stored) if isinstance(stored, str) else stored


def _compose_entry(entry: Json, reference: Json) -> None:
    """Every offset into the text moves with it. Places count in the document's paragraphs, which are not at hand."""
    for key in entry.keys() & {"label", "annotation"}:
        entry[key] = _all_composed(entry[key])
    styled = expect(entry.get("text", {}), dict)
    if (text := expect(styled.get("text", ""), str)) == composed(text):
        return

    def moved(offset: Any) -> Any:
        return len(composed(text[:offset])) if type(offset) is int and 0 <= offset <= len(text) else offset

    readings = [reference, *(expect(each, dict) for each in expect(reference.get("candidates", []), list))]
    for holder, key in (*((styled, style) for style in _STYLES_1), *((reading, "spans") for reading in readings)):
        if key in holder:
            holder[key] = [list(map(moved, expect(span, list))) for span in expect(holder[key], list)]
    entry["start"], styled["text"] = moved(entry.get("start", 0)), composed(text)
