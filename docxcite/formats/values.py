"""Values as other programs store them."""

import html
import re

from docxcite.model.types import TYPES

_UNLISTED_TYPES = """bill broadcast classic collection entry entry-dictionary entry-encyclopedia event figure hearing
    legislation map musical_score pamphlet periodical personal_communication post post-weblog regulation review
    review-book speech standard treaty"""
CSL_TYPES = (*TYPES, *_UNLISTED_TYPES.split())
ISSN = re.compile(r"[0-9]{4}-?[0-9]{3}[0-9Xx]")
_DOI_PREFIX = re.compile(r"(?i)\A(?:(?:https?://)?(?:dx\.|www\.)?doi\.org/|doi:\s*)")
_INVISIBLE = re.compile("\x1b\\[[0-9;]*m|[\u200b\ufeff]")
_ODD_SPACE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\xa0\u202f]")
_MARKUP = re.compile(r"</?(?:i|b|em|sup|sub|sc|span)(?: (?:class|style)=\"[^\"<>]*\")?>")
_ENTITY = re.compile(r"&#?\w+;")
_HALF_CHARACTER = re.compile("[\ud800-\udfff]")


def tidy(text: str) -> str:
    """Without the invisible characters that copying and pasting leave behind."""
    if text.isprintable():
        return text.strip()
    return _HALF_CHARACTER.sub("\ufffd", _ODD_SPACE.sub(" ", _INVISIBLE.sub("", text))).strip()


def without_markup(text: str) -> str:
    """Publishers' records have HTML's tags and entities in their titles."""
    if "<" in text:
        text = _MARKUP.sub("", text)
    return _ENTITY.sub(lambda entity: html.unescape(entity[0]), text) if "&" in text else text


def bare_doi(text: str) -> str:
    return text if text.startswith("10.") else _DOI_PREFIX.sub("", text)
