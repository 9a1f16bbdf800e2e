"""What opening some files has brought and cost."""

from dataclasses import dataclass, field
from pathlib import Path

from docxcite.app.services.host import Host
from docxcite.app.widgets.wording import counted, one_line
from docxcite.model import Reference, Status


@dataclass(slots=True)
class Batch:
    """Files that are opened together. One that is bad does not cost the others."""

    waiting: list[Path]
    added: list[str] = field(default_factory=list)
    troubles: list[str] = field(default_factory=list)
    outdated: list[Path] = field(default_factory=list)
    """Documents that were changed after their project was saved."""
    reread: bool = False
    dropped: list[Reference] = field(default_factory=list)
    """Entries that a document no longer has."""

    def report(self, host: Host) -> list[str]:
        """Tell the user what came of it. Returns the new entries, unless a message must be read first."""
        added = [each for each in self.added if each in host.library]
        news = [f"Removed {counted(len(self.dropped))}."] if self.dropped else []
        if added:
            host.select(added[:1])
            doubtful = sum(host.library[each].status is not Status.OK for each in added)
            news += [f"Added {counted(len(added))}.", f"{doubtful:,} to review." if doubtful else "All are OK."]
        if news or self.reread:
            host.say_for_now(" ".join(news) or "The list is as it was.")
        if self.troubles:
            title = "Not everything was read" if added or self.reread else "That could not be opened"
            host.error("\n\n".join(self.troubles), title)
        if corrected := [each for each in self.dropped if each.reviewed]:
            lines = "\n".join(f"• {one_line(each.original, 120)}" for each in corrected)
            host.inform(
                f"Your work on {counted(len(corrected))} was not carried over",
                f"The list no longer has this text. Undo brings back the list as it was.\n\n{lines}",
            )
        return [] if corrected or self.troubles else added
