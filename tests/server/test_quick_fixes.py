from lsprotocol import types

from support import textbook, unmark
from support.editor import with_code

AMBIGUOUS = "E -> E + E | E * E | n\n"
# The code of the finding, the grammar, and the start of each title that must be on offer.
CASES = [
    ("ll1-conflict", "S -> k | T\nT -> k m", ["Left-factor S", "Make the whole grammar LL(1)", "Write %target"]),
    ("left-recursion", textbook("expr-left"), ["Remove the left recursion of E (trees change shape)"]),
    ("cycle", "S -> S A | b\nA -> a | ε", ["Remove the cycle"]),
    ("unreachable", "S -> a\nT -> S b", ["Delete T", "Delete all useless", "Make T the start"]),
    ("unproductive", "S -> a | T\nT -> T b", ["Delete T"]),
    ("duplicate-alternative", "S -> a | b | a", ["Delete this alternative"]),
    ("duplicate-alternative", "%ebnf\nS -> (a | b | a)+", ["Delete this alternative"]),
    ("adjacent-nonterminals", textbook("non-operator"), ["Substitute away", "Make the whole grammar an operator"]),
    ("empty-production", "S -> a A\nA -> b | ε", ["Remove the empty alternative of A"]),
    ("missing-precedence", AMBIGUOUS, ["Declare the usual", "Declare + left", "Declare + right"]),
    (
        "missing-precedence",
        "%left +\n" + AMBIGUOUS,
        ["Declare * left-associative, tighter than +", "Declare * right-associative, looser"],
    ),
    ("missing-precedence", "%precedence +\nE -> E + E | n", ["Change %precedence to %left"]),
    ("unary-binary-operator", "%left -\nE -> E - E | - E | n", ["Give prefix - its own precedence"]),
    (
        "shift-reduce",
        "%target lalr1\n" + AMBIGUOUS,
        ["Declare + left-associative, looser than *", "Accept the conflicts: %expect 4"],
    ),
    ("shift-reduce", "%left +\nE -> E ? E : E | E + E | n", ["Declare ? : right-associative, looser than +"]),
    ("shift-reduce", textbook("if-unfactored"), ["Attach e to the nearest"]),
    ("shift-reduce", textbook("dangling-else"), ["Attach else to the nearest"]),
    ("shift-reduce", "%target slr1\n" + textbook("lalr-not-slr"), ["Write %target lalr1"]),
    ("shift-reduce", "%token IF ELSE\n%%\ns: IF s { f(); } | IF s ELSE s | ';';", ["Attach ELSE", "Accept"]),
    ("shift-reduce", "%expect 3\nE -> E + E | n", ["Change to %expect 1"]),
    ("reduce-reduce", textbook("pitfall-lr1-not-lalr"), ["Accept the conflicts: %expect-rr 2"]),
    (
        "undefined-symbol",
        "%token a\nexpr -> a | exp a",
        ["Change to expr", "Create a rule for exp", "Declare exp as a token"],
    ),
    ("undefined-symbol", "%%\ns: t;", ["Create a rule for t", "Declare t as a token"]),
    ("undefined-symbol", "S -> a %prec HIGH", ["Declare HIGH"]),
    ("glued-symbols", "S -> aSb | c", ["Split into a S b", "Keep as a terminal"]),
    ("doubtful-terminator", "S -> x = E ;\nE -> n", ["Quote it", "Delete the ;"]),
    ("doubtful-head", "S -> a B\nB b", ["Start a rule", "Make it another alternative", "Indent it"]),
    ("looks-like-ebnf", "S -> a (, a)*", ["Add %ebnf", "Quote them"]),
    ("unused-token", "%token a b\nS -> a", ["Delete the declaration"]),
    ("test-failed", 'S -> a\n%accept "b"', ["Change to %reject"]),
    ("end-marker", "S -> a $", ["Delete the $", "Quote it"]),
]


def pressing(diagnostics, code):
    """An expected conflict stays as a hint."""
    return [each for each in with_code(diagnostics, code) if each.severity < 4 or code == "end-marker"]


async def test_each_quick_fix_makes_its_finding_go(editor):
    for code, text, wanted in CASES:
        uri = "file:///grammars/g.y" if "%%" in text else "file:///grammars/g.gram"
        before = pressing(await editor.open(text, uri), code)
        offers = await editor.actions(before[0].range, before[:1], only=["quickfix"])
        fixes = [each for each in offers.values() if with_code(each.diagnostics, code) and not each.disabled]
        assert [start for start in wanted if not any(fix.title.startswith(start) for fix in fixes)] == [], text
        for fix in fixes:
            await editor.open(text, uri)
            after = await editor.perform(fix)
            assert before[0].message not in [each.message for each in pressing(after, code)], (fix.title, editor.text)
            assert len(pressing(after, code)) < len(before) or "start symbol" in fix.title, (fix.title, editor.text)
            assert not with_code(after, "syntax-error"), (fix.title, editor.text)


async def offers_at(editor, marked, uri="file:///grammars/g.gram"):
    text, (span,) = unmark(marked)
    await editor.open(text, uri)
    return await editor.actions(types.Range(*map(editor.position, span)))


async def test_extract_and_inline_undo_each_other(editor):
    await editor.perform((await offers_at(editor, "S -> a «b c» d\n"))["Extract into a rule"])
    assert editor.text == "S -> a S' d\nS' -> b c\n"
    await editor.perform((await offers_at(editor, editor.text.replace("S' d", "«S'» d")))["Inline S' here"])
    assert editor.text == "S -> a b c d\n"


async def test_an_unsafe_rewrite_is_disabled_with_its_reason(editor):
    for padding in ("", "# makes the file large\n" * 200):
        offers = await offers_at(editor, padding + "%left +\n«E» -> E + E | n")
        assert "Stratify" in offers["Remove the left recursion of E (trees change shape)"].disabled.reason


async def test_what_is_not_offered(editor):
    assert not any("left recursion" in title for title in await offers_at(editor, "«L» -> L x | L y"))
    assert "Extract into a rule" not in await offers_at(editor, "S -> a «b | c» d")
    offers = await offers_at(editor, "%%\n«s»: 'a' { f($1); } | 'a' 'b';", "file:///grammars/g.y")
    assert "uses the value of `'a'`" in offers["Left-factor s"].disabled.reason
