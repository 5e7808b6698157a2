"""The words and symbols of floor-table headers, folded, with what each one means."""

import re
from typing import NamedTuple

from gammaz.i18n.language import Language


class Word(NamedTuple):
    meanings: frozenset[str]
    language: Language | None  # None where both languages use it


# Meanings: (English words, Portuguese words, words of both).
_WORDS = {
    "floor": (
        "floor floors storey storeys story stories name",
        "pavimento pavimentos pav pavto pvto andar andares piso pisos nome laje",
        "",
    ),
    "tier": ("level levels", "nivel niveis", ""),  # a level, or only a floor's name
    "level": ("elevation", "cota cotas elevacao", "elev"),
    "height": ("height heights", "altura alturas alt", ""),
    "height storey": ("", "pedireito pesdireitos", "interstorey"),
    "force": ("force forces action", "forca forcas acao acoes esforco", ""),
    "force load": ("load loads loading", "carga cargas carregamento", ""),
    "force vertical": ("weight weights gravity", "peso pesos gravitacional", ""),
    "force vertical part": (
        "dead live permanent variable",
        "permanente permanentes acidental acidentais variavel sobrecarga proprio",
        "",
    ),
    "force horizontal cumulative": ("shear shears", "cortante cortantes cisalhamento corte", ""),
    "vertical": ("", "verticais", "vertical vert"),
    # Words that fit a floor's own load as well as all that its storey carries.
    "vertical whole": ("", "", "axial"),
    "filler whole": ("above", "acima", "total tot"),
    "horizontal": (
        "wind drag seismic",
        "vento horizontais arrasto laterais sismica sismico",
        "horizontal horiz hor lateral",
    ),
    "displacement": (
        "displacement displacements disp displ deflection sway",
        "deslocamento deslocamentos desl desloc flecha translacao",
        "",
    ),
    "displacement drift": ("drifts relative", "relativo relativos deriva", "drift rel"),
    "displacement drift ratio": ("", "distorcao", "driftratio idr"),
    "cumulative": (
        "cumulative accumulated cum sum",
        "acumulada acumulado acumuladas acum soma somatorio",
        "sigma",
    ),
    "characteristic": (
        "characteristic char unfactored service sls",
        "caracteristica caracteristicas caracteristico caracteristicos caract carac servico els",
        "nominal",
    ),
    "design": ("design factored ultimate uls", "calculo calc majorada majoradas elu", ""),
    "repeat": ("repeat repeats count", "repeticoes repeticao repetir quantidade qtd qtde", ""),
    "working": (
        "moment moments allowable allowed permissible limit fictitious amplified second 2nd factor ratio"
        " exposed tributary rotation note notes verdict status amplifier stiffness stability",
        "momento momentos admissivel estabilidade limite ficticia amplificado amplificada segunda fator razao"
        " exposta exposicao influencia rotacao nota notas obs observacao observacoes veredito situacao"
        " classificacao majorador rigidez gama gamaz",
        "2a gamma gammaz gz lambda alpha fck m1 m2 m1d m2d dm dmd deltam deltamd b2 rz",
    ),
    "filler": (
        "of the per at in on along direction axis applied absolute first 1st order base ground elastic"
        " value values due to under from",
        "de do da dos das por no na em ao direcao sentido eixo aplicada atuante absoluto primeira 1a ordem"
        " valor valores absoluta devido sob relacao elastico",
        "dir",
    ),
}
_SYMBOLS = {
    "level": "z",
    "height": "h",
    "height storey": "hs lc",
    "force": "f",
    "force vertical": "p n fv fz cv pv",
    "force vertical design": "pu nu ped ned",
    "force horizontal cumulative": "v",
    "force horizontal cumulative design": "vu vus ved",
    "force horizontal": "fh fa fw ch",
    "displacement": "d u delta dh uh deltah deltao delta0 delta1 deltas deltae deltaxe deltaye",
    "displacement drift": "dr deltar drel deltarel deltau deltadelta",
}
_LANGUAGES: tuple[Language | None, ...] = ("en", "pt", None)
_SUBSCRIPTS = {"k": "characteristic", "d": "design"}

WORDS = {
    word: Word(frozenset(meanings.split()), language)
    for meanings, lists in _WORDS.items()
    for language, words in zip(_LANGUAGES, lists, strict=True)
    for word in words.split()
}
_STEMS = {stem: meanings for meanings, stems in _SYMBOLS.items() for stem in stems.split()}
_SYMBOL = re.compile(
    rf"({'|'.join(sorted(_STEMS, key=len, reverse=True))})([kdi]{{0,2}})([xy]?)([kdi]{{0,2}})"
)

WIND_NAMES = frozenset({"vx", "vy"})  # storey shears, but also the winds of a Portuguese model sheet
TOTAL_WORDS = frozenset(
    {"total", "totals", "totais", "subtotal", "sum", "sigma", "soma", "somas", "somatorio", "somatoria"}
    | {"max", "maximum", "maximo", "min", "minimum", "minimo", "mean", "average", "media"}
)
ROOF_WORDS = frozenset({"roof", "rf", "top", "cobertura", "cob", "topo", "atico", "telhado"})
BASE_WORDS = frozenset(
    {"base", "ground", "foundation", "basement", "terreo", "fundacao", "fundacoes", "baldrame", "subsolo"}
)
_CASE = re.compile(
    r"((load|output|wind|nome do|nome da) )?"
    r"(cases?|casos?|combo|comb|combination|combinacao|direction|direcao|sentido|loadcase|outputcase)"
    r"( (combo|name|(de|do) (carga|carregamento|vento)))?"
)


def names_cases(words: tuple[str, ...]) -> bool:
    """Whether a header is that of the names of load cases, such as `Load Case` or `Direção do vento`."""
    return _CASE.fullmatch(" ".join(words)) is not None


def symbol(token: str) -> tuple[frozenset[str], str] | None:
    """The meanings and axis of a symbol with its subscripts, such as `fvk`, `fhxd` or `deltay`."""
    found = _SYMBOL.fullmatch(token)
    if not found:
        return None
    stem, before, axis, after = found.groups()
    if stem in ("deltaxe", "deltaye"):  # ASCE 7's elastic displacement
        axis = stem[-2]
    meanings = "force horizontal" if stem == "h" and (axis or "k" in token or "d" in token) else _STEMS[stem]
    bases = [_SUBSCRIPTS[letter] for letter in before + after if letter != "i"]
    return frozenset([*meanings.split(), *bases]), axis
