"""A leaf that reads entries shaped like one that the user has corrected."""

import re
from collections.abc import Sequence
from dataclasses import replace

from docxcite.errors import DocxciteError
from docxcite.model import FieldSpan, Reference
from docxcite.model.types import NAME_FIELDS, type_of
from docxcite.parse.tree.examples import example_faults, format_example
from docxcite.parse.tree.forest import user_matcher
from docxcite.parse.tree.nodes import Node, Tree, TreeError
from docxcite.parse.tree.subject import Subject
from docxcite.text.identifiers import ADDRESS_START, DOI_RESOLVER, DOI_START
from docxcite.text.spelling import bare
from docxcite.text.years import ANY_YEAR_WITH_LETTER

_PAIRS = ("()", "[]", "“”", "‘’", "„“", "«»", "»«", "<>", '""', "''")
_RUNS = re.compile(r"(\d+)|([^\W\d_]+)|([-‐‑‒–—])|.", re.DOTALL)
_NUMBERS = r"\p{L}{0,2}\d+\p{L}?(?:\s?[\p{Pd}/]\s?\p{L}{0,2}\d+\p{L}?)?"
# The usual look of a field, for a value that has it. Any other is described run by run.
# The first pattern tells the value. The second goes into the user's tree, where it should be short enough to read.
_USUAL = {
    "issued": (ANY_YEAR_WITH_LETTER, r"\d{4}[a-z]?"),
    "volume": (r"\d+", _NUMBERS),
    "issue": (r"\d+(?:[/–-]\d+)?", _NUMBERS),
    "page": (r"[A-Za-z]?\d+(?: ?[‐‑‒–—-] ?[A-Za-z]?\d+)?", _NUMBERS),
    "URL": (rf"{ADDRESS_START}\S+", rf"{ADDRESS_START}\S+?"),
    "DOI": (rf"(?i:doi:? ?|{DOI_RESOLVER})?{DOI_START}\S+", r"(?i:doi:?\s?|\S*doi\.org/)?10\.\S+?"),
}
_PHRASES = ("title", "container-title", "collection-title", "publisher", "publisher-place", "department", "note")
_LONGEST_PLACE = 30
# Names have no digits or colons, and a full stop only after initials. They do not end in the middle of their initials.
_NAMES = r"(?:[^\d.:]|(?<!\p{L}{3})\.)+?"
_NO_INITIAL_FOLLOWS = r"(?![\s.,-]*\p{Lu}\.)"
# A part of a larger work is another shape, though its punctuation may be the same.
_IN = r"[.,]\s[Ii]n:"


def learn(reference: Reference) -> Node:
    """The most general of a few patterns that reads this entry as the user did."""
    if not reference.entry or not reference.spans:
        raise DocxciteError("This entry has no marked fields to learn from. Select its words and give them to fields.")
    entry = reference.entry
    subject = Subject(entry)
    spans = _plain_spans(subject, reference.spans)
    typed = tuple(FieldSpan(field, subject.to_entry(start), subject.to_entry(end)) for field, start, end in spans)
    whose = bare(reference.creators[0].surname if reference.creators else reference.text_of("title"))[:20]
    kind = type_of(reference.type).name
    leaf = Node(f"{kind}-like-{whose or 'this'}", type=kind, learned=True, examples=(format_example(entry, typed),))
    cued = _cued_field(subject, spans)
    for cue, exact in ((cued, False), ("", False), ("", True)) if spans else ():
        pattern = _pattern(subject.text, spans, cue, exact)
        node = replace(leaf, pattern=pattern, cues={cue: "emphasis"} if cue else {})
        try:
            if not any(example_faults(user_matcher(Tree((node,))), node, node.examples[0])):
                return node
        except TreeError:  # too long a pattern
            continue
    raise DocxciteError("No pattern could be made from this entry. Write one in the tree editor.")


def _plain_spans(subject: Subject, spans: Sequence[FieldSpan]) -> list[FieldSpan]:
    """In the subject's offsets, apart from each other, and without the punctuation that belongs to the style."""
    text, plain, at = subject.text, [], 0
    for field, *edges in sorted(spans, key=lambda span: span.start):
        start, end = map(subject.from_entry, edges)
        start, before = max(start, at), None
        while before != (start, end) and start < end:
            before = start, end
            words = text[start:end]
            if words[0] in " .,;:" or (words[0] in "([" and not set(words) & set(")]")):
                start += 1
            elif words[-1] in " .,;:" or (words[-1] in ")]" and not set(words) & set("([")):
                end -= 1
            elif words[0] + words[-1] in _PAIRS and words[-1] not in words[1:-1]:
                start, end = start + 1, end - 1
        if start < end:
            plain.append(FieldSpan(field, start, end))
            at = end
    return plain


def _cued_field(subject: Subject, spans: Sequence[FieldSpan]) -> str:
    stretches = set(subject.stretches("emphasis", 0, len(subject.text)))
    fields = [span.field for span in spans]
    return next((field for field, *edges in spans if tuple(edges) in stretches and fields.count(field) == 1), "")


def _pattern(text: str, spans: Sequence[FieldSpan], cued: str, exact: bool) -> str:
    """A line for each field, with the words and marks that follow it."""
    lines = ["" if re.search(_IN, text) else f"(?!.*{_IN})", _fixed(text[: spans[0].start])]
    for (field, start, end), stop in zip(spans, [*(span.start for span in spans[1:]), None], strict=True):
        value, following = text[start:end], text[end:stop]
        body, guard = _shape(value), ""
        if field == cued:
            body = ".+"
        elif field in _USUAL and re.fullmatch(_USUAL[field][0], value):
            body = _USUAL[field][1]
        elif field == "edition":
            *ordinal, word = value.rpartition(" ")
            body = _shape("".join(ordinal)) + _fixed(word) if word.isalpha() else body
        elif field in NAME_FIELDS and not exact:
            body, guard = _NAMES, _NO_INITIAL_FOLLOWS
        elif field in _PHRASES and not exact:
            body = _phrase(field, value, following)
        after = _fixed(following) if stop else _fixed(following.rstrip(" .")) + r"[\s.]*"
        lines.append(f"(?<{field.replace('-', '_')}>{body}){guard} {after}".rstrip())
    return "\n".join(filter(None, lines))


def _phrase(field: str, value: str, following: str) -> str:
    """Words with just as many of the marks that could end them as the example has. This keeps other shapes out."""
    ending = following.strip()[:1]
    marks = {"."} | ({ending} if ending and not ending.isalnum() else set()) | (set() if field == "title" else {*",:"})
    digits = "" if field == "title" or re.search(r"\d", value) else r"\d"
    letter = "[^" + re.sub(r"[\\\]\[^-]", r"\\\g<0>", "".join(sorted(marks))) + digits + "]"
    # A place is short, and the end of a title would otherwise pass for one.
    first = f"{{1,{max(len(value), _LONGEST_PLACE)}}}" if field == "publisher-place" else "+"
    return letter + first + "".join(f"{re.escape(character)}{letter}*" for character in value if character in marks)


def _shape(value: str) -> str:
    return _RUNS.sub(lambda run: r"\d+" if run[1] else r"\p{L}+" if run[2] else _fixed(run[0]), value)


def _fixed(text: str) -> str:
    """The style's own words and marks, such as ", pp. "."""
    return _RUNS.sub(
        lambda run: r"\d+" if run[1] else r"\p{Pd}" if run[3] else r"\s" if run[0] == " " else re.escape(run[0]), text
    )
