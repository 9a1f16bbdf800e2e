"""Typed entries for tests: *italic* and ~underlined~."""

import re

from docxcite.model import Entry, StyledText
from docxcite.parse import ParseOptions, parse_entries


def entry(marked):
    text, styles = "", {"*": [], "~": []}
    for plain, mark, styled in re.findall(r"([^*~]*)(?:([*~])(.*?)\2)?", marked):
        text += plain + styled
        if mark:
            styles[mark].append((len(text) - len(styled), len(text)))
    return Entry(StyledText(text, tuple(styles["*"]), tuple(styles["~"])))


def parse(*marked, records=(), **options):
    return parse_entries([entry(each) for each in marked], ParseOptions(**options), records=records)


def shown(reference, wanted):
    """The reference's values for the fields in `wanted`, which is written "field=value|field=value"."""
    fields = [part.partition("=")[0] for part in wanted.split("|")]
    special = {"type": reference.type, "status": reference.status, "year": reference.issued.year_text}
    special |= {"in": reference.text_of("container-title"), "place": reference.text_of("publisher-place")}
    return "|".join(f"{field}={special.get(field) or reference.text_of(field)}" for field in fields)
