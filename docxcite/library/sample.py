"""The sample document, whose made-up references must never be exported with the user's own."""

from docxcite.files.locations import bundled
from docxcite.library.library import Library
from docxcite.model import Reference

PATH = bundled("fixtures/sample.docx")


def entries(library: Library) -> list[Reference]:
    return [each for name in _names(library) for each in library.from_document(name)]


def close(library: Library) -> None:
    if names := _names(library):
        library.change(
            "Close the sample", remove=[each.id for each in entries(library)], documents=dict.fromkeys(names)
        )


def _names(library: Library) -> list[str]:
    return [name for name, path in library.documents.items() if path == PATH]
