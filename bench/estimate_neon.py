#!/usr/bin/env python3
"""Estimates the NEON backend's inner loops with llvm-mca, where there is no Arm CPU to time them on.

Usage: bench/estimate_neon.py [CPU...]. It needs Debian's gcc-aarch64-linux-gnu and llvm-19, and prints a Markdown
table of cycles a sample.
"""
import heapq
import re
import subprocess
import sys
from pathlib import Path

LANES = 4
CPUS = ["neoverse-n1", "neoverse-v2"]
LOOPS = ["nearest_shared_MASK_MASK", "linear_shared_MASK_MASK", "linear_shared_EDGE_EDGE", "nearest_unsigned8x4",
         "linear_unsigned8x4", "linear_unsigned16x4", "linear_halfx4", "linear_floatx4", "compare_floatx1",
         "filter_bytes_4"]
BRANCH = re.compile(r"(b|b[a-z]{2}|cbn?z|tbn?z)\s.*?(\.L\d+)$")


def output_of(command: list[str], text: str = "") -> str:
    return subprocess.run(command, input=text, stdout=subprocess.PIPE, text=True, check=True).stdout


def lines_of(assembly: str, function: str) -> list[str]:
    body = assembly.split(f"\n{function}:\n")[1].split(f".size\t{function},")[0]
    return [line for line in map(str.strip, body.splitlines()) if line.endswith(":") or line[:1].isalpha()]


def successors(lines: list[str], at: int) -> list[int]:
    branch = BRANCH.match(lines[at])
    falls = lines[at] != "ret" and at + 1 < len(lines) and not (branch and branch[1] == "b")
    return [at + 1] * falls + ([lines.index(branch[2] + ":")] if branch else [])


def shortest_cycle(lines: list[str], start: int) -> list[int]:
    queue, seen = [(1, [start])], {start}
    while queue:
        length, path = heapq.heappop(queue)
        for following in successors(lines, path[-1]):
            if following == start:
                return path
            if following not in seen:
                seen.add(following)
                heapq.heappush(queue, (length + 1, path + [following]))
    return []


def usual_pass(lines: list[str]) -> list[str]:
    """The shortest way round a loop: no vector is split at a seam, and there are no layers."""
    cycles = (shortest_cycle(lines, at) for at, line in enumerate(lines) if line.endswith(":"))
    path = min(filter(None, cycles), key=len)
    return [lines[at] for at in path if not lines[at].endswith(":") and not BRANCH.match(lines[at])]


def cycles_a_sample(body: list[str], cpu: str) -> float:
    report = output_of(["llvm-mca-19", "-mtriple=aarch64", f"-mcpu={cpu}", "-iterations=100"], "\n".join(body))
    return int(report.split("Total Cycles:")[1].split()[0]) / 100 / LANES


def main() -> None:
    cpus = sys.argv[1:] or CPUS
    simd = Path(__file__).resolve().parent.parent / "simd"
    assembly = output_of(["aarch64-linux-gnu-gcc", "-O3", "-std=c11", "-ffp-contract=off", "-fno-math-errno",
                          f"-I{simd}", "-S", "-o", "-", str(simd / "neon.c")])
    print(f"| loop | instructions a pass | {' | '.join(cpus)} |\n| --- | ---: |{' ---: |' * len(cpus)}")
    for function in LOOPS:
        body = usual_pass(lines_of(assembly, function))
        cycles = " | ".join(f"{cycles_a_sample(body, cpu):.1f}" for cpu in cpus)
        print(f"| `{function}` | {len(body)} | {cycles} |")


if __name__ == "__main__":
    main()
