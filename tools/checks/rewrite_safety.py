"""Rewrite documents in every mode, and check that each copy is safe.

python -m tools.checks.rewrite_safety [--mode NAME]... [--pdf] [--keep FOLDER] FILE_OR_FOLDER...
"""

import argparse
import re
import shutil
import subprocess
import sys
import tempfile
import zipfile
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate
from pathlib import Path

from docxcite.formats.provenance import typed_text
from docxcite.library.alignment import align
from docxcite.library.editing import set_text
from docxcite.library.library import Contents
from docxcite.library.loading import load
from docxcite.model import Reference, Status
from docxcite.read.package import Package
from docxcite.styles import STYLE_NAMES
from docxcite.text.spelling import composed
from docxcite.word.citations import find_citations
from docxcite.word.rewriting import Kind, Options, Plan, changed_parts, make_plan, save_copy
from docxcite.word.rewriting.reading import read
from tools.checks.word_validity import breaches
from tools.checks.word_views import COMMENTS, View, text_parts

MODES = {
    "sources": Options(),
    "live": Options(live=True),
    "corrections": Options(),
    **{style: Options(style=style) for style in STYLE_NAMES},
    "apa-de": Options(style="apa", language="de"),
    "apa-live": Options(live=True, style="apa"),
    "ieee-live": Options(live=True, style="ieee"),
}
_OURS_TO_CHANGE = re.compile(r"customXml/.*|\[Content_Types]\.xml|word/_rels/document\.xml\.rels")

_TWIN = re.compile(r'(?:_\d+)+(?=$|")')


class Original:
    """What every copy of a document is compared with."""

    def __init__(self, path: Path, reviewed: Sequence[Reference]) -> None:
        self.path, self.view, self.breaches, self.tags = path, View(path), breaches(path), _tags(path)
        self.cited_works, self.entries = _cited_works(path, reviewed, None)


def rewrite_and_check(
    before: Original, copy: Path, options: Options, reviewed: Sequence[Reference]
) -> tuple[Plan, list[str]]:
    """The plan, and the properties that its copy lacks."""
    source, original = before.path, before.view
    plan = make_plan(source, options, reviewed)
    save_copy(plan, copy)
    if not text_parts(list(changed_parts(plan))):
        accepted = rejected = original  # _package_faults proves that the text's parts are the same bytes
    else:
        accepted, rejected = View(copy, "accept"), View(copy, "reject")
    faults = [
        *_package_faults(before, copy, plan),
        *_text_faults(original, accepted, rejected, plan),
        *_anchor_faults(original, accepted, rejected),
        *_field_faults(before, copy, (accepted, rejected)),
    ]
    if options.style and plan.changes_text:
        faults += _citation_faults(before, copy, plan)
    if parts := changed_parts(again := make_plan(copy, options)):
        first = next((f"{each.where}: {each.before} -> {each.after}" for each in again.changes), "")
        faults.append(f"a second run changes {', '.join(parts)} ({len(again.changes)}) {first}")
    if plan.changes_text:
        plain = copy.with_stem(f"{copy.stem}-untracked")
        save_copy(make_plan(source, replace(options, tracked=False), reviewed), plain)
        untracked = View(plain)
        if _characters(untracked, False) != _characters(accepted, False):
            faults.append(f"tracking off differs from accepting the changes: {_difference(untracked, accepted)}")
        faults += _package_faults(before, plain, plan)
        faults += _anchor_faults(original, untracked, None)
        faults += _field_faults(before, plain, (untracked,))
        if changed_parts(make_plan(plain, options)):
            faults.append("a second run changes the untracked copy")
    return plan, faults


def _package_faults(original: Original, copy: Path, plan: Plan) -> Iterator[str]:
    touches_text = any(change.kind is not Kind.SOURCE for change in plan.changes)
    with zipfile.ZipFile(original.path) as before, zipfile.ZipFile(copy) as after:
        names = after.namelist()
        if after.testzip() or len(set(names)) < len(names) or not set(before.namelist()) <= set(names):
            yield "the package is damaged, or has lost a part"
        for part in before.namelist():
            may_change = _OURS_TO_CHANGE.fullmatch(part) or (touches_text and (text_parts([part]) or part == COMMENTS))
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


def _field_faults(before: Original, copy: Path, views: Sequence[View]) -> Iterator[str]:
    original = before.view
    for view in views:
        if _balance(view) != _balance(original):
            yield "fields are not balanced"
    tags = _tags(copy)
    if len({tag.lower() for tag in tags}) < len(tags) or not set(before.tags) <= set(tags):
        yield "tags repeat, or a source is lost"
    for code in set(views[0].codes) - set(original.codes):
        if missing := set(re.findall(r"(?:^ CITATION|\\m) (\S+)", code)) - set(tags):
            yield f"no source has the tag {missing}"


