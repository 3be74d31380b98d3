"""Lists the lines of Rust that are over rustfmt's limit. The formatters pass over a line that they can't break."""

import re
import sys
from pathlib import Path

ROOT: Path = Path(__file__).resolve().parent.parent
FOLDERS: list[str] = ["app", "crates", "server"]
MAX_COLUMNS: int = 120
LONE_STRING: re.Pattern[str] = re.compile(r'\s*b?r?#*"\S*"#*[,;]?')


def wide_lines(path: Path) -> list[str]:
    lines = enumerate(path.read_text(encoding="utf-8").splitlines(), start=1)
    return [
        f"{path.relative_to(ROOT)}:{number}: {len(line)} columns"
        for number, line in lines
        if len(line) > MAX_COLUMNS and not LONE_STRING.fullmatch(line)
    ]


def main() -> None:
    paths = sorted(path for folder in FOLDERS for path in (ROOT / folder).rglob("*.rs"))
    found = [line for path in paths for line in wide_lines(path)]
    if found:
        sys.exit("\n".join(found))


if __name__ == "__main__":
    main()
