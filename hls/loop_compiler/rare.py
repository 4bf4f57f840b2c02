"""A jump that is taken is slow, so what seldom runs is moved out of the way of the rest."""

from itertools import groupby

from pycparser import c_ast

from .constants import fold
from .jumps import ENDS
from .machine import Code, Instruction, Label
from .syntax import walk

HINT = "__builtin_expect"  # behind RARELY and USUALLY


def take_hints(unit: c_ast.FileAST) -> dict[c_ast.Node, bool]:
    """Takes the hint off each condition that has one. Gives the outcome that each expects."""
    expected = {}
    for node in walk(unit):
        if not isinstance(node, c_ast.If | c_ast.TernaryOp):
            continue
        if isinstance(node.cond, c_ast.FuncCall) and node.cond.name.name == HINT:
            node.cond, outcome = node.cond.args.exprs
            expected[node] = bool(fold(outcome, {}))
    return expected


def rarity(code: Code) -> list[bool]:
    """By instruction. A label goes with what follows it."""
    rare = [False]
    for item in reversed(code):
        rare.append(rare[-1] if item.op == "LABEL" else item.is_rare)
    return rare[:0:-1]


def move_rare_code(code: Code) -> Code:
    """Each rare run goes to the end, with a jump there and one back. Tidying drops most such."""
    usual: Code = []
    moved: Code = []
    for is_rare, pairs in groupby(zip(code, rarity(code), strict=True), lambda pair: pair[1]):
        run = [item for item, _ in pairs]
        if not is_rare:
            usual += run
            continue
        away, back, function = Label("rare"), Label("usual"), run[-1].function
        usual += [Instruction("JUMP", away, function), Instruction("LABEL", back)]
        moved += [Instruction("LABEL", away), *run]
        moved += [Instruction("JUMP", back, function)] * (run[-1].op not in ENDS)
    return usual + moved
