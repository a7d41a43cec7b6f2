"""Puts slips into Bison files, and compares gram's findings with Bison's."""

import re
from random import Random

from grammar_lang import checks
from grammar_lang.findings import Severity
from support import bison, study

# The tables and the useless rules are compared elsewhere.
_OTHERS_OF_BISON = re.compile(r"conflict|useless in|fix-its|derive any")
_OTHERS_OF_GRAM = ("unreachable", "unproductive", "cycle")
_FATAL = re.compile(r"expected |invalid directive|nonterminals cannot|not defined as a token|redeclared as|rule given")
_NAME = r"[A-Za-z_][\w.]*"
_SYMBOL = rf"(?<=[ \t])(?:{_NAME}|'.')(?=\s)"
# Each is a part of the file, a pattern, and what may take its place.
_SLIPS = [
    ("rules", r"\$\d", ["$0", "$1", "$2", "$3", "$4", "$7", "$-1", "@9", "$", "$<x>1", "$exp", "$nothing"]),
    ("rules", r"\$\$", ["$", "$1", "@", "$<x>$", "$exp", "$[exp]", "x"]),
    ("rules", r"[$@][a-z]\w*", [r"\g<0>x", r"\g<0>.x", "$exp", "$5"]),
    ("rules", r"\{[^{}]*\}", ["", "{}", r"\g<0> {}", r"<x>\g<0>", r"%empty \g<0>", r"\g<0>[act]", r"= \g<0>"]),
    (
        "rules",
        _SYMBOL,
        [
            "",
            r"\g<0> {}",
            r"\g<0> { $$ = $1; }",
            r"\g<0>[exp]",
            r"\g<0>[x]",
            r"\g<0> { f('); }",
            r"\g<0>,",
            r"\g<0> %empty",
        ],
    ),
    ("rules", r"'.'", ["'<='", r"'\\q'", r"'\\0'", "'é'", r"\g<0> %prec '+' %prec '-'"]),
    ("rules", r"%empty|%prec \S+|%merge <\w+>", ["", r"\g<0> \g<0>"]),
    ("rules", r"%[a-z]+", [r"\g<0>t"]),
    ("rules", r"(?m)^\s*\|", [r"\g<0> |"]),
    ("rules", rf"(?m)^{_NAME}:", [r"%debug;\n\g<0>", r"%token NEW\n\g<0>", r"%token NEW;\n\g<0>"]),
    ("top", r"(?m)^%[a-z-]+", [r"\g<0>s", r"\g<0> 3", "%type", "%token", "%nterm"]),
    ("top", r"(?m)^%(?:token|type|nterm|define|printer|destructor|language|skeleton) .*", ["", r"\g<0>\n\g<0>"]),
    (
        "top",
        r"(?m)^%(?:type|nterm|printer|destructor|token|left) .*[\w>]$",
        [r"\g<0> leftover", r"\g<0> exp", r"\g<0> NUM"],
    ),
    ("top", r"<[\w:* ]+>(?= )", ["", "<other>"]),
    ("top", r"(?m)^(%define \S+)(.*)", [r"\1x\2", r"\1 wrong", r"\1"]),
    ("top", r"(?m)^(%define \S+) \{?([\w-]+)\}?$", [r'\1 "\2"', r"\1 {\2}", r"\1 \2"]),
    ("top", r"(?m)^%code \w+", [r"\g<0>s"]),
    ("top", r"\Z", ["%pure-parser\n", "%error-verbose\n", "%token_table\n", "%glr_parser\n", '%name-prefix "x"\n']),
    ("top", r"\Z", ["%token P 300 Q 300\n", "%token P 43\n", '%token P "p" Q "p"\n', "%union { int x; }\n"]),
    ("top", r"\Z", ["%destructor { f($$); } <*>\n", "%destructor { f($1); } <>\n", "%printer {} <none>\n"]),
]


def with_slip(text, seed):
    random = Random(seed)
    top, rules, *rest = re.split(r"(?m)^%%", text, maxsplit=2)
    parts = {"top": top, "rules": rules}
    while True:
        part, pattern, changes = random.choice(_SLIPS)
        if places := list(re.finditer(pattern, parts[part])):
            place, old = random.choice(places), parts[part]
            parts[part] = old[: place.start()] + place.expand(random.choice(changes)) + old[place.end() :]
            return "%%".join([*parts.values(), *rest])


def _lacks_rule(message, text):
    """Bison calls a name that has %nterm and no rule useless."""
    useless = re.match(r"nonterminal useless in grammar: ([\w.-]+)", message)
    return useless and not re.search(rf"(?m)^\s*{re.escape(useless[1])}(\[\w+\])?\s*:", text)


def of_bison(text):
    """The severity, the first and last line, and the message of each. Line 0 is the file as a whole."""
    header = [] if re.search(r'(?i)%language "(java|d)"', text) else ["--header"]
    run, _ = bison.run_on(text, "-fno-caret", *header)
    pattern = r"(?m)^g\.y(?::(\d+)\.\d+(?:-(?:(\d+)\.)?\d+)?)?: (?:fatal )?(error|warning): (.*)"
    return [
        (severity, int(first or 0), int(last or first or 0), message)
        for first, last, severity, message in re.findall(pattern, run.stderr)
        if not _OTHERS_OF_BISON.search(message) or _lacks_rule(message, text)
    ]


def of_gram(text):
    found = []
    for each in checks.text_findings(study(text, path="g.y")):
        if each.severity <= Severity.WARNING and each.code not in _OTHERS_OF_GRAM:
            first, last = (text.count("\n", 0, offset) + 1 for offset in each.span)
            found.append((each.severity.label, first, last, f"{each.code}: {each.message}"))
    return found


def _lacking(these, those):
    def meet(one, other):
        return one[0] == other[0] and (0 in (one[1], other[1]) or (one[1] <= other[2] and other[1] <= one[2]))

    return [one for one in these if not any(meet(one, other) for other in those)]


def differences(text):
    """What gram misses, and what it adds."""
    theirs, ours = of_bison(text), of_gram(text)
    if any(severity == "error" and _FATAL.search(message) for severity, *_, message in theirs):
        # Bison gives up or loses its way after these, and gram puts some of them at the other end of the fault.
        return ([], []) if any(each[0] == "error" for each in ours) else (theirs, [])
    missed, added = _lacking(theirs, ours), _lacking(ours, theirs)
    # Bison works in stages, and ends with the first that has an error.
    return missed, [] if any(each[0] == "error" for each in theirs) else added
