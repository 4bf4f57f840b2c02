"""Sets each configuration's loop program against its limits: budget.py REPLAY_FOLDER GENERATED"""

import re
import sys
from dataclasses import dataclass
from pathlib import Path

from loop_compiler.machine import NUMBERS, ROM_WORDS
from loop_compiler.variables import VARIABLE_WORDS
from record_scenes import Take, plan

import spec

# A line that starts early, as at a tape's head switch, takes its time from this share.
SPARE_PERCENT = 15
PASS_LIMIT = NUMBERS["PASS_CLOCKS_MOST"] * (100 - SPARE_PERCENT) // 100


@dataclass
class Use:
    what: str
    used: int
    limit: int
    where: str = ""

    def __str__(self) -> str:
        return (
            f"{self.used} of {self.limit}, {100 * (self.limit - self.used) // self.limit:2} % free"
        )


def uses(configuration: spec.Configuration, takes: list[Take], generated: Path) -> list[Use]:
    sizes = (generated / configuration.folder / "program.txt").read_text().partition("\n")[0]
    rom, ram = map(int, re.findall(r"\d+", sizes))
    found = [Use("ROM words", rom, ROM_WORDS), Use("RAM words", ram, VARIABLE_WORDS)]
    timed = [
        ("clocks a pass", PASS_LIMIT),
        ("clocks to start pixels", NUMBERS["START_CLOCKS_MOST"]),
    ]
    for column, (what, limit) in enumerate(timed):
        clocks, scene = max(
            (int(take.times.read_text().split()[column]), take.name)
            for take in takes
            if take.program == configuration.program
        )
        found.append(Use(what, clocks, limit, f" in the scene '{scene}'"))
    return found


def main(replay: Path, generated: Path) -> None:
    table = {it.name: uses(it, plan(replay), generated) for it in spec.configurations()}
    print(f"{'':14}" + "".join(f"{use.what:>25}" for use in table["default"]))
    for name, row in table.items():
        print(f"{name:14}" + "".join(f"{use!s:>25}" for use in row))
    over = [
        f"budget: {name} takes {use.used} {use.what}{use.where}, and may take {use.limit}"
        for name, row in table.items()
        for use in row
        if not 0 < use.used <= use.limit
    ]
    if over:
        raise SystemExit("\n".join(over))


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
