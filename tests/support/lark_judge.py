"""Lark's own answers about a grammar, and random grammars to ask it about."""

import logging
from collections import Counter

import lark
from lark.common import ParserConf
from lark.parsers.lalr_analysis import LALR_Analyzer

from grammar_lang import checks
from grammar_lang.analysis.graph import components
from grammar_lang.discovery import read_at
from grammar_lang.findings import Severity
from grammar_lang.study import Study


def load(text, path="<text>", start="start", **options):
    """None if Lark refuses the grammar, whatever the parser."""
    try:
        return lark.Lark(text, source_path=str(path), start=start, lexer="basic", **options)
    except Exception:
        return None


def larks_table(parser):
    """The number of states, and each contested cell as: whether it shifts, and the lengths of its reductions.

    None if empty rules read each other in a circle. Lark's lookaheads then depend on the order of its sets.
    """
    analyzer = LALR_Analyzer(ParserConf(parser.rules, {}, parser.options.start))
    analyzer.compute_lr0_states()
    analyzer.compute_reads_relations()
    nodes = {each: number for number, each in enumerate(analyzer.nonterminal_transitions)}
    if any(len(group) > 1 for group in components([[nodes[to] for to in analyzer.reads[each]] for each in nodes])):
        return None
    analyzer.compute_includes_lookback()
    analyzer.compute_lookaheads()
    cells = Counter()
    for state in analyzer.lr0_itemsets:
        for terminal, rules in state.lookaheads.items():
            top = max(each.options.priority or 0 for each in rules)
            best = [each for each in rules if (each.options.priority or 0) == top]
            left = best if len(best) == 1 else rules
            if len(left) > 1 or terminal in state.transitions:
                cells[terminal in state.transitions, *sorted(len(each.expansion) for each in left)] += 1
    return len(analyzer.lr0_itemsets), cells


def our_table(study):
    view = study.view("lalr1")
    table, cells = view.analysis.lalr1, Counter()
    for _, terminal, shift, reductions in table.conflicts:
        cells[shift and terminal != 0, *sorted(len(view.grammar.productions[each].body) for each in reductions)] += 1
    return len(table.states.kernels), cells


def logged_conflicts(caplog, text, **options):
    caplog.clear()
    with caplog.at_level(logging.WARNING, "lark"):
        lark.Lark(text, parser="lalr", debug=True, **options)
    return sum("Shift/Reduce conflict" in each.message for each in caplog.records)


def errors(study):
    return [each for each in checks.text_findings(study) if each.severity is Severity.ERROR]


def start_names(study):
    return [study.document.symbols.names[each] for each in study.document.starts]


def random_grammar(chance):
    rules = ["start", *chance.sample(["a", "b", "_c", "d"], chance.randint(1, 3))]
    terminals = ['"x"', '"y"', '"z"', "X", "_Y", '"x"i', "/z/", "Z", "/xz/", "XZ", '"+"', "PLUS", '"\\x78"', '"0".."9"']
    terminals = chance.sample(terminals, 5)

    def value(names, depth):
        if depth < 2 and chance.random() < 0.08 and "p" not in names:
            return f"{chance.choice(['t', '_u'])}{{{value(names, depth + 1)}}}"
        return chance.choice(names if chance.random() < 0.35 else terminals)

    def element(names, depth):
        atom = value(names, depth)
        if depth < 2 and chance.random() < 0.25:
            atom = chance.choice(["({})", "({})", "[{}]"]).format(" | ".join(alternatives(names, depth + 1)))
        elif chance.random() < 0.02:
            return atom + chance.choice(["~50", "~3..57", "~0..50", "~49..50"])
        return atom + chance.choice([*[""] * 12, "?", "*", "+", "*", "+", "~2", "~0..2"])

    def alternatives(names, depth):
        lengths = [chance.choice([0, 1, 1, 1, 1, 2, 2, 2, 3 - depth]) for _ in range(chance.randint(1, 3 - depth // 2))]
        return [" ".join(element(names, depth) for _ in range(length)) for length in lengths]

    lines = []
    for name in rules:
        own = alternatives(rules, 0)
        if name[0] != "_" and chance.random() < 0.2:
            own[0] += " -> named"
        prefix = chance.choice(["", "", "!", "?" if name[0] != "_" else ""])
        lines.append(f"{prefix}{name}{chance.choice(['', '', '.2', '.-1'])}: " + "\n  | ".join(own))
    if chance.random() < 0.2:
        lines.append(f"{chance.choice(['%extend', '%override'])} {chance.choice(rules)}: {element(rules, 0)}")
    lines += [f"{name}{{p}}: {' | '.join(alternatives(['p'], 1))}" for name in ("t", "_u")]
    return "\n".join([*lines, 'X: "x"', '_Y: "y"', "Z: /z/", 'XZ: "x" Z', "%declare PLUS", ""])


def study_of(text, path="test.lark"):
    return Study(read_at(text, str(path)))


def findings_of(text, path="test.lark"):
    """Each as its severity, its code and the text under it."""
    return [(each.severity.label, each.code, each.span.of(text)) for each in checks.check(study_of(text, path))]
