"""Every title, header, key and keyword of a model sheet, in English and Portuguese."""

import math
from dataclasses import replace
from typing import Any

from gammaz.codes.nbr6118.concrete import FCK_RANGE
from gammaz.errors import Message
from gammaz.i18n.language import Language
from gammaz.sheet.cells.arguments import LANGUAGES
from gammaz.sheet.cells.choices import AGGREGATES, BRACINGS, CATEGORIES, SIZE_CLASSES, TURBULENCES
from gammaz.sheet.cells.words import YES_NO, Keywords
from gammaz.sheet.model.fields import (
    Block,
    Field,
    check_modulus,
    check_stiffness_factor,
    check_subgrade,
    spellings,
)

_FROM_ZERO = (0, math.inf)


def _field(names: str, unit: str | None = None, **rules: Any) -> Field:
    return Field(spellings(names), unit, **rules)


def _words(*choices: str) -> Keywords[str]:
    """Keywords whose values are their English spellings."""
    return Keywords({spellings(choice)[0]: spellings(choice) for choice in choices})


def _required(*fields: Field) -> list[Field]:
    return [replace(field, required=True) for field in fields]


def _unless(other: str, fields: list[Field]) -> list[Field]:
    return [replace(field, unless=other) for field in fields]


def _each(names: str, unit: str, **rules: Any) -> list[Field]:
    return [_field(name, unit, **rules) for name in names.split()]


def _factor(names: str) -> Field:
    return _field(names, "-", above=0, check=check_stiffness_factor)


def _side(names: str, least: float, most: float, **rules: Any) -> Field:
    return _field(names, "m", span=(least, most), is_side=True, **rules)


def _largest(*sides: str) -> list[Field]:
    """The limits on advice, such as `max h`, for sides given as `English | Portuguese`."""
    names = (spellings(side) for side in sides)
    return [
        _side(f"max {en} | {pt} máx | {en} max | {pt} máximo | {pt} máxima", 0.01, 30) for en, pt in names
    ]


_FIXED = "fixed | engastado | fixo | engaste | engastada | restrito | impedido"
_PINNED = "pinned | articulado | articulada | rotulado | rotulada | rótula | hinged"
_RESTRAINT = Keywords(
    {
        math.inf: spellings(f"{_FIXED} | yes | sim | true | verdadeiro | x"),
        0.0: spellings("free | livre | no | não | false | falso"),
    }
)
_BASE = Keywords({math.inf: spellings(_FIXED), 0.0: spellings(_PINNED)})
# In Brazil an "apoio fixo" is a pin. Saved sheets have the word for a clamp, so it keeps that meaning.
_FIXO = (
    "fixo",
    Message("'fixo' is read as clamped, though it often means a pin: type 'engastado' or 'articulado'"),
)
ALL = _words("all | todos | todas | tudo")
OPENING_WORDS = spellings("opening | abertura | vazio | furo | hole")
_IS_OPENING = Keywords(
    {
        True: (*YES_NO.spellings[True], "x", *OPENING_WORDS),
        False: (*YES_NO.spellings[False], "slab", "laje"),
    }
)

_NODE = _field("node | nó", required=True)
_CASE = _field("case | caso | load case | caso de carga | carregamento", required=True)
_ENDS = _required(
    _field("start | início | inicial | nó inicial | start node"),
    _field("end | fim | final | nó final | end node"),
)
_FCK = _field("fck", "MPa", span=FCK_RANGE)
_CONCRETE = [_FCK, _factor("stiffness | rigidez")]
_STOREY_RANGE = [_field("from | de"), _field("to | até")]
_PLACE = _required(*_each("x y", "m"))
_AT = _field("at | em | posição | local")
_ANGLE = _field("angle | ângulo | rotação", "deg", span=(-360, 360))
_JOINTS = [
    _field(
        "hinges | rótulas | hinge | rótula | articulações",
        words=_words(
            "none | nenhuma | no | não", "start | início", "end | fim", "both | ambas | ambos | as duas"
        ),
    ),
    _field("fixity | engastamento | αR | fator de restrição", "-", span=(0, 1)),
]


