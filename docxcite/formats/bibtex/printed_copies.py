"""Values that BibLaTeX's standard styles would not print, copied into fields that they do print.

The value stays in its own field too, so reading needs no guess about what an `organization` is, and drops the copy.
"""

from collections.abc import Mapping

from docxcite.formats.bibtex.layout import ROLES

_PRINTED_AS_MISC = (
    "misc", "software", "artwork", "audio", "video", "performance", "jurisdiction", "legislation",
)  # fmt: skip
_IN_MISC: dict[str, tuple[str, ...]] = {
    "howpublished": ("booktitle",),
    "organization": ("publisher",),
    "addendum": ("court", "volume", "number", "section", "pages"),
}
_COPIES: dict[str, dict[str, tuple[str, ...]]] = {
    **dict.fromkeys(_PRINTED_AS_MISC, _IN_MISC),
    "online": {"organization": ("howpublished", "publisher")},
    "dataset": {"organization": ("booktitle",)},
    "unpublished": {"howpublished": ("publisher",)},
}
"""For each type, the fields that it prints, with those whose values they take."""
_PRINTED_ROLES = ("author", "editor", "translator", "bookauthor")
_EDITOR_FIELDS = ("editor", "editora", "editorb", "editorc")


def printed_copies(entry_type: str, fields: Mapping[str, str]) -> dict[str, str]:
    """The fields to add."""
    copies = {}
    for name, sources in _COPIES.get(entry_type, {}).items():
        if name not in fields and (values := dict.fromkeys(fields[source] for source in sources if source in fields)):
            value = ", ".join(values)
            copies[name] = value.replace(" and ", " {and} ") if name == "organization" else value
    roles = (role for role in fields if role in ROLES and role not in _PRINTED_ROLES)
    for name, role in zip((name for name in _EDITOR_FIELDS if name not in fields), roles, strict=False):
        copies |= {name: fields[role], f"{name}type": role}
    return copies


def drop_printed_copies(entry_type: str, fields: dict[str, str]) -> None:
    for name in _COPIES.get(entry_type, ()):
        if name in fields:
            others = {other: value for other, value in fields.items() if other != name}
            if printed_copies(entry_type, others).get(name) == fields[name]:
                del fields[name]
    for name in _EDITOR_FIELDS if "editortype" in fields or "editoratype" in fields else ():
        role = fields.get(f"{name}type", "")
        if role in ROLES and role not in _PRINTED_ROLES and fields.get(role, "") == fields.get(name):
            del fields[name], fields[f"{name}type"]
