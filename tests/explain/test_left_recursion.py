import pytest

from grammar_lang.mend.diagnosis import checked_with_examples
from support import study


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("E -> E + id | id", "never read a token: `E ⇒ E + id ⇒ E + id + id ⇒ …`"),
        ("E -> E + id | id", "`E -> id E'` and `E' -> + id E' | ε` derive the same sentences"),
        ("E -> E + id | E - id | id", "Example: `id + id` needs `E -> E + id`, and `id` needs `E -> id`."),
        ("S -> ( L )\nL -> L x | ε", "`( • x )` needs `L -> ε`. The parser must choose at the dot"),
        ("S -> A a | b\nA -> S d | c", "`S ⇒ A a ⇒ S d a ⇒ A a d a ⇒ S d a d a ⇒ …`. Replace `A` there"),
        ("S -> A S x | y\nA -> a | ε", "`S ⇒ A S x ⇒* S x ⇒ A S x x ⇒* S x x ⇒ …`"),
        ("E -> E + E | n", "removing the recursion would leave the rule ambiguous"),
        ("E -> E + E' | n\nE' -> n", "Remove the left recursion, or use an LR method."),
    ],
)
def test_what_a_student_is_told(text, said):
    (finding,) = (each for each in checked_with_examples(study(text, "ll1")) if each.code == "left-recursion")
    assert said in finding.message
    assert "against" not in finding.message
