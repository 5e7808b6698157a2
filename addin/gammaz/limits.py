"""The largest input accepted. Each limit is checked before the memory for it is taken."""

CELLS = 1_000_000
STOREYS = 500
MEMBERS = 200_000
BLOCK_ROWS = 30_000  # in a block other than a frame's
LOAD_CASES = 50
COMBINATIONS = 200
WIND_ANGLES = 12
FLOOR_LINES = 2_000  # beams, walls and columns on one floor
FLOOR_JOINTS = 10_000
PLATE_NODES = 40_000  # on one floor
ALL_PLATE_NODES = 120_000  # on the distinct floors together
MODES = 30
SWEEP_VALUES = 100
UNPACKED_BYTES = 200 * 2**20
CSV_BYTES = 32 * 2**20
MATRIX_BYTES = 2 * 2**30  # the factorised stiffness
IFC_BYTES = 150 * 2**20
IMPORTED_SOLIDS = 50_000
PLAN_BYTES = 8 * 2**20  # of each of a TQS job's files
SHAPE_BYTES = 400 * 2**20  # the shapes from which global modes and periods are found
