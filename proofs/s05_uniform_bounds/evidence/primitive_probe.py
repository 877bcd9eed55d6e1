from exactgbs.checking.statements import searched, tried

from ...examples import ORDERS
from ...s03_correlation_orders.evidence.grids import HAAR_STATES
from .. import primitive_probe as stated

tried(stated.two_frame_identity, HAAR_STATES.extended(k=lambda n: range(n + 1)))
tried(stated.raised_probe_norm, ORDERS)
searched(stated.probe_factor_simplifies)
