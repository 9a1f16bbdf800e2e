"""The XML of Word's Current List, and the edits of it."""

from docxcite.files.xml_text import local_name
from docxcite.formats import sources
from docxcite.formats.sources.layout import SCHEMA_ELEMENTS
from docxcite.word.editing import nodes
from docxcite.word.editing.archive import Parts
from docxcite.word.rewriting import word_styles
from docxcite.word.rewriting.edits import (
    AddSources,
    RemoveSource,
    SelectWordStyle,
    SetSourceValue,
    SourceEdit,
    UpdateSource,
)

_DATE_PARTS = ("Year", "Month", "Day", "YearAccessed", "MonthAccessed", "DayAccessed")
_CONTENT = {*SCHEMA_ELEMENTS, *_DATE_PARTS, "SourceType", "Author", "Comments"} - {"LCID"}


class SourceStore:
    def __init__(self, parts: Parts) -> None:
        roots = [parts.root(member) for member in parts.package.sources_parts()]
        self._parts, self._is_new = parts, not roots
        self.root = max(roots, key=len) if roots else sources.new_root()
        self.sources = [source for root in roots for source in sources.source_elements(root)]
        """One that is removed keeps its position."""

    def apply(self, edit: SourceEdit) -> None:
        match edit:
            case AddSources(references, numbered):
                if self._is_new:
                    self._parts.add_custom_xml(self.root)
                    self._is_new = False
                sources.merge(self.root, references, numbered=numbered)
                self.sources += sources.source_elements(self.root)[-len(references) :]
            case UpdateSource(position, reference, numbered):
                source, fresh = self.sources[position], sources.to_element(reference, "", "", numbered=numbered)
                source[:] = [child for child in source if local_name(child) not in _CONTENT]
                source.extend([child for child in fresh if local_name(child) in _CONTENT])
            case RemoveSource(position):
                nodes.remove(self.sources[position])
            case SetSourceValue(position, name, text):
                for element in self.sources[position].iterchildren(f"{{*}}{name}"):
                    element.text = text
            case SelectWordStyle(style):
                word_styles.select(self.root, style)