def _gravity(unit: str) -> list[Field]:
    return [
        _field("dead | permanente | dead load | carga permanente | g", unit),
        _field("live | acidental | live load | carga acidental | sobrecarga | variável | q", unit),
    ]


SETTINGS = Block(
    "SETTINGS | CONFIGURAÇÕES | CONFIGURAÇÃO | PARÂMETROS | AJUSTES | OPÇÕES",
    [
        _FCK,
        _field("aggregate | agregado", words=AGGREGATES),
        _field("modulus | módulo", words=_words("1.1 Ecs | 1,1 Ecs | 1.10 Ecs | 1.1*Ecs", "Ecs", "Eci")),
        _field("E", "MPa", above=0, check=check_modulus),
        _factor("column stiffness | rigidez dos pilares | rigidez pilares | rigidez do pilar"),
        _factor("beam stiffness | rigidez das vigas | rigidez vigas | rigidez da viga"),
        replace(
            _factor("slab stiffness | rigidez das lajes | rigidez lajes | rigidez da laje"),
            above=None,
            span=_FROM_ZERO,
        ),
        _field("beam torsion | torção das vigas | torção vigas | torção da viga", "-", span=(0, 1)),
        _field("self weight | peso próprio", words=YES_NO),
        _field(
            "rigid zones | trechos rígidos | zonas rígidas",
            words=_words(
                "no | não | false | falso | 0",
                "beams | vigas",
                "yes | sim | true | verdadeiro | 1",
                "faces | faces | face",
            ),
        ),
        _field("slabs | lajes", words=_words("diaphragm | diafragma", "plate | placa | plates | placas")),
        _field("mesh | malha", "m", span=(0.01, 10)),
        _field("gamma_f3 | gama_f3", "-", span=(1, 1.5)),
        _field(
            "occupancy | ocupação | uso",
            words=_words(
                "residential | residencial",
                "commercial | comercial | offices | escritórios",
                "storage | depósito | garage | garages | garagem | garagens",
            ),
        ),
        _field("bracing | contraventamento", words=BRACINGS),
        _field("imperfection | desaprumo | imperfeição", words=YES_NO),
        _field(
            "floors | pisos | diafragmas",
            words=_words("whole | inteiros | inteiro", "as drawn | como desenhados | como desenhado"),
        ),
        _field("ground | terreno | nível do terreno | ground level"),
        _field("basement | subsolo", words=_words("held | contido | travado", "free | livre")),
        _field(
            "construction | construção | efeito construtivo",
            words=_words("at once | de uma vez", "staged | em etapas | por etapas | incremental"),
        ),
        _field("column axial factor | fator axial dos pilares | MULAXI", "-", span=(1, math.inf)),
        _field("language | idioma | língua", words=LANGUAGES),
        _field("unit weight | peso específico", "kN/m3", span=(10, 100)),
        _field("beam flanges | mesas das vigas | mesa colaborante | vigas T", words=YES_NO),
        _field("shear deformation | deformação por cisalhamento | deformação por cortante", words=YES_NO),
        _field("results in | resultados em", words=_words("kN", "tf")),
    ],
    keyed=True,
)

NODES = Block(
    "NODES | NÓS", [_field("id | id | name | nome | node | nó", required=True), *_each("x y z", "m")]
)
MEMBERS = Block(
    "MEMBERS | BARRAS | ELEMENTOS | MEMBROS",
    [
        _field("id | id | name | nome | member | barra", required=True),
        *_ENDS,
        _field("type | tipo", words=_words("column | pilar", "beam | viga", "general | geral | genérica")),
        *(_side(name, 0.01, 30) for name in "bh"),
        _field("A | A | área", "m2", above=0),
        _field("Iy | Iy | I", "m4", above=0),
        *_each("Iz J", "m4", span=_FROM_ZERO),
        _ANGLE,
        *_JOINTS,
        *_CONCRETE,
        *_largest("b", "h"),
    ],
)
SUPPORTS = Block(
    "SUPPORTS | APOIOS | VÍNCULOS",
    [
        _NODE,
        _field("type | tipo", words=_BASE, doubtful=_FIXO),
        *_each("ux uy uz", "kN/m", words=_RESTRAINT, span=_FROM_ZERO),
        *_each("rx ry rz", "kN.m/rad", words=_RESTRAINT, span=_FROM_ZERO),
    ],
)
NODE_LOADS = Block(
    "NODE LOADS | CARGAS NODAIS | CARGAS NOS NÓS | NODAL LOADS",
    [_CASE, _NODE, *_each("Fx Fy Fz", "kN"), *_each("Mx My Mz", "kN.m")],
)
MEMBER_LOADS = Block(
    "MEMBER LOADS | CARGAS NAS BARRAS | CARGAS DE BARRA | CARGAS DISTRIBUÍDAS | CARGAS NOS ELEMENTOS",
    [
        _CASE,
        _field("member | barra | elemento | membro", required=True),
        *(_field(f"w{axis} | w{axis} | q{axis}", "kN/m") for axis in "xyz"),
    ],
)
DIAPHRAGMS = Block("DIAPHRAGMS | DIAFRAGMAS", [_field("level | nível | cota", "m", required=True)])

