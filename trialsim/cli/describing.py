"""The command schema."""

from trialsim.cli.printing.output import print_json


def schema() -> None:
    """Print a JSON Schema of the study file, with which an editor completes and checks it."""
    from trialsim.study.keys import json_schema

    print_json(json_schema())
