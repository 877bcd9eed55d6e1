"""The tables and figures of tables/, each computed from the library."""
