from exactgbs.checking.statements import searched, tried

from .. import closed_inverse as stated

tried(
    stated.inverse_cancels_lower_orders,
    survivors={
        "inside inverse_coefficient": "it rescales a sum that is zero; the claim for j = k fixes the scale"
    },
)
searched(stated.inverse_cancels_lower_orders, stated.inverse_keeps_its_order, stated.horner_steps)
searched(stated.even_order_adds_at_most_one, stepwise=True)
