#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Run the test suites, as many at once as there are CPUs.

Usage: run.py [SUITE...]; $KERNEL narrows the kernels and $V=1 shows all output.

A suite prints "ok N - title" or "not ok N - title" for each case, and "1..N" at
its end. One in host/ runs here; one in suites/ runs in QEMU on each kernel. In
its opening comment, "# kernels:" can name those, "# clock: smp" asks for two
CPUs in real time, and "# seconds:" for a longer timeout; long suites start first.
"# needs:" names the kernels that a suite in host/ wants built.
"""

import os
import re
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import dataclass
from pathlib import Path

TOP = Path(__file__).resolve().parent.parent
KERNELS = ["6.12-arm64", "6.12-arm64-debug", "6.12-arm64-rt", "6.1-arm"]

VERDICT = re.compile(r"^(not )?ok \d+ - (.*)$", re.MULTILINE)
KERNEL_LINE = re.compile(r"\[ *\d+\.\d{6}\] .*\n")
KERNEL_TROUBLE = re.compile(
    r"\[ *\d+\.\d{6}\] .*(WARNING:|BUG:|UBSAN:|Oops|Call trace|Kernel panic|INFO: |ODEBUG"
    r"|kmemleak: (?!Automatic)|OF: ERROR)")


@dataclass
class Job:
    suite: Path
    kernel: str | None = None

    def __str__(self) -> str:
        return self.suite.stem + (f" on {self.kernel}" if self.kernel else "")

    @property
    def seconds(self) -> int:
        return int(setting(self.suite, "seconds") or 300)

    @property
    def needs(self) -> list[str]:
        return [self.kernel] if self.kernel else setting(self.suite, "needs").split()

    def command(self) -> list[str]:
        if not self.kernel:
            return ["timeout", str(self.seconds), "bash", str(self.suite)]
        return [str(TOP / "scripts/boot.sh"), self.kernel,
                setting(self.suite, "clock") or "icount", str(self.seconds),
                f"/suites/{self.suite.name}"]


@dataclass
class Result:
    job: Job
    output: str
    passed: int
    failures: list[str]
    seconds: float


def setting(suite: Path, name: str) -> str:
    found = re.search(rf"^# {name}: (.*)$", suite.read_text(), re.MULTILINE)
    return found[1] if found else ""


def judge(job: Job, output: str, status: int) -> tuple[int, list[str]]:
    # The kernel may print in the middle of a suite's line.
    said = KERNEL_LINE.sub("", output)
    verdicts = VERDICT.findall(said)
    failures = [title for negation, title in verdicts if negation]
    passed = len(verdicts) - len(failures)
    if status == 124:
        failures.append(f"timed out after {job.seconds} s")
    elif status or not verdicts or f"\n1..{len(verdicts)}\n" not in said:
        failures.append(f"did not run to its end (status {status})")
    if trouble := KERNEL_TROUBLE.search(output):
        failures.append(f"the kernel complained: {trouble[0]}")
    return passed, failures


def run(job: Job) -> Result:
    start = time.monotonic()
    done = subprocess.run(job.command(), stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT, check=False)
    output = done.stdout.decode(errors="replace").replace("\r", "")
    return Result(job, output, *judge(job, output, done.returncode), time.monotonic() - start)


def select(names: list[str], kernels: list[str]) -> list[Job]:
    suites = sorted([*TOP.glob("tests/host/*.sh"), *TOP.glob("tests/suites/*.sh")])
    known = [suite.stem for suite in suites]
    if unknown := set(names) - set(known):
        sys.exit(f"no suite {', '.join(sorted(unknown))}; there are: {' '.join(known)}")
    jobs = []
    for suite in suites:
        if names and suite.stem not in names:
            continue
        if suite.parent.name == "host":
            jobs += [Job(suite)] if names or not kernels else []
            continue
        own = setting(suite, "kernels").split()
        jobs += [Job(suite, kernel) for kernel in kernels or own or KERNELS
                 if names or not own or kernel in own]
    return sorted(jobs, key=lambda job: -job.seconds)


def report(result: Result) -> None:
    verbose = os.environ.get("V") == "1"
    if result.failures or verbose:
        print("\n".join(line for line in result.output.splitlines()
                        if verbose or not line.startswith("ok ")))
    print(f"{'FAIL' if result.failures else 'ok  '} {result.job}: "
          f"{result.passed} cases in {result.seconds:.0f} s", flush=True)


def main() -> int:
    jobs = select(sys.argv[1:], os.environ.get("KERNEL", "").split())
    for kernel in sorted({kernel for job in jobs for kernel in job.needs}):
        if subprocess.run([TOP / "scripts/guest.sh", kernel], check=False).returncode:
            print("0 passed, 1 failed")
            return 1

    results = []
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        for future in as_completed([pool.submit(run, job) for job in jobs]):
            results.append(future.result())
            report(results[-1])

    failures = [f"{result.job}: {title}" for result in results for title in result.failures]
    for failure in failures:
        print(f"failed: {failure}")
    print(f"{sum(result.passed for result in results)} passed, {len(failures)} failed")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
