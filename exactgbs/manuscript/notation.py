"""The paper's macros: what each is taken to mean, and the other definitions that mean the same.

The supplement that was checked came without its preamble. The first definition stands where a manuscript has
none. Any definition that is not listed is expanded as written, so statements that use it show as changed.
"""

_ROMAN = (r"\mathrm{%s}", r"{\rm %s}", r"\rm %s", r"\text{%s}", r"\textrm{%s}", r"\operatorname{%s}")


def _name(*names: str) -> tuple[str, ...]:
    return tuple(form % name for name in names for form in _ROMAN)


def _operator(name: str, *others: str) -> tuple[str, ...]:
    return (rf"\operatorname{{{name}}}", *_name(name, *others))


NOTATION: dict[str, tuple[str, ...]] = {
    r"\Poch": ("(#1)_{#2}", "{(#1)}_{#2}", "{(#1)_{#2}}", r"(#1)^{\overline{#2}}"),
    r"\fall": (
        r"(#1)^{\underline{#2}}",
        r"#1^{\underline{#2}}",
        r"{#1}^{\underline{#2}}",
        r"(#1)_{\underline{#2}}",
    ),
    r"\ket": (r"|#1\rangle",),
    r"\bra": (r"\langle#1|",),
    r"\braket": (r"\langle#1|#2\rangle", r"\langle#1\mid#2\rangle"),
    r"\abs": ("|#1|",),
    r"\norm": (r"\|#1\|",),
    r"\vct": (r"\bm{#1}", r"\mathbf{#1}", r"\vec{#1}"),
    r"\E": (r"\mathbb E", r"\operatorname{\mathbb E}", r"\mathop{\mathbb E}"),
    r"\Prob": (r"\mathbb P", r"\Pr", r"\operatorname{\mathbb P}", *_name("Pr", "Prob", "P")),
    r"\N": (r"\mathbb N",),
    r"\R": (r"\mathbb R",),
    r"\C": (r"\mathbb C",),
    r"\Id": (*_operator("Id", "id"), "I", r"\hat I", r"\mathbb I", r"\mathbb 1", r"\mathbbm 1", r"\mathds 1"),
    r"\dd": (r"\mathrm d", "d", r"{\rm d}", r"\mathop{}\mathrm d", r"\mathop{}d"),
    r"\Haar": _name("Haar"),
    r"\HS": _name("HS"),
    r"\Tr": _operator("Tr", "tr"),
    r"\Per": _operator("Per", "per", "Perm", "perm"),
    r"\Sym": _operator("Sym"),
    r"\diag": _operator("diag"),
    r"\poly": _operator("poly"),
}
