"""The desktop editor. Its state and undo are in `docxcite.library`; these modules only show them."""
