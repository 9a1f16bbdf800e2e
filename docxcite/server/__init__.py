"""The web pages of `docxcite serve`. Only the modules that need Flask import it."""
