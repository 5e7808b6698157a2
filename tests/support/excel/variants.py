"""CallUDF with the very VARIANTs that VBA sends. pywin32 cannot send them: it marks every error as omitted.

A tuple is a range, counted from 1; a list is VBA's Array(); an integer is an error value.
"""

import ctypes
from ctypes import byref, c_long, c_void_p
from decimal import Decimal
from functools import cache
from itertools import product

from gammaz.hosts.excel.codes import MODULE

EMPTY, LONG, DOUBLE, CURRENCY, STRING, ERROR, VARIANT, ARRAY = 0, 3, 5, 6, 8, 10, 12, 0x2000
INVOKE = 6  # its place among the methods of IDispatch
METHOD = 1


class Value(ctypes.Union):
    _fields_ = (("long", c_long), ("double", ctypes.c_double), ("currency", ctypes.c_int64), ("at", c_void_p))


class Variant(ctypes.Structure):
    _fields_ = (("kind", ctypes.c_ushort), ("value", Value), ("record", c_void_p))


class Parameters(ctypes.Structure):
    _fields_ = (("values", c_void_p), ("names", c_void_p), ("count", c_long), ("named", c_long))


@cache
def _ole():
    library = ctypes.WinDLL("oleaut32")
    library.SysAllocString.restype = library.SafeArrayCreate.restype = c_void_p
    return library


def pack(given):
    if given is None:
        return Variant(EMPTY)
    if isinstance(given, float):
        return Variant(DOUBLE, Value(double=given))
    if isinstance(given, Decimal):
        return Variant(CURRENCY, Value(currency=int(given * 10_000)))
    if isinstance(given, int):
        return Variant(ERROR, Value(long=given))
    if isinstance(given, str):
        return Variant(STRING, Value(at=_ole().SysAllocString(given)))
    first = int(isinstance(given, tuple))
    shape = [len(given), len(given[0])] if first and isinstance(given[0], tuple) else [len(given)]
    bounds = [number for size in shape for number in (size, first)]
    array = _ole().SafeArrayCreate(VARIANT, len(shape), (c_long * 4)(*bounds))
    for place in product(*map(range, shape)):
        item = pack(given[place[0]][place[1]] if len(place) == 2 else given[place[0]])
        _ole().SafeArrayPutElement(c_void_p(array), (c_long * 2)(*(n + first for n in place)), byref(item))
        _ole().VariantClear(byref(item))
    return Variant(ARRAY | VARIANT, Value(at=array))


def unpack(variant):
    """Only the kinds that the VBA expects in a reply are known."""
    if variant.kind == STRING:
        return ctypes.wstring_at(variant.value.at)
    if variant.kind != ARRAY | VARIANT:
        return getattr(variant.value, {LONG: "long", DOUBLE: "double"}[variant.kind])
    array = c_void_p(variant.value.at)

    def part(*place):
        if len(place) == _ole().SafeArrayGetDim(array):
            item = Variant()
            _ole().SafeArrayGetElement(array, (c_long * 2)(*place), byref(item))
            return unpack(item)
        last = c_long()
        _ole().SafeArrayGetUBound(array, len(place) + 1, byref(last))
        return [part(*place, index) for index in range(last.value + 1)]

    return part()


def call_udf(client, name, *arguments):
    server = c_void_p(client.server_address())
    method = client.server().GetIDsOfNames("CallUDF")
    backwards = (Variant * 3)(pack(list(arguments)), pack(name), pack(MODULE))
    parameters, reply = Parameters(ctypes.addressof(backwards), None, 3, 0), Variant()
    kinds = (c_long, c_void_p, c_long, ctypes.c_ushort, c_void_p, c_void_p, c_void_p, c_void_p)
    invoke = ctypes.WINFUNCTYPE(ctypes.HRESULT, *kinds)(INVOKE, "Invoke")
    invoke(server, method, bytes(16), 0, METHOD, byref(parameters), byref(reply), None, None)
    return unpack(reply)
