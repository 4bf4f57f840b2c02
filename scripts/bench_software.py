"""Measures the program: bench_software.py PROGRAM speed|memory|radio|lockstep|ratios"""

import cmath
import itertools
import math
import os
import re
import resource
import subprocess
import sys
import tempfile
import time
from array import array
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from pathlib import Path

PEER = Path("build/peer/bin/cvbs-decode").absolute()
PEER_STATED = 2.7  # frames/s of PAL from 40 MS/s, on one core of a like machine
PEER_FRAMES = 40
CLIP_SECONDS = 4
REPEATS = 5
FRAME_RATES = {"pal": 25.0, "ntsc": 30 / 1.001}


@dataclass(frozen=True)
class Cost:
    wall: float
    cpu: float
    megabytes: float
    said: str

    @property
    def frames(self) -> int:
        found = re.search(r"wrote (\d+) frame", self.said)
        if not found:
            sys.exit(f"no frames were written: {self.said}")
        return int(found[1])


def measure(command: list[str], piped: bytes = b"", times: int = 0) -> Cost:
    """Runs the command with `piped`, so many times over, as its standard input."""
    with tempfile.TemporaryFile("w+", errors="replace") as said:
        started = time.monotonic()
        child = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=said, stderr=said)
        assert child.stdin
        with child.stdin as pipe:
            for _ in range(times):
                pipe.write(piped)
        usage: resource.struct_rusage
        _, status, usage = os.wait4(child.pid, 0)
        wall = time.monotonic() - started
        child.returncode = os.waitstatus_to_exitcode(status)
        said.seek(0)
        if child.returncode:
            raise RuntimeError(f"{command[0]} failed: {said.read()[-300:]}")
        return Cost(wall, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024, said.read())


def best_of_each(*commands: list[str]) -> list[Cost]:
    """The commands take turns, so that a change in the machine's speed falls on them all."""
    rounds = [[measure(command) for command in commands] for _ in range(REPEATS)]
    return [min(runs, key=lambda each: each.wall) for runs in zip(*rounds, strict=True)]


def best(command: list[str]) -> Cost:
    return best_of_each(command)[0]


def generate(jungle: str, path: str, standard: str, rate: str, seconds: float) -> None:
    signal = ["--standard", standard, "--pattern", "card", "--snr", "46"]
    measure([jungle, "generate", *signal, "--rate", rate, "--seconds", str(seconds), "-o", path])


def against_peer(decode: list[str], capture: str) -> None:
    """The peer gets two lengths, so that the seconds it takes to start and compile do not count."""
    options = [str(PEER), "--system", "PAL", "-f", "40", "-A", "--overwrite", capture, "peer"]
    lengths = [[*options, "--length", str(frames)] for frames in (2, 2 + PEER_FRAMES)]
    try:
        short, long, ours = best_of_each(*lengths, decode)
        if Path("peer.tbc").stat().st_size < PEER_FRAMES * 2 * 2 * 1135 * 313:
            raise RuntimeError("it wrote too few fields")
    except (OSError, RuntimeError) as error:
        print(f"cvbs-decode did not run, so its stated {PEER_STATED} frames/s stands in: {error}")
        ours, theirs = best(decode), PEER_STATED
    else:
        theirs = PEER_FRAMES / (long.wall - short.wall)
        print(
            f"cvbs-decode, without colour: {(long.cpu - short.cpu) / PEER_FRAMES * 1e3:.0f} ms "
            f"of CPU a frame, {long.megabytes:.0f} MB"
        )
    speed = ours.frames / ours.wall
    print(
        f"decoding against cvbs-decode: {speed / theirs:.1f} "
        f"({speed:.1f} frames/s against {theirs:.2f})"
    )


def speed(jungle: str) -> None:
    print(f"jungle decode, {CLIP_SECONDS} s of s16 to Y4M, start included, best of {REPEATS}")
    print("standard  MS/s  frames/s  real time  CPU ms/frame    MB")
    for standard, rate in ("ntsc", 27), ("ntsc", 40), ("pal", 27), ("pal", 40):
        generate(jungle, "clip.s16", standard, f"{rate}M", CLIP_SECONDS)
        command = [jungle, "decode", "clip.s16", "--rate", f"{rate}M", "-o", "/dev/null"]
        cost = best(command)
        ours = cost.frames / cost.wall
        print(
            f"{standard:8} {rate:5} {ours:9.1f} {ours / FRAME_RATES[standard]:10.2f} "
            f"{cost.cpu / cost.frames * 1e3:13.1f} {cost.megabytes:5.0f}"
        )
    cost = measure([*command, "--set", "input=s-video", "--length", "1", "--as-hardware"])
    print(f"the last, for 1 s as S-Video: {cost.frames / cost.wall:.1f} frames/s")


