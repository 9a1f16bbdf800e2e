"""What commands are known by. A label is only for showing, since it depends on the language."""

from enum import Enum, auto


class CommandId(Enum):
    # File
    NEW = auto()
    OPEN = auto()
    OPEN_RECENT = auto()
    CLEAR_RECENT = auto()
    PASTE_REFERENCES = auto()
    PICK_LIST = auto()
    SAVE = auto()
    SAVE_AS = auto()
    EXPORT = auto()
    MASTER_LIST = auto()
    WRITE_BACK = auto()
    QUIT = auto()

    # Edit
    UNDO = auto()
    REDO = auto()
    CUT = auto()
    COPY = auto()
    PASTE = auto()
    SEARCH = auto()
    SELECT_ALL = auto()
    ADD_ENTRY = auto()
    ADD_FROM_FILE = auto()
    ADD_BY_DOI = auto()
    PREFERENCES = auto()

    # The selected entries
    CONFIRM = auto()
    SELECT_WORDS = auto()
    CHANGE_TYPE_OR_FIELD = auto()
    SPLIT = auto()
    MERGE = auto()
    REPARSE = auto()
    DELETE = auto()
    ADD_TO_DOCUMENT = auto()
    REMOVE_FROM_DOCUMENT = auto()

    # Review
    REVIEW = auto()
    CORRECT_SIMILAR = auto()
    REMEMBERED_ANSWERS = auto()

    # Clean up
    ABBREVIATE = auto()
    FLIP_NAMES = auto()
    DECLUTTER = auto()
    CAPITALIZE = auto()
    SENTENCE_CASE = auto()
    LOWERCASE = auto()
    REMOVE_FIELDS = auto()
    REMOVE_DUPLICATES = auto()
    PREFER_LINK = auto()
    REPLACE_TYPE = auto()
    MAKE_ANONYMOUS = auto()
    GENERATE_KEYS = auto()
    RENAME_KEY = auto()
    VALIDATE = auto()
    RUN_SCRIPT = auto()

    # Tools
    ADVANCED_SEARCH = auto()
    FIND_DUPLICATES = auto()
    CHECK_CITATIONS = auto()
    LOOK_UP = auto()
    TREE_EDITOR = auto()
    LEARN_PATTERN = auto()

    # Help
    GUIDE = auto()
    SAMPLE = auto()
    ABOUT = auto()
