"""The public worksheet functions: `GZ_NAME` in a cell is `gz_name` here."""

from gammaz.udfs.about import gz_version as gz_version
from gammaz.udfs.about import gz_why as gz_why
from gammaz.udfs.declaration import FUNCTIONS as FUNCTIONS
