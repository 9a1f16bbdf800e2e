"""Combining duplicates into one reference, without hiding what they disagree on."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from docxcite.formats.bibtex.layout import RAW, UNKNOWN
from docxcite.formats.provenance import is_bookkeeping
from docxcite.matching.covering import covers, value_of
from docxcite.matching.distinct_marks import marks_of, with_marks
from docxcite.matching.fingerprint import Fingerprint, fingerprint
from docxcite.matching.grouping import Progress, fingerprints, group_fingerprints
from docxcite.model import Doubt, DoubtKind, Entry, Reference, Status
from docxcite.model.types import DATE_FIELDS, FIELD_LABELS, type_of

# Two copies of a work may rightly differ in these, so a difference is reported without asking for a review.
_HARMLESS = frozenset({"accessed", "URL", "ISBN", "ISSN", "publisher-place", "title-short", "medium"})
_LONGEST_LINE = 240
KEY = "key"
LINKING_FIELDS = ("crossref", "xref", "related", "entryset", "xdata")


class Conflict(NamedTuple):
    field: str
    """A field's name, "type", or the name of an extra."""
    kept: str
    others: tuple[str, ...]

    def __str__(self) -> str:
        others = " and ".join(f'"{value}"' for value in self.others)
        return f'{label_of(self.field)}: kept "{self.kept}" over {others}'


@dataclass(frozen=True, slots=True)
class Merge:
    reference: Reference
    """It has the first member's id, and the first key that any member has."""
    members: tuple[Reference, ...]
    sources: Mapping[str, int]
    """The member that each field's value came from."""
    conflicts: tuple[Conflict, ...]

    @property
    def key_changes(self) -> dict[str, str]:
        """Each key that is gone, and the key to cite in its place."""
        kept = self.reference.key
        return {member.key: kept for member in self.members if member.key and member.key != kept}

    def report(self) -> list[str]:
        """A line on what was merged, then one for each old key and each conflict."""
        name = self.reference.fields.get("title") or self.reference.original or self.reference.key
        return [
            f'Merged {len(self.members)} entries: "{name}"',
            *(f"  key {old} -> {new}" for old, new in self.key_changes.items()),
            *(f"  {conflict}" for conflict in self.conflicts),
        ]


class Resemblance(NamedTuple):
    """Two references that may be one work, and were not merged."""

    first: Reference
    second: Reference

    def report(self) -> list[str]:
        return ["Kept both, though they may be one work:", *(f"  {_one_line(each)}" for each in self)]


class Found(NamedTuple):
    merges: dict[tuple[int, ...], Merge]
    """By its members' indexes."""
    resembling: list[tuple[int, int]]
    """A merge stands in a pair as its first member."""


class Deduped(NamedTuple):
    references: list[Reference]
    findings: list[Merge | Resemblance]


def dedupe(references: Sequence[Reference], progress: Progress | None = None) -> Deduped:
    """Each sure group becomes one reference, in the place of its first member."""
    found, resembling = merge_duplicates(references, progress)
    merges = list(found.values())
    merged = {group[0]: done.reference for group, done in found.items()}
    gone = {index for group in found for index in group[1:]}
    kept = [merged.get(index, reference) for index, reference in enumerate(references) if index not in gone]
    pairs = (Resemblance(*(merged.get(index, references[index]) for index in pair)) for pair in resembling)
    return Deduped(with_links_mended(kept, merges), [*merges, *pairs])


def with_links_mended(kept: list[Reference], merges: Sequence[Merge]) -> list[Reference]:
    """With their crossrefs pointing past the keys that these merges did away with."""
    in_use = {reference.key for reference in kept}
    changes = {old: new for done in merges for old, new in done.key_changes.items() if old not in in_use}
    return [relink(reference, changes) for reference in kept] if changes else kept


def merge_duplicates(references: Sequence[Reference], progress: Progress | None = None) -> Found:
    """The merge of each sure group, and the pairs that are left for a person to judge.

    A merged reference knows more than its members did and may match a further one, so this repeats,
    among those that resembled another, until none does.
    """
    works: dict[tuple[int, ...], Fingerprint] = {
        (index,): work for index, work in enumerate(fingerprints(references, progress))
    }
    merges: dict[tuple[int, ...], Merge] = {}
    while True:
        members = list(works)
        groups = group_fingerprints(list(works.values()), progress)
        if not any(group.sure for group in groups):
            pairs = sorted(sorted(members[number][0] for number in group.indexes) for group in groups)
            return Found(dict(sorted(merges.items())), [(first, second) for first, second in pairs])
        works = {members[number]: works[members[number]] for group in groups for number in group.indexes}
        for group in (group for group in groups if group.sure):
            parts = [members[number] for number in group.indexes]
            for part in parts:
                del works[part]
                merges.pop(part, None)
            whole = tuple(sorted(index for part in parts for index in part))
            merges[whole] = merge([references[index] for index in whole])
            works[whole] = fingerprint(merges[whole].reference)


def relink(reference: Reference, key_changes: Mapping[str, str]) -> Reference:
    """The reference with its crossrefs pointing at the new keys."""
    changed = {
        name: relinked(value, key_changes)
        for name, value in reference.extra.items()
        if name.partition(":")[2] in LINKING_FIELDS
    }
    return replace(reference, extra={**reference.extra, **changed}) if changed else reference


def relinked(keys: str, key_changes: Mapping[str, str]) -> str:
    return re.sub(r'[^\s,{}"]+', lambda key: key_changes.get(key[0], key[0]), keys)


