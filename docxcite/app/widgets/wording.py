"""Counts, ticks and cut text, as windows show them."""

TICKS = {True: "☑", False: "☐"}


def counted(number: int, singular: str = "entry", plural: str = "") -> str:
    """Such as "1 entry" or "1,200 entries"."""
    plural = plural or (singular[:-1] + "ies" if singular.endswith(("ry", "ty")) else singular + "s")
    return f"{number:,} {singular if number == 1 else plural}"


def one_line(text: str, limit: int = 300) -> str:
    """For a table cell, which shows line breaks badly and draws long text slowly."""
    return " ".join(text[:limit].split()) + ("…" if len(text) > limit else "")
