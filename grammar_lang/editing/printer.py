"""Writes the options of a draft as the text of a rule."""

from collections.abc import Sequence
from typing import NamedTuple

from grammar_lang.editing.actions import Carrier
from grammar_lang.editing.comments import Comments
from grammar_lang.editing.draft import Draft
from grammar_lang.editing.option import Option
from grammar_lang.editing.style import Gap, Style, empty_sign, gap_before, indentation
from grammar_lang.grammar import Symbol
from grammar_lang.memo import once
from grammar_lang.syntax.characters import quoted
from grammar_lang.syntax.tree import Rule, Token
from grammar_lang.text import LINE_END, line_start, newline_of


class Entry(NamedTuple):
    option: Option
    comments: Comments


class Printer:
    def __init__(self, draft: Draft) -> None:
        self._draft = draft
        self._document = draft.document
        self.carrier = Carrier(draft)
        self.newline = newline_of(draft.document.text)

    @once
    def _empty(self) -> str:
        return empty_sign(self._document)

    def _is_untouched(self, head: Symbol, option: Option) -> bool:
        if option.has_action:  # which may call its head by name
            return self._draft.is_as_written(head, option)
        return option.place is not None and self._draft.option_of(option.place) == option

    def rule(self, style: Style, entries: Sequence[Entry], head: Symbol, model: Rule, in_place: bool = False) -> str:
        """In place of the `model`, whatever stays is laid out as it was."""
        original = model if in_place else None
        indices = {alternative: index for index, alternative in enumerate(original.alternatives if original else ())}
        pieces = [self._opening(style, entries[0], original)]
        beside: list[Token] = []
        for number, (option, comments) in enumerate(entries):
            if number:
                index = indices.pop(option.place, 0) if option.place else 0
                gap = gap_before(self._document, original, index) if original and index else style.between
                if gap.after is None and (comments.above or any(map(_ends_line, beside))):
                    gap = style.broken_between
                pieces.append(self._gap(gap, beside, comments.above))
            ends_rule = number == len(entries) - 1 and not style.terminator
            untouched = self._is_untouched(head, option) and option.comments_of is option.place
            pieces.append(self._option(head, model, option, untouched, ends_rule))
            if not pieces[-1]:
                pieces[-2] = pieces[-2].rstrip(" \t")
            beside = comments.beside if untouched else comments.inside + comments.beside
        if style.before_terminator.after is None:
            ending = style.before_terminator.before + style.terminator + self._beside(beside)
        else:
            ending = self._gap(style.before_terminator, beside, []) + style.terminator
        return "".join(pieces) + ending

    def _opening(self, style: Style, first: Entry, original: Rule | None) -> str:
        above = "".join(comment.text + self.newline + style.indent for comment in first.comments.above)
        if original is None:
            gaps = (self._gap(gap, [], []) for gap in (style.before_separator, style.after_separator))
            return above + style.head + style.separator.join(gaps)
        written = original.alternatives[0]
        opening = above + self._document.text[original.span.start : written.start]
        return opening + " " if written.start == written.end else opening

    def _gap(self, gap: Gap, beside: Sequence[Token], above: Sequence[Token]) -> str:
        if gap.after is None:
            return self._beside(beside) + gap.before
        indent = gap.after[: len(gap.after) - len(gap.after.lstrip())]
        lines = [gap.before + self._beside(beside), *(indent + each.text for each in above), gap.after]
        return self.newline.join(lines)

    def _beside(self, comments: Sequence[Token]) -> str:
        text = ""
        for index, comment in enumerate(comments):
            before = self._document.text[line_start(self._document.text, comment.start) : comment.start]
            if index and (_ends_line(comments[index - 1]) or not before.strip()):
                text += self.newline + "  " + comment.text
            else:
                text += (before[len(before.rstrip()) :] or " ") + comment.text
        return text

    def _option(self, head: Symbol, model: Rule, option: Option, untouched: bool, ends_rule: bool) -> str:
        words = [word.text for word in option.words]
        if untouched and option.place:
            text = self._document.text[option.place.start : option.place.end]
        else:
            written = self.carrier.written(head, option, model)
            text = self._joined(option, written.words) or self._empty
            if option.prec:
                text = f"{text} %prec {option.prec.text}"
            text += written.action if text else written.action.lstrip()
            text += self._ending(head, option)
        if option.prec:
            words = [*(words or [self._empty]), "%prec", option.prec.text]
        if words and self._document.notation.must_quote_last(self._document, words, ends_rule):
            return text.removesuffix(words[-1]) + quoted(words[-1])
        return text

    def _ending(self, head: Symbol, option: Option) -> str:
        """That of the alternative whose place it takes, unless a new rule now joins several that ended differently."""
        draft, ending_of = self._draft, self._document.notation.ending_of
        ending = ending_of(option.place) if option.place and head not in draft.models else ""
        if ending and any(word.symbol in draft.models for word in option.words):
            gone = {each.place for each in draft.written(head)} - {each.place for each in draft[head]}
            if any(place and ending_of(place) != ending for place in gone):
                return ""
        return ending

    def _joined(self, option: Option, texts: Sequence[str]) -> str:
        """Among actions, a word that began a line still does."""
        pieces = list(texts[:1])
        for word, text in zip(option.words[1:], texts[1:], strict=True):
            token, place, gap = word.element, option.place, self._document.notation.between_symbols
            is_in_place = place is not None and isinstance(token, Token) and place.start < token.start < place.end
            if self._draft.has_actions and is_in_place and isinstance(token, Token) and token.starts_line:
                gap = self.newline + indentation(self._document, token.start)
            pieces += gap, text
        return "".join(pieces)


def _ends_line(comment: Token) -> bool:
    return not comment.text.startswith("/*") or LINE_END.search(comment.text) is not None
