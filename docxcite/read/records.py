"""The CSL-JSON records that Zotero and Mendeley embed in their citations."""

import base64
import json
from collections.abc import Iterable
from typing import Any

from docxcite.read.fields import Field

_MENDELEY_CITE = "MENDELEY_CITATION_v3_"


def citation_items(field: Field) -> list[dict[str, Any]]:
    """The works that one citation cites. A damaged citation has none."""
    text = field.instruction
    try:
        if text.startswith(_MENDELEY_CITE):
            text = base64.b64decode(text.removeprefix(_MENDELEY_CITE) + "==").decode()
        elif "CSL_CITATION" not in text[:80] and "ZOTERO_ITEM" not in text[:80]:
            return []
        items = json.JSONDecoder(strict=False).raw_decode(text, text.index("{"))[0].get("citationItems")
    except (ValueError, RecursionError):
        return []
    return [item for item in items if isinstance(item, dict)] if isinstance(items, list) else []


def embedded_records(fields: Iterable[Field]) -> tuple[dict[str, Any], ...]:
    records: dict[str, dict[str, Any]] = {}
    for field in fields:
        for item in citation_items(field):
            if isinstance(record := item.get("itemData"), dict):
                # Mendeley's ids start again in each citation, so a work is known by its content.
                identity = [record.get(key) for key in ("title", "author", "issued", "container-title", "volume")]
                records.setdefault(repr(identity), record)
    return tuple(records.values())
