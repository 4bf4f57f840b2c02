"""Random programs of the loop language, each with the output that it must give.

An expression or statement is its C text and a Python function of the variables.
"""

import operator
import random

GLOBALS = ["g0", "g1", "g2", "g3", "g4"]
FLAGS = ["b0", "b1", "b2"]  # only ever 0 or 1
CONSTANTS = [0, 0, 1, 1, 2, 3, -1, 7, 1023, 1024, -1024, -1025, 16384, 16384, 0x7FFFFF, -0x7FFFFF]


def wrap(value, width=24):
    return (value + (1 << width - 1)) % (1 << width) - (1 << width - 1)


BINARY = {
    "+": operator.add,
    "-": operator.sub,
    "&": operator.and_,
    "|": operator.or_,
    "^": operator.xor,
    "<": lambda a, b: wrap(a - b) < 0,
    ">": lambda a, b: wrap(b - a) < 0,
    "<=": lambda a, b: wrap(b - a) >= 0,
    ">=": lambda a, b: wrap(a - b) >= 0,
    "==": operator.eq,
    "!=": operator.ne,
    "&&": lambda a, b: bool(a and b),
    "||": lambda a, b: bool(a or b),
}
UNARY = {"-": operator.neg, "~": operator.invert, "!": operator.not_}
BY_CONSTANT = {"<<": operator.lshift, ">>": operator.rshift, "*": operator.mul}


class Returned(Exception):
    pass


class Variables:
    def __init__(self, shared):
        self.shared, self.own = shared, {}

    def __getitem__(self, name):
        return (self.shared if name in self.shared else self.own)[name]

    def __setitem__(self, name, value):
        (self.shared if name in self.shared else self.own)[name] = wrap(value)


