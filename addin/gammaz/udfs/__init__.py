"""The public worksheet functions: `GZ_NAME` in a cell is `gz_name` here."""

from gammaz.udfs.about import gz_version as gz_version
from gammaz.udfs.about import gz_why as gz_why
from gammaz.udfs.actions import gz_eci as gz_eci
from gammaz.udfs.actions import gz_ecs as gz_ecs
from gammaz.udfs.actions import gz_imperfection as gz_imperfection
from gammaz.udfs.actions import gz_wind as gz_wind
from gammaz.udfs.alpha import gz_alpha as gz_alpha
from gammaz.udfs.alpha import gz_alpha_limit as gz_alpha_limit
from gammaz.udfs.alpha import gz_correlation as gz_correlation
from gammaz.udfs.alpha import gz_correlation_alpha as gz_correlation_alpha
from gammaz.udfs.alpha import gz_correlation_classic as gz_correlation_classic
from gammaz.udfs.alpha import gz_correlation_table as gz_correlation_table
from gammaz.udfs.alpha import gz_ei_equivalent as gz_ei_equivalent
from gammaz.udfs.alpha import gz_f_req as gz_f_req
from gammaz.udfs.declaration import FUNCTIONS as FUNCTIONS
from gammaz.udfs.floor_tables import gz_drift as gz_drift
from gammaz.udfs.floor_tables import gz_floor_check as gz_floor_check
from gammaz.udfs.floor_tables import gz_floor_steps as gz_floor_steps
from gammaz.udfs.floor_tables import gz_gamma_z as gz_gamma_z
from gammaz.udfs.gamma_z import gz_amplifier as gz_amplifier
from gammaz.udfs.gamma_z import gz_classify as gz_classify
from gammaz.udfs.gamma_z import gz_difference as gz_difference
from gammaz.udfs.gamma_z import gz_fa as gz_fa
from gammaz.udfs.gamma_z import gz_lambda as gz_lambda
from gammaz.udfs.gamma_z import gz_rescale as gz_rescale
