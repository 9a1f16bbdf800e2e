"""In-text citations, and writing a changed copy of a document."""
