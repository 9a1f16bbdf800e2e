"""Adding references to a document's list, and removing them from it."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from docxcite.app.opening.document_chooser import choose_word_document
from docxcite.app.services.host import Host
from docxcite.app.services.tasks import Progress
from docxcite.app.widgets.message import Reply, cancel
from docxcite.app.widgets.wording import counted, one_line
from docxcite.errors import DocxciteError
from docxcite.library import document_edits
from docxcite.model import Reference

if TYPE_CHECKING:
    from docxcite.library.loading import Loaded
    from docxcite.word.rewriting import Mention

_MOST_PLACES = 8


class DocumentActions:
    """The workspace is imported late, since it would delay the first window."""

    def __init__(self, host: Host) -> None:
        self.host, self.library = host, host.library

    def can_add(self) -> bool:
        return bool(document_edits.word_documents(self.library)) and not all(self._documents())

    def can_remove(self) -> bool:
        return bool(self.host.listing.selection) and all(self._documents())

    def add_selected(self) -> None:
        new = [each for each, name in zip(self.host.selected(), self._documents(), strict=True) if not name]
        choose_word_document(self.host, lambda name: self._add(name, new))

    def add_from_file(self) -> None:
        choose_word_document(self.host, self._choose_file)

    def remove(self) -> None:
        host, ids, names = self.host, self.host.listing.selection, dict.fromkeys(self._documents())
        workspace, contents, options = host.workspace, self.library.contents, host.parse_options()

        def work(progress: Progress) -> list["Mention"]:
            from docxcite.workspace.choices import places_citing

            outlooks = (workspace.outlook(name, progress, contents, options) for name in names)
            return [place for outlook in outlooks for place in places_citing(outlook, ids)]

        def remove() -> None:
            document_edits.remove(self.library, f"Remove {counted(len(ids))} from the document", ids)
            host.say_for_now(
                f"Removed {counted(len(ids))}. The list in {', '.join(names)} follows when you write back."
            )

        def ask_if_cited(places: list["Mention"]) -> None:
            if not places:
                remove()
                return
            lines = [f"• {each.where}: {one_line(each.text, 120)}" for each in places[:_MOST_PLACES]]
            lines += [f"and {len(places) - _MOST_PLACES:,} more"] if len(places) > _MOST_PLACES else []
            host.ask(
                f"{'This work is' if len(ids) == 1 else 'These works are'} cited in {counted(len(places), 'place')}",
                "\n".join([*lines, "", "The citations stay in the text, and are listed for you to decide."]),
                cancel(),
                Reply("Remove anyway", remove),
            )

        host.run("Looking for citations…", work, ask_if_cited)

    def _documents(self) -> list[str]:
        return [document_edits.document_of(self.library, each) for each in self.host.listing.selection]

    def _add(self, name: str, references: Sequence[Reference]) -> None:
        count = counted(len(references))
        document_edits.add(self.library, f"Add {count} to the document", name, references)
        self.host.select(each.id for each in references)
        self.host.say_for_now(f"Added {count}. The list in {name} follows when you write back.")

    def _choose_file(self, name: str) -> None:
        from docxcite.library.loading import openable_suffixes

        types = [("All that docxcite reads", " ".join(f"*{suffix}" for suffix in openable_suffixes()))]
        for path in self.host.choose_files("Add from a file", types):
            self._offer_records(name, path)

    def _offer_records(self, name: str, path: Path) -> None:
        from docxcite.app.services.reference_picker import ReferencePicker
        from docxcite.library import loading
        from docxcite.workspace.choices import records_to_offer

        host, options = self.host, self.host.parse_options()

        def offer(loaded: "Loaded") -> None:
            if not loaded.references:
                raise DocxciteError(loading.nothing_found(str(path), loaded))
            hint = f"Choose what to add to the list in {name}. Hold Shift or Ctrl to choose several."
            picker = ReferencePicker(
                host, f"Add from {path.name}", hint, "Add", lambda chosen: self._add(name, chosen), several=True
            )
            picker.offer(records_to_offer(self.library, path, loaded.references))
            if loaded.problems:
                host.error("\n\n".join(map(str, loaded.problems)), "Not everything was read")

        host.run(f"Reading {path.name}…", lambda progress: loading.load(path, options, progress), offer)