STOREYS = Block(
    "STOREYS | PAVIMENTOS | STORIES | ANDARES",
    [
        _field("name | nome | id | storey | story | pavimento", required=True),
        _field("height | altura | pé-direito", "m", span=(0.1, 100), required=True),
        _field("repeat | repetições | repetir | repetição", "-", span=(1, math.inf), whole=True),
        _FCK,
        _field("column fck | fck dos pilares | fck pilares | fck do pilar", "MPa", span=FCK_RANGE),
    ],
)
GRID = Block(
    "GRID | EIXOS | MALHA DE EIXOS | AXES",
    _each("x y", "m", span=(0.1, 50), many=True, required=True),
    keyed=True,
)
COLUMNS = Block(
    "COLUMNS | PILARES",
    [
        _field("name | nome | id | pilar", required=True),
        *_unless("at", _PLACE),
        _AT,
        *(_side(name, 0.03, 30) for name in ("bx", "by")),
        _side("diameter | diâmetro", 0.03, 10),
        _ANGLE,
        *_STOREY_RANGE,
        _field("base", "kN.m/rad", words=_BASE, span=_FROM_ZERO, doubtful=_FIXO),
        *_CONCRETE,
        *_largest("bx", "by"),
    ],
)
POINTS = Block("POINTS | PONTOS", [_field("name | nome | id | ponto", required=True), *_PLACE])
BEAMS = Block(
    "BEAMS | VIGAS",
    [
        _field("name | nome | id | viga", required=True),
        *_unless("along", _ENDS),
        _field("along | eixos | eixo | ao longo de | ao longo"),
        *_required(_side("b | b | bw", 0.03, 10), _side("h", 0.03, 10)),
        *_gravity("kN/m"),
        *_JOINTS,
        _field(
            "joints | ligações",
            words=_words("ends | extremidades | extremos | pontas", "all | todas | todos"),
        ),
        *_STOREY_RANGE,
        *_CONCRETE,
        *_largest("b", "h"),
    ],
)
WALLS = Block(
    "WALLS | PILARES-PAREDE | PAREDES | PILAR-PAREDE",
    [
        _field("name | nome | id | parede | pilar-parede", required=True),
        *_ENDS,
        _side("thickness | espessura", 0.03, 5, required=True),
        *_STOREY_RANGE,
        *_CONCRETE,
        *_largest("thickness | espessura"),
        _field("base", words=_words(_FIXED)),
    ],
)
SLABS = Block(
    "SLABS | LAJES",
    [
        _field("name | nome | id | laje", required=True),
        _field("outline | contorno", required=True),
        _side("thickness | espessura | h", 0.02, 3),
        *_gravity("kN/m2"),
        _field("rib width | largura da nervura | largura das nervuras", "m", span=(0.02, 2)),
        _field("rib spacing | espaçamento das nervuras | intereixo", "m", span=(0.1, 5)),
        _field("topping | capa | mesa", "m", span=(0.01, 1)),
        _field("opening | abertura | type | tipo", words=_IS_OPENING),
        *_STOREY_RANGE,
        *_CONCRETE,
    ],
)
_PILE_CAPS = "PILE CAPS | BLOCOS | BLOCOS DE COROAMENTO | BLOCOS SOBRE ESTACAS"
PILE_CAP_TITLES = _words(_PILE_CAPS)
FOUNDATIONS = Block(
    f"FOUNDATIONS | FUNDAÇÕES | FOOTINGS | SAPATAS | FUNDAÇÃO | {_PILE_CAPS}",
    [
        _field("under | sob | pilares | pilar", required=True),
        *(_field(name, "m", span=(0.2, 100)) for name in ("bx", "by")),
        _field("subgrade | coeficiente de recalque | kv | ks", "kN/m3", above=0, check=check_subgrade),
        _field("kz", "kN/m", words=_RESTRAINT, span=_FROM_ZERO),
        *_each("krx kry", "kN.m/rad", words=_RESTRAINT, span=_FROM_ZERO),
        *_each("x y", "m"),
        *_each("kx ky", "kN/m", words=_RESTRAINT, span=_FROM_ZERO),
        _field("type | tipo", words=_words("footing | sapata", "pile cap | bloco | piles | estacas")),
    ],
)
FLOOR_LOADS = Block(
    "FLOOR LOADS | CARGAS NOS PAVIMENTOS | CARGAS DE PAVIMENTO | CARGAS POR PAVIMENTO",
    [_CASE, _AT, *_STOREY_RANGE, *_each("Fx Fy Fz", "kN"), _field("Mz", "kN.m")],
)
WIND = Block(
    "WIND | VENTO",
    [
        _field("v0 | v0 | velocidade básica", "m/s", span=(1, 100), required=True),
        _field("category | categoria", words=CATEGORIES, required=True),
        _field("class | classe", words=SIZE_CLASSES),
        *_each("s1 s3", "-", span=(0.1, 3)),
        *(_field(f"drag {axis} | arrasto {axis} | Ca {axis}", "-", above=0, span=(0, 5)) for axis in "xy"),
        *(_field(f"width {axis} | largura {axis}", "m", span=(0.1, 500)) for axis in "xy"),
        _field("eccentricity | excentricidade", "-", span=(0, 0.5)),
        _field("turbulence | turbulência", words=TURBULENCES),
        _field("neighbourhood | vizinhança | neighborhood | fator de vizinhança | fv", "-", span=(1, 1.3)),
        _field("angles | ângulos", "deg", span=(-360, 360), many=True),
    ],
    keyed=True,
)

