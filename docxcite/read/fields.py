"""Fields, and the other wrappers that say what their text is: content controls, links and equations."""

import re
from dataclasses import dataclass

from docxcite.files.safe_xml import Element
from docxcite.read.ooxml import VAL, W

_MANAGERS = re.compile(
    r"""\s*(?:
        (?P<word>CITATION|BIBLIOGRAPHY)\b
      | (?P<zotero>(?:ADDIN\s+)?ZOTERO_)
      | (?P<mendeley>ADDIN\s+(?:CSL_CITATION|Mendeley)|MENDELEY_)
      | (?P<endnote>ADDIN\s+EN\.)
      | (?P<other>ADDIN\b|Citavi|rw\.|CSL_)
    )""",
    re.VERBOSE | re.IGNORECASE,
)
_BIBLIOGRAPHY = re.compile(r"[^{<]{0,40}?(?:BIBL|REFLIST|REFMGR\.REFLIST)", re.IGNORECASE)


@dataclass(eq=False, slots=True)
class Field:
    element: Element
    """The opening w:fldChar, or the w:fldSimple, w:sdt, w:hyperlink or m:oMath around the text, or the
    w:bookmarkStart of a citation that is kept in a bookmark."""
    instruction: str = ""
    """A field's code or a content control's tag. Word's own controls, links and equations have CITATION,
    BIBLIOGRAPHY, TOC, HYPERLINK and EQ, like the fields that they stand for."""
    separator: Element | None = None
    end: Element | None = None
    """The other two w:fldChar of a complex field. A bookmark has only an end, its w:bookmarkEnd."""

    @property
    def code(self) -> str:
        """The first word of the instruction, in capitals."""
        return "".join(self.instruction[:60].split(maxsplit=1)[:1]).upper()

    @property
    def manager(self) -> str:
        """Who keeps this citation or bibliography: word, zotero, mendeley, endnote, other, or "" if it is neither."""
        found = _MANAGERS.match(self.instruction)
        return found.lastgroup or "" if found else ""

    @property
    def is_bibliography(self) -> bool:
        return bool(self.manager and _BIBLIOGRAPHY.match(self.instruction)) and self.code != "CITATION"


def control_instruction(control: Element) -> str:
    """What a w:sdt holds, or "" for one that only groups text."""
    tag = ""
    for properties in control.iterchildren(W + "sdtPr"):
        for child in properties.iter(W + "citation", W + "bibliography", W + "docPartGallery", W + "tag"):
            if child.tag == W + "tag":
                tag = child.get(VAL, "")
            elif child.tag != W + "docPartGallery":
                return child.tag.removeprefix(W).upper()
            elif child.get(VAL) == "Table of Contents":
                return "TOC"
    return tag if _MANAGERS.match(tag) else ""
