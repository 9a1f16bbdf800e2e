"""What the actions need of a work, so that one action serves a .bib entry and a reference in the app."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Mapping, Sequence

from docxcite.library.merging import Merge
from docxcite.model import Reference

Edit = Callable[[str], str]


class EditableWork(ABC):
    """Fields and types go by their BibTeX names, in lower case."""

    key: str
    ampersand = "&"
    """How its text spells one."""

    @property
    @abstractmethod
    def label(self) -> str:
        """What a message calls it."""

    @abstractmethod
    def reference(self, only: Collection[str] = ()) -> Reference:
        """As it stands now. With `only`, other fields may be left out, which saves converting them."""

    @abstractmethod
    def text(self, field: str) -> str:
        """A link or other plain value, or nothing."""

    @abstractmethod
    def put(self, field: str, text: str) -> None: ...

    @abstractmethod
    def remove(self, field: str) -> None: ...

    @abstractmethod
    def edit(self, field: str, edit: Edit) -> None:
        """A list of people is given to `edit` one name at a time. An empty result removes the field."""

    @abstractmethod
    def change_type(self, old: str, new: str) -> None: ...

    @abstractmethod
    def blind(self) -> None: ...

    @abstractmethod
    def links(self) -> list[str]:
        """The keys in its crossref and the like."""

    def mentions(self) -> list[str]:
        """The keys that `relink` can change."""
        return self.links()

    @abstractmethod
    def relink(self, key_changes: Mapping[str, str]) -> None: ...

    @abstractmethod
    def absorb(self, others: Sequence["EditableWork"], merge: Merge) -> list[str]:
        """Take in its duplicates' fields, and describe the conflicts."""

    @abstractmethod
    def faults(self) -> list[str]: ...

    def bibtex_name(self, field: str) -> str:
        return field
