"""Runs sentences on the table that GNU Bison builds. It shares no code with the product."""

import os
import subprocess
import tempfile
from pathlib import Path
from xml.etree import ElementTree

from support.bison import idle_m4

# A cyclic grammar can make Bison's parser reduce for ever.
_MOST_REDUCTIONS = 2000


def _report(source):
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "g.y").write_text(source, encoding="utf-8")
        command = ["bison", "-Wnone", "--xml=g.xml", "g.y"]
        environment = os.environ | {"M4": idle_m4(folder)}
        run = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True, check=False)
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

    def _read(self, stack, token, made):
        """The stack after the token, or None if it is rejected. Adds the rules that it reduces by to `made`."""
        stack = list(stack)
        for _ in range(_MOST_REDUCTIONS):
            actions = self.states[stack[-1]]
            kind, argument = actions.get(token) or actions.get("$default") or ("error", None)
            if kind == "shift":
                return [*stack, int(argument)]
            if kind == "error":
                return None
            if argument == "accept":
                return stack
            head, body = self.rules[int(argument)]
            made.append((head, body))
            del stack[len(stack) - len(body) :]
            stack.append(int(self.states[stack[-1]][head][1]))
        return None

    def reductions(self, sentence):
        """The rules that it reduces by, in order. None if it rejects the sentence."""
        stack, made = [0], []
        for token in (*sentence, self.end):
            stack = self._read(stack, token, made)
            if stack is None:
                return None
        return made

    def accepts(self, sentence):
        return self.reductions(sentence) is not None

    def accepted(self, terminals, longest):
        """Of all inputs up to that length. Those with one beginning share its stack."""
        beginnings = [((), [0])]
        for tokens, stack in beginnings:
            for token in terminals if len(tokens) < longest else ():
                if after := self._read(stack, token, []):
                    beginnings.append(((*tokens, token), after))
        return {tokens for tokens, stack in beginnings if self._read(stack, self.end, [])}
