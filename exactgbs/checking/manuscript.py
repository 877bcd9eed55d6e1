"""`python -m exactgbs.checking.manuscript`, the released name of `python -m exactgbs.manuscript`."""

import runpy

if __name__ == "__main__":
    runpy.run_module("exactgbs.manuscript", run_name="__main__")
