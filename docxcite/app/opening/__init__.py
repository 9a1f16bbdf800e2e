"""Getting references in: files, projects, pasted text and picked paragraphs."""
