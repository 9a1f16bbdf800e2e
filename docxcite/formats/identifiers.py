"""Identifiers as other programs store them."""

import re

ISSN = re.compile(r"[0-9]{4}-?[0-9]{3}[0-9Xx]")
_DOI_PREFIX = re.compile(r"(?i)\A(?:(?:https?://)?(?:dx\.|www\.)?doi\.org/|doi:\s*)")


def bare_doi(text: str) -> str:
    return text if text.startswith("10.") else _DOI_PREFIX.sub("", text)
