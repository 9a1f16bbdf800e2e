"""The properties that every rewritten copy must have, judged by reading the copy."""

import re
import zipfile
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import accumulate
from pathlib import Path

from docxcite.formats.provenance import typed_text
from docxcite.library.alignment import align
from docxcite.library.intentions import Fate
from docxcite.library.library import Contents
from docxcite.model import Reference
from docxcite.read.package import Package
from docxcite.text.spelling import composed
from docxcite.word.citations import find_citations
from docxcite.word.rewriting import Action, Kind, Options, Plan, changed_parts, make_plan, save_copy
from docxcite.word.rewriting.edits import Comment
from docxcite.word.rewriting.planning import plan_for
from docxcite.word.rewriting.reading import Reading, read
from tools.checks.word_validity import breaches
from tools.checks.word_views import COMMENTS, View, text_parts

_OURS_TO_CHANGE = re.compile(r"customXml/.*|\[Content_Types]\.xml|word/_rels/document\.xml\.rels")
_MANAGED = re.compile(r"\s*ADDIN\s+(ZOTERO_|CSL_CITATION|Mendeley|EN\.)")
_TWIN = re.compile(r'(?:_\d+)+(?=$|")')


class Original:
    """What every copy of a document is compared with."""

    def __init__(self, path: Path, reviewed: Sequence[Reference]) -> None:
        self.path, self.view, self.breaches, self.tags = path, View(path), breaches(path), _tags(path)
        self.reading = read(path)
        self.cited_works, self.entries = _cited_works(self.reading, reviewed, None)

    def plan(self, options: Options, contents: Contents) -> Plan:
        name = next((each.entry.source for each in contents.references if each.entry), self.path.name)
        alignment = align(self.reading.found, contents, name, self.reading.document)
        return plan_for(self.reading, alignment, contents, name, options)


def rewrite_and_check(
    before: Original,
    copy: Path,
    options: Options,
    reviewed: Sequence[Reference],
    fates: Mapping[str, Fate] | None = None,
) -> tuple[Plan, list[str]]:
    """The plan, and the properties that its copy lacks."""
    original, contents = before.view, Contents(tuple(reviewed), fates=fates or {})
    plan = before.plan(options, contents)
    takes_away = any(change.action in (Action.REMOVED, Action.MERGED) for change in plan.changes)
    save_copy(plan, copy)
    if not changed_text_parts(before.path, copy):
        accepted = rejected = original
    else:
        accepted, rejected = View(copy, "accept"), View(copy, "reject")
    faults = [
        *_package_faults(before, copy, plan),
        *_text_faults(original, accepted, rejected, plan),
        *_anchor_faults(original, accepted, rejected, takes_away=takes_away),
        *_field_faults(before, copy, (accepted, rejected), plan),
        *_comment_faults(original, (accepted, rejected), plan),
        *_take_over_faults(original, accepted, rejected, plan),
    ]
    if plan.changes_text and (options.style or fates or takes_away):
        faults += _citation_faults(before, copy, plan)
    repeated = replace(options, take_over=options.take_over and not options.live)  # or it would take over our fields
    if parts := changed_parts(again := make_plan(copy, repeated)):
        first = next((f"{each.where}: {each.before} -> {each.after}" for each in again.changes), "")
        faults.append(f"a second run changes {', '.join(parts)} ({len(again.changes)}) {first}")
    if plan.changes_text or takes_away:
        plain = copy.with_stem(f"{copy.stem}-untracked")
        save_copy(before.plan(replace(options, tracked=False), contents), plain)
        untracked = View(plain)
        if _characters(untracked, False) != _characters(accepted, False):
            faults.append(f"tracking off differs from accepting the changes: {_difference(untracked, accepted)}")
        faults += _package_faults(before, plain, plan)
        faults += _anchor_faults(original, untracked, None, takes_away=takes_away)
        faults += _field_faults(before, plain, (untracked,), plan)
        if changed_parts(make_plan(plain, repeated)):
            faults.append("a second run changes the untracked copy")
    return plan, faults


def changed_text_parts(source: Path, copy: Path) -> list[str]:
    with zipfile.ZipFile(source) as before, zipfile.ZipFile(copy) as after:
        return [part for part in text_parts(before.namelist()) if before.read(part) != after.read(part)]


