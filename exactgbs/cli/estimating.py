"""exactgbs plan and estimate"""

import warnings
from dataclasses import replace
from typing import TYPE_CHECKING, Annotated

import typer

from exactgbs.cli.common import Jobs, Json, Scheduler, in_terminal, print_json, print_notes, progress_bar
from exactgbs.cli.devices import device_flags, function_flags, state_flags

if TYPE_CHECKING:
    from exactgbs.optics.device import Device
    from exactgbs.optics.squeezing import Squeezing
    from exactgbs.outcomes.outcome import Outcome

Eps = Annotated[
    str | None,
    typer.Option(metavar="E", help="The half-width wanted for the error bar.", show_default="0.05"),
]
Delta = Annotated[
    str,
    typer.Option(
        metavar="D", help="The accepted probability that any interval of the run misses the true mean."
    ),
]
Order = Annotated[
    int | None,
    typer.Option(
        metavar="K",
        help="Keep correlations of up to K photons. A higher order truncates less, and costs more.",
        show_default="the cheapest",
    ),
]
Samples = Annotated[
    str | None,
    typer.Option(metavar="S", help="Draw this many samples, in place of asking for --eps. It needs --order."),
]


@state_flags
def plan(
    state: "Squeezing | Device",
    eps: Eps = None,
    delta: Delta = "0.05",
    order: Order = None,
    samples: Samples = None,
    range: Annotated[
        tuple[str, str], typer.Option(metavar="LO HI", help="The least and the greatest value of f.")
    ] = ("-1", "1"),
    functions: Annotated[
        int, typer.Option(metavar="R", help="How many functions the run will estimate together.")
    ] = 1,
    function: Annotated[
        list[str] | None,
        typer.Option(
            "-f",
            "--function",
            metavar="EXPR",
            help="Plan for this function of the counts s. Some need no samples.",
        ),
    ] = None,
    function_file: Annotated[
        list[str] | None,
        typer.Option(metavar="FILE.py:NAME", help="Plan for the Python function NAME in that file."),
    ] = None,
    json: Json = False,
) -> None:
    """Show the time, memory and samples that `estimate` would need, without running it.

    The squeezing alone is enough. Given the whole device, the plan has the run's exact sample count, but
    takes as long as the run's preparation, which can be minutes at a high order.

    Example: exactgbs plan --squeezing 0.6 --modes 100 --eps 0.01
    """
    from exactgbs.api import estimating
    from exactgbs.inputs.functions import file_outcome
    from exactgbs.inputs.numbers import as_optional_integer

    family = [*(function or ()), *(file_outcome(reference, range) for reference in function_file or ())]
    with progress_bar("Planning"):
        result = estimating.plan(
            state,
            family or None,
            eps=eps,
            delta=delta,
            order=order,
            samples=as_optional_integer(samples, "--samples"),
            range=range,
            functions=functions,
        )
    if json:
        print_json(result.to_json())
    else:
        print(replace(result, notes=()) if in_terminal() else result)


@device_flags
@function_flags("mean_bound", "variance_bound")
def estimate(
    device: "Device",
    outcomes: "list[Outcome]",
    eps: Eps = None,
    delta: Delta = "0.05",
    order: Order = None,
    samples: Samples = None,
    seed: Annotated[
        int | None,
        typer.Option(
            metavar="N", help="The seed of the samples. The same seed repeats a run.", show_default="drawn"
        ),
    ] = None,
    method: Annotated[
        str,
        typer.Option(
            metavar="fast|sampled|paper",
            help="fast needs no samples for an f of few modes, and samples any other. sampled treats both "
            "alike. paper runs the paper's own algorithm, which is far slower.",
        ),
    ] = "fast",
    mean_bound: Annotated[
        str | None,
        typer.Option(
            metavar="M", help="For an f without a range: a bound on the absolute value of its mean."
        ),
    ] = None,
    variance_bound: Annotated[
        str | None, typer.Option(metavar="V", help="For an f without a range: a bound on its variance.")
    ] = None,
    jobs: Jobs = None,
    scheduler: Scheduler = None,
    json: Json = False,
) -> None:
    """Estimate the mean of a function f of the photon counts, with an error bar that says when it holds.

    Give the squeezing, a network, and f with its range. In f, s is the list of counts, one for each mode.

    Example: exactgbs estimate --squeezing 0.6 --modes 60 --haar 1 -f 'max(s) <= 3' --range 0 1
    """
    from exactgbs.api import estimating
    from exactgbs.collection import seldom_collected
    from exactgbs.inputs.numbers import as_optional_integer

    if seed is None:  # shown at once, so that a run that fails can be repeated too
        seed = estimating.as_seed(None)
        print_notes([f"The seed is {seed}. Repeat this run with --seed {seed}."])
    with progress_bar("Estimating") as progress, warnings.catch_warnings():
        warnings.simplefilter("ignore", estimating.GuaranteeWarning)  # the result says it
        run = estimating.estimate(
            device,
            outcomes,
            eps=eps,
            delta=delta,
            order=order,
            samples=as_optional_integer(samples, "--samples"),
            seed=seed,
            method=method,
            mean_bound=mean_bound,
            variance_bound=variance_bound,
            jobs=jobs,
            scheduler=scheduler,
            progress=progress,
        )
    fresh = tuple(note for note in run.notes if note not in device.notes)
    with seldom_collected():
        if json:
            print_json(run.to_json())
        else:
            print(replace(run, notes=fresh) if in_terminal() else run)
    if json or not in_terminal():
        print_notes(fresh)
