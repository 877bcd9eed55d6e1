"""The certificate checker. It imports python-flint and the standard library, nothing else.

Its whole signature follows, and a test holds it to the code. docs/kernel.md gives the meaning of each part.

Sorts
    integer real            numbers
    sequence profile        a nonempty list of reals; one whose entries lie in [0, 1)
    operator state          an operator on one photon-number sector; a density operator
    point                   any sort, chosen where a statement is cited
    law of S                a probability measure on the sort S
    S -> real               a function, which need not have a value everywhere
    any other name          objects that are known only through quantities, such as unitary or pattern

Operations
    numbers                 pi add sub neg mul div pow min max floor ceil cases
    factorials              factorial gamma rising falling binomial
    transcendental          exp log xlogx sin cos
    binders                 sum product maximum derivative mean function
    objects                 value length least greatest entry modes photons lower raise times_i inner is_state
    assertions              == <= < and all every defined
    and any quantity that a certificate declares

Rules
    closing                 algebra balls assumption
    structure               have forget drop each split substitution rewrite generalise induction
    other statements        cite unfold expand
    quantifiers             fix instance
    signs                   summands factors
    sums and products       peel telescope termwise
    means                   pointwise dominated exchange
    analysis                monotone tangent bisect
    operators               ordering definition definite

`certificates.replay` is the only way to a theorem, and `certificates.Theory` says what that rests on.
"""
