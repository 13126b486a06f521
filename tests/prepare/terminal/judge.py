# SPDX-License-Identifier: GPL-2.0
"""What the emulator pyte shows for a stream, in the form that tests/tools/replay.c reads."""
import pyte

SIZES = [(20, 4), (16, 2), (40, 4), (16, 1)]

# Saving the cursor changes nothing on a terminal, but makes ours scroll if it has put that off.
CATCH_UP = b"\0337"


class Truncating(pyte.Screen):
    """pyte, but with wrapping off it drops text past the last column, as our terminal does."""

    def draw(self, data):
        for character in data:
            if pyte.modes.DECAWM in self.mode or self.cursor.x < self.columns:
                super().draw(character)


class Corrected(Truncating):
    """pyte, less the ways in which it departs from a VT102. The manual lists each."""

    def region(self):
        return self.margins or (0, self.lines - 1)

    def end_full_row(self):
        self.cursor.x = min(self.cursor.x, self.columns - 1)

    def cursor_up(self, count=None):
        top = self.region()[0]
        self.cursor.y = max(self.cursor.y - (count or 1), top if self.cursor.y >= top else 0)
        self.end_full_row()

    def cursor_down(self, count=None):
        bottom = self.region()[1]
        stop = bottom if self.cursor.y <= bottom else self.lines - 1
        self.cursor.y = min(self.cursor.y + (count or 1), stop)
        self.end_full_row()

    def cursor_to_line(self, line=None):
        self.cursor_position(line, self.cursor.x + 1)

    def cursor_position(self, line=None, column=None):
        if pyte.modes.DECOM in self.mode:
            top, bottom = self.region()
            line = min(line or 1, bottom - top + 1)
        super().cursor_position(line, column)

    def index(self):
        super().index()
        self.end_full_row()

    def reverse_index(self):
        super().reverse_index()
        self.end_full_row()

    def tab(self):
        if self.cursor.x < self.columns:
            super().tab()
            self.end_full_row()

    def set_margins(self, top=None, bottom=None):
        super().set_margins(top or 1, bottom or self.lines)

    def restore_cursor(self):
        self.cursor.x, self.cursor.y, self.charset, self.g0_charset, self.g1_charset = self.saved
        self.end_full_row()

    def save_cursor(self):
        self.saved = self.cursor.x, self.cursor.y, self.charset, self.g0_charset, self.g1_charset

    def reset(self):
        super().reset()
        self.save_cursor()

    def insert_characters(self, count=None):
        super().insert_characters(count)
        self.buffer[self.cursor.y].pop(self.columns, None)

    def delete_lines(self, count=None):
        for y in range(self.lines):
            self.buffer.setdefault(y, self.buffer[y])
        super().delete_lines(count)


def shown(size, data, kind=Truncating):
    screen = kind(*size)
    stream = pyte.Stream(screen)
    # Otherwise pyte ignores line drawing, which the Linux console keeps in UTF-8 too.
    stream.use_utf8 = False
    stream.feed(data.decode())
    return screen.display


def add_case(file, name, mode, data, rows):
    """MODE is "cooked" for the tty's usual output processing, or "raw"."""
    file.write(f"{mode} {len(data)} {name}\n".encode() + data)
    file.write("".join(row + "\n" for row in rows).encode())
