"""Speed of `check` and `recheck`, each in a new process."""

import json
import tempfile
from pathlib import Path

from benchmarks.timing import command, timed


def check_example() -> None:
    answer = json.loads(command("check", "Lambda(m,N,2) <= 2/m**2", "--for", "m>=2, N>=1", "--json"))
    if answer["status"] != "proved":
        raise SystemExit(f"The example is {answer['status']}, not proved.")


def main() -> None:
    timed("check Lambda(m,N,2) <= 2/m**2", check_example, target=3)
    with tempfile.TemporaryDirectory() as folder:
        command("verify", "--report", folder)
        count = len(list(Path(folder).glob("certificates/*.json")))
        timed(f"recheck {count} certificates", lambda: command("recheck", folder), target=30)


if __name__ == "__main__":
    main()