class RandomProgram:
    def __init__(self, seed):
        self.random = random.Random(seed)
        self.output, self.pure, self.procedures, self.made = [], [], [], 0
        shared = {name: self.random.choice(CONSTANTS) for name in GLOBALS}
        shared |= {name: self.random.randrange(2) for name in FLAGS}
        self.text = '#include "loops/loops.h"\n'
        self.text += "".join(f"static word {name} = {value};\n" for name, value in shared.items())
        for index in range(4):
            self.add_function(f"f{index}", pure=index < 2)
        self.writable, self.readable, self.is_pure = list(GLOBALS), list(GLOBALS), False
        text, run = self.block(14, 2, may_return=False)
        shown = "".join(f"port_slice = {name};\n" for name in shared)
        self.text += f"void run_loops(void) {{\n{text}{shown}port_mode = 0;\n}}\n"
        run(Variables(shared))
        self.output += shared.values()

    def add_function(self, name, pure):
        self.is_pure = pure
        self.readable = [*GLOBALS, "p", "q"]
        self.writable = ["p"] if pure else ["p", *GLOBALS]
        body, run = self.block(2, 1, may_return=True)
        last, result = self.expression(1)
        inline = self.random.choice(["", "", "inline "])
        self.text += f"static {inline}word {name}(word p, word q) {{\n{body}return {last};\n}}\n"

        def call(outer, p, q):
            inner = Variables(outer.shared)
            inner["p"], inner["q"] = p, q
            try:
                run(inner)
            except Returned as returned:
                return returned.args[0]
            return result(inner)

        (self.pure if pure else self.procedures).append((name, call))

    def call(self, functions, depth):
        name, call = self.random.choice(functions)
        (a, first), (b, second) = self.expression(depth), self.expression(depth)
        return f"{name}({a}, {b})", lambda v: call(v, first(v), second(v))

    def variable(self):
        name = self.random.choice(self.readable)
        return name, lambda v: v[name]

    def flag(self):
        name, inverted = self.random.choice([*FLAGS, *FLAGS, "g0"]), self.random.randrange(2)
        return "!" * inverted + name, lambda v: int(not v[name]) if inverted else v[name]

    def hinted(self, test):
        outcome = self.random.randrange(4)
        return f"__builtin_expect(!!({test}), {outcome})" if outcome < 2 else test

    def expression(self, depth):
        kind = self.random.randrange(14) if depth else self.random.randrange(3)
        if kind >= 12:
            (a, first), (b, second) = self.flag(), self.flag()
            op = self.random.choice(["&&", "||"])
            return f"({a} {op} {b})", lambda v: wrap(BINARY[op](first(v), second(v)))
        if kind == 0:
            value = self.random.choice(CONSTANTS)
            return f"({value})", lambda v: value
        if kind < 3:
            return self.variable()
        (a, first), (b, second) = self.expression(depth - 1), self.expression(depth - 1)
        if kind == 3:
            op = self.random.choice(list(UNARY))
            return f"({op}{a})", lambda v: wrap(UNARY[op](first(v)))
        if kind == 4:
            # Constants alone are folded at full width, so a variable takes part.
            op, by = self.random.choice(list(BY_CONSTANT)), self.random.randrange(1, 12)
            c, third = self.variable()
            text = f"(({a} ^ {c}) {op} {by})"
            return text, lambda v: wrap(BY_CONSTANT[op](first(v) ^ third(v), by))
        if kind == 5:
            return f"mul({a}, {b})", lambda v: wrap(first(v), 16) * wrap(second(v), 16) >> 8
        if kind == 8:
            c, third = self.variable()
            return f"({c} < 0 ? ~{c} : {c})", lambda v: max(third(v), ~third(v))
        if kind == 6:
            c, test = self.expression(depth - 1)
            return f"({self.hinted(c)} ? {a} : {b})", lambda v: first(v) if test(v) else second(v)
        if kind == 7 and self.pure:
            return self.call(self.pure, depth - 1)
        op = self.random.choice(list(BINARY))
        if not any(letter.isalpha() for letter in a + b):
            a, first = self.variable()
        return f"({a} {op} {b})", lambda v: wrap(BINARY[op](first(v), second(v)))

    def block(self, length, depth, may_return):
        outside = list(self.readable), list(self.writable)
        parts = [self.statement(depth, may_return) for _ in range(self.random.randint(1, length))]
        self.readable, self.writable = outside
        return "".join(text for text, _ in parts), lambda v: [run(v) for _, run in parts]

    def loop(self, depth, may_return):
        self.made += 1
        counter, (test, stop) = f"i{self.made}", self.expression(1)
        body, run = self.block(3, depth - 1, may_return)

        def repeat(v):
            for _ in range(3):
                run(v)
                if stop(v):
                    break

        text = f"while ({counter} < 3) {{\n{counter}++;\n{{{body}}}if ({test}) break;\n}}\n"
        return f"word {counter} = 0;\n{text}", repeat

    def limit(self):
        name, op = self.random.choice(self.writable), self.random.choice(["<", ">", "<=", ">="])
        text, bound = self.expression(0)

        def run(v):
            if BINARY[op](v[name], bound(v)):
                v[name] = bound(v)

        return f"if ({name} {op} {text}) {name} = {text};\n", run

    def statement(self, depth, may_return):
        kind = self.random.randrange(11 if depth else 7)
        text, value = self.expression(self.random.randrange(3))
        if kind == 0 and not self.is_pure:
            return f"port_slice = {text};\n", lambda v: self.output.append(value(v))
        if kind == 1 and not self.is_pure and self.procedures:
            text, run = self.call(self.procedures, 1)
            return f"{text};\n", run
        if kind == 2 and may_return:
            test, holds = self.expression(1)

            def leave(v):
                if holds(v):
                    raise Returned(value(v))

            return f"if ({self.hinted(test)}) return {text};\n", leave
        if kind == 3:
            self.made += 1
            name = f"l{self.made}"
            self.readable.append(name)
            self.writable.append(name)
            return f"word {name} = {text};\n", lambda v: v.__setitem__(name, value(v))
        if kind == 4:
            return self.limit()
        if kind == 5 and not self.is_pure:
            name = self.random.choice(FLAGS)
            return f"{name} = !{text};\n", lambda v: v.__setitem__(name, not value(v))
        if kind < 7:
            name, op = (
                self.random.choice(self.writable),
                self.random.choice(["", "", "+", "-", "|"]),
            )
            combine = BINARY.get(op, lambda old, new: new)
            return f"{name} {op}= {text};\n", lambda v: v.__setitem__(
                name, combine(v[name], value(v))
            )
        if kind == 7:
            return self.loop(depth, may_return)
        yes, then = self.block(2, depth - 1, may_return)
        if kind == 8:
            return f"if ({self.hinted(text)}) {{\n{yes}}}\n", lambda v: value(v) and then(v)
        no, otherwise = self.block(2, depth - 1, may_return)
        text = f"if ({self.hinted(text)}) {{\n{yes}}} else {{\n{no}}}\n"
        return text, lambda v: then(v) if value(v) else otherwise(v)
