"""Random yacc programs whose actions print what they see, and a way to compile and run them."""

import subprocess
import tempfile
from pathlib import Path
from random import Random
from typing import NamedTuple

LETTERS = "abcdefghijklmnopqrtuvw"
HEADS = ["s", "x", "y", "z"]
# For each way to declare values: its directives, and the tags of two types.
STYLES = {
    "untyped": ("", ["", ""]),
    "single": ("%define api.value.type {double}", ["", ""]),
    "members": ("%union { int n; double d; }", ["n", "d"]),
    "union": ("%define api.value.type union", ["int", "double"]),
    "variant": ('%language "c++"\n%define api.value.type variant', ["int", "double"]),
}
_PROLOGUE = r"""%code {
#include <stdio.h>
static const char *input; static int column;
static double see(int action, double value) { printf("%d:%.2f ", action, value); return (long) value % 997 + 0.25; }
LEXER;
}
"""
_C = r"""
void yyerror(const char *message) { printf("error "); }
int yylex(void) {
  if (!input[column]) return 0;
  column++; VALUE = 7 * column; yylloc.first_column = 10 * column; yylloc.last_column = 10 * column + 5;
  return input[column - 1];
}
int main(int count, char **texts) {
  while (*++texts) { input = *texts; column = 0; yylloc.first_column = yylloc.last_column = 1; yyparse(); puts(""); }
}
"""
_CPP = r"""
void yy::parser::error(const location_type &, const std::string &) { printf("error "); }
int yylex(yy::parser::semantic_type *value, yy::location *at) {
  if (!input[column]) return 0;
  column++; value->emplace<int>(7 * column); at->begin.column = 10 * column; at->end.column = 10 * column + 5;
  return input[column - 1];
}
int main(int count, char **texts) {
  while (*++texts) { input = *texts; column = 0; yy::parser().parse(); puts(""); }
}
"""


def run(text, sentences, may_have_conflicts=False):
    """What the parser prints for each sentence, as a list of words. None if the grammar has a conflict."""
    is_cpp = '%language "c++"' in text
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "g.y").write_text(text)

        def call(*command):
            done = subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=60, check=False)
            assert done.returncode == 0, f"{done.stderr}\n{text}"
            return done

        if "conflict" in call("bison", "-o", "g.c", "g.y").stderr and not may_have_conflicts:
            return None
        call("g++" if is_cpp else "gcc", "-w", "g.c")
        return [line.split() for line in call("./a.out", *sentences).stdout.splitlines()]


class Act(NamedTuple):
    number: int  # that it prints


