"""The fields that say who added or edited an entry, and when. The search needs them without loading BibTeX's reader."""

STAMPS = ("added-by", "added-at", "edited-by", "edited-at")
