"""Turns C expressions into instructions that leave their value in the accumulator."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from pycparser import c_ast

from .constants import fold
from .machine import (
    EXCHANGED,
    NEGATED,
    OPPOSITE,
    SHIFTS,
    Cell,
    Instruction,
    Label,
    Operand,
    Outside,
    is_wide,
    wrap,
)
from .syntax import fail, literal, walk

ARITHMETIC = {"+": "ADD", "-": "SUB", "&": "AND", "|": "OR", "^": "XOR"}
TESTS = {"<", ">", "<=", ">=", "==", "!=", "&&", "||", "!"}


def has_effect(tree: c_ast.Node) -> bool:
    return any(
        isinstance(node, c_ast.Assignment)
        or (isinstance(node, c_ast.FuncCall) and node.name.name != "mul")
        for node in walk(tree)
    )


class Expressions(ABC):
    def __init__(self) -> None:
        self.code: list[Instruction] = []
        self.names: dict[str, Operand] = {}
        self.active: list[str] = []  # the functions being compiled, outermost first
        self.expected: dict[c_ast.Node, bool] = {}  # of each choice that has a hint
        self.is_rare = False

    @abstractmethod
    def call(self, node: c_ast.FuncCall) -> None: ...

    @abstractmethod
    def assign(self, target: c_ast.Node, op: str, source: c_ast.Node) -> None: ...

    def emit(self, op: str, operand: Operand = 0) -> None:
        self.code.append(Instruction(op, operand, "/".join(self.active[1:]), is_rare=self.is_rare))

    @contextmanager
    def scope(self) -> Iterator[None]:
        outer = self.names, self.is_rare
        self.names = dict(self.names)
        yield
        self.names, self.is_rare = outer

    def either(self, choice: c_ast.Node, take: Callable[[c_ast.Node], None]) -> None:
        """For an `if` or a `?:`. `take` compiles one of its two ways."""
        otherwise, end = Label("else"), Label("end")
        self.branch(choice.cond, False, otherwise)
        with self.scope():
            self.is_rare |= self.expected.get(choice) is False
            take(choice.iftrue)
            self.emit("JUMP", end)
        self.emit("LABEL", otherwise)
        with self.scope():
            self.is_rare |= self.expected.get(choice) is True
            if choice.iffalse:
                take(choice.iffalse)
        self.emit("LABEL", end)

    def constant(self, node: c_ast.Node) -> int | None:
        return fold(node, self.names)

    def simple(self, node: c_ast.Node) -> Operand | None:
        """The operand that is this expression, if there is one."""
        if (value := self.constant(node)) is not None:
            return wrap(value)
        if not isinstance(node, c_ast.ID):
            return None
        if node.name not in self.names:
            fail(node, f"{node.name} is not defined")
        found = self.names[node.name]
        if isinstance(found, Outside) and found.is_port:
            fail(node, f"{node.name} cannot be read")
        return found

    def spill(self, name: str = "temporary") -> Cell:
        cell = Cell(name)
        self.emit("STORE", cell)
        return cell

    def combine(self, op: str, left: c_ast.Node, right: c_ast.Node) -> None:
        """The side that needs working out goes first, and a constant last."""
        if self.simple(left) is not None and (
            self.simple(right) is None or self.constant(left) is not None
        ):
            op, left, right = EXCHANGED[op], right, left
        operand = self.simple(right)
        if operand is None and (
            self.chain(op, left, right) or self.chain(EXCHANGED[op], right, left)
        ):
            return
        if operand is None:
            self.value(right)
            operand = self.spill()
        self.value(left)
        self.emit(op, operand)

    def terms(self, node: c_ast.Node, ops: set[str]) -> list[tuple[str, Operand]] | None:
        """Of a run of these operations on variables and constants, such as `a + b - c`."""
        if (operand := self.simple(node)) is not None:
            return None if isinstance(operand, Outside) else [("LOAD", operand)]
        if not isinstance(node, c_ast.BinaryOp) or ARITHMETIC.get(node.op) not in ops:
            return None
        first, last = self.terms(node.left, ops), self.simple(node.right)
        if first is None or last is None or isinstance(last, Outside):
            return None
        return [*first, (ARITHMETIC[node.op], last)]

    def chain(self, op: str, run: c_ast.Node, other: c_ast.Node) -> bool:
        """`(a + b) - x` is `a - x + b`, which needs no word to hold x. False if it is not so."""
        is_sum = op in ("ADD", "SUB", "SUB_FROM")
        terms = self.terms(run, {"ADD", "SUB"} if is_sum else {op})
        if terms is None or has_effect(other):
            return False
        self.value(other)
        self.emit(EXCHANGED[op], terms[0][1])
        for each, operand in terms[1:]:
            self.emit(NEGATED[each] if op == "SUB_FROM" else each, operand)
        return True

    def shift(self, places_right: int) -> None:
        while places_right:
            step = max(SHIFTS[0], min(SHIFTS[-1], places_right))
            self.emit("SHIFT", step)
            places_right -= step

    def scale(self, node: c_ast.BinaryOp) -> None:
        term, factor = node.left, self.constant(node.right)
        if factor is None:
            term, factor = node.right, self.constant(node.left)
        if factor is None or factor <= 0:
            fail(node, "* needs a positive constant; use mul()")
        self.value(term)
        copy, places = self.simple(term), 0
        if not isinstance(copy, Cell):
            copy = self.spill()
        for digit in f"{factor:b}"[1:]:
            places += 1
            if digit == "1":
                self.shift(-places)
                self.emit("ADD", copy)
                places = 0
        self.shift(-places)

    def value(self, node: c_ast.Node) -> None:
        op = getattr(node, "op", None)
        if (operand := self.simple(node)) is not None:
            self.emit("LOAD", operand)
        elif isinstance(node, c_ast.FuncCall):
            self.call(node)
        elif isinstance(node, c_ast.Assignment):
            self.assign(node.lvalue, node.op[:-1], node.rvalue)
        elif isinstance(node, c_ast.TernaryOp):
            self.either(node, self.value)
        elif isinstance(node, c_ast.Cast):
            fail(node, "only a constant can be cast")
        elif op in TESTS:
            self.either(c_ast.TernaryOp(node, literal(1), literal(0)), self.value)
        elif isinstance(node, c_ast.UnaryOp) and op == "-":
            self.combine("SUB", literal(0), node.expr)
        elif isinstance(node, c_ast.UnaryOp) and op == "~":
            self.combine("XOR", node.expr, literal(-1))
        elif not isinstance(node, c_ast.BinaryOp):
            fail(node, f"{op or type(node).__name__} is not an expression of the loop language")
        elif op in ARITHMETIC:
            self.combine(ARITHMETIC[node.op], node.left, node.right)
        elif op == "*":
            self.scale(node)
        elif op in ("<<", ">>") and (places := self.constant(node.right)) in range(24):
            self.value(node.left)
            self.shift((places or 0) * (-1 if op == "<<" else 1))
        else:
            fail(node, f"{op} needs constants")

    def branch(self, node: c_ast.Node, when: bool, target: Label) -> None:
        """Jumps to the target if the truth of the expression is `when`."""
        op = getattr(node, "op", None)
        if (known := self.constant(node)) is not None:
            if bool(known) == when:
                self.emit("JUMP", target)
        elif op == "!":
            self.branch(node.expr, not when, target)
        elif op in ("&&", "||"):
            past, decisive = Label("past"), op == "||"
            self.branch(node.left, decisive, target if when == decisive else past)
            self.branch(node.right, when, target)
            self.emit("LABEL", past)
        else:
            jump = self.test(node)
            self.emit(jump if when else OPPOSITE[jump], target)

    def test(self, node: c_ast.Node) -> str:
        """Evaluates a comparison, and names the jump that is taken if it holds."""
        if getattr(node, "op", None) not in TESTS:
            self.value(node)
            return "JUMP_NOT_ZERO"
        op, left, right = node.op, node.left, node.right
        if op in (">", "<="):
            # A wide bound is kept as it is, since it is often stored too.
            if (bound := self.constant(right)) is None or is_wide(bound + 1):
                op, left, right = "<" if op == ">" else ">=", right, left
            else:
                op, right = ">=" if op == ">" else "<", literal(bound + 1)
        self.combine("SUB", left, right)
        jump = "JUMP_ZERO" if op in ("==", "!=") else "JUMP_NEGATIVE"
        return jump if op in ("==", "<") else OPPOSITE[jump]
