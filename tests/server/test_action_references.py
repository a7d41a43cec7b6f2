import pytest
from lsprotocol import types

from gram_server.features.hover import hover
from gram_server.features.navigation import definition
from gram_server.settings import Settings
from gram_server.snapshot import Snapshot
from grammar_lang.notations import notation_of
from support import unmark

TOP = "%union { int n; char *s; }\n%token <s> NAME\n%type <n> sum\n%%\n"


def ask(rule):
    """The hover at the last mark. Its definition must be at the other, if there is one."""
    text, (*targets, span) = unmark(TOP + rule)
    snapshot = Snapshot("file:///a.y", notation_of(text, "a.y"), 1, text, "utf-16", Settings())
    place = types.TextDocumentIdentifier(snapshot.uri), snapshot.positions.position(span.start + 1)
    assert [
        snapshot.positions.span(each.range) for each in definition(snapshot, types.DefinitionParams(*place))
    ] == targets
    result = hover(snapshot, types.HoverParams(*place))
    assert result is None or snapshot.positions.span(result.range) == span
    return result and result.contents.value.replace("\n\n", " ")


@pytest.mark.parametrize(
    ("rule", "expected"),
    [
        ("sum: '+' «NAME» { f(«$2»); } ;", "`$2` is the value of `NAME`, symbol 2 of this alternative. **Type**: `s`"),
        ("sum: «NAME»[a] { f(«$a»); } ;", "`$a` is the value of `NAME`, symbol 1 of this alternative. **Type**: `s`"),
        ("«sum»: 'a' | 'b' { «$$» = 1; } ;", "`$$` is the value of `sum`, which this action makes. **Type**: `n`"),
        ("sum: «NAME» { f(«@1»); } 'b' ;", "`@1` is the location of `NAME`, symbol 1 of this alternative."),
        (
            "sum: <n>«{ $$ = 1; }» 'b' { f(«$<s>1»); } ;",
            "`$<s>1` is the value of a mid-rule action, symbol 1 of this alternative. "
            "**Type**: `s` here, but declared as `n`",
        ),
        (
            "sum: 'a' { f(«$0»); } ;",
            "`$0` is the value of the symbol 1 place before this alternative. **Type**: none is declared",
        ),
        ("sum: 'a' { f(«$4»); } ;", None),
        ("sum: 'a' { /* «$1» */ } ;", None),
    ],
)
def test_hover_and_definition(rule, expected):
    assert ask(rule) == expected
