"""Every message in the source has its Portuguese twin, and no twin is left without a message."""

import ast
import re
import string
from pathlib import Path

import gammaz
from gammaz.errors import Message
from gammaz.i18n.language import portuguese, say

SYMBOLS = "γz G λ FAVt F_Req fck C Ca EI M1 dM Q B2 S2 Vk q T N x1 y1 x2 y2 X Y 1 ART Vy Vz"
IN_BOTH = {
    *SYMBOLS.split(),
    *(symbol + axis for symbol in "urFM" for axis in "xyz"),
    *("m", "cm", "m²", "kN", "MPa", "rad", "s", "item", "ok", "local", "global", "lambda"),
    *("z", "P", "G", "F", "h", "ΔM", "δ", "Ø", "αR"),
}


def templates():
    for path in Path(gammaz.__file__).parent.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            is_message = isinstance(node, ast.Call) and getattr(node.func, "id", "") == "Message"
            if is_message and isinstance(node.args[0], ast.Constant):
                yield node.args[0].value


def fields(template):
    return {(name, spec) for _, name, spec, _ in string.Formatter().parse(template) if name}


def test_every_message_is_translated_unless_it_reads_the_same():
    untranslated = set(templates()) - set(portuguese())
    assert [
        each for each in untranslated if set(re.findall(r"\w+", re.sub(r"{.*?}", "", each))) - IN_BOTH
    ] == []
    assert [english for english, twin in portuguese().items() if english == twin] == []


def test_no_translation_is_unused():
    assert sorted(set(portuguese()) - set(templates())) == []


def test_translations_keep_their_fields():
    assert [en for en, pt in portuguese().items() if fields(en) != fields(pt)] == []


def test_portuguese_uses_decimal_commas_and_leaves_user_text_alone():
    message = Message("{place}: {rest}", place="{P1.5}", rest=Message("row {row}", row=1.5))
    assert say(message, "pt") == "{P1.5}: linha 1,5"