class Program:
    def __init__(self, seed, style):
        self.random = random = Random(seed)
        self.style = style
        directives, tags = STYLES[style]
        self.tags = {head: random.choice([tags[0], *tags]) for head in HEADS} | dict.fromkeys(LETTERS, tags[0])
        self.sides = ["begin.column", "end.column"] if style == "variant" else ["first_column", "last_column"]
        self.location_share, self.value_share = random.choice([0, 0, 0.3]), random.choice([0.05, 0.4, 0.8])
        self.letters, self.count = random.sample(LETTERS, len(LETTERS)), 0
        self.bodies = {head: [] for head in HEADS}  # of symbols, and of the actions that print
        rules = [f"{head}: " + "\n  | ".join(self._alternatives(head)) + "\n  ;" for head in HEADS]
        lines = ["%locations", directives]
        if tags[0]:
            lines.append(f"%token <{tags[0]}> " + " ".join(f"'{each}'" for each in LETTERS))
            lines += (f"%type <{self.tags[head]}> {head}" for head in HEADS)
        where = f" + @1.{self.sides[0]} * 3 + @1.{self.sides[1]}" if self.location_share else ""
        lexer = "int yylex(void); void yyerror(const char *)"
        value = {"members": "yylval.n", "union": "*(int *) &yylval"}.get(style, "yylval")
        epilogue = _C.replace("VALUE", value)
        if style == "variant":
            lexer, epilogue = "int yylex(yy::parser::semantic_type *, yy::location *)", _CPP
        top = f"top: s {{ see(0, $1{where}); }} ;"
        self.text = "\n".join([_PROLOGUE.replace("LEXER", lexer), *lines, "%%", top, *rules, "%%", epilogue])

    def _letter(self):
        self.letters.append(self.letters.pop(0))
        return self.letters[-1]

    def _alternatives(self, head):
        random, later = self.random, HEADS[HEADS.index(head) + 1 :]

        def some():
            return [random.choice([self._letter(), *later[:1], *later]) for _ in range(random.randint(0, 2))]

        opener = self._letter()
        bodies = [[opener, *some(), *later[:1]]]
        others = [
            [],
            [opener, self._letter(), *some()],
            [opener, self._letter()],
            [self._letter(), *some(), self._letter()],
            [head, self._letter(), *some()],
            [self._letter(), random.choice(HEADS), self._letter()],
            [*later[-1:], self._letter()],
            later[-1:] or [self._letter()],
        ]
        return [self._alternative(head, body) for body in bodies + random.sample(others, random.randint(0, 2))]

    def _alternative(self, head, symbols):
        random, words, seen, body = self.random, [], [], []
        for index, symbol in enumerate(symbols):
            if index and random.random() < 0.12:
                tag = self.tags[random.choice(HEADS)]
                declared, given = (f"<{tag}>", "") if self.style == "variant" else ("", tag and f"<{tag}>")
                words.append(f"{declared}{{ ${given}$ = {self._call(seen, body)}; }}")
                seen.append((given, len(words), None))
            label = f"v{len(words)}" if random.random() < 0.3 else ""
            words.append((symbol if symbol in HEADS else f"'{symbol}'") + (label and f"[{label}]"))
            is_named = symbol in HEADS and [head, *symbols].count(symbol) == 1 and random.random() < 0.3
            seen.append(("", label or (symbol if is_named else len(words)), self.tags[symbol]))
            body.append(symbol)
        action = self._final_action(head, seen, body)
        self.bodies[head].append(body)
        return " ".join([*(words or ["%empty"]), action])

    def _call(self, seen, body):
        random = self.random
        terms = [f"${tag}{name}" for tag, name, _ in seen if random.random() < self.value_share]
        places = [name for _, name, _ in seen] + ["$"]
        terms += (f"@{name}.{random.choice(self.sides)}" for name in places if random.random() < self.location_share)
        self.count += 1
        body.append(Act(self.count))
        return f"see({self.count}, {' + '.join(f'{n} * {term}' for n, term in enumerate(terms, 2)) or 1})"

    def _final_action(self, head, seen, body):
        random = self.random
        values = [f"${tag}{name}" for tag, name, _ in seen]
        kinds = ["plain", "plain", "local", "branch", "constant", "break", "place"]
        if values:
            kinds += ["copy", "copy", "sum", "write"]
        if seen and seen[0][2] == self.tags[head]:
            kinds += ["default"] * 3 + ([] if self.style == "variant" else ["effect", "add", "spoil"])
        kind = random.choice(kinds)
        one, other = (random.choice(values or [""]) for _ in range(2))
        silent = {"default": "", "constant": "{ $$ = 3; }", "copy": f"{{ $$ = {one}; }}"}
        silent["sum"] = f"{{ $$ = {one} + 2 * {other}; }}"
        if kind in silent:
            return silent[kind]
        call = self._call(seen, body)
        moved = f"@$.{self.sides[0]} += 2; " if self.location_share else ""
        return {
            "plain": f'{{ $$ = {call}; /* $9 }} */ (void) "$1 {{"; }}',
            "local": f"{{\n      double t = {call}; // @7\n      $$ = t / 2;\n    }}",
            "branch": f"{{ if ({call} > 99) $$ = 1; else $$ = 2; }}",
            "break": f"{{ $$ = {call}; if ($$ > 50) break; $$ += 1; }}",
            "place": f"{{ {moved}$$ = {call}; }}",
            "write": f"{{ {one} += 1; $$ = {call}; }}",
            "effect": f"{{ {call}; }}",
            "add": f"{{ $$ += {call}; }}",
            "spoil": f"{{ {call}; {values[0] if values else ''} = 0; }}",
        }[kind]

    def sentence(self):
        """Its text, and for each action that prints, in order, the heads and numbers of the nodes above it."""
        letters, owners, nodes = [], [], iter(range(10**6))

        def derive(head, above):
            path = [*above, (head, next(nodes))]
            for part in self.random.choice(self.bodies[head][: 1 if len(path) > 4 else None]):
                if isinstance(part, Act):
                    owners.append(path)
                elif part in HEADS:
                    derive(part, path)
                else:
                    letters.append(part)

        derive("s", [("top", -1)])
        return "".join(letters), [*owners, [("top", -1)]]
