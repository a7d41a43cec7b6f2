"""Turns a draft into edits that touch only the rules it changes, and checks that they read back."""

from collections.abc import Iterator
from itertools import islice

from grammar_lang.budget import checkpoint
from grammar_lang.editing.actions import check_actions
from grammar_lang.editing.comments import Comments, comments_by_alternative, extent
from grammar_lang.editing.directives import new_directives
from grammar_lang.editing.draft import Draft, Refused
from grammar_lang.editing.option import Option
from grammar_lang.editing.printer import Entry, Printer
from grammar_lang.editing.read_back import reads_back
from grammar_lang.editing.style import end_of_lines, gap_between_rules, indentation, repeats_heads, style_of
from grammar_lang.grammar import Symbol
from grammar_lang.notations import read_again
from grammar_lang.syntax.directives import MENTION
from grammar_lang.syntax.tree import Alternative, Rule
from grammar_lang.text import (
    Edit,
    Span,
    apply_edits,
    insertion,
    line_end,
    line_start,
    merged,
    next_line_start,
)


def edits_for(draft: Draft) -> list[Edit]:
    check_actions(draft)
    edits = merged([*_Rewriter(draft).edits(), *draft.other_edits])
    if edits and not reads_back(draft, read_again(draft.document, apply_edits(draft.document.text, edits))):
        raise Refused("The new rules would read as something else in this layout. Quote the punctuation in them first.")
    return edits


