"""The peak memory of each rule on made-up tables, beside what the rule declares. Linux only.

python benchmarks/memory.py [SECTORSxYEARS ...]
"""

import re
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from contextlib import suppress
from pathlib import Path

import psutil
from made_up import write_project

_SCRIPT = re.compile(r"\.snakemake/scripts/[^.]+\.(\w+)\.py$")


def watch(arguments: list[str], folder: Path) -> tuple[dict[str, int], dict[str, float], str]:
    """Run a command. Give the peak MB and CPU seconds by rule, its own under "", and its output."""
    peaks, seconds = defaultdict(int), defaultdict(float)
    line, log = [sys.executable, "-m", "iobridge", *arguments], folder / "output.txt"
    with log.open("w") as output:
        main = psutil.Popen(line, cwd=folder, stdout=output, stderr=subprocess.STDOUT)
        while main.poll() is None:
            with suppress(psutil.Error, OSError):
                for process in (main, *main.children(recursive=True)):
                    script = _SCRIPT.search(" ".join(process.cmdline()))
                    status = Path(f"/proc/{process.pid}/status").read_text()
                    if (script or process is main) and (kb := re.search(r"VmHWM:\s*(\d+)", status)):
                        rule = script[1] if script else ""
                        peaks[rule] = max(peaks[rule], int(kb[1]) * 1024 // 10**6)
                        seconds[rule] = max(seconds[rule], sum(process.cpu_times()[:2]))
            time.sleep(0.1)
    if main.returncode:
        print(log.read_text()[-2000:], file=sys.stderr)
    return peaks, seconds, log.read_text()


def measure(sectors: int, years: int) -> None:
    with tempfile.TemporaryDirectory() as name:
        config = write_project(Path(name), sectors, years)
        # With any option for Snakemake, its own log shows, and that has each job's resources.
        run = ["run", config.name, "--cores", "1", "--", "--nocolor"]
        peaks, seconds, log = watch(run, config.parent)
        declared = dict(re.findall(r"rule (\w+):.*?mem_mb=(\d+)", log, re.DOTALL))
        for rule in filter(None, peaks):
            cells = [sectors, years, rule, peaks[rule], declared.get(rule), f"{seconds[rule]:.1f}"]
            print(*cells, sep="\t", flush=True)
        peaks, seconds, _ = watch(["check", config.name], config.parent)
        print(sectors, years, "check", peaks[""], "", f"{seconds['']:.1f}", sep="\t", flush=True)


if __name__ == "__main__":
    print("sectors", "years", "rule", "peak MB", "declared MB", "CPU s", sep="\t")
    for size in sys.argv[1:] or ["20x1", "500x1", "500x5", "1000x1", "1000x4"]:
        measure(*map(int, size.split("x")))