def merge(members: Sequence[Reference], choices: Mapping[str, int] | None = None) -> Merge:
    """Every field that any member has, in its fullest form.

    `choices` names the member that a person picked for a field or for the key. Without it nobody has seen the
    conflicts, so they send the result to review.
    """
    ranked = sorted(range(len(members)), key=lambda index: _trust(members[index]))
    merged = base = members[ranked[0]]
    sources: dict[str, int] = {}
    conflicts = []
    doubts = [doubt for doubt in base.doubts if not doubt.field]
    for field in fields_of(members):
        holders = [index for index in ranked if value_of(members[index], field)]
        source = holders[0]
        for index in holders[1:]:
            if covers(members[index], members[source], field) and not covers(members[source], members[index], field):
                source = index
        chosen = (choices or {}).get(field)
        sources[field] = source = source if chosen is None else chosen
        winner = members[source]
        others = (value_of(members[index], field) for index in holders if not covers(winner, members[index], field))
        lost = tuple(dict.fromkeys(others))
        if winner is not base:
            merged = _with_value(merged, winner, field)
        if field == "note" and chosen is None:
            merged = merged.with_field(field, "; ".join((value_of(winner, field), *lost)))
        elif lost:
            conflicts.append(Conflict(field, value_of(winner, field), lost))
        if chosen is None:
            own = [doubt for doubt in winner.doubts if doubt.field == field]
            # Where an entry was split wrongly, the fuller value is often the one that took in a neighbour.
            unsafe = choices is None and winner is not base and _may_be_misread(winner) and not _may_be_misread(base)
            doubts += own or [Doubt(field, DoubtKind.FROM_DOUBTFUL_DUPLICATE)] * unsafe
    if choices is None:
        serious = (conflict for conflict in conflicts if conflict.field in FIELD_LABELS.keys() - _HARMLESS)
        doubts += [
            Doubt.of(DoubtKind.DUPLICATES_DISAGREE, conflict.field, kept=conflict.kept, other=other)
            for conflict in serious
            for other in conflict.others
        ]
    doubts += [doubt for doubt in base.doubts if doubt.field and doubt.field not in sources]
    changed = (merged.type, merged.fields, merged.names, merged.issued) != (
        base.type,
        base.fields,
        base.names,
        base.issued,
    )
    keys = [member.key for member in members]
    extra = {**merged.extra, **_spellings(members, sources)}
    if extra.get(UNKNOWN + "crossref") in keys:  # merged with its own parent
        del extra[UNKNOWN + "crossref"]
    merged = replace(
        merged,
        id=members[0].id,
        key=members[choices[KEY]].key if choices and KEY in choices else next(filter(None, keys), ""),
        extra=extra,
        doubts=tuple(doubts),
        status=base.status if base.status is Status.FAILED else Status.REVIEW if doubts else Status.OK,
        edited=base.edited or changed,
        other_entries=_other_entries(members, base),
    )
    merged = with_marks(merged, (mark for member in members for mark in marks_of(member)))
    return Merge(merged, tuple(members), sources, tuple(conflicts))


def fields_of(members: Sequence[Reference]) -> list[str]:
    """The type, then every field and extra that a member has, in the order of a form."""
    present = dict.fromkeys(name for member in members for name in (*member.names, *member.fields, *member.extra))
    present = {name: None for name in present if not is_bookkeeping(name)}
    present |= {name: None for name in DATE_FIELDS if any(member.date_of(name) for member in members)}
    return list(
        dict.fromkeys(["type", *(name for name in type_of(members[0].type).fields if name in present), *present])
    )


def label_of(field: str) -> str:
    return "Type" if field == "type" else FIELD_LABELS.get(field) or field.rpartition(":")[2]


def _one_line(reference: Reference) -> str:
    parts = (reference.key, *map(reference.text_of, ("author", "issued", "title", "container-title")))
    source = f" ({reference.entry.source})" if reference.entry and reference.entry.source else ""
    return " ".join((reference.original or " | ".join(filter(None, parts))).split())[:_LONGEST_LINE] + source


def _spellings(members: Sequence[Reference], sources: Mapping[str, int]) -> dict[str, str]:
    """Each value's own LaTeX, with its protected capitals, goes where the value goes."""
    spelt = {RAW + field: members[source].extra.get(RAW + field, "") for field, source in sources.items()}
    return {name: latex for name, latex in spelt.items() if latex}


def _other_entries(members: Sequence[Reference], base: Reference) -> tuple[Entry, ...]:
    entries = (entry for member in members for entry in (member.entry, *member.other_entries))
    return tuple(entry for entry in entries if entry and entry is not base.entry)


def _may_be_misread(reference: Reference) -> bool:
    return reference.status is Status.FAILED or any(not doubt.periodical for doubt in reference.doubts)


def _trust(reference: Reference) -> tuple[bool, int, int]:
    """Sorts the best first: checked by a person, then parsed without doubt, then the fullest."""
    filled = len(reference.fields) + len(reference.names) - ("note" in reference.fields)
    return not reference.reviewed, list(Status).index(reference.status), -filled


def _with_value(target: Reference, source: Reference, field: str) -> Reference:
    if field == "type":
        return replace(target, type=source.type)
    if field in source.extra or field in target.extra:
        extra = {**target.extra, field: source.extra.get(field, "")}
        return replace(target, extra={name: value for name, value in extra.items() if value})
    return target.with_value_of(source, field)
