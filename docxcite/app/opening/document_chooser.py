"""Choosing one of the library's documents."""

from collections.abc import Callable, Sequence
from pathlib import Path

from docxcite.app.services.dialog import Dialog
from docxcite.app.services.host import Host
from docxcite.app.widgets.message import Reply, cancel
from docxcite.app.widgets.tables import table
from docxcite.library.documents import is_document


def choose_document(host: Host, then: Callable[[str, Path], object], suffixes: Sequence[str]) -> None:
    """Call `then(name, path)` with one of the library's documents. Asks only if need be."""
    documents = {name: path for name, path in host.library.documents.items() if path.suffix.lower() in suffixes}

    def locate(name: str, path: Path) -> None:
        if found := host.choose_files(f"Find {name}", [("Documents", f"*{path.suffix}")]):
            host.library.change(f"Find {name}", documents={name: found[0]})
            then(name, found[0])

    def use(name: str) -> None:
        path = documents[name]
        if path.is_file():
            then(name, path)
        else:
            find = Reply("Find it…", lambda: locate(name, path))
            host.ask(f"{name} has moved", f"It is no longer in {path.parent}.", find, cancel())

    if not documents:
        host.inform(
            "Open a document first", f"This needs a document ({', '.join(suffixes)}), and the library has none."
        )
    elif len(documents) == 1:
        use(next(iter(documents)))
    else:
        DocumentChooser(host, documents, use)


def choose_word_document(host: Host, then: Callable[[str], object]) -> None:
    """One that can be written back to. If there are only others, the user is told why they will not do."""
    from docxcite.library.document_edits import word_documents  # these load the readers
    from docxcite.read.opening import WORD_SUFFIXES, not_rewritable

    others = [path for path in host.library.documents.values() if is_document(path)]
    if others and not word_documents(host.library):
        host.inform(
            "Only a Word document can be written back to", "\n\n".join(str(not_rewritable(each)) for each in others)
        )
    else:
        choose_document(host, lambda name, _: then(name), sorted(WORD_SUFFIXES))


class DocumentChooser(Dialog):
    def __init__(self, host: Host, documents: dict[str, Path], use: Callable[[str], None]) -> None:
        super().__init__(host, "Which document?", size=(620, 320))
        self._names, self._use = list(documents), use
        frame, self.list = table(self.body, host.theme, {"Document": 220, "Folder": 340})
        frame.pack(fill="both", expand=True)
        for at, (name, path) in enumerate(documents.items()):
            self.list.insert("", "end", str(at), values=(name, str(path.parent)))
        sources = (each.entry.source for each in host.selected() if each.entry and each.entry.source in documents)
        likely = str(self._names.index(next(sources, self._names[0])))
        self.list.selection_set(likely)
        self.list.focus(likely)
        self.list.bind("<Double-Button-1>", lambda _: self._accept())
        self.add_button("Cancel", self.close)
        self.add_button("Continue", self._accept, default=True)
        self.show(self.list)

    def _accept(self) -> None:
        name = self._names[int(self.list.focus())]
        self.destroy()
        self._use(name)
