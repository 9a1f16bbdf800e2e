import sys

from docxcite.cli import main

if __name__ == "__main__":
    if getattr(sys, "frozen", False):  # PyInstaller's programs start their workers by running themselves
        import multiprocessing

        multiprocessing.freeze_support()
    sys.exit(main())
