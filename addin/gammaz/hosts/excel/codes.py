"""The names and numbers on which the VBA and Python agree."""

MODULE = "gammaz.hosts.excel.functions"  # every installed add-in names it, so it can never move

# Excel's error values, as CVErr takes them.
ERRORS = {
    "#NULL!": 2000,
    "#DIV/0!": 2007,
    "#VALUE!": 2015,
    "#REF!": 2023,
    "#NAME?": 2029,
    "#NUM!": 2036,
    "#N/A": 2042,
    "#GETTING_DATA": 2043,
    "#SPILL!": 2045,
    "#CONNECT!": 2046,
    "#BLOCKED!": 2047,
    "#UNKNOWN!": 2048,
    "#FIELD!": 2049,
    "#CALC!": 2050,
    "#BUSY!": 2051,
}

# What the VBA sends in place of a range that it will not read.
SEVERAL_AREAS = 3001
TOO_MANY_CELLS = 3002
NOT_CALCULATED = 3003  # never sent: the VBA then makes no call

LONGEST_TEXT = 255  # in a help text, or in a cell of a returned array
