"""Says what remains when a grammar cannot be made LL(1), and which choice that leaves to its author."""

from collections.abc import Sequence

from grammar_lang.checks.classes import left_recursion, ll1
from grammar_lang.editing.draft import Draft, Refused
from grammar_lang.editing.merging import is_free_of_code
from grammar_lang.explain.explainer import Explainer, explainable
from grammar_lang.explain.explanation import Explanation
from grammar_lang.findings import Code, Finding, Severity
from grammar_lang.study import Study
from grammar_lang.wording import code, code_listing, count

_LARGEST_EXPLAINED = 1000  # in productions: an example needs the LR(0) automaton


def failure(study: Study, refusals: Sequence[Refused]) -> Refused:
    view = study.main
    cells = count(view.analysis.ll1.conflict_count, "cell")
    sentences = [f"After all that applies, {cells} of the table would still be in conflict."]
    remaining = left_recursion.check(view, Severity.ERROR) + ll1.check(view, Severity.ERROR, with_advice=False)
    if remaining:
        sentences.append(f"The first: {remaining[0].message.removeprefix('Not LL(1): ')}")
    if refusals:
        sentences.append(str(refusals[0]))
    if remaining and (bound := _with_code(study, remaining[0])):
        if not refusals:
            sentences.append(
                f"Code is tied to {code_listing(bound)}, and would compute something else if the trees changed shape. "
                "Rewrite this by hand."
            )
    elif remaining and remaining[0].code is Code.LL1_CONFLICT:
        explanation = None
        if len(view.grammar.productions) <= _LARGEST_EXPLAINED and explainable(study, remaining[:1]):
            explanation = Explainer(study).explain(remaining[0])
        sentences.append(f"The choice is yours: {_choice(study, explanation)}")
    return Refused(" ".join(sentences))


def _with_code(study: Study, finding: Finding) -> list[str]:
    """The rules of the finding, and those that they name or are named in, whose trees must stay as they are."""
    draft, view = Draft(study), study.main
    rivals = [view.grammar.productions[each] for each in finding.subject.productions] if finding.subject else []
    symbols = [symbol for each in rivals for symbol in (each.head, *each.body[:1])]
    if finding.subject and not finding.subject.same_first:
        symbols += [view.grammar.productions[each].head for each in view.grammar.users[rivals[0].head]]
    heads = (each for each in dict.fromkeys(symbols) if each in view.written_nonterminals)
    return [view.plain_name(each) for each in heads if not is_free_of_code(draft, each)]


def _choice(study: Study, explanation: Explanation | None) -> str:
    if explanation is None or not explanation.examples:
        return "add a token that tells these apart, which changes the language, or use an LR method."
    one, other = explanation.examples
    token = explanation.view.name(explanation.terminal)
    if explanation.ambiguous:
        subject = explanation.finding.subject
        ways = "keep the conflict and have the parser always take one of them"
        if subject and not subject.same_first:
            ways = f"keep the conflict and have the parser give each {token} to the nearest candidate"
        return (
            f"{code(explanation.spell(one))} has two trees, one {one.label} and one {other.label}. Decide which you "
            f"mean. Then {ways}, or change the language with a token that marks the difference."
        )
    proofs = " ".join(explanation.remarks) if study.verdict("lalr1").ok else ""
    return (
        f"at the dot, one token does not tell {code(explanation.spell(one))} from {code(explanation.spell(other))}. "
        f"Change the language so that they differ there, or use a stronger method. {proofs}"
    ).rstrip()
