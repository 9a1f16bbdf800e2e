"""Telling the user what opening some files has brought and cost."""

from docxcite.app.services.host import Host
from docxcite.app.widgets.wording import counted, one_line
from docxcite.library.batch import LibraryBatch
from docxcite.library.opened_files import tally


def report_batch(host: Host, batch: LibraryBatch) -> list[str]:
    """Returns the new entries, unless a message must be read first."""
    added, doubtful, corrected = tally(host.library, batch)
    news = [f"Removed {counted(len(batch.dropped))}."] if batch.dropped else []
    if added:
        host.select(added[:1])
        news += [f"Added {counted(len(added))}.", f"{doubtful:,} to review." if doubtful else "All are OK."]
    if batch.unused:
        news.append(f"Not used: {', '.join(batch.unused)}.")
    if news or batch.reread:
        host.say_for_now(" ".join(news) or "The list is as it was.")
    message, has_read = "\n\n".join(batch.troubles), added or batch.reread
    if message and has_read and batch.notices.issuperset(batch.troubles):
        host.inform("Is any of this a reference?", message)
    elif message:
        host.error(message, "Not everything was read" if has_read else "That could not be opened")
    if corrected:
        lines = "\n".join(f"• {one_line(each.original, 120)}" for each in corrected)
        host.inform(
            f"Your work on {counted(len(corrected))} was not carried over",
            f"The list no longer has this text. Undo brings back the list as it was.\n\n{lines}",
        )
    return [] if corrected or batch.troubles else added
