"""A paper that is open in a library, with the edits that an author makes in the app."""

from docxcite.library import document_edits, restructuring
from docxcite.library.duplicate_review import apply_merges
from docxcite.library.editing import set_text
from docxcite.library.library import Contents, Library
from docxcite.library.loading import load_text
from docxcite.library.merging import merge
from docxcite.library.project import load_project, save_project
from docxcite.parse import ParseOptions
from docxcite.word.rewriting import Options, save_copy
from docxcite.workspace import Workspace
from tests.word.rewriting.papers import Rewritten, reviewed, write
from tools.checks.word_validity import breaches
from tools.checks.word_views import View

NAME = "thesis.docx"


class Thesis:
    def __init__(self, folder, blocks, read=reviewed, **parts):
        self.path = write(folder / NAME, blocks, **parts)
        self.library = Library(Contents(tuple(read(self.path)), {NAME: self.path}))
        self.workspace = Workspace(self.library)

    def __getitem__(self, words):
        return self.all_with(words)[0]

    def all_with(self, words):
        return [each for each in self.library if words in (each.original or each.text_of("author"))]

    @property
    def outlook(self):
        return self.workspace.outlook(NAME)

    def correct(self, words, **values):
        reference = self[words]
        for field, text in values.items():
            reference = set_text(reference, field, text)
        self.library.change("Edit", replace=[reference])

    def add(self, text, after=None):
        """Any text that docxcite reads: typed references, BibTeX or RIS."""
        references = load_text(text, "Pasted text").references
        document_edits.add(self.library, "Add", NAME, references, after and self[after].id)

    def remove(self, words):
        document_edits.remove(self.library, "Remove", [self[words].id])

    def merge(self, words):
        apply_merges(self.library, [merge(self.all_with(words))])

    def join(self, words):
        self._reread(restructuring.plan_merge(self.library, [self[words].id]))

    def split(self, words):
        self._reread(restructuring.plan_split(self.library, self[words].id, self[words].original.index(words)))

    def _reread(self, rereading):
        rereading.apply(self.library, "Recut", rereading.parse(ParseOptions()))

    def save_and_open_again(self):
        save_project(project := self.path.with_suffix(".docxcite"), self.library.contents)
        self.library.reset(load_project(project))

    def plan(self, **options):
        return self.outlook.plan(Options(**options))

    def copy(self, **options):
        """Fails unless the copy is valid, and rejecting its changes gives the document back."""
        plan, copy = self.plan(**options), self.path.with_stem("copy")
        save_copy(plan, copy)
        assert View(copy, "reject").texts == View(self.path).texts
        assert breaches(copy) <= breaches(self.path)
        return Rewritten(plan, self.path, copy)