def _balance(view: View) -> tuple[int, int]:
    depths = [0, *accumulate({"begin": 1, "end": -1}.get(mark, 0) for mark in view.field_marks)]
    return min(depths), depths[-1]


def _tags(path: Path) -> list[str]:
    with Package(path) as package:
        return [tag.text or "" for part in package.sources_parts() for tag in package.xml(part).iter("{*}Tag")]


def _citation_faults(original: Original, copy: Path, plan: Plan) -> Iterator[str]:
    """Read back, no citation that was written may lead to a work that its paragraph did not cite."""
    written = "\n".join(change.after.text for change in plan.changes if change.kind is Kind.CITATION)
    before, (after, entries) = original.cited_works, _cited_works(copy, None, written)
    if entries != original.entries:
        yield f"{original.entries} entries are read back as {entries}"
    for index, works in after.items():
        if index in before and not works <= before[index]:
            yield f"paragraph {index} now cites {sorted(works - before[index])[0]}"


def _cited_works(
    path: Path, reviewed: Sequence[Reference] | None, written: str | None
) -> tuple[dict[int, set[str]], int]:
    """By paragraph, in front of the list. With `written`, only the sure citations that are in that text count."""
    reading = read(path)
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


def with_corrections(references: Sequence[Reference]) -> list[Reference]:
    """A different kind of correction in each of five entries in turn."""
    edited = list(references)
    for n, reference in enumerate(references):
        field, text = (
            ("title", f"Revised {reference.text_of('title')}"),
            ("issued", "1899"),
            ("author", f"{reference.text_of('author')}; Quill, Ada"),
            ("DOI", f"10.5555/added.{n}"),
            ("volume", "777"),
        )[n % 5]
        edited[n] = set_text(reference, field, text) if reference.status is Status.OK else reference
    return edited


def unconverted(copies: Sequence[Path], folder: Path) -> list[Path]:
    """Those that LibreOffice makes no PDF of."""
    command = ["soffice", f"-env:UserInstallation={(folder / 'profile').as_uri()}", "--headless", "--convert-to", "pdf"]
    for start in range(0, len(copies), 100):
        subprocess.run([*command, "--outdir", folder, *copies[start : start + 100]], capture_output=True, check=False)
    return [copy for copy in copies if not (folder / f"{copy.stem}.pdf").is_file()]


def check_all(documents: Sequence[Path], modes: Sequence[str], folder: Path, pdf: bool) -> int:
    failures, copies = 0, []
    totals: dict[str, Counter[str]] = {mode: Counter() for mode in modes}
    for document in documents:
        references = load(document).references
        original = Original(document, references)
        for mode in modes:
            copies.append(folder / f"{document.stem}.{mode}{document.suffix}")
            reviewed = with_corrections(references) if mode == "corrections" else references
            plan, faults = rewrite_and_check(original, copies[-1], MODES[mode], reviewed)
            totals[mode].update([*(change.kind.value for change in plan.changes), "unsafe" if faults else "safe"])
            totals[mode]["left alone"] += len(plan.left_alone)
            failures += bool(faults)
            for fault in dict.fromkeys(faults[:4]):
                print(f"{document.name} {mode}: {fault[:400]}", flush=True)
    for mode, counts in totals.items():
        print(f"{mode:12}", ", ".join(f"{what} {count}" for what, count in sorted(counts.items())))
    if pdf:
        failed = unconverted(copies, folder)
        print(f"LibreOffice converted {len(copies) - len(failed)} of {len(copies)}", *failed)
        failures += len(failed)
    return failures


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("paths", nargs="+", type=Path)
    parser.add_argument("--mode", action="append", choices=MODES)
    parser.add_argument("--pdf", action="store_true", help="convert every copy with LibreOffice")
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="leave the copies and PDFs there")
    args = parser.parse_args()
    if args.pdf and not shutil.which("soffice"):
        parser.error("--pdf needs LibreOffice's soffice")
    if args.keep:
        args.keep.mkdir(parents=True, exist_ok=True)
    documents = [file for path in args.paths for file in (sorted(path.glob("*.docx")) if path.is_dir() else [path])]
    with tempfile.TemporaryDirectory() as scratch:
        folder = (args.keep or Path(scratch)).resolve()
        return bool(check_all(documents, args.mode or list(MODES), folder, args.pdf))


if __name__ == "__main__":
    sys.exit(main())
