"""Lets Snakemake start scripts with a Python whose path has spaces, as is common on Windows."""

import os
import re
import sys
from typing import Any


def quote_interpreter() -> None:
    """Snakemake 9 quotes a script's path in its shell command, but not the interpreter's."""
    if re.fullmatch(r"[\w@%+=:,./\\-]+", sys.executable):
        return
    from snakemake.script import PythonScript, ScriptBase

    quoted = '"{py_exec}"' if os.name == "nt" else "{py_exec:q}"

    def execute(script: Any, command: str, **fields: Any) -> Any:
        return ScriptBase._execute_cmd(script, command.replace("{py_exec}", quoted), **fields)

    PythonScript._execute_cmd = execute
