"""Moving to an LR method that does not have the conflict.

%target slr1        %target lalr1
S -> L = R | R      S -> L = R | R
…                   …
"""

from collections.abc import Iterator

from grammar_lang.editing.assist import Action, Assist, Site, fix_action
from grammar_lang.editing.directives import target_fix
from grammar_lang.findings import Code, Finding


def _fixes(site: Site, finding: Finding) -> Iterator[Action]:
    subject = finding.subject
    if subject and subject.solved_by and "target" in site.document.notation.directive_forms:
        before = site.study.required or [subject.method]
        after = dict.fromkeys(subject.solved_by if each == subject.method else each for each in before)
        yield fix_action(target_fix(site.document, list(after)))


ASSIST = Assist(
    on="An LR conflict that a stronger method lacks",
    does="Makes that method the `%target`.",
    mends=(Code.SHIFT_REDUCE, Code.REDUCE_REDUCE),
    fixes=_fixes,
)
