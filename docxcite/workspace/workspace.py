"""Reading each document once, and keeping one document's check and plan up to date in the background."""

import threading
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from docxcite.errors import Cancelled, DocxciteError
from docxcite.library.library import Contents, Library
from docxcite.library.project_documents import load_project_of
from docxcite.parse import ParseOptions
from docxcite.word.checking import Report
from docxcite.word.rewriting import Options, Plan
from docxcite.word.rewriting.reading import Progress, Reading, read, stamp_of
from docxcite.workspace.outlook import Outlook


@dataclass(frozen=True, slots=True)
class Result:
    """What could be worked out. A document that is no Word file has a report, and an error for its plan."""

    outlook: Outlook | None = None
    report: Report | None = None
    plan: Plan | None = None
    error: Exception | None = None


@dataclass(frozen=True, slots=True, eq=False)
class _Request:
    name: str
    options: Options
    contents: Contents
    parse_options: ParseOptions
    stamp: tuple[int, int]


class Workspace:
    """Only `outlook` may be called from another thread. Listeners are called on the library's own."""

    def __init__(self, library: Library, parse_options: Callable[[], ParseOptions] = ParseOptions) -> None:
        self.library, self._parse_options = library, parse_options
        self.result: Result | None = None
        """For the watched document as it and the library are now. None while that is being worked out."""
        self.progress = (0, 0)
        self._listeners: list[Callable[[], None]] = []
        self._readings: dict[Path, Reading] = {}
        self._outlooks: dict[str, Outlook] = {}
        self._reading_lock = threading.Lock()
        self._request: _Request | None = None
        self._worker: threading.Thread | None = None
        self._finished: tuple[_Request, Result] | None = None
        library.listen(self._refresh)

    def outlook(
        self,
        name: str,
        progress: Progress | None = None,
        contents: Contents | None = None,
        parse_options: ParseOptions | None = None,
    ) -> Outlook:
        """The file is read only if it is new or has changed. Another thread passes the library's `contents`."""
        contents = contents or self.library.contents
        path = contents.documents[name]
        with self._reading_lock:
            if path not in self._readings or self._readings[path].is_out_of_date:
                kept = {known: each for known, each in self._readings.items() if known in contents.documents.values()}
                self._readings = kept | {path: read(path, parse_options or self._parse_options(), progress)}
            reading, outlook = self._readings[path], self._outlooks.get(name)
            if not outlook or outlook.reading is not reading or outlook.contents is not contents:
                outlook = self._outlooks[name] = Outlook(name, reading, contents)
            return outlook

    def listen(self, listener: Callable[[], None]) -> Callable[[], None]:
        """Call `listener` whenever `result` goes or comes. Returns a function that stops that."""
        self._listeners.append(listener)
        return lambda: self._listeners.remove(listener)

    def watch(self, name: str, options: Options | None = None) -> None:
        """From now on, `result` follows this document, the library and these options. Call `poll` to get it."""
        contents = self.library.contents
        stamp = stamp_of(contents.documents[name])
        self._request = _Request(name, options or Options(), contents, self._parse_options(), stamp)
        self._publish(None)
        self.poll()

    def stop_watching(self) -> None:
        self._request = None
        self._publish(None)

    @property
    def watched(self) -> str:
        return self._request.name if self._request else ""

    @property
    def is_working(self) -> bool:
        return self._request is not None and self.result is None

    def poll(self) -> None:
        """Take up a finished result unless it is outdated, notice a changed file, and start what has to be done."""
        if not (request := self._request) or (self._worker and self._worker.is_alive()):
            return
        finished, self._finished = self._finished, None
        if stamp_of(request.contents.documents[request.name]) != request.stamp:
            self._refresh()
        elif finished and finished[0] is request:
            self._publish(finished[1])
        elif self.result is None:
            self._worker = threading.Thread(target=self._work, args=(request,), daemon=True)
            self._worker.start()

    def wait(self) -> Result | None:
        """Block until the result is there."""
        self.poll()
        while self.is_working:
            if self._worker:
                self._worker.join()
            self.poll()
        return self.result

    def _refresh(self) -> None:
        if self._request and self._request.name in self.library.documents:
            self.watch(self._request.name, self._request.options)
        elif self._request:
            self.stop_watching()

    def _publish(self, result: Result | None) -> None:
        if result is not self.result:
            self.result = result
            for listener in tuple(self._listeners):
                listener()

    def _work(self, request: _Request) -> None:
        def progress(done: int, total: int) -> None:
            if request is not self._request:
                raise Cancelled
            self.progress = (done, total)

        outlook, report, plan, errors = None, None, None, []
        try:
            # Reading is not given up for an edit, since the next request would have to begin it again.
            outlook = self.outlook(request.name, None, request.contents, request.parse_options)
            progress(0, 0)
            try:
                report = outlook.report
            except DocxciteError as error:
                errors.append(error)
            progress(0, 0)
            plan = outlook.plan(request.options, progress)
            self._finished = request, Result(outlook, report, plan, next(iter(errors), None))
        except Cancelled:
            return
        except Exception as error:
            self._finished = request, Result(outlook, report, None, error)


def open_document(path: Path, project: Path | None = None, parse_options: ParseOptions | None = None) -> Outlook:
    """For a command: the document, with the work that the app saved for it. Another document's project is refused."""
    contents, name = load_project_of(path, project) if project else (Contents(), path.name)
    library = Library(contents)
    library.change("Find the document", documents={name: path})
    return Workspace(library).outlook(name, parse_options=parse_options)