def memory(jungle: str) -> None:
    cycle = 0.16  # PAL repeats after eight fields
    generate(jungle, "cycle.u8", "pal", "40M", cycle)
    samples = Path("cycle.u8").read_bytes()
    print("jungle decode, PAL from 40 MS/s through a pipe\nvideo s  frames  wall s  s per s    MB")
    for seconds in 1, 10, 60:
        times = round(seconds / cycle)
        command = [jungle, "decode", "-", "--format", "u8", "--rate", "40M", "-o", "/dev/null"]
        cost = measure(command, samples, times)
        print(
            f"{times * cycle:7.2f} {cost.frames:7} {cost.wall:7.1f} "
            f"{cost.wall / (times * cycle):8.2f} {cost.megabytes:5.0f}"
        )


def modulate(jungle: str, modulation: str, rate: float, seconds: float) -> None:
    """Writes PAL to cycle.cs16, with the carrier about 2 MHz low. Copies join without a jump."""
    generate(jungle, "video.f32", "pal", f"{rate:.0f}", seconds)
    volts = array("f", Path("video.f32").read_bytes())
    swing = 4e6 if modulation == "fm" else 0.0
    steps = sum(volts) * swing / rate
    carrier = (round(steps - 2e6 * seconds) - steps) / len(volts)
    turns = itertools.accumulate(carrier + level * swing / rate for level in volts)
    pairs = array("h")
    for level, turn in zip(volts, turns, strict=True):
        sample = cmath.rect(20000 * (1 if swing else 0.76 - 0.78 * level), math.tau * turn)
        pairs.extend((round(sample.real), round(sample.imag)))
    Path("cycle.cs16").write_bytes(pairs)


def radio(jungle: str) -> None:
    cycle = 0.16
    print("jungle decode, PAL as I and Q at 20 MS/s through a pipe, start included")
    print("    video s  frames  real time  CPU s per s    MB")
    for modulation in "am", "fm":
        # In another process, since a child's peak memory counts that of its parent.
        with ProcessPoolExecutor(1) as helper:
            helper.submit(modulate, jungle, modulation, 20e6, cycle).result()
        for times in 12, 120:
            command = [jungle, "decode", "-", "-f", "cs16", "--rate", "20M", "-o", "/dev/null"]
            cost = measure(command, Path("cycle.cs16").read_bytes(), times)
            seconds = times * cycle
            print(
                f"{modulation} {seconds:8.2f} {cost.frames:7} {seconds / cost.wall:10.2f} "
                f"{cost.cpu / seconds:12.2f} {cost.megabytes:5.0f}"
            )


def lockstep(jungle: str) -> None:
    seconds = 0.5
    generate(jungle, "clip.s16", "pal", "27M", seconds)
    command = [jungle, "cosim", "clip.s16", "--rate", "27M", "--as-hardware"]
    print("model and rtl in lockstep\ncopies  million clocks/s  CPU s")
    for copies in (count for count in (1, 2, 4, 8) if count <= (os.cpu_count() or 1)):
        cost = best([*command, "--jobs", str(copies)])
        print(f"{copies:6} {27 * seconds / cost.wall:17.2f} {cost.cpu:6.2f}")


def print_ratio(name: str, ours: Cost, other: Cost) -> None:
    print(
        f"{name}: {other.wall / ours.wall:.2f} ({ours.wall:.2f} s against {other.wall:.2f}; "
        f"of CPU, {ours.cpu:.2f} s against {other.cpu:.2f})"
    )


def ratios(jungle: str) -> None:
    print(f"Ratios of speed on {os.cpu_count()} processors, PAL from 40 MS/s, best of {REPEATS}")
    generate(jungle, "clip.s16", "pal", "40M", CLIP_SECONDS)
    capture = ["clip.s16", "--rate", "40M", "-o", "/dev/null"]
    # The lockstep runs the tube's loops, so the Verilog alone must too.
    short = [*capture, "--as-hardware", "--length", "0.5", "--set", "picture_only=off"]
    alone = [jungle, "decode", "--engine", "rtl", *short]
    # Two processors may be halves of one core, or be shared with other machines.
    twice = ["sh", "-c", '"$@" & "$@" && wait $!', "sh", *alone]
    together, one, two = best_of_each([jungle, "cosim", *short], alone, twice)
    print_ratio("lockstep against the RTL engine alone", together, one)
    print(f"two of those engines at once, against one: {2 * one.wall / two.wall:.2f}")
    plain = [jungle, "decode", *capture]
    print_ratio(
        "decoding with a chip profile against without",
        *best_of_each([*plain, "--chip", "tda2579"], plain),
    )
    against_peer(plain, "clip.s16")


if __name__ == "__main__":
    program = str(Path(sys.argv[1]).absolute())
    with tempfile.TemporaryDirectory(dir="build") as folder:
        home = Path.cwd()
        os.chdir(folder)
        benches = {each.__name__: each for each in (speed, memory, radio, lockstep, ratios)}
        benches[sys.argv[2]](program)
        os.chdir(home)
