"""Output: terminal, JSON, HTML, LaTeX and figures."""
