"""Only the result goes to standard output. Warnings, progress and errors go to standard error."""

import json
import math
import sys
import time
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from typing import Any

from declare.messages import Language, Message, Notice, Progress, distinct

_QUIET_START = 1.0  # s; quicker work shows no bar


class Console:
    language: Language = "en"

    def tell(self, text: str | Message) -> None:
        print(text if isinstance(text, str) else text.text(self.language), file=sys.stderr)

    def warn(self, warnings: Iterable[Notice]) -> None:
        for warning in distinct(warnings):
            self.tell(
                Notice(
                    warning.path, Message("warning: {text}", text=warning.message), warning.place
                ).line(self.language)
            )

    def print_json(self, result: Any) -> None:
        print(json.dumps(result, ensure_ascii=False, indent=1, allow_nan=False))

    def print_table(
        self, header: Sequence[str], rows: Sequence[Sequence[Any]], most: int = 25
    ) -> None:
        from rich import box
        from rich.console import Console as RichConsole
        from rich.table import Table
        from rich.text import Text

        if not rows:
            return
        kept = [
            place for place in range(len(header)) if any(row[place] is not None for row in rows)
        ]
        table = Table(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False)
        for place in kept:
            numeric = any(isinstance(row[place], int | float) for row in rows)
            table.add_column(
                Text(header[place]), justify="right" if numeric else "left", overflow="fold"
            )
        for row in rows[:most]:
            table.add_row(*(Text(self.spell(row[place])) for place in kept))
        RichConsole(width=None if sys.stdout.isatty() else 160, highlight=False).print(table)
        print(
            Message("… and {count} more: --json has all", count=len(rows) - most).text(
                self.language
            )
            + "\n"
            if len(rows) > most
            else ""
        )

    def spell(self, value: Any) -> str:
        if value is None or (isinstance(value, float) and math.isnan(value)):
            return "-"
        if not isinstance(value, float):
            return str(value)
        text = (
            f"{value:.0f}"
            if 1000 <= abs(value) < 1e15
            else f"{value:.2e}"
            if 0 < abs(value) < 0.01
            else f"{value:.3g}"
        )
        return text.replace(".", ",") if self.language == "uk" else text

    @contextmanager
    def progress(self, title: Message) -> Iterator[Progress]:
        """A bar on a terminal, once the work has proved slow."""
        started = time.monotonic()
        bar: Any = None
        with ExitStack() as stack:

            def advance(done: int, total: int) -> None:
                nonlocal bar
                if (
                    bar is None
                    and sys.stderr.isatty()
                    and time.monotonic() - started > _QUIET_START
                ):
                    from rich.console import Console as RichConsole
                    from rich.progress import Progress as Bar

                    bar = stack.enter_context(
                        Bar(console=RichConsole(stderr=True), transient=True, redirect_stdout=False)
                    )
                    bar.add_task(title.text(self.language))
                if bar is not None:
                    bar.update(bar.task_ids[0], completed=done, total=total)

            yield advance


console = Console()
