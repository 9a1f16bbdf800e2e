"""What LibreOffice makes of Word files when it accepts or rejects all their tracked changes.

A macro in a profile of its own does the work, so one process serves any number of files.
"""

import subprocess
import zipfile
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import zip_longest
from pathlib import Path
from typing import NamedTuple
from xml.sax.saxutils import escape

from lxml import etree

from tools.checks.word_views import Decision, Element, attribute, name

_SECONDS_TO_START, _SECONDS_A_FILE = 120, 60
_COMMANDS = {"accept": ".uno:AcceptAllTrackedChanges", "reject": ".uno:RejectAllTrackedChanges"}
_HAVE_TEXT = ("p", "h", "span", "a", "bibliography-mark", "content-control")
_SIGNS = {"s": " ", "tab": "\t", "line-break": "\n"}
_LEFT_OUT = ("annotation", "tracked-changes", "bibliography-source", "image", "object")
_LOOKS = ("font-style", "font-weight", "text-position")
_LAYOUT = ("parent-style-name", "margin-left", "text-indent")
_LIBRARY = 'xmlns:library="http://openoffice.org/2000/library"'
_PROFILE = {
    "script.xlc": f'<library:libraries {_LIBRARY}><library:library library:name="Standard" library:link="false"/>'
    "</library:libraries>",
    "Standard/script.xlb": f'<library:library {_LIBRARY} library:name="Standard" library:readonly="false" '
    'library:passwordprotected="false"><library:element library:name="Jobs"/></library:library>',
}
_MACRO = """
Function Setting(key, content)
    Dim made As New com.sun.star.beans.PropertyValue
    made.Name = key : made.Value = content : Setting = made
End Function

Sub Decide(source, command, target)
    On Error GoTo Failed
    opened = StarDesktop.loadComponentFromURL(source, "_blank", 0, Array(Setting("Hidden", True)))
    dispatcher = createUnoService("com.sun.star.frame.DispatchHelper")
    dispatcher.executeDispatch(opened.CurrentController.Frame, command, "", 0, Array())
    opened.storeToURL(target, Array(Setting("FilterName", "writer8")))
    opened.close(True)
Failed:
End Sub

Sub Main
{jobs}
End Sub
"""


class Job(NamedTuple):
    source: Path
    decision: Decision


class Shown:
    """A document as LibreOffice holds it. It is read from ODF, since LibreOffice's own Word files lose some of that."""

    def __init__(self, path: Path) -> None:
        self.texts: list[str] = []
        """Of the paragraphs, blank ones too."""
        self.layouts: list[str] = []
        """The style and indents of each that is not blank."""
        self.emphasis: list[tuple[str, str]] = []
        """Each letter that is not plain, with its look."""
        self.bookmarks: dict[str, str] = {}
        """The text that each marks, by its name."""
        self.links: list[tuple[str, str]] = []
        """Each letter of a link or cross-reference, with where it leads."""
        self.fields: list[str] = []
        self._marking: set[str] = set()
        with zipfile.ZipFile(path) as archive:
            roots = [etree.fromstring(archive.read(part)) for part in ("styles.xml", "content.xml")]
        for root in roots:
            self._styles = {attribute(each, "name"): each for each in root.iterfind("{*}automatic-styles/{*}style")}
            for part in root.iterchildren("{*}master-styles", "{*}body"):
                self._walk(part, [], "", "")

    def _walk(self, parent: Element, text: list[str], look: str, link: str) -> None:
        is_text = name(parent) in _HAVE_TEXT
        self._add(parent.text if is_text else "", text, look, link)
        for child in parent:
            kind, style = name(child), attribute(child, "style-name")
            if kind in ("p", "h"):
                own: list[str] = []
                self._walk(child, own, self._settings(style, _LOOKS), "")
                self.texts.append("".join(own))
                layout = self._settings(style, _LAYOUT) if style in self._styles else f"{style} "
                self.layouts += [layout] if self.texts[-1].strip() else []
            elif kind in _SIGNS:
                self._add(_SIGNS[kind] * int(attribute(child, "c") or 1), text, look, link)
            elif kind in ("bookmark", "bookmark-start"):
                self.bookmarks[attribute(child, "name")] = ""
                self._marking.update([attribute(child, "name")] if kind == "bookmark-start" else [])
            elif kind in ("bookmark-ref", "sequence"):  # its text is worked out anew, at some time after loading
                self._add("→ref", text, look, attribute(child, "ref-name"))
            elif kind == "bookmark-end":
                self._marking.discard(attribute(child, "name"))
            elif kind not in _LEFT_OUT:
                self.fields += _fields(child)
                own_look = self._settings(style, _LOOKS) if kind == "span" else ""
                self._walk(child, text, own_look or look, attribute(child, "href") or link)
            self._add(child.tail if is_text else "", text, look, link)

    def _add(self, words: str | None, text: list[str], look: str, link: str) -> None:
        text.append(words or "")
        letters = [letter for letter in words or "" if letter.isalnum()]
        self.emphasis += [(letter, look) for letter in letters if look]
        self.links += [(letter, link) for letter in letters if link]
        for bookmark in self._marking:
            self.bookmarks[bookmark] += words or ""

    def _settings(self, style: str, wanted: Sequence[str]) -> str:
        nodes = list(self._styles[style].iter()) if style in self._styles else []
        settings = (attribute(node, key) for key in wanted for node in nodes)
        return "".join(f"{setting} " for setting in settings if setting not in ("", "normal", "0% 100%"))


