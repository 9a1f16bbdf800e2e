"""The codes of Zotero's fields, and its preferences for a document."""

import hashlib
import json
import re
from collections.abc import Sequence
from typing import Any
from xml.sax.saxutils import quoteattr

from docxcite.files.xml_text import storable
from docxcite.formats import csl, provenance
from docxcite.model import Reference

STYLES_HOME = "http://www.zotero.org/styles/"
PREFERENCES = "ZOTERO_PREF"
_SCHEMA = "https://github.com/citation-style-language/schema/raw/master/csl-citation.json"
_KEY_LETTERS = "23456789ABCDEFGHIJKLMNPQRSTUVWXYZ"
_KEY_LENGTH = 8
# No library has this key, so Zotero falls back on the record in the field.
_LIBRARY = "http://zotero.org/users/local/docxcite/items/"
_STYLE_ID = re.compile(rb"<id>\s*(https?://[!-;=-~]+)\s*</id>")


class Records:
    """One record for each work. Zotero takes two citations for the same work if they have the same address."""

    def __init__(self) -> None:
        self._by_reference: dict[str, dict[str, Any]] = {}
        self._keys: set[str] = set()

    def citation_item(self, reference: Reference) -> dict[str, Any]:
        if reference.id not in self._by_reference:
            data = csl.to_item(provenance.shown(reference))
            del data["custom"], data["id"]
            seed = json.dumps(data, sort_keys=True)
            while (key := key_from(seed)) in self._keys:  # a work that is listed twice
                seed += "+"
            self._keys.add(key)
            name = f"docxcite/{key}"
            self._by_reference[reference.id] = {"id": name, "uris": [_LIBRARY + key], "itemData": {"id": name, **data}}
        return self._by_reference[reference.id]


def key_from(seed: str) -> str:
    """Shaped as Zotero's keys are. The same document gives the same copy."""
    digest = hashlib.sha256(seed.encode(errors="replace")).digest()
    return "".join(_KEY_LETTERS[byte % len(_KEY_LETTERS)] for byte in digest[:_KEY_LENGTH])


def citation_code(citation_id: str, text: str, note: int, items: Sequence[dict[str, Any]]) -> str:
    """Zotero asks whether to keep a citation whose text differs from `text`, since someone must have edited it."""
    properties = {"formattedCitation": text, "plainCitation": text, "noteIndex": note}
    content = {"citationID": citation_id, "properties": properties, "citationItems": items, "schema": _SCHEMA}
    return f"ADDIN ZOTERO_ITEM CSL_CITATION {_json(content)}"


def bibliography_code(uncited: Sequence[dict[str, Any]]) -> str:
    content = {"uncited": [item["uris"] for item in uncited], "omitted": [], "custom": []}
    return f"ADDIN ZOTERO_BIBL {_json(content)} CSL_BIBLIOGRAPHY"


def style_id(csl_file: bytes) -> str:
    return found[1].decode() if (found := _STYLE_ID.search(csl_file)) else ""


def preferences(session: str, style: str, locale: str) -> str:
    language = f" locale={quoteattr(locale)}" if locale else ""
    return (
        f'<data data-version="3" zotero-version="7.0"><session id="{session}"/>'
        f'<style id={quoteattr(style)}{language} hasBibliography="1" bibliographyStyleHasBeenSet="1"/>'
        '<prefs><pref name="fieldType" value="Field"/></prefs></data>'
    )


def _json(content: object) -> str:
    return storable(json.dumps(content, ensure_ascii=False, separators=(",", ":")))
