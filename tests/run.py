#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Run the test suites, as many at once as there are CPUs.

Usage: run.py [--all | --rest] [SUITE-OR-GROUP...]

With no option, this is "make test": all that needs only the demo's kernel. --all is
"make test-all", and --rest is what that adds. $KERNEL names the kernels to use instead,
$V=1 shows all output, and $PATIENCE multiplies every timeout, for a slow or busy host.

A suite prints KTAP: "ok N title" or "not ok N title" for each case, with "# SKIP reason"
for one that cannot run here. It does not know its number of cases in advance, so it has
no plan line, and ends with "# Totals: N cases" instead.

A suite in host/ runs here, and one in suites/GROUP/ runs in QEMU. These lines in its
opening comment change how:

    # kernels: NAME...  in QEMU, run on these kernels and not on the usual ones
    # clock: smp        in QEMU, have two CPUs in real time
    # prepare: NAME...  in QEMU, have files made on the host (see scripts/qemu/prepare.sh)
    # group: NAME       on the host, belong to this group
    # needs: NAME...    on the host, have these kernels and their guests built first
    # target: test-all  stay out of "make test"
    # seconds: N        have this timeout; the suites with the longest start first
"""

import argparse
import os
import re
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import dataclass
from pathlib import Path

TOP = Path(__file__).resolve().parent.parent
DEMO_KERNEL = "6.12-arm64"
USUAL_KERNELS = [DEMO_KERNEL, "6.12-arm64-debug", "6.12-arm64-rt", "6.1-arm", "newest-arm64"]

RESULT_LINE = re.compile(r"^(not )?ok \d+ (.*)$", re.MULTILINE)
SKIP = re.compile(r"^ok \d+ (.*) # SKIP (.*)$", re.MULTILINE)
KERNEL_LINE = re.compile(r"\[ *\d+\.\d{6}\] .*\n")
# Any overlay that adds a property to a node of the board draws a warning of a memory leak.
KERNEL_ERROR = re.compile(
    r"\[ *\d+\.\d{6}\] .*(WARNING:(?! memory leak will occur)|BUG:|UBSAN:|Oops|Call trace"
    r"|Kernel panic|INFO: |ODEBUG|kmemleak: (?!Automatic)|OF: ERROR)")


@dataclass
class Job:
    suite: Path
    kernel: str | None = None

    def __str__(self) -> str:
        return self.suite.stem + (f" on {self.kernel}" if self.kernel else "")

    @property
    def seconds(self) -> int:
        return int(setting(self.suite, "seconds") or 300) * int(os.environ.get("PATIENCE") or 1)

    @property
    def needs(self) -> list[str]:
        return [self.kernel] if self.kernel else setting(self.suite, "needs").split()

    @property
    def quick(self) -> bool:
        """Whether "make test" includes it."""
        return set(self.needs) <= {DEMO_KERNEL} and setting(self.suite, "target") != "test-all"

    def command(self) -> list[str]:
        if not self.kernel:
            return ["timeout", str(self.seconds), "bash", str(self.suite)]
        return [str(TOP / "scripts/qemu/boot.sh"), self.kernel,
                setting(self.suite, "clock") or "icount", str(self.seconds),
                f"/suites/{group_of(self.suite)}/{self.suite.name}"]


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


def group_of(suite: Path) -> str:
    return setting(suite, "group") or suite.parent.name


def judge(job: Job, output: str, status: int) -> tuple[int, list[str]]:
    # The kernel may print in the middle of a suite's line.
    said = KERNEL_LINE.sub("", output)
    results = RESULT_LINE.findall(said)
    failures = [title for negation, title in results if negation]
    passed = len(results) - len(failures) - len(SKIP.findall(said))
    if status == 124:
        failures.append(f"timed out after {job.seconds} s")
    elif status or not results or f"\n# Totals: {len(results)} cases\n" not in said:
        failures.append(f"did not run to its end (status {status})")
    if error := KERNEL_ERROR.search(output):
        failures.append(f"the kernel complained: {error[0]}")
    return passed, failures


def run(job: Job) -> Result:
    start = time.monotonic()
    done = subprocess.run(job.command(), stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT, check=False)
    output = done.stdout.decode(errors="replace").replace("\r", "")
    return Result(job, output, *judge(job, output, done.returncode), time.monotonic() - start)


def find_suites(names: list[str]) -> list[Path]:
    suites = sorted([*TOP.glob("tests/host/*.sh"), *TOP.glob("tests/suites/*/*.sh")])
    groups: dict[str, list[str]] = {}
    for suite in suites:
        groups.setdefault(group_of(suite), []).append(suite.stem)
    if unknown := set(names) - set(groups) - {suite.stem for suite in suites}:
        listing = "".join(f"\n  {group}: {' '.join(groups[group])}" for group in sorted(groups))
        sys.exit(f"no suite or group {', '.join(sorted(unknown))}; there are:{listing}")
    return [suite for suite in suites if not names or {suite.stem, group_of(suite)} & set(names)]


def jobs_of(suite: Path) -> list[Job]:
    if suite.parent.name == "host":
        return [Job(suite)]
    return [Job(suite, kernel) for kernel in setting(suite, "kernels").split() or USUAL_KERNELS]


def select(suite: Path, names: list[str], kernels: list[str], scope: str) -> list[Job]:
    """Choose among a suite's jobs. One that the user has named always runs somewhere.

    Only a suite that is named itself, and not by its group, runs on a kernel that it does
    not list, since it may need that kernel's options.
    """
    jobs = jobs_of(suite)
    named = bool(names)
    if kernels and (suite.stem in names or (named and not jobs[0].kernel)):
        return [Job(suite, kernel) for kernel in kernels] if jobs[0].kernel else jobs
    if kernels:
        return [job for job in jobs if job.kernel in kernels]
    if scope == "all":
        return jobs
    if scope == "rest":
        return [job for job in jobs if not job.quick]
    quick = [job for job in jobs if job.quick]
    return jobs if named and not quick else quick


def build_guest(kernel: str) -> bool:
    return subprocess.run([TOP / "scripts/qemu/guest.sh", kernel], check=False).returncode == 0


def report(result: Result) -> None:
    verbose = os.environ.get("V") == "1"
    if result.failures or verbose:
        print("\n".join(line for line in result.output.splitlines()
                        if verbose or not line.startswith("ok ")))
    print(f"{'FAIL' if result.failures else 'ok  '} {result.job}: "
          f"{result.passed} cases in {result.seconds:.0f} s", flush=True)


def main() -> int:
    parser = argparse.ArgumentParser()
    parser.add_argument("--all", dest="scope", action="store_const", const="all", default="quick")
    parser.add_argument("--rest", dest="scope", action="store_const", const="rest")
    parser.add_argument("suites", nargs="*")
    args = parser.parse_args()
    kernels = os.environ.get("KERNEL", "").split()
    jobs = [job for suite in find_suites(args.suites)
            for job in select(suite, args.suites, kernels, args.scope)]
    if not jobs:
        sys.exit("no suite runs there; name one with SUITE=")
    jobs.sort(key=lambda job: -job.seconds)

    results = []
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        # Two builds side by side fill the time in which one downloads, unpacks or links.
        needed = sorted({kernel for job in jobs for kernel in job.needs})
        if not all(pool.map(build_guest, needed)):
            print("0 passed, 1 failed")
            return 1
        for future in as_completed([pool.submit(run, job) for job in jobs]):
            results.append(future.result())
            report(results[-1])

    failures = [f"{result.job}: {title}" for result in results for title in result.failures]
    for result in results:
        for title, reason in SKIP.findall(result.output):
            print(f"skipped: {result.job}: {title}: {reason}")
    for failure in failures:
        print(f"failed: {failure}")
    print(f"{sum(result.passed for result in results)} passed, {len(failures)} failed")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
