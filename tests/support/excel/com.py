"""Values as Excel hands them to COM."""


def error(number):
    """CVErr(number), as pywin32 shows it."""
    return 0x800A0000 + number - 2**32


MISSING = 0x80020004 - 2**32  # DISP_E_PARAMNOTFOUND, an omitted argument


def as_com(value):
    """A cell or rows, as Value2 gives them: every number a float, and one cell not wrapped."""
    if isinstance(value, list):
        rows = tuple(tuple(as_com(cell) for cell in row) for row in value)
        return rows[0][0] if len(rows) == len(rows[0]) == 1 else rows
    return float(value) if type(value) is int else value
