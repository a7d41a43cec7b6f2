"""What an edit must know of a `.lark` file: its names, the rules that it cannot touch, and Lark's trees."""

import re
from collections.abc import Sequence

from grammar_lang.grammar import Symbol
from grammar_lang.notations.lark import elements
from grammar_lang.notations.lark.document import LarkDocument
from grammar_lang.notations.lark.elements import Repeat
from grammar_lang.notations.lark.rules import LarkRule
from grammar_lang.notations.lark.scanner import NAME_PATTERN, is_terminal_name
from grammar_lang.notations.lark.settings import is_setting
from grammar_lang.syntax import tree
from grammar_lang.text import Edit, Span, insertion, line_removal, newline_of
from grammar_lang.wording import code, code_listing


def name_value(name: str) -> str:
    if not re.fullmatch(NAME_PATTERN, name):
        raise ValueError(
            f"{code(name)} is not a name in Lark. Write a rule as `my_rule`, and a terminal as `MY_TOKEN`."
        )
    return name


def renaming(document: LarkDocument, symbol: Symbol, name: str) -> list[Edit]:
    tokens = [each for each in document.occurrences[symbol] if each.type == tree.NAME]
    old = tokens[0].text
    if is_terminal_name(name) != is_terminal_name(old):
        raise ValueError("In Lark a rule is in lower case, and a terminal in upper case. Keep the case.")
    if name.startswith("_") != old.startswith("_"):
        raise ValueError(
            "A leading `_` keeps a symbol out of Lark's trees, so this would change them. Keep it as it is."
        )
    if name != old and name in document.written_names:
        raise ValueError(f"{code(name)} is taken. Choose another name.")
    if name == "start" and symbol not in document.starts:
        raise ValueError("Lark begins with the rule `start`. Choose another name.")
    edits = {token.start: Edit(token.span, name) for token in tokens}
    for statement in document.reading.file.statements:
        for there, here in statement.names:
            if statement.parts.keyword == "%import" and there == here and here.text == old:
                if statement.tokens[-1].text == ")":
                    raise ValueError(
                        f"Lark cannot rename within a list. Import {code(old)} on a line of its own first."
                    )
                edits[here.start] = insertion(here.end, f" -> {name}")
    for comment in document.comments:
        if is_setting(comment.text) and old in document.settings.starts:
            for word in list(re.finditer(r"\w+", comment.text))[2:]:
                if word.group() == old:
                    start = comment.start + word.start()
                    edits[start] = Edit(Span(start, start + len(old)), name)
    return sorted(edits.values())


def why_rule_is_fixed(document: LarkDocument, head: Symbol, is_deleted: bool) -> str | None:
    for rule in document.rules_of.get(head, ()):
        if isinstance(rule, LarkRule) and rule.definition.parameters:
            if is_deleted:
                return None  # it goes with its last use
            return f"{code(rule.key)} comes from a template, which its other uses share. Rewrite the template by hand."
        if isinstance(rule, LarkRule) and rule.is_implied:
            return f"{code(rule.key)} is imported. Rewrite it in its own file, or `%override` it here."
        constructs = tree.constructs_in(rule.alternatives)
        if not is_deleted and any(isinstance(each, Repeat) and each.is_long for each in constructs):
            return f"{code(document.symbols.names[head])} has a long `~` range. Give that a rule of its own first."
    return None


def target_edits(document: LarkDocument, line: str) -> list[Edit]:
    if not document.settings.target_comments:
        return [insertion(int(document.text.startswith("\ufeff")), line + newline_of(document.text))]
    first, *others = document.settings.target_comments
    return [Edit(first.span, line), *(line_removal(document.text, each.span) for each in others)]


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
    used = {*document.starts, *map(document.symbols.of, document.symbols.in_rules)}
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
