"""The function reference: `python -m gammaz.hosts.reference docs`.

It comes from the declarations. Each example is a case of the self-check, run for its columns.
"""

import sys
from pathlib import Path

from gammaz.books.self_check.cases import CHECKS, Data
from gammaz.i18n.language import Language, Twins, portuguese
from gammaz.udfs import FUNCTIONS
from gammaz.udfs.declaration import Argument, Function, Help

PAGES: dict[Language, str] = {"en": "look-up/functions.md", "pt": "pt/funcoes.md"}

_INTRODUCTION = Twins(
    """# Functions

<!-- Generated: python -m gammaz.hosts.reference docs -->

[Em português](../pt/funcoes.md)

Units are kN, m and MPa unless a header or an argument says otherwise. Arguments in brackets may be left out
or left blank.

A function that gives one value works cell by cell when a `value` argument is given a range. A table
spills into the cells below and to the right. Bad input gives an error value, never a number: see
[errors in cells](../do/install.md#errors-in-cells). The names in the examples, such as `building`, are ranges
of `workbooks/self-check.xlsx`, where you can try them.

| Function | Gives |
|---|---|""",
    """# Funções

<!-- Generated: python -m gammaz.hosts.reference docs -->

[In English](../look-up/functions.md)

As unidades são kN, m e MPa, salvo indicação no cabeçalho ou no argumento. Os argumentos entre colchetes podem
ser omitidos ou ficar em branco. As palavras-chave valem em português ou em inglês.

Uma função que devolve um só valor trabalha célula a célula quando um argumento do tipo `valor` recebe um
intervalo. Uma tabela ocupa as células abaixo e à direita; no Calc e no Excel 2019 ou anterior, selecione-as e
confirme com Ctrl+Shift+Enter. Dados inválidos dão um erro, nunca um número, e `=GZ_WHY("pt")` diz a causa.
Os nomes nos exemplos, como `building`, são intervalos de `workbooks/self-check.xlsx`, onde se pode testá-los.

| Função | Devolve |
|---|---|""",
)
_SEPARATOR = Twins(", ", "; ")
_GIVES_TABLE = Twins("gives a table", "devolve uma tabela")
_GIVES_VALUE = Twins("gives one value", "devolve um valor")
_ARGUMENT_HEADERS = Twins(
    "| Argument | Takes | Default | Meaning |", "| Argumento | Recebe | Padrão | Significado |"
)
_EXAMPLE, _COLUMNS = Twins("Example", "Exemplo"), Twins("Columns", "Colunas")
_KINDS = {"value": Twins("value", "valor"), "range": Twins("range", "intervalo")}


def reference(language: Language) -> str:
    functions = sorted(FUNCTIONS.values(), key=lambda function: function.name)
    index = [
        f"| [{function.name}](#{function.name.lower()}) | {_escaped(function.help, language)} |"
        for function in functions
    ]
    sections = [_section(function, language) for function in functions]
    return "\n".join([_INTRODUCTION.spelled(language), *index, "", *sections])


def _section(function: Function, language: Language) -> str:
    names = (f"[{a.name}]" if a.optional else a.name for a in function.arguments)
    call = f"{function.name}({_SEPARATOR.spelled(language).join(names)})"
    gives = (_GIVES_TABLE if function.returns_table else _GIVES_VALUE).spelled(language)
    lines = [f"## {function.name}", "", f"`{call}` {gives}.", "", _escaped(function.help, language), ""]
    if function.arguments:
        lines += [_ARGUMENT_HEADERS.spelled(language), "|---|---|---|---|"]
        lines += [*(_row(argument, language) for argument in function.arguments), ""]
    return "\n".join([*lines, *_example(function, language), ""])


def _example(function: Function, language: Language) -> list[str]:
    arguments = next(case.arguments for case in CHECKS if case.function == function.name)
    typed = _SEPARATOR.spelled(language).join(_typed(each, language) for each in arguments)
    lines = [f"- {_EXAMPLE.spelled(language)}: `={function.name}({typed})`"]
    if function.returns_table:
        header = function.call(*(each.rows if isinstance(each, Data) else each for each in arguments))[0]
        twins = portuguese() if language == "pt" else {}
        columns = (f"`{twins.get(each, each)}`" for each in map(str, header))
        lines.append(f"- {_COLUMNS.spelled(language)}: {', '.join(columns)}")
    return lines


def _typed(argument: object, language: Language) -> str:
    if isinstance(argument, Data):
        return argument.name
    if isinstance(argument, str):
        return f'"{argument}"'
    return "" if argument is None else str(argument).replace(".", "," if language == "pt" else ".")


def _row(argument: Argument, language: Language) -> str:
    default = argument.default
    if isinstance(default, float):
        default = f"{default:g}".replace(".", "," if language == "pt" else ".")
    shown = "" if default is None else f"`{default}`"
    kind = _KINDS[argument.kind].spelled(language)
    return f"| `{argument.name}` | {kind} | {shown} | {_escaped(argument.help, language)} |"


def _escaped(text: Help, language: Language) -> str:
    return (text.pt if language == "pt" else text.en).replace("|", r"\|").replace("*", r"\*")


if __name__ == "__main__":
    for page_language, page in PAGES.items():
        Path(sys.argv[1], page).write_text(reference(page_language), encoding="utf-8", newline="\n")
