"""The sequencer's instructions, before they have addresses."""

import operator
from collections.abc import Callable
from dataclasses import dataclass

import spec

NUMBERS = spec.constants()
WORD_BITS = 24
IMMEDIATE_BITS = 11
ROM_WORDS = 4096
RAM_WORDS = 512
REGISTER_WORDS = NUMBERS["REGISTER_ADDRESSES"]
SHIFTS = [places for places in range(-NUMBERS["SHIFT_MOST"], NUMBERS["SHIFT_MOST"] + 1) if places]
TAKEN_JUMP_CLOCKS = 4
MULTIPLY_CLOCKS = 3


class CompileError(Exception):
    pass


def wrap(value: int, width: int = WORD_BITS) -> int:
    half = 1 << (width - 1)
    return (value + half) % (2 * half) - half


@dataclass(eq=False)
class Label:
    name: str


@dataclass(eq=False)
class Cell:
    """A word of RAM. Only a register has its address from the start."""

    name: str
    kind: str = "local"  # or parameter (of a routine), global, constant, setting or status
    initial: int = 0
    address: int | None = None
    holds: "Operand" = 0  # of a constant: a number, or the label of a return address
    shares: "Cell | None" = None  # the variable whose word it uses too


@dataclass(frozen=True)
class Outside:
    name: str
    address: int
    is_port: bool


Operand = int | Label | Cell | Outside


@dataclass(eq=False)
class Instruction:
    """`op` is an operation of spec/sequencer.toml, or CALL, CLEAR or SET, or one of MARKS."""

    op: str
    operand: Operand = 0
    function: str = ""
    then_stores: bool = False
    alone: bool = False  # its store takes a clock of its own
    is_rare: bool = False  # the source says that it seldom runs


Code = list[Instruction]

MARKS = {"LABEL", "LOOP"}  # they take no room; the second is at the top of each loop
OPPOSITE = {"JUMP_NEGATIVE": "JUMP_NOT_NEGATIVE", "JUMP_ZERO": "JUMP_NOT_ZERO"}
OPPOSITE |= {second: first for first, second in OPPOSITE.items()}
JUMPS = {"JUMP", *OPPOSITE}
TAKEN_IF: dict[str, Callable[[int], bool]] = {
    "JUMP": lambda value: True,
    "JUMP_NEGATIVE": lambda value: value < 0,
    "JUMP_NOT_NEGATIVE": lambda value: value >= 0,
    "JUMP_ZERO": lambda value: value == 0,
    "JUMP_NOT_ZERO": lambda value: value != 0,
}
# The new accumulator, from the old one and the operand.
RESULTS: dict[str, Callable[[int, int], int]] = {
    "LOAD": lambda _, operand: operand,
    "MAGNITUDE": lambda value, _: ~value if value < 0 else value,
    "ADD": operator.add,
    "SUB": operator.sub,
    "SUB_FROM": lambda value, operand: operand - value,
    "AND": operator.and_,
    "OR": operator.or_,
    "XOR": operator.xor,
    "MULTIPLY": lambda value, operand: wrap(value, 16) * wrap(operand, 16) >> 8,
    "SHIFT": lambda value, places: value >> places if places > 0 else value << -places,
}
# The operation that gives the same result with accumulator and operand exchanged.
EXCHANGED = {op: op for op in ("ADD", "AND", "OR", "XOR", "MULTIPLY")}
EXCHANGED |= {"SUB": "SUB_FROM", "SUB_FROM": "SUB"}
NEGATED = {"ADD": "SUB", "SUB": "ADD"}  # the one that does the same with the operand negated


def is_wide(operand: Operand) -> bool:
    """Whether a constant needs a prefix."""
    return isinstance(operand, int) and operand != wrap(operand, IMMEDIATE_BITS)
