"""Running a script on works, in one fixed order of steps. The keys in a script are those before it runs."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

from docxcite.matching.grouping import Progress
from docxcite.text.abbreviations import Abbreviations
from docxcite.xbib import content
from docxcite.xbib.cited import Cited
from docxcite.xbib.content import Note
from docxcite.xbib.field_actions import apply_field_actions
from docxcite.xbib.keys import generated_keys, set_keys
from docxcite.xbib.script import Script
from docxcite.xbib.syntax import Word, suggestion
from docxcite.xbib.work import EditableWork

# Looking for a near key takes a pass over all keys.
_MOST_SUGGESTIONS = 10


@dataclass(slots=True)
class Outcome:
    works: list[EditableWork]
    """Those that are left, in their new order."""
    notes: list[Note] = field(default_factory=list)
    faults: list[Note] = field(default_factory=list)
    """What `validate` found."""
    key_changes: list[tuple[str, str]] = field(default_factory=list)
    """Each old key, and the one to cite in its place."""


def run_script(
    script: Script,
    works: Sequence[EditableWork],
    table: Abbreviations,
    cited: Cited | None = None,
    progress: Progress | None = None,
) -> Outcome:
    """The works are changed in place."""
    return _Run(script, works).run(table, cited, progress)


class _Run:
    def __init__(self, script: Script, works: Sequence[EditableWork]) -> None:
        self.script, self.works = script, list(works)
        self.notes = [Note(message) for message in script.messages]
        self.by_key: dict[str, list[EditableWork]] = defaultdict(list)
        for work in works:
            self.by_key[work.key.lower()].append(work)

    def run(self, table: Abbreviations, cited: Cited | None, progress: Progress | None) -> Outcome:
        script, heirs = self.script, dict[EditableWork, EditableWork]()
        old_keys = {work: work.key for work in self.works}
        renamed = self._renamed()
        blinded = {work for key in script.blind for work in self._find(key)}
        filters = [self._filter(script.filter)] if script.filter else []
        if "smart_filter" in script.flags:
            filters.append(self._smart_filter(cited))

        if "remove_duplicates" in script.flags:
            named = set(renamed).union(blinded, *filters)
            heirs, notes = content.remove_duplicates(self.works, named, progress)
            self.notes += notes
            self.works = [work for work in self.works if work not in heirs]
            blinded, *filters = ({heirs.get(work, work) for work in chosen} for chosen in (blinded, *filters))
            renamed = {heirs[work]: key for work, key in renamed.items() if work in heirs} | renamed
        for work in blinded:
            work.blind()
        for wanted in filters:
            self._keep(wanted)
        self._change_content(table)
        self._change_keys({work: renamed[work] for work in self.works if work in renamed})
        if "remove_duplicates" in script.flags and (script.field_actions or script.prefer_uri or script.type_changes):
            self.notes += content.mark_distinct(self.works)
        if "sort" in script.flags:
            self.works.sort(key=lambda work: work.key.casefold())
        faults = list(content.validate(self.works)) if "validate" in script.flags else []
        left = set(self.works)
        new_keys = ((key, heirs.get(work, work)) for work, key in old_keys.items() if key)
        key_changes = [(key, work.key) for key, work in new_keys if work in left and work.key != key]
        return Outcome(self.works, self.notes, faults, key_changes)

    def _change_content(self, table: Abbreviations) -> None:
        for old, new in self.script.type_changes:
            for work in self.works:
                work.change_type(old.text.lower(), new.text)
        if self.script.prefer_uri:
            self.notes += content.prefer_uri(self.works, self.script.prefer_uri)
        actions = defaultdict(list)
        for name, action in self.script.field_actions:
            actions[name.text.lower()].append(action)
        for field_name, chain in actions.items():
            apply_field_actions(self.works, field_name, chain, table)

    def _change_keys(self, keys: dict[EditableWork, str]) -> None:
        if "generate_keys" in self.script.flags:
            keys |= generated_keys([work for work in self.works if work not in keys], list(keys.values()))
        holders: dict[str, EditableWork] = {}
        targets = {new.text.lower(): new for _, new in self.script.renames}
        for work in self.works:
            key = keys.get(work, work.key).lower()
            if holders.setdefault(key, work) is not work and key in targets and holders[key].key != work.key:
                raise targets[key].error(f"{targets[key]} is already another entry's key. Choose a new one.")
        set_keys(self.works, keys)

    def _renamed(self) -> dict[EditableWork, str]:
        """Each work that `rename_key` names, with its last key. Those that have it already are included."""
        holders = {key: list(works) for key, works in self.by_key.items()}
        targets = {new.text.lower() for _, new in self.script.renames}
        keys: dict[EditableWork, str] = {}
        for old, new in self.script.renames:
            source, target = old.text.lower(), new.text.lower()
            done_before = bool(holders.get(target)) and (not holders.get(source) or source in targets)
            if done_before:
                keys |= dict.fromkeys(holders[target], new.text)
            elif moved := holders.pop(source, None):
                holders.setdefault(target, []).extend(moved)
                keys |= dict.fromkeys(moved, new.text)
            else:
                self._find(old)  # for its warning
        return keys

    def _find(self, key: Word) -> list[EditableWork]:
        """Under that key, or under the one that an earlier run of the script gave it, or will give it."""
        names = [key.text.lower()]
        for pairs in (self.script.renames, [pair[::-1] for pair in reversed(self.script.renames)]):
            name = names[0]
            for old, new in pairs:
                if old.text.lower() == name:
                    names.append(name := new.text.lower())
        found = next(filter(None, map(self.by_key.get, names)), [])
        if not found:
            near = (
                suggestion(key.text, (work.key for work in self.works)) if len(self.notes) < _MOST_SUGGESTIONS else ""
            )
            self.notes.append(Note(key.says(f"no entry has the key {key}.{near}")))
        return [work for work in found if work.key == key.text] or found

    def _filter(self, keys: Sequence[Word]) -> set[EditableWork]:
        found = [self._find(key) for key in {key.text: key for key in keys}.values()]
        wanted = {work for works in found for work in works}
        missing = found.count([])
        # After generate_keys, the old keys are gone. A second run must not take that as a reason to drop the entries.
        if missing and "generate_keys" in self.script.flags:
            linked = {key.lower() for work in self.works for key in work.links()}
            others = [work for work in self.works if work not in wanted and work.key.lower() not in linked]
            if len(others) <= missing and not generated_keys(others):
                return set(self.works)
        return wanted

    def _smart_filter(self, cited: Cited | None) -> set[EditableWork]:
        if cited is None:
            cure = "Name the .aux or .docx file after the output file."
            raise self.script.flags["smart_filter"].error(f"smart_filter needs to know what is cited. {cure}")
        if cited.document is None:
            return set(self.works) if any(key.text == "*" for key in cited.keys) else self._filter(cited.keys)
        found, unmatched = cited.among([work.reference() for work in self.works])
        self.notes += [Note(f'{cited.document.name} cites "{name}", which no entry matches.') for name in unmatched]
        return {self.works[index] for index in found}

    def _keep(self, wanted: set[EditableWork]) -> None:
        """Only these, and the entries that they inherit from."""
        holders = {work.key.lower(): work for work in reversed(self.works)}
        waiting = list(wanted)
        while waiting:
            linked = {holders[key.lower()] for key in waiting.pop().links() if key.lower() in holders}
            waiting += linked - wanted
            wanted |= linked
        self.works = [work for work in self.works if work in wanted]
