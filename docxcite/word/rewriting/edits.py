"""The edits of a plan. They count in the document as it was read, and hold no XML. `applying` carries them out."""

from dataclasses import dataclass

from docxcite.model import Place, Reference, StyledText
from docxcite.word.rewriting.record import Record
from docxcite.word.rewriting.word_styles import WordStyle


@dataclass(frozen=True, slots=True)
class TakeOver:
    """Other programs' citations and lists become the text that they show."""


@dataclass(frozen=True, slots=True)
class ReplaceText:
    place: Place
    text: StyledText
    mask: int = 0
    """The looks that `text` decides. The others come from the text around it."""


@dataclass(frozen=True, slots=True)
class RewritePassage:
    """New text from one place to another, reached by small edits. Paragraphs whose break it lacks are joined."""

    first: Place
    last: Place
    text: StyledText
    mask: int
    new_mask: int
    """The looks that `text` decides where its words are kept, and where they are new."""


@dataclass(frozen=True, slots=True)
class SplitParagraph:
    gap: Place


@dataclass(frozen=True, slots=True)
class SetIndents:
    paragraph: int
    left: int
    first_line: int
    unnumbered: bool = False
    """Word's own number or bullet goes."""


@dataclass(frozen=True, slots=True)
class InsertEntry:
    text: StyledText
    label: str
    """With the gap after it."""
    beside: tuple[Place, ...]
    """The entry whose layout it takes, wherever that comes to stand."""
    after: bool


@dataclass(frozen=True, slots=True)
class RemoveEntry:
    places: tuple[Place, ...]


@dataclass(frozen=True, slots=True)
class Block:
    """The paragraphs from one place to another."""

    first: Place
    last: Place
    whole: str = ""
    """ "tr" or "tbl" if it is the whole row or table around them."""


@dataclass(frozen=True, slots=True)
class MoveEntries:
    blocks: tuple[Block, ...]
    order: tuple[int, ...]


@dataclass(frozen=True, slots=True)
class Comment:
    place: Place
    text: str


@dataclass(frozen=True, slots=True)
class MakeCitationField:
    place: Place
    instruction: str
    in_control: bool = True


@dataclass(frozen=True, slots=True)
class MakeListField:
    block: Block
    instruction: str
    in_control: bool = True


@dataclass(frozen=True, slots=True)
class SetProperty:
    """A custom property of the document."""

    name: str
    text: str


@dataclass(frozen=True, slots=True)
class AddSources:
    """To Word's Current List. Each has its tag as its key."""

    references: tuple[Reference, ...]
    numbered: bool


@dataclass(frozen=True, slots=True)
class UpdateSource:
    source: int
    """Its position among the document's sources, with the added ones last."""
    reference: Reference
    numbered: bool


@dataclass(frozen=True, slots=True)
class RemoveSource:
    source: int


@dataclass(frozen=True, slots=True)
class SetSourceValue:
    source: int
    name: str
    text: str


@dataclass(frozen=True, slots=True)
class SelectWordStyle:
    style: WordStyle


@dataclass(frozen=True, slots=True)
class KeepRecord:
    record: Record


SourceEdit = AddSources | UpdateSource | RemoveSource | SetSourceValue | SelectWordStyle
EntryEdit = RewritePassage | SplitParagraph | SetIndents | InsertEntry | RemoveEntry | MoveEntries
Edit = (
    TakeOver
    | ReplaceText
    | EntryEdit
    | Comment
    | MakeCitationField
    | MakeListField
    | SourceEdit
    | KeepRecord
    | SetProperty
)
