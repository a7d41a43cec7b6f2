"""What Bison's own directives say about the parser that it builds."""

from grammar_lang.syntax.document import Document


def definitions(document: Document) -> dict[str, str]:
    """The variables of %define. One that is given no value has an empty one."""
    found: dict[str, str] = {}
    for directive in document.directives:
        if directive.keyword.value == "define" and directive.arguments:
            variable, *value = directive.arguments
            found.setdefault(variable.value, value[0].value if value else "")
    return found


def target(document: Document) -> str:
    table_type = definitions(document).get("lr.type")
    # IELR has a conflict just where canonical LR(1) has one, but counts them much as LALR(1) does.
    if table_type == "canonical-lr" or (table_type == "ielr" and not document.declarations.expected):
        return "lr1"
    return "lalr1"


def has_default_precedence(document: Document) -> bool:
    for directive in reversed(document.directives):
        if directive.keyword.value in ("default-prec", "no-default-prec"):
            return directive.keyword.value == "default-prec"
    return True


def is_glr(document: Document) -> bool:
    return any(
        directive.keyword.value in ("glr-parser", "nondeterministic-parser") for directive in document.directives
    )