def _package_faults(original: Original, copy: Path, plan: Plan) -> Iterator[str]:
    touches_text = any(change.kind is not Kind.SOURCE for change in plan.changes)
    with zipfile.ZipFile(original.path) as before, zipfile.ZipFile(copy) as after:
        names = after.namelist()
        if after.testzip() or len(set(names)) < len(names) or not set(before.namelist()) <= set(names):
            yield "the package is damaged, or has lost a part"
        for part in before.namelist():
            may_change = _OURS_TO_CHANGE.fullmatch(part) or (touches_text and (text_parts([part]) or part == COMMENTS))
            may_change = may_change or (plan.options.take_over and part == "docProps/custom.xml")
            may_change = may_change or (plan.options.is_for_zotero and part in ("docProps/custom.xml", "_rels/.rels"))
            if not may_change and before.read(part) != after.read(part):
                yield f"{part} has changed"
    yield from sorted(breaches(copy) - original.breaches)


def _characters(view: View, with_others_changes: bool = True) -> list[list[tuple[str, str]]]:
    """Without the changes of others, they count as accepted: a tracked move cannot carry them along."""
    paragraphs = [paragraph.characters for paragraph in view.paragraphs if paragraph.text]
    if with_others_changes:
        return paragraphs
    return [
        [
            (char, look.partition(" ins by")[0].partition("('rPrChange'")[0])
            for char, look in each
            if "del by" not in look
        ]
        for each in paragraphs
    ]


def _difference(one: View, other: View) -> str:
    pairs = zip(one.paragraphs, other.paragraphs, strict=False)
    return next((f"{a.text[:80]!r} {a.layout} / {b.text[:80]!r} {b.layout}" for a, b in pairs if a != b), "in length")


def _text_faults(original: View, accepted: View, rejected: View, plan: Plan) -> Iterator[str]:
    if len(rejected.paragraphs) == len(original.paragraphs) + 2 and plan.options.live:  # around a table
        rejected.paragraphs = [each for each in rejected.paragraphs if each.characters or each in original.paragraphs]
    if rejected.paragraphs != original.paragraphs:
        yield f"rejecting does not give the original text and formatting: {_difference(rejected, original)}"
    if not plan.changes_text:
        if _characters(accepted) != _characters(original):
            yield "the visible text has changed"
        return
    shown = _squeezed("".join(accepted.texts))
    edits = [change for change in plan.changes if change.kind.is_text]
    yield from (
        f"the copy lacks what the preview showed: {e.after}" for e in edits if _squeezed(e.after.text) not in shown
    )
    # Every character that came or went must be in the preview.
    expected = Counter(composed("".join([*original.texts, *(change.after.text for change in edits)])))
    expected.subtract(composed("".join([*accepted.texts, *(change.before.text for change in edits)])))
    if unannounced := {character: count for character, count in expected.items() if count and character.strip()}:
        yield f"the text changes in ways that the preview did not show: {unannounced}"
    entries = _squeezed("".join(change.before.text for change in edits if change.kind is Kind.ENTRY))
    yield from (f"“{text}” is formatted anew" for text in accepted.reformatted if _squeezed(text) not in entries)


def _squeezed(text: str) -> str:
    return re.sub(r"[\W_]", "", composed(text))


def _anchor_faults(original: View, accepted: View, rejected: View | None, *, takes_away: bool = False) -> Iterator[str]:
    """Text that moves has a twin of each bookmark. With `takes_away`, links and bookmarks may go with their text."""
    for view in filter(None, (accepted, rejected)):
        twins = {name for name in view.bookmarks.keys() - original.bookmarks.keys() if _TWIN.search(name)}
        lost, gained = Counter(original.anchors), Counter(view.anchors)
        lost, gained = lost - gained, gained - lost
        may_lose = takes_away and view is accepted
        if (lost and not may_lose) or gained.total() != 2 * len(twins):
            yield f"bookmarks, comments or notes differ: {sorted(lost + gained)[:4]}"
        before, after = ({_TWIN.sub("", link) for link in each.links} for each in (original, view))
        if after - before or (before - after and not may_lose):
            yield f"links differ: {sorted(before ^ after)[:4]}"
        if _link_fields(view) != _link_fields(original) and not may_lose:
            yield "link fields differ"
        if _backwards(view) - _backwards(original):
            yield "a bookmark or comment ends before it starts"
    if rejected and (rejected.pointers != original.pointers or original.bookmarks.items() - rejected.bookmarks.items()):
        yield "rejecting does not give back what the bookmarks marked, or what led to them"
    for name in set(accepted.pointers) if not takes_away else ():
        if f"{name}_2" in accepted.bookmarks.keys() - original.bookmarks.keys():
            yield f"a link leads to {name}, whose text has moved"


