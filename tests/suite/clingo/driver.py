"""Solves programs with clingo, one for each line of input, so that it has to start only once.

A line of input is a program as a JSON string. The line of output for it is a `Verdict` of
`judge.rs`.
"""

import json
import sys

import clingo

MOST_ANSWERS = int(sys.argv[1])
FURTHER_OPTIONS = sys.argv[2:]


def solve(program: str) -> object:
    """Every answer set, with its shown atoms and its costs."""
    errors: list[str] = []
    answers: list[object] = []

    def log(code: clingo.MessageCode, message: str) -> None:
        if code == clingo.MessageCode.RuntimeError:
            errors.append(message)

    def keep(model: clingo.Model) -> None:
        atoms = [str(symbol) for symbol in model.symbols(shown=True)]
        answers.append({"atoms": atoms, "cost": model.cost})

    options = [f"--models={MOST_ANSWERS + 1}", "--opt-mode=enum", "--warn=none"]
    control = clingo.Control(options + FURTHER_OPTIONS, logger=log)
    try:
        control.add(program)
        control.ground()
        control.solve(on_model=keep)
    except RuntimeError as error:
        return {"Refused": "".join(errors) or str(error)}

    return "TooMany" if len(answers) > MOST_ANSWERS else {"Answers": answers}


def main() -> None:
    """Says which version this is, and then answers until the input ends."""
    print(json.dumps(clingo.__version__), flush=True)
    for line in sys.stdin:
        print(json.dumps(solve(json.loads(line))), flush=True)


if __name__ == "__main__":
    main()