def _fields(element: Element) -> list[str]:
    if name(element) == "param" and attribute(element, "name").endswith("code"):
        return [attribute(element, "value").strip()]
    return [name(element)] if name(element) in ("bibliography", "bibliography-mark") else []


def differences(original: Shown, rejected: Shown, *, is_live: bool = False) -> Iterator[str]:
    """Both come from rejecting, since that undoes the changes of others too.

    A live copy may keep more. Its fields around typed text are no tracked change, and LibreOffice makes even an
    inserted bibliography field an index, of which a blank paragraph stays.
    """
    for what in ("texts", "bookmarks", "links", "fields", "emphasis", "layouts"):
        wanted, found = (getattr(each, what) for each in (original, rejected))
        if what == "bookmarks":
            wanted, found = sorted(wanted.items()), sorted(found.items())
        if is_live and what == "texts":
            wanted, found = ([text for text in each if text.strip()] for each in (wanted, found))
        may_gain = is_live and what in ("bookmarks", "fields")
        if wanted != found and not (may_gain and Counter(wanted) <= Counter(found)):
            first = next(pair for pair in zip_longest(wanted, found) if pair[0] != pair[1])
            yield f"rejecting in LibreOffice changes the {what}: {first[0]!r:.90} becomes {first[1]!r:.90}"


def decided(jobs: Sequence[Job], folder: Path) -> dict[Job, Shown]:
    """The results are saved in `folder`. A file that it could not open or save is left out."""
    targets = {job: folder / f"{job.source.stem}.{number}.{job.decision}ed.odt" for number, job in enumerate(jobs)}
    for target in targets.values():
        target.unlink(missing_ok=True)
    pending = list(targets.items())
    while pending:  # if one file crashes LibreOffice, it starts again with the next
        _run(pending, folder)
        last_done = max((n for n, (_, target) in enumerate(pending) if target.is_file()), default=-1)
        pending = pending[last_done + 2 :]
    return {job: Shown(target) for job, target in targets.items() if target.is_file()}


def _run(jobs: Sequence[tuple[Job, Path]], folder: Path) -> None:
    calls = (
        f'Decide("{job.source.resolve().as_uri()}", "{_COMMANDS[job.decision]}", "{target.resolve().as_uri()}")'
        for job, target in jobs
    )
    macro = escape(_MACRO.format(jobs="\n".join(calls)))
    module = (
        '<script:module xmlns:script="http://openoffice.org/2000/script" script:name="Jobs" '
        f'script:language="StarBasic">{macro}</script:module>'
    )
    profile = folder.resolve() / "profile"
    command = ["soffice", f"-env:UserInstallation={profile.as_uri()}", "--headless", "--norestore"]
    if not profile.is_dir():  # the first start writes its own list of macros
        subprocess.run(
            [*command, "--terminate_after_init"], capture_output=True, timeout=_SECONDS_TO_START, check=False
        )
    for member, content in (_PROFILE | {"Standard/Jobs.xba": module}).items():
        (file := profile / "user" / "basic" / member).parent.mkdir(parents=True, exist_ok=True)
        file.write_text(content, encoding="utf-8")
    timeout = _SECONDS_TO_START + _SECONDS_A_FILE * len(jobs)
    subprocess.run([*command, "macro:///Standard.Jobs.Main"], capture_output=True, timeout=timeout, check=False)
