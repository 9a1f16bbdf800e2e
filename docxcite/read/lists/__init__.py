"""Finding the reference lists among paragraphs, and splitting them into entries."""
