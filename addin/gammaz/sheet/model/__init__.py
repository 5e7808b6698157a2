"""The model sheet: blocks of cells into a description of the structure."""

from gammaz.sheet.model.edit import with_value as with_value
from gammaz.sheet.model.reader import ModelSheet as ModelSheet
from gammaz.sheet.model.reader import looks_like_model as looks_like_model
from gammaz.sheet.model.reader import read_sheet as read_sheet
from gammaz.sheet.model.reader import sheet_language as sheet_language
from gammaz.sheet.model.vocabulary import block_name as block_name
from gammaz.sheet.model.vocabulary import column_name as column_name
