"""The two identities of a source: the tag that citations use, and the GUID by which Word compares copies."""

import re
import uuid
from collections import Counter
from collections.abc import Iterable, Sequence

from docxcite.formats.provenance import typed_text
from docxcite.formats.sources.layout import EXTRA
from docxcite.model import Reference
from docxcite.text.keys import key_stem, plain_key, unique_keys

OWN_GUID = f"{EXTRA}Guid"
OWN_TAG = f"{EXTRA}Tag"
_GUID_SPACE = uuid.UUID("6f1d0c52-83b7-4e0a-9a41-5d2c7be39f68")
_LONGEST_TAG = 40
_LONGEST_TAG_FROM_WORD = 199
_LETTERS_IN_NEW_TAG = 3


def make_tags(references: Sequence[Reference], taken: Iterable[str] = ()) -> list[str]:
    """Like Word's own ("Smi21"), and unique in any letter case."""
    return unique_keys(references, taken, own=_own_tag, make=_new_tag, separator="")


def _own_tag(reference: Reference) -> str:
    """A tag from Word stays as it is, since documents cite it. Other keys lose what Word's dialog refuses."""
    key = reference.key
    if key == reference.extra.get(OWN_TAG) and len(key) <= _LONGEST_TAG_FROM_WORD:
        return key
    tag = plain_key(key)[:_LONGEST_TAG]
    return key if key.isascii() and tag == key.lower() else tag.capitalize()


def _new_tag(reference: Reference) -> str:
    year = reference.issued.year
    return key_stem(reference)[:_LETTERS_IN_NEW_TAG].capitalize() + (f"{year % 100:02}" if year else "")


def make_guid(reference: Reference, taken: Counter[str]) -> str:
    """The same for the same typed entry in every run, wherever it stands in the list and however it is corrected."""
    guid = reference.extra.get(OWN_GUID, "")
    if not re.fullmatch(r"\{[0-9A-Fa-f-]{36}\}", guid):
        described = ("author", "issued", "title", "container-title", "volume", "page")
        guid = _guid(typed_text(reference) or "\n".join(map(reference.text_of, described)))
    first = guid.upper()
    while taken[guid.upper()]:
        taken[first] += 1
        guid = _guid(f"{first}{taken[first]}")
    taken[guid.upper()] += 1
    return guid


def _guid(text: str) -> str:
    return f"{{{str(uuid.uuid5(_GUID_SPACE, ascii(text))).upper()}}}"
