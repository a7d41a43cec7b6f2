"""Patterns that an editor can fill in. Each is whole lines, in the syntax of LSP's snippets."""

from grammar_lang.syntax.notation import Snippet

SNIPPETS = (
    Snippet("rule", "A rule", "${1:name} -> ${2:symbols} | ${0:ε}"),
    Snippet("list-left", "A list, for LR", "${1:list} -> $1 ${2:,} ${3:item} | $3"),
    Snippet("list-right", "A list, for LL", "${1:list} -> ${2:item} $1'\n$1' -> ${3:,} $2 $1' | ε"),
    Snippet("optional", "An optional part", "${1:part}_opt -> $1 | ε"),
    Snippet(
        "expressions",
        "Expressions with precedence",
        "%left + -\n%left * /\n\n${1:expr} -> $1 + $1 | $1 - $1 | $1 * $1 | $1 / $1 | ( $1 ) | ${0:id}",
    ),
    Snippet("token", "A token with a regular expression", "%token ${1:id} /${0:[a-z]+}/"),
    Snippet("eps", "The empty string", "ε", begins_line=False),
)
