"""Turns a whole parsed program into instructions. There is no stack: every variable has a word."""

from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from pycparser import c_ast

import spec

from .expressions import Expressions
from .machine import Cell, CompileError, Instruction, Label, Operand, Outside, wrap
from .rare import take_hints
from .syntax import fail, literal, walk

ENTRY = "run_loops"
STEPS = {"++": "+", "p++": "+", "--": "-", "p--": "-"}


@dataclass
class Routine:
    entry: Label
    link: Cell
    parameters: list[Cell]


def parameters(function: c_ast.FuncDef) -> list[str]:
    listed = function.decl.type.args
    return [parameter.name for parameter in (listed.params if listed else []) if parameter.name]


def calls_function(tree: c_ast.Node) -> bool:
    return any(isinstance(node, c_ast.FuncCall) and node.name.name != "mul" for node in walk(tree))


def is_assigned(name: str, body: c_ast.Node) -> bool:
    targets = [node.lvalue for node in walk(body) if isinstance(node, c_ast.Assignment)]
    targets += [node.expr for node in walk(body) if getattr(node, "op", None) in STEPS]
    return any(getattr(target, "name", None) == name for target in targets)


class Program(Expressions):
    """A function is copied into its callers if it is `inline` or has only one."""

    def __init__(self, unit: c_ast.FileAST) -> None:
        super().__init__()
        self.expected = take_hints(unit)
        self.functions: dict[str, c_ast.FuncDef] = {}
        self.routines: dict[str, Routine] = {}
        self.routine_code: list[Instruction] = []
        self.returns: list[Label] = []
        self.loops: list[tuple[Label, Label]] = []
        self.uses = Counter(n.name.name for n in walk(unit) if isinstance(n, c_ast.FuncCall))
        self.registers: list[Cell] = []
        self.writers: dict[Cell, str] = {}  # the file that assigns to each
        self.declare_spec()
        for node in unit.ext:
            self.declare_global(node)
        self.globals = self.names
        if ENTRY not in self.functions:
            raise CompileError(f"there is no {ENTRY}()")
        self.expand(self.functions[ENTRY], [])
        stop = Label("stop")
        self.emit("LABEL", stop)
        self.emit("JUMP", stop)
        self.code += self.routine_code

    def declare_spec(self) -> None:
        for entry in spec.entries("setting", "status", "port", "reading"):
            name = f"{entry.kind}_{entry.name}"
            if entry.kind in ("port", "reading"):
                self.names[name] = Outside(name, entry.address, entry.kind == "port")
            else:
                self.registers.append(Cell(name, entry.kind, entry.default, entry.address))
                self.names[name] = self.registers[-1]

    def known(self, node: c_ast.Node) -> int:
        value = self.constant(node)
        if value is None:
            fail(node, "this must be a constant")
        return value

    def declare_global(self, node: c_ast.Node) -> None:
        if isinstance(node, c_ast.FuncDef):
            if self.functions.setdefault(node.decl.name, node) is not node:
                fail(node, f"{node.decl.name} is defined twice; all files share one namespace")
        elif not isinstance(node, c_ast.Decl) or isinstance(node.type, c_ast.FuncDecl):
            return
        elif isinstance(node.type, c_ast.Enum):
            self.declare_enum(node.type)
        elif "extern" not in node.storage:
            self.check_word(node)
            if node.name in self.names:
                fail(node, f"{node.name} is defined twice; all files share one namespace")
            initial = wrap(self.known(node.init)) if node.init else 0
            self.names[node.name] = Cell(node.name, "global", initial)

    def declare_enum(self, enum: c_ast.Enum) -> None:
        value = -1
        for item in enum.values.enumerators:
            value = self.known(item.value) if item.value else value + 1
            if self.names.setdefault(item.name, value) != value:
                fail(item, f"{item.name} is defined twice; all files share one namespace")

    def check_word(self, node: c_ast.Decl) -> None:
        if getattr(getattr(node.type, "type", None), "names", None) != ["word"]:
            fail(node, "a variable must be a word")

    def call(self, node: c_ast.FuncCall) -> None:
        name, arguments = node.name.name, node.args.exprs if node.args else []
        if name == "mul" and len(arguments) == 2:
            self.combine("MULTIPLY", *arguments)
        elif name not in self.functions:
            fail(node, f"{name} is not defined")
        elif name in self.active:
            fail(node, f"{name} calls itself")
        elif len(arguments) != len(parameters(self.functions[name])):
            fail(node, f"{name} has another number of parameters")
        elif self.uses[name] == 1 or "inline" in self.functions[name].decl.funcspec:
            self.expand(self.functions[name], arguments)
        else:
            self.call_routine(self.routine(name), arguments)

    def expand(self, function: c_ast.FuncDef, arguments: list[c_ast.Node]) -> None:
        changes_globals = any(map(calls_function, [function.body, *arguments]))
        with self.scope():
            bound: list[Operand] = []
            for name, argument in zip(parameters(function), arguments, strict=True):
                operand = self.simple(argument)
                may_change = isinstance(operand, Outside) or (
                    isinstance(operand, Cell)
                    and operand.kind not in ("local", "parameter")
                    and (changes_globals or is_assigned(operand.name, function.body))
                )
                if operand is None or may_change or is_assigned(name, function.body):
                    self.value(argument)
                    operand = self.spill(name)
                bound.append(operand)
            self.body(function, bound)

    def body(self, function: c_ast.FuncDef, bound: list[Operand]) -> None:
        self.names = self.globals | dict(zip(parameters(function), bound, strict=True))
        self.active.append(function.decl.name)
        self.returns.append(Label(f"{function.decl.name} ends"))
        self.statement(function.body)
        self.emit("LABEL", self.returns.pop())
        self.active.pop()

    def routine(self, name: str) -> Routine:
        if name not in self.routines:
            caller = self.code, self.names, self.is_rare
            self.code, self.is_rare = [], False
            cells = [Cell(each, "parameter") for each in parameters(self.functions[name])]
            routine = self.routines[name] = Routine(Label(name), Cell("link"), cells)
            self.emit("LABEL", routine.entry)
            self.emit("STORE", routine.link)
            self.body(self.functions[name], list(cells))
            self.emit("RETURN", routine.link)
            self.routine_code += self.code
            self.code, self.names, self.is_rare = caller
        return self.routines[name]

    def call_routine(self, routine: Routine, arguments: list[c_ast.Node]) -> None:
        # A later argument may call the same routine, and overwrite an earlier one.
        nested = any(map(calls_function, arguments[1:]))
        with self.scope():
            held = []
            for argument, parameter in zip(arguments, routine.parameters, strict=True):
                self.value(argument)
                held.append(Cell("argument") if nested else parameter)
                self.emit("STORE", held[-1])
            for cell, parameter in zip(held, routine.parameters, strict=True):
                if nested:
                    self.emit("LOAD", cell)
                    self.emit("STORE", parameter)
        self.emit("CALL", routine.entry)

    def assign(self, target: c_ast.Node, op: str, source: c_ast.Node) -> None:
        cell = self.names.get(getattr(target, "name", ""))
        if not (getattr(cell, "kind", "setting") != "setting" or getattr(cell, "is_port", False)):
            fail(target, "this cannot be assigned to")
        assert cell is not None
        if isinstance(cell, Cell):
            writer = self.writers.setdefault(cell, target.coord.file)
            if Path(writer).with_suffix("") != Path(target.coord.file).with_suffix(""):
                fail(target, f"{cell.name} is written by {writer}; a variable has one writer")
        self.value(c_ast.BinaryOp(op, target, source, target.coord) if op else source)
        self.emit("STORE", cell)

    def declare_local(self, node: c_ast.Decl) -> None:
        if isinstance(node.type, c_ast.Enum):
            self.declare_enum(node.type)
            return
        self.check_word(node)
        if node.storage:
            fail(node, "a variable that lasts belongs outside the function")
        cell = Cell(node.name)
        if node.init:
            self.value(node.init)
            self.emit("STORE", cell)
        self.names[node.name] = cell

    def statement(self, node: c_ast.Node) -> None:
        if isinstance(node, c_ast.Compound):
            with self.scope():
                for item in node.block_items or []:
                    self.statement(item)
        elif isinstance(node, c_ast.Decl):
            self.declare_local(node)
        elif isinstance(node, c_ast.Assignment):
            self.assign(node.lvalue, node.op[:-1], node.rvalue)
        elif isinstance(node, c_ast.UnaryOp) and node.op in STEPS:
            self.assign(node.expr, STEPS[node.op], literal(1))
        elif isinstance(node, c_ast.FuncCall):
            self.call(node)
        elif isinstance(node, c_ast.If):
            self.either(node, self.statement)
            # What follows a usual return is rare, to the end of its block.
            self.is_rare |= self.expected.get(node, False) and isinstance(node.iftrue, c_ast.Return)
        elif isinstance(node, c_ast.While):
            self.loop(node)
        elif isinstance(node, c_ast.Return):
            if node.expr:
                self.value(node.expr)
            self.emit("JUMP", self.returns[-1])
        elif isinstance(node, c_ast.Break | c_ast.Continue) and self.loops:
            self.emit("JUMP", self.loops[-1][isinstance(node, c_ast.Break)])
        elif not isinstance(node, c_ast.EmptyStatement):
            fail(node, f"{type(node).__name__} is not a statement of the loop language")

    def loop(self, node: c_ast.While) -> None:
        top, end = Label("while"), Label("end")
        self.emit("LABEL", top)
        self.emit("LOOP")
        self.branch(node.cond, False, end)
        self.loops.append((top, end))
        self.statement(node.stmt)
        self.loops.pop()
        self.emit("JUMP", top)
        self.emit("LABEL", end)