def _link_fields(view: View) -> Counter[str]:
    return Counter(_TWIN.sub("", code) for code in view.codes if "HYPERLINK" in code)


def _backwards(view: View) -> set[str]:
    order = {" ".join(anchor.split()[:2]): position for position, anchor in enumerate(view.anchors)}
    return {key for key, position in order.items() if position < order.get(key.replace("End", "Start"), 0)}


def _field_faults(before: Original, copy: Path, views: Sequence[View], plan: Plan) -> Iterator[str]:
    original = before.view
    for view in views:
        if _balance(view) != _balance(original):
            yield "fields are not balanced"
    tags = _tags(copy)
    removed = sum(change.kind is Kind.SOURCE and change.action is Action.REMOVED for change in plan.changes)
    if len({tag.lower() for tag in tags}) < len(tags) or len(set(before.tags) - set(tags)) > removed:
        yield "tags repeat, or a source is lost"
    for code in set(views[0].codes) - set(original.codes):
        if missing := set(re.findall(r"(?:^ CITATION|\\m) (\S+)", code)) - set(tags):
            yield f"no source has the tag {missing}"


def _comment_faults(original: View, views: Sequence[View], plan: Plan) -> Iterator[str]:
    wanted = [_squeezed(edit.text) for edit in plan.edits if isinstance(edit, Comment)]
    for view in views:
        added = {number: _squeezed(text) for number, text in view.comments.items() if number not in original.comments}
        if len(added) != len(wanted) or not all(map(str.endswith, added.values(), wanted)):
            yield "the comments are not those of the plan"
        if any(
            view.comment_marks[number] != ["commentRangeStart", "commentRangeEnd", "commentReference"]
            for number in added
        ):
            yield "a new comment has no place in the text"


def _take_over_faults(original: View, accepted: View, rejected: View, plan: Plan) -> Iterator[str]:
    if lost := Counter(original.codes) - Counter(rejected.codes):
        yield f"rejecting does not give back the field {next(iter(lost))[:60]}"
    living = (code for code in accepted.codes if code not in accepted.deleted_codes)
    if plan.options.take_over and not plan.options.is_for_zotero and (kept := next(filter(_MANAGED.match, living), "")):
        yield f"a field is not taken over: {kept[:60]}"


def _balance(view: View) -> tuple[int, int]:
    depths = [0, *accumulate({"begin": 1, "end": -1}.get(mark, 0) for mark in view.field_marks)]
    return min(depths), depths[-1]


def _tags(path: Path) -> list[str]:
    with Package(path) as package:
        return [tag.text or "" for part in package.sources_parts() for tag in package.xml(part).iter("{*}Tag")]


def _citation_faults(original: Original, copy: Path, plan: Plan) -> Iterator[str]:
    """Read back, no citation that was written may lead to a work that its paragraph did not cite."""
    written = "\n".join(change.after.text for change in plan.changes if change.kind is Kind.CITATION)
    before, (after, entries) = original.cited_works, _cited_works(read(copy), None, written)
    actions = Counter(change.action for change in plan.changes if change.kind is Kind.ENTRY)
    expected = original.entries + actions[Action.ADDED] - actions[Action.REMOVED] - actions[Action.MERGED]
    if entries != expected:
        yield f"{expected} entries are read back as {entries}"
    for index, works in after.items() if not actions[Action.MERGED] else ():
        if index in before and not works <= before[index]:
            yield f"paragraph {index} now cites {sorted(works - before[index])[0]}"


def _cited_works(
    reading: Reading, reviewed: Sequence[Reference] | None, written: str | None
) -> tuple[dict[int, set[str]], int]:
    """By paragraph, in front of the list. With `written`, only the sure citations that are in that text count."""
    document, name = reading.document, next((each.entry.source for each in reviewed or () if each.entry), "")
    listed = align(reading.found, Contents(tuple(reviewed or ())), name, document).references
    start = min((each.entry.places[0].paragraph for each in listed if each.entry), default=0)
    works: dict[int, set[str]] = {}
    for citation in find_citations(document, listed):
        text = document.paragraphs[citation.paragraph].text.text[citation.start : citation.end]
        for item in citation.items:
            if item.reference and citation.paragraph < start and (written is None or (item.sure and text in written)):
                title = item.reference.text_of("title") or typed_text(item.reference)
                works.setdefault(citation.paragraph, set()).add(_squeezed(title)[:15].lower())
    return works, len(listed)
