"""The desktop editor. Its state, rules and undo are in `docxcite.library`; these modules only show them.

Each line imports only from the lines above it:

    settings       the user's preferences
    widgets/       parts to build windows from
    services/      the host that every window is given, dialogs, commands, background work
    saving/        the project file, exports, Word's master list
    opening/       files, pasted text, picked paragraphs
    review/        questions about entries in doubt
    editor/        the table and the form
    features/      tools with windows of their own
    main_window/   the command table, menus, welcome view
    startup        the root window
"""
