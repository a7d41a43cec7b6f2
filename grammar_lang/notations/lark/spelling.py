"""What an edit must know of a `.lark` file: its names, and the rules that it cannot touch."""

import re

from grammar_lang.grammar import Symbol
from grammar_lang.notations.lark.document import LarkDocument
from grammar_lang.notations.lark.elements import Repeat
from grammar_lang.notations.lark.rules import LarkRule
from grammar_lang.notations.lark.scanner import NAME_PATTERN, is_terminal_name
from grammar_lang.notations.lark.settings import is_setting
from grammar_lang.syntax import tree
from grammar_lang.text import Edit, Span, insertion
from grammar_lang.wording import code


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