class _Rewriter:
    def __init__(self, draft: Draft) -> None:
        self._draft = draft
        self._document = document = draft.document
        self._printer = Printer(draft)
        self._newline = self._printer.newline
        self._rule_gap = gap_between_rules(document)
        self._new = [head for head in draft.models if draft.changed[head]]
        self._options: dict[Rule, list[Option]] = {}
        for head in draft.changed.keys() - draft.models.keys():
            self._distribute(head)
        self._options = dict(sorted(self._options.items(), key=lambda item: item[0].span))
        self._unclaimed: dict[Alternative, Comments] = {}
        for rule in self._options:
            self._unclaimed |= comments_by_alternative(document, rule)

    def _distribute(self, head: Symbol) -> None:
        """Puts each option in the rule that it came from, and notes the rules that differ."""
        rules = self._document.rules_of[head]
        if any(rule in self._document.implied_rules for rule in rules):
            return  # it goes with its last use
        owner = {alternative: rule for rule in rules for alternative in rule.alternatives}
        options: dict[Rule, list[Option]] = {rule: [] for rule in rules}
        current = rules[0]
        for option in self._draft.changed[head]:
            current = owner.get(option.place, current) if option.place else current
            options[current].append(option)
        # The first rule of the file names the start symbol.
        if not options[rules[0]] and (donor := next((rule for rule in rules if options[rule]), None)):
            options[rules[0]], options[donor] = options[donor], []
        written = iter(self._draft.written(head))
        for rule in rules:
            if options[rule] != list(islice(written, len(rule.alternatives))):
                self._options[rule] = options[rule]

    def _claim(self, options: list[Option]) -> list[Entry]:
        return [
            Entry(each, self._unclaimed.pop(each.comments_of, Comments()) if each.comments_of else Comments())
            for each in options
        ]

    def edits(self) -> Iterator[Edit]:
        entries = {rule: self._claim(options) for rule, options in self._options.items()}
        new_entries = {head: self._claim(self._draft.changed[head]) for head in self._new}
        additions: dict[Rule, list[str]] = {}
        for head, own in new_entries.items():
            rules = self._document.rules_of[self._draft.models[head]]
            if any(rule in self._document.implied_rules for rule in rules):
                rules = list(self._document.rules[-1:])
            text = self._rules_text(head, rules[0], own)
            if head == self._draft.new_start:
                yield from self._put_first(head, text)
            else:
                anchor = next((rule for rule in reversed(rules) if entries.get(rule) != []), rules[-1])
                additions.setdefault(anchor, []).append(text)
        for rule, own in entries.items():
            checkpoint()
            yield self._replace(rule, own, [] if own else additions.pop(rule, []))
        yield from self._declarations()
        for rule, texts in additions.items():
            indent = indentation(self._document, rule.span.start)
            yield insertion(
                end_of_lines(self._document, rule.span.end), "".join(self._rule_gap + indent + text for text in texts)
            )

    def _declarations(self) -> Iterator[Edit]:
        """Types follow the rules that come and go."""
        draft = self._draft
        if draft.semantics is None:
            return
        new: dict[Symbol, list[str]] = {}
        for head, model in self._printer.carrier.typed.items():
            new.setdefault(model, []).append(draft.names[head])
        edits, lines = draft.semantics.redeclared(set(filter(draft.is_deleted, draft.changed)), new)
        yield from edits
        if lines:
            yield new_directives(self._document, lines, beside=(MENTION,))

    def _rules_text(self, head: Symbol, model: Rule, entries: list[Entry]) -> str:
        draft, style = self._draft, style_of(self._document, model)
        is_new = head in draft.models
        style = style.for_head(draft.names[head]) if is_new else style
        siblings = self._document.rules_of[draft.models.get(head, head)]
        groups = [[entry] for entry in entries] if repeats_heads(siblings) else [entries]
        texts = [
            self._printer.rule(style, group, head, model, in_place=not is_new and not index)
            for index, group in enumerate(groups)
        ]
        return (self._newline + style.indent).join(texts)

    def _replace(self, rule: Rule, entries: list[Entry], successors: list[str]) -> Edit:
        document, span = self._document, extent(self._document, rule)
        indent = indentation(document, span.start)
        # The comments of alternatives that are gone stay, on lines of their own.
        orphans = [comment for each in rule.alternatives for comment in self._unclaimed.get(each, ())]
        if not entries:
            # A number or a bullet goes with its rule.
            labels = [
                each
                for each in document.comments_in(Span(line_start(document.text, span.start), span.start))
                if each.text[0] != "/"
            ]
            span = Span(labels[0].start if labels and rule.tokens[0].starts_line else span.start, span.end)
            orphans[:0] = document.comments_in(Span(rule.span.start, rule.alternatives[0].start))
        lines = [comment.text for comment in orphans]
        if entries:
            lines.append(self._rules_text(document.head_of(rule) or 0, rule, entries))
        elif successors:
            lines.append((self._rule_gap + indent).join(successors))
        elif not lines:
            return Edit(self._with_its_lines(span), "")
        text = (self._newline + indent).join(lines)
        closed_below = rule.terminator is not None and rule.terminator.starts_line
        ends_in_comment = not entries or (
            not closed_below and (entries[-1].comments.beside or entries[-1].comments.inside)
        )
        if document.text[span.end : line_end(document.text, span.end)].strip() and ends_in_comment:
            text += self._newline + indent
            span = Span(span.start, len(document.text) - len(document.text[span.end :].lstrip(" \t")))
        return Edit(span, text)

    def _with_its_lines(self, span: Span) -> Span:
        text = self._document.text
        lines = Span(line_start(text, span.start), next_line_start(text, span.end))
        if lines.of(text).strip() != span.of(text):
            return Span(span.start, len(text) - len(text[span.end :].lstrip(" \t")))
        after = Span(lines.end, next_line_start(text, lines.end))
        blank_before = not text[line_start(text, max(0, lines.start - len(self._newline))) : lines.start].strip()
        return Span(lines.start, after.end) if blank_before and not after.of(text).strip() else lines

    def _put_first(self, head: Symbol, text: str) -> Iterator[Edit]:
        document = self._document
        first = document.rules[0].span.start
        yield insertion(line_start(document.text, first), indentation(document, first) + text + self._rule_gap)
        if document.declarations.start:
            yield Edit(document.declarations.start.token.span, self._draft.names[head])
