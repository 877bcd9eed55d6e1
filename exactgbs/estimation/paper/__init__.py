"""The paper's bit-model algorithm."""
