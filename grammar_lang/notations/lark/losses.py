"""What is lost of a `.lark` file when its rules are rewritten, or written in another notation."""

from collections.abc import Sequence

from grammar_lang.notations.lark import elements
from grammar_lang.notations.lark.document import LarkDocument
from grammar_lang.wording import code_listing


def tree_changes(before: LarkDocument, after: LarkDocument) -> Sequence[str]:
    """Lark's trees follow the rules, so a rewrite that keeps the language can still break a Transformer."""
    old, new = _alternatives(before), _alternatives(after)
    changed = [name for name in old if old[name] != new.get(name)]
    if not changed or before.problems:
        return []
    lost = sorted(_aliases(before) - _aliases(after))
    detail = f"the nodes of {code_listing(changed)} may have other children, or be gone"
    if lost:
        detail += f", and no node is named {code_listing(lost, 'or')} any more"
    return [f"the result changes Lark's trees: {detail}. Check the code that reads them"]


def _alternatives(document: LarkDocument) -> dict[str, set[tuple[str, ...]]]:
    """Of the rules that something uses."""
    found: dict[str, set[tuple[str, ...]]] = {}
    used = {*document.starts, *document.symbols.used_in_rules}
    for rule in document.reading.rules:
        if document.head_of(rule) in used:
            spellings = (tuple(map(elements.spelled, each.elements)) for each in rule.unmoved_alternatives)
            found.setdefault(rule.key, set()).update(spellings)
    return found


def _aliases(document: LarkDocument) -> set[str]:
    return {alias.value for rule in document.reading.rules if not rule.is_implied for alias in rule.body.aliases}


def losses(document: LarkDocument) -> list[str]:
    reading, notes = document.reading, []
    has_patterns = not reading.keys.patterns.keys().isdisjoint(reading.module.definitions)
    if has_patterns or document.declarations.patterns or reading.skips:
        notes.append("The patterns of the terminals and `%ignore` no longer take effect. Give them to the new lexer.")
    if any(rule.definition.priority for rule in reading.rules):
        notes.append("Rule priorities are left out, so the reduce/reduce conflicts that they settle come back.")
    shaped = any(each.parts.modifiers for each in reading.file.statements)
    if shaped or _aliases(document):
        notes.append("Aliases, `?` and `!` shape Lark's trees only, and are left out.")
    if document.implied_rules:
        notes.append("Imported rules and the uses of templates are written out as rules of their own.")
    return notes
