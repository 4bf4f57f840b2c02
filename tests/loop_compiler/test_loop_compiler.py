"""Compiles programs, and runs them on the C model's sequencer. $PROGRAMS sets how many."""

import os
import subprocess
import tempfile
import unittest
from pathlib import Path

from loop_compiler import compile_program
from loop_compiler.translate import translate
from random_program import RandomProgram

RUNNER = "build/obj/tests/loop_compiler/run_program"


def compiled(text):
    with tempfile.NamedTemporaryFile("w", suffix=".c") as source:
        source.write(text)
        source.flush()
        return compile_program([source.name], ["cmodel", "build/gen"])


def writes_of(command, given=b""):
    """Each value written, with its clock from the first."""
    done = subprocess.run(command, input=given, capture_output=True, check=True)
    writes = [[int(word) for word in line.split()] for line in done.stdout.splitlines()]
    return [(value, clock - writes[0][1]) for value, clock in writes]


def run_on_sequencer(program):
    return writes_of([RUNNER], program.image().encode())


def run_as_c(program):
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "program_body.h").write_text(translate(program))
        source, runner = "tests/loop_compiler/run_translation.c", f"{folder}/run"
        subprocess.run(["cc", f"-I{folder}", "-Ibuild/gen", source, "-o", runner], check=True)
        return writes_of([runner])


def output_of(text):
    return [value for value, _ in run_on_sequencer(compiled(text))]


class LoopCompiler(unittest.TestCase):
    def test_random_programs_give_what_their_source_says(self):
        for seed in range(int(os.environ.get("PROGRAMS", "80"))):
            program = RandomProgram(seed)
            self.assertEqual(output_of(program.text), program.output, f"{seed}:\n{program.text}")

    def test_the_translation_to_c_writes_the_same_on_the_same_clocks(self):
        for seed in range(int(os.environ.get("PROGRAMS", "80")) // 4):
            program = RandomProgram(seed)
            made = compiled(program.text)
            self.assertEqual(run_as_c(made), run_on_sequencer(made), f"{seed}:\n{program.text}")

    def test_a_hint_spares_the_expected_way_a_jump(self):
        def clocks(test):
            body = f"port_slice = 1; if ({test}) port_slice = 2; port_slice = 3; port_mode = 0;"
            text = f'#include "loops/loops.h"\nvoid run_loops(void) {{ {body} }}'
            return dict(run_on_sequencer(compiled(text)))[3]

        # The hue starts at zero, and the contrast does not.
        self.assertEqual(clocks("RARELY(setting_hue)"), clocks("setting_hue") - 4)
        self.assertGreater(clocks("RARELY(setting_contrast)"), clocks("setting_contrast"))

    def test_settings_start_at_their_defaults(self):
        text = "void run_loops(void) { port_slice = setting_contrast; port_mode = 0; }"
        self.assertEqual(output_of(text), [256])

    def test_what_is_outside_the_language_is_refused_with_its_line(self):
        refused = {
            "a = a / b;": "/ needs constants",
            "a = a << b;": "<< needs constants",
            "a = a * b;": r"use mul\(\)",
            "word list[2];": "must be a word",
            "int other = 0;": "must be a word",
            "static word kept;": "outside the function",
            "for (;;) {}": "not a statement",
            "a = missing;": "missing is not defined",
            "a = port_slice;": "cannot be read",
            "setting_hue = 1;": "cannot be assigned",
            "run_loops();": "calls itself",
        }
        for statement, reason in refused.items():
            text = f"typedef int word; word a, b;\nvoid run_loops(void) {{\n{statement}\n}}"
            with self.subTest(statement), self.assertRaisesRegex(SystemExit, rf"\.c:3:.*{reason}"):
                compiled(text)

    def test_a_program_too_long_for_the_rom_is_refused(self):
        with self.assertRaisesRegex(SystemExit, "words of 4096"):
            compiled(f"void run_loops(void) {{ {'port_slice = 1;' * 4096} }}")


if __name__ == "__main__":
    unittest.main()
