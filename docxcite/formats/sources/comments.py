"""Comments, which no style prints, keep what Word has no element or no room for, as "Label: value" lines."""

import re
from collections.abc import Iterable, Mapping

from docxcite.model.types import DATE_FIELDS, NAME_FIELDS, TEXT_FIELDS

LIMIT = 255
"""Microsoft's validator allows an element this many UTF-16 units. It and the schema let an element repeat, but
Word's own files repeat none. So Comments repeats only for text that would otherwise be lost."""
CUT_MARK = "…"
LABELS = (
    {name: label for name, label in (NAME_FIELDS | TEXT_FIELDS).items() if name != "note"}
    | {"type": "Source type", "status": "Status in docxcite", "reasons": "To check"}
    | {"original": "As typed", "annotation": "Annotation", "original-date": DATE_FIELDS["original-date"]}
)
_NAMES = {label: name for name, label in LABELS.items()}
_LINE = re.compile(r"([A-Za-z ]+): (.*)")
_REST = "Rest of "


def fits(text: str, limit: int = LIMIT) -> bool:
    return len(text) <= limit // 2 or len(text.encode("utf-16-le")) <= 2 * limit


def pieces(text: str, limit: int = LIMIT) -> list[str]:
    """The text in pieces that fit, cut after a space where there is one. Put together, they are the text."""
    result, start = [], 0
    while not fits(text[start : start + limit + 1], limit):
        end = start + limit
        while not fits(text[start:end], limit):
            end -= 1
        space = text.rfind(" ", start + limit // 2, end)
        end = space + 1 if space > 0 else end
        result.append(text[start:end])
        start = end
    return [*result, text[start:]]


def joined(texts: Iterable[str], separator: str) -> str:
    """The text of repeated elements: directly where `pieces` cut it, and with the separator elsewhere."""
    result: list[str] = []
    for text in texts:
        was_cut = not result or result[-1].endswith(" ") or not fits(result[-1], LIMIT - 2)
        result += [text] if was_cut else [separator, text]
    return "".join(result).strip()


def shorten(text: str) -> tuple[str, str]:
    """What fits in an element, and the rest."""
    if fits(text):
        return text, ""
    head = pieces(text, LIMIT - len(CUT_MARK))[0].rstrip()
    return head + CUT_MARK, text[len(head) :]


def compose(note: str, values: Mapping[str, str], rests: Mapping[str, str]) -> str:
    """`values` are by the names in LABELS, and `rests` by element.

    Word may show only the first Comments, so what changes the printed entry comes before the long prose.
    """
    lines = {element: f"{_REST}{element}: {CUT_MARK}{rest}" for element, rest in rests.items()}
    lines |= {name: f"{LABELS.get(name, name)}: {value}" for name, value in values.items() if value}
    lines = {name: line.replace("\n", " ") for name, line in lines.items()}
    prose = [lines.pop(name) for name in ("annotation", "original") if name in lines]
    # The label keeps a note's own "Pages: 3" from being read as a field.
    note_lines = [f"Note: {line}" if _labelled(line) else line for line in note.split("\n")] if note else []
    return "\n".join([*lines.values(), *note_lines, *prose])


def take_apart(comments: str) -> tuple[str, dict[str, str], dict[str, str]]:
    """The note, the values and the rests that `compose` was given."""
    note, values, rests = [], {}, {}
    for line in comments.split("\n"):
        label, _, value = line.partition(": ")
        if not _labelled(line):
            note.append(line)
        elif label == "Note":
            note.append(value)
        elif label in _NAMES:
            values[_NAMES[label]] = value.strip()
        else:
            rests[label.removeprefix(_REST)] = value.removeprefix(CUT_MARK)
    return "\n".join(note).strip(), values, rests


def _labelled(line: str) -> bool:
    match = _LINE.fullmatch(line)
    if not match:
        return False
    return match[1] in _NAMES or match[1] == "Note" or (match[1].startswith(_REST) and match[2].startswith(CUT_MARK))
