"""The references of actions, and the types of symbols."""

from grammar_lang.notations import read


def test_each_reference_is_bound_to_what_bison_takes_it_for():
    action = '{ $r = $<t>2 + $[a.b] + $n.x + @$ + @1 + $-1 + $:3 + $9 + $s; \'$\'; "\\"$1"; /* $1 */ // $1\n }'
    document = read(f"%%\ns[r]: a.b {{ $$ = $1; }} 'c'[n] {action} ;", "g.y")
    found = document.notation.semantics(document).references(document.rules[0].alternatives[0])
    assert [(each.span.of(document.text), each.position, each.target and each.target.text) for each in found] == [
        ("$$", None, "{ $$ = $1; }"),
        ("$1", 1, "a.b"),
        ("$r", None, "s"),
        ("$<t>2", 2, "{ $$ = $1; }"),
        ("$[a.b]", 1, "a.b"),
        ("$n", 3, "'c'"),
        ("@$", None, "s"),
        ("@1", 1, "a.b"),
        ("$-1", -1, None),
        ("$:3", 3, "'c'"),
        ("$9", None, None),
        ("$s", None, None),
    ]


def test_types_come_from_every_declaration_that_gives_them():
    text = "%token U <a> A <b> B\n%left <c> C\n%nterm <std::pair<int, int>> s\n%printer { } <d> U\n%%\ns: U A B C;"
    document = read(text, "g.y")
    types = [document.notation.semantics(document).type_of(document.symbols.named(each)) for each in "UABCs"]
    assert types == ["", "a", "b", "c", "std::pair<int, int>"]
