"""The layout is as docs/architecture.md describes it."""

import ast
import importlib
import pkgutil

from grammar_lang import refactor
from grammar_lang.assists import ASSISTS
from support import ROOT

LAYERS = [
    {"gram_server"},
    {"cli", "__main__"},
    {"api", "__init__", "discovery"},
    {"report", "codegen"},
    {"assists"},
    {"mend"},
    {"refactor"},
    {"editing"},
    {"compare"},
    {"explain"},
    {"checks"},
    {"parsing"},
    {"study"},
    {"notations", "verdicts"},
    {"view"},
    {"analysis", "syntax"},
]
SOURCES = {
    path.relative_to(ROOT): ast.parse(path.read_text(encoding="utf-8"))
    for folder in ("grammar_lang", "server")
    for path in (ROOT / folder).rglob("*.py")
}


def imports():
    for path, module in SOURCES.items():
        for node in ast.walk(module):
            if isinstance(node, ast.ImportFrom):
                yield from ((path, f"{node.module}.{name.name}".split(".")) for name in node.names)


def test_imports_point_down():
    def depth(part):
        return next((number for number, layer in enumerate(LAYERS) if part in layer), len(LAYERS))

    for path, (package, part, *_) in imports():
        if path.parts[0] == "server":
            assert (package, part) != ("grammar_lang", "cli"), path
        else:
            assert package not in ("gram_server", "pygls", "lsprotocol"), path
            assert package != "grammar_lang" or depth(part) >= depth(path.parts[1].removesuffix(".py")), (path, part)


def test_only_the_table_reaches_into_the_folder_of_a_notation():
    folders = {path.parts[2] for path in SOURCES if path.parts[1] == "notations" and len(path.parts) > 3}
    for path, names in imports():
        if names[:2] == ["grammar_lang", "notations"] and names[2] in folders:
            assert path.parts[1:3] in (("notations", names[2]), ("notations", "__init__.py")), path


def test_little_code_outside_its_folder_names_yacc():
    def code_of(module):
        docstrings = {id(node.value) for node in ast.walk(module) if isinstance(node, ast.Expr)}
        fields = (
            value for node in ast.walk(module) if id(node) not in docstrings for _, value in ast.iter_fields(node)
        )
        return " ".join(each for each in fields if isinstance(each, str)).lower()

    naming = [path for path, module in SOURCES.items() if "yacc" not in path.parts and "yacc" in code_of(module)]
    assert 1 <= len(naming) <= 4, naming


def test_each_file_of_refactor_is_one_listed_assist_and_opens_with_an_example():
    modules = [
        importlib.import_module(f"{refactor.__name__}.{each.name}") for each in pkgutil.iter_modules(refactor.__path__)
    ]
    assert [each.__name__ for each in modules if each.ASSIST not in ASSISTS] == []
    assert [each.__name__ for each in modules if "->" not in each.__doc__ and " : " not in each.__doc__] == []
