"""Parts to build windows from. None of them knows of the library."""
