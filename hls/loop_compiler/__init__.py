"""Compiles cmodel/loops/ for the sequencer. docs/contributing.md describes the language."""

import subprocess
from dataclasses import dataclass

from pycparser import CParser
from pycparser.plyparser import ParseError

from .assemble import addresses_of, assemble, expand_calls, lay_out, move_calls_up
from .flags import join_flags
from .flow import return_labels
from .idioms import Idioms, choose_without_jumps
from .jumps import (
    ShortCuts,
    bring_up_targets,
    drop_unreachable,
    join_tests,
    share_ends,
    share_tails,
    skip_stores,
    tidy_jumps,
)
from .machine import ROM_WORDS, Code, CompileError
from .order import reorder
from .rare import move_rare_code
from .statements import Program
from .values import drop_unused, fold_fixed_variables, fuse_stores, join_constants, use_facts
from .variables import allocate, cells_of, constant_words, share_words, words_needed


@dataclass
class Compiled:
    words: list[int]  # of the ROM
    constants: list[int]  # the top words of the RAM
    ram_words: int  # that the registers and variables take
    returns: set[int]  # the addresses to which a routine can return
    listing: str

    def image(self) -> str:
        """For a test to load: the count of constants, the constants, and the words."""
        return " ".join(map(str, [len(self.constants), *self.constants, *self.words]))


def optimise(code: Code) -> Code:
    def size() -> int:
        return sum(item.op != "LABEL" for item in code)

    code = reorder(drop_unreachable(tidy_jumps(drop_unreachable(code))))
    before = None
    while before != size():
        before = size()
        code = drop_unreachable(tidy_jumps(drop_unreachable(code)))
        code = drop_unreachable(ShortCuts(fold_fixed_variables(code)).apply())
        code = join_constants(drop_unused(use_facts(code)))
    for step in (
        join_tests,
        join_flags,
        skip_stores,
        share_ends,
        share_tails,
        lambda code: Idioms(code).apply(),
        share_ends,
        share_tails,
        share_ends,
        bring_up_targets,
        move_rare_code,
        tidy_jumps,
        lambda code: drop_unused(use_facts(code)),
    ):
        code = drop_unreachable(tidy_jumps(drop_unreachable(step(code))))
    return join_constants(code)


def compile_program(sources: list[str], include_folders: list[str]) -> Compiled:
    """Ends the script with the reason if there is an error."""
    unit = "".join(f'#include "{source}"\n' for source in sources)
    command = ["cpp", *(f"-I{folder}" for folder in include_folders), "-"]
    done = subprocess.run(command, input=unit, stdout=subprocess.PIPE, text=True, check=False)
    if done.returncode:
        raise SystemExit(1)
    try:
        program = Program(CParser().parse(done.stdout))
        code = optimise(program.code)
        share_words(code)
        ram_words = words_needed(code)
        code = expand_calls(move_calls_up(fuse_stores(code)))
        returns = return_labels(code)
        code = lay_out(choose_without_jumps(allocate(code, program.registers), returns))
    except (CompileError, ParseError) as error:
        raise SystemExit(f"error: {error}") from None
    words, listing = assemble(code)
    if len(words) > ROM_WORDS:
        raise SystemExit(f"error: the program needs {len(words)} words of {ROM_WORDS}")
    variables = "".join(
        f"{cell.address:4} {cell.name}\n" for cell in cells_of(code) if cell.kind == "global"
    )
    sizes = f"{len(words)} words of ROM, {ram_words} of RAM"
    listing = f"{sizes}\n{listing}\nVariables\n{variables}"
    addresses = addresses_of(code)
    constants = constant_words(code, addresses)
    return Compiled(words, constants, ram_words, {addresses[it] for it in returns}, listing)
