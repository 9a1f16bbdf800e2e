"""Finding the same work typed in different ways. `library.merging` combines what is found."""

from docxcite.matching.grouping import Group, find_duplicates, find_groups

__all__ = ["Group", "find_duplicates", "find_groups"]
