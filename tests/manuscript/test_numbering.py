# ruff: noqa: SIM905  (long lists of words)
import re
import shutil
import subprocess

import pytest

BODY = r"""
\usepackage{amsmath}
\newtheorem{theorem}{Theorem}
\newtheorem{lemma}[theorem]{Lemma}
\newtheorem{prop}{Proposition}[section]
\newcommand{\be}{\begin{equation}}
\newcommand{\ee}{\end{equation}}
\begin{document}
\section{One}
\begin{equation} a \end{equation}
\begin{equation*} a \end{equation*} \[ a \]
\begin{equation} a \notag \end{equation}
\be a \label{macro} \ee
\begin{align} a \notag \\ b \label{row} \\ c \\ \label{last} d \end{align}
\begin{align} a \label{handed-on} \nonumber \\ b \\ \end{align}
\begin{align} \begin{split} a \\ b \end{split} \label{split} \\
  \sum_{\substack{a\\b}} \begin{cases} 1 \\ 2 \end{cases} \label{cases} \end{align}
\begin{gather} a \tag{X1} \label{tag} \\[2pt] b \label{gather} \end{gather}
\begin{multline} a \\ b \label{multline} \end{multline}
\begin{subequations}
\begin{align} a \label{sub-a} \\ b \label{sub-b} \end{align}
\end{subequations}
\iffalse \begin{equation} a \end{equation} \fi
% \begin{equation} a \end{equation}
\begin{theorem} \begin{equation} a \label{inner} \end{equation} \label{theorem} \end{theorem}
\section{Two}
\begin{lemma}[Named] \label{lemma} a \end{lemma}
\begin{prop} \label{prop} a \end{prop}
\begin{table} \caption{a} \label{table} \end{table}
\appendix
\section{Three}
\begin{equation} a \label{appendix} \end{equation}
\setcounter{equation}{0}
\renewcommand{\theequation}{S\arabic{equation}}
\begin{eqnarray} a \nonumber \\ b \label{restarted} \end{eqnarray}
\addtocounter{equation}{5}
\begin{equation} a \label{skipped} \end{equation}
\end{document}
"""
CLASSES = [
    r"\documentclass{article}",
    r"\documentclass[aps,pra]{revtex4-2}",
    r"\documentclass[aps,prl]{revtex4-2}",
]


def numbers(manuscript):
    return {statement.label: statement.number for statement in manuscript.statements}


def test_numbers_are_those_that_pdflatex_printed(read):
    printed = """macro 2 row 3 last 5 handed-on 6 split 8 cases 9 tag X1 gather 10 multline 11
        sub-a 12a sub-b 12b inner 13 theorem 1 lemma 2 prop II.1 table I appendix A1 restarted S1
        skipped S7""".split()
    assert numbers(read(CLASSES[1] + BODY)) == dict(zip(printed[::2], printed[1::2], strict=True))


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
@pytest.mark.parametrize("head", CLASSES)
def test_numbers_agree_with_the_aux_file(read, tmp_path, head):
    ours = numbers(read(head + BODY))
    command = ["pdflatex", "-draftmode", "-interaction=batchmode", "-no-shell-escape", "part0.tex"]
    subprocess.run(command, cwd=tmp_path, capture_output=True, check=False)
    if not (tmp_path / "part0.aux").exists():
        pytest.skip("the document class is not installed")
    found = re.findall(r"\\newlabel\{(.*?)\}\{\{+([^{}]*)\}", (tmp_path / "part0.aux").read_text())
    assert ours == {
        label: number for label, number in found if label != "LastPage" and "FirstPage" not in label
    }


MAIN = r"\documentclass{article}\begin{document}\begin{equation}a\label{a}\end{equation}\end{document}" + "\n"
SUPPLEMENT = (
    "\\section{More}\n\\begin{lemma}\\label{b}\n\\begin{equation}c\n\\label{c}\\end{equation}\\end{lemma}"
)


@pytest.mark.parametrize("files", [(MAIN + SUPPLEMENT,), (MAIN, SUPPLEMENT), (SUPPLEMENT, MAIN)])
def test_a_supplement_without_a_preamble_restarts_with_s_and_says_so(read, files):
    manuscript = read(*files)
    assert numbers(manuscript) == {"a": "1", "b": "S1", "c": "S1"}
    assert "no preamble" in manuscript.notes[0]


def test_a_supplement_with_a_preamble_follows_it(read):
    manuscript = read(MAIN, r"\documentclass{article}\begin{document}" + SUPPLEMENT + r"\end{document}")
    assert numbers(manuscript) == {"a": "1", "b": "1", "c": "1"}
    assert manuscript.notes == ()


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_the_line_is_that_of_the_label_in_its_own_file(read, end):
    found = read(MAIN, SUPPLEMENT.replace("\n", end)).statements
    assert [(s.file, s.line) for s in found] == [("part0.tex", 1), ("part1.tex", 2), ("part1.tex", 4)]
