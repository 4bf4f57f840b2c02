"""Shortens the paths through the program."""

from itertools import pairwise

from .facts import Facts, after, after_jump, follow
from .flow import ACCUMULATOR, Liveness, is_jump_over_one, landing, places, reachable
from .machine import (
    JUMPS,
    MARKS,
    OPPOSITE,
    RESULTS,
    Cell,
    Code,
    Instruction,
    Label,
    Outside,
)

LONGEST_SHORT_CUT = 16  # instructions
ENDS = ("JUMP", "RETURN")  # nothing runs on past these


def drop_unreachable(code: Code) -> Code:
    code = [code[at] for at in sorted(reachable(code, [0])[0])]
    used = {item.operand for item in code if item.op != "LABEL"}
    return [item for item in code if item.op != "LABEL" or item.operand in used]


def tidy_jumps(code: Code) -> Code:
    """Drops a jump to the next instruction, and turns one over a jump round."""
    where = places(code)
    dropped = set()
    for at, item in enumerate(code):
        if item.op not in JUMPS or at in dropped:
            continue
        target = landing(code, where[item.operand])
        if target == landing(code, at + 1) and target != at:
            dropped.add(at)
        elif item.op != "JUMP" and code[at + 1].op == "JUMP" and target == landing(code, at + 2):
            item.op, item.operand = OPPOSITE[item.op], code[at + 1].operand
            dropped.add(at + 1)
        elif code[target].op in ("JUMP", item.op) and target not in dropped:
            item.operand = code[target].operand
    return [item for at, item in enumerate(code) if at not in dropped]


class ShortCuts:
    """Sends a path past the tests whose outcome is known on it."""

    def __init__(self, code: Code) -> None:
        self.code, self.where, self.live = code, places(code), Liveness(code)
        self.labels: dict[int, Label] = {}

    def furthest(self, at: int, facts: Facts) -> int | None:
        """A later point that the path is sure to reach, with nothing but tests on the way."""
        found, changed = None, False
        for _ in range(LONGEST_SHORT_CUT):
            item = self.code[at]
            if item.op in JUMPS:
                taken, passed = (after_jump(item.op, way, facts) for way in (True, False))
                if taken is not None and passed is not None:
                    break
                at = at + 1 if taken is None else self.where[item.operand]
                if item.op != "JUMP" and not (changed and self.live.before[at] & ACCUMULATOR):
                    found = at
            elif item.op == "LABEL" or item.op in RESULTS and not isinstance(item.operand, Outside):
                changed |= item.op != "LABEL"
                at, facts = at + 1, after(item, facts)
            else:
                break
        return found

    def take(self, item: Instruction, op: str, target: int | None) -> None:
        if target is not None:
            item.op, item.operand = op, self.labels.setdefault(target, Label("short cut"))

    def apply(self) -> Code:
        for at, (item, facts) in enumerate(zip(self.code, follow(self.code), strict=True)):
            if facts is None:
                continue
            if item.op in JUMPS and (taken := after_jump(item.op, True, facts)) is not None:
                self.take(item, item.op, self.furthest(self.where[item.operand], taken))
            elif item.op == "LOAD" and not isinstance(item.operand, Outside):
                self.take(item, "JUMP", self.furthest(at, facts))
        return with_labels(self.code, self.labels, set())


def with_labels(code: Code, labels: dict[int, Label], dropped: set[int]) -> Code:
    labelled: Code = []
    for at, item in enumerate(code):
        if at in labels:
            labelled.append(Instruction("LABEL", labels[at]))
        if at not in dropped:
            labelled.append(item)
    return labelled


def can_share(mine: Instruction, theirs: Instruction) -> bool:
    same = mine is not theirs and (mine.op, mine.operand) == (theirs.op, theirs.operand)
    # A probe and the reading straight after it must stay together.
    is_reading = isinstance(mine.operand, Outside) and not mine.operand.is_port
    return same and not is_reading and mine.op not in (*MARKS, "JUMP", "RETURN")


