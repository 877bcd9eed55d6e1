"""The paper as claims: one folder a section, in the paper's order, and one for our additions."""
