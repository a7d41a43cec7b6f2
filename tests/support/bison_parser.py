"""Runs sentences on the table that GNU Bison builds. It shares no code with the product."""

import subprocess
import tempfile
from pathlib import Path
from xml.etree import ElementTree

# A cyclic grammar can make Bison's parser reduce for ever.
_MOST_REDUCTIONS = 2000


def _report(source):
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "g.y").write_text(source, encoding="utf-8")
        command = ["bison", "-Wnone", "--xml=g.xml", "g.y"]
        run = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
        assert run.returncode == 0, run.stderr + source
        return ElementTree.parse(Path(folder, "g.xml")).getroot()


class BisonParser:
    def __init__(self, source):
        report = _report(source)
        self.rules = [
            (rule.findtext("lhs"), tuple(symbol.text for symbol in rule.iterfind("rhs/symbol")))
            for rule in report.iterfind("grammar/rules/rule")
        ]
        self.end = self.rules[0][1][-1]
        self.states = [self._actions(state) for state in report.iterfind("automaton/state")]
        self.conflicts = len(report.findall(".//reduction[@enabled='false']"))

    @staticmethod
    def _actions(state):
        actions = {}
        for each in state.iterfind("actions/reductions/reduction[@enabled='true']"):
            actions[each.get("symbol")] = ("reduce", each.get("rule"))
        for each in state.iterfind("actions/transitions/transition"):
            actions[each.get("symbol")] = ("shift", each.get("state"))
        for each in state.iterfind("actions/errors/error"):
            actions[each.get("symbol")] = ("error", None)
        return actions

    def reductions(self, sentence):
        """The rules that it reduces by, in order. None if it rejects the sentence."""
        stack, made = [0], []
        for token in (*sentence, self.end):
            while len(made) < _MOST_REDUCTIONS:
                actions = self.states[stack[-1]]
                kind, argument = actions.get(token) or actions.get("$default") or ("error", None)
                if kind == "shift":
                    stack.append(int(argument))
                    break
                if kind == "error":
                    return None
                if argument == "accept":
                    return made
                head, body = self.rules[int(argument)]
                made.append((head, body))
                del stack[len(stack) - len(body) :]
                stack.append(int(self.states[stack[-1]][head][1]))
            else:
                return None
        return made

    def accepts(self, sentence):
        return self.reductions(sentence) is not None