CASES = Block(
    "CASES | CASOS | LOAD CASES | CASOS DE CARGA",
    [
        _field("case | caso | name | nome", required=True),
        _field(
            "kind | tipo | type | natureza",
            words=_words("permanent | permanente | dead", "live | acidental | variável", "wind | vento"),
            required=True,
        ),
    ],
)
COMBINATIONS = Block(
    "COMBINATIONS | COMBINAÇÕES", [_field("name | nome | id | combination | combinação", required=True)]
)

FRAME_BLOCKS = (NODES, MEMBERS, SUPPORTS, NODE_LOADS, MEMBER_LOADS, DIAPHRAGMS)
BUILDING_BLOCKS = (STOREYS, GRID, COLUMNS, POINTS, BEAMS, WALLS, SLABS, FOUNDATIONS, FLOOR_LOADS, WIND)
BLOCKS = {block.name: block for block in (SETTINGS, *FRAME_BLOCKS, *BUILDING_BLOCKS, CASES, COMBINATIONS)}
TITLES = Keywords({block: block.titles for block in BLOCKS.values()})
TITLE_NAMES = [name for block in BLOCKS.values() for name in block.twins]

NOTE = _words(
    "note | nota | notes | notas | obs | observação | observações | remark | remarks"
    " | comment | comments | comentário | comentários | description | descrição"
)


def block_name(block: str, language: Language) -> str:
    """The title, in `language`, of the block that `block` spells in either."""
    return _block(block).twins.spelled(language)


def column_name(block: str, column: str, language: Language) -> str:
    """The header or key, in `language`, of a column given by its English name."""
    return _block(block).fields[column].twins.spelled(language)


def _block(title: str) -> Block:
    if block := TITLES.find(title):
        return block
    raise KeyError(title)