def join_tests(code: Code) -> Code:
    """`a || b` is `a | b`, with one jump for the two."""
    where, live = places(code), Liveness(code)
    dropped = set()
    for at, (first, load, second) in enumerate(zip(code, code[1:], code[2:], strict=False)):
        if (first.op, load.op) != ("JUMP_NOT_ZERO", "LOAD") or not isinstance(load.operand, Cell):
            continue
        if second.op not in ("JUMP_ZERO", "JUMP_NOT_ZERO"):
            continue
        target = landing(code, where[first.operand])
        other = landing(code, at + 3 if second.op == "JUMP_ZERO" else where[second.operand])
        if target == other and not live.before[target] & ACCUMULATOR:
            dropped.add(at)
            load.op = "OR"
    return [item for at, item in enumerate(code) if at not in dropped]


def skip_stores(code: Code) -> Code:
    """A path that loads a variable only to store it again goes past the store."""
    where, live = places(code), Liveness(code)
    labels: dict[int, Label] = {}
    dropped = set()
    for at, (load, jump) in enumerate(pairwise(code)):
        if (load.op, jump.op) != ("LOAD", "JUMP") or not isinstance(load.operand, Cell):
            continue
        store = landing(code, where[jump.operand])
        is_same = code[store].op == "STORE" and code[store].operand is load.operand
        if is_same and not live.after[store] & ACCUMULATOR:
            jump.operand = labels.setdefault(store + 1, Label("stored"))
            dropped.add(at)
    return with_labels(code, labels, dropped)


def bring_up_targets(code: Code) -> Code:
    """A run that only jumps can reach moves up to follow one of them, which then goes."""
    for jump in [item for item in code if item.op == "JUMP"]:
        start = places(code)[jump.operand]
        while start and code[start - 1].op == "LABEL":
            start -= 1
        end = next(at for at in range(start, len(code)) if code[at].op in ENDS) + 1
        if start and code[start - 1].op in ENDS and code[end - 1] is not jump:
            rest = code[:start] + code[end:]
            at = rest.index(jump)
            code = rest[:at] + code[start:end] + rest[at + 1 :]
    return code


def share_tails(code: Code) -> Code:
    """What stands before a jump is dropped if the same stands before the jump's target."""
    code = list(code)
    labels = {item.operand: item for item in code if item.op == "LABEL"}
    for jump in [item for item in code if item.op == "JUMP"]:
        while True:
            before = code.index(labels[jump.operand])
            while code[before].op == "LABEL":
                before -= 1
            mine, theirs = code[code.index(jump) - 1], code[before]
            if not can_share(mine, theirs):
                break
            theirs.is_rare &= mine.is_rare
            jump.operand = Label("tail")
            labels[jump.operand] = Instruction("LABEL", jump.operand)
            code.insert(before, labels[jump.operand])
            code.remove(mine)
    return code


def share_ends(code: Code) -> Code:
    """Of two runs that end with the same jump, the second goes by way of the first."""
    labels: dict[int, Label] = {}
    dropped: set[int] = set()
    where = places(code)
    earlier: dict[int, list[int]] = {}
    for at, item in enumerate(code):
        if item.op != "JUMP":
            continue
        others = earlier.setdefault(landing(code, where[item.operand]), [])
        length, other = max(((same_before(code, at, it), it) for it in others), default=(0, 0))
        calls = sum(each.op == "CALL" for each in code[at - length : at])
        if length + calls <= is_jump_over_one(code, at):
            others.append(at)
            continue
        item.operand = labels.setdefault(other - length, Label("shared end"))
        dropped.update(range(at - length, at))
    return with_labels(code, labels, dropped)


def same_before(code: Code, one: int, other: int) -> int:
    length = 0
    while can_share(code[one - length - 1], code[other - length - 1]):
        length += 1
    return length
