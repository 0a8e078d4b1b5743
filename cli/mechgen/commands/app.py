"""Commands and their options."""

import gc
import sys
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer
from typer import Argument, Option

from mechgen.commands.console import WRONG_INPUT, prepare_streams, print_json, tell, tell_error
from mechgen.commands.wording import Command, CommandGroup, reworded
from mechgen.problems import Place, Problem, RefusalError

app = typer.Typer(
    cls=CommandGroup,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)


class Format(StrEnum):
    """A value of `--format`."""

    pdf = "pdf"
    md = "md"
    html = "html"
    docx = "docx"
    json = "json"
    drawings = "drawings"
    dxf = "dxf"
    step = "step"


class Engine(StrEnum):
    """A value of `--engine`: what typesets the PDF."""

    typst = "typst"
    weasyprint = "weasyprint"


def _names(incomplete: str) -> list[str]:
    from mechgen.commands.new import starter_names

    return [name for name in starter_names() if name.startswith(incomplete)]


SpecPath = Annotated[Path, Argument(metavar="SPEC", help="Специфікація YAML.")]
TablePath = Annotated[
    Path, Argument(metavar="TABLE", help="Таблиця CSV або XLSX; певний аркуш — книга.xlsx#Аркуш.")
]
Name = Annotated[str | None, Argument(metavar="NAME", help="Назва.", autocompletion=_names)]
Folder = Annotated[Path, Option("-o", "--output", metavar="DIR", help="Тека для результатів.")]
Formats = Annotated[
    list[Format] | None,
    Option(
        "-f",
        "--format",
        metavar="FORMAT",
        case_sensitive=False,
        help="pdf, md, html, docx, json, drawings, dxf чи step; для кількох повторіть -f.",
    ),
]
Engines = Annotated[
    Engine | None, Option("--engine", metavar="ENGINE", help="Рушій PDF: typst чи weasyprint.")
]
Templates = Annotated[
    Path | None, Option("--templates", metavar="DIR", help="Тека з власними шаблонами й стилями.")
]
Settings = Annotated[
    list[str] | None,
    Option("--set", metavar="KEY=VALUE", help="Замінити вихідну величину чи реквізит."),
]
Check = Annotated[
    bool, Option("--check", help="Нічого не писати, лише назвати застарілі й відсутні файли.")
]
AsJson = Annotated[bool, Option("--json", help="Вивести результат у форматі JSON.")]
HiddenRows = Annotated[bool, Option("--hidden-rows", help="Врахувати й приховані рядки книги.")]
NOTE_FORMATS = [Format.pdf, Format.md]
# One note with its drawings makes fewer, so it never waits for a sweep of garbage.
OBJECTS_IN_REPORT = 500_000


def _with_engine(settings: list[str] | None, engine: Engine | None) -> list[str]:
    return [*(settings or []), *([f"document.engine={engine}"] if engine else [])]


@app.callback(
    invoke_without_command=True, help="Пояснювальна записка з розрахунками за файлом YAML."
)
def root(
    context: typer.Context,
    version: Annotated[bool, Option("--version", help="Показати версію.")] = False,
) -> None:
    if version:
        from mechgen import __version__

        print(f"mechgen {__version__}")
        raise typer.Exit
    if context.invoked_subcommand is None:
        print(context.get_help())


@app.command(cls=Command, help="Розрахувати й записати записку, типово в PDF і Markdown.")
def report(
    specs: Annotated[list[Path], Argument(metavar="SPEC...", help="Специфікації або теки з ними.")],
    output: Folder = Path("out"),
    formats: Formats = None,
    engine: Engines = None,
    templates: Templates = None,
    settings: Settings = None,
    check: Check = False,
    watch: Annotated[bool, Option("--watch", help="Оновлювати після кожного збереження.")] = False,
) -> int:
    from mechgen.commands.report import Report
    from mechgen.render.drafter import drafter_for

    gc.set_threshold(OBJECTS_IN_REPORT)
    formats, settings = formats or NOTE_FORMATS, _with_engine(settings, engine)
    with drafter_for(formats) as drafter:
        job = Report(specs, output, formats, settings, templates, check, drafter)
        if not watch:
            return job.run()
        from mechgen.commands.watch import keep_building

        return keep_building(job)


@app.command(cls=Command, help="Показати результати й перевірки, не записуючи файлів.")
def calc(spec: SpecPath, as_json: AsJson = False, settings: Settings = None) -> int:
    from mechgen.commands.calc import show_results

    return show_results(spec, settings or [], as_json=as_json)


@app.command(cls=Command, help="Створити специфікацію-заготовку; без назви — показати перелік.")
def new(
    name: Name = None,
    output: Annotated[
        Path | None, Option("-o", "--output", metavar="PATH", help="Файл або тека для заготовки.")
    ] = None,
) -> int:
    from mechgen.commands.new import list_starters, write_starter

    return write_starter(name, output) if name else list_starters()


@app.command(cls=Command, help="Показати вихідні дані, результати й джерела методу.")
def methods(
    name: Name = None,
    markdown: Annotated[bool, Option("--markdown", help="Вивести довідник у Markdown.")] = False,
    output: Annotated[
        Path | None,
        Option("-o", "--output", metavar="DIR", help="Записати довідник за галузями в цю теку."),
    ] = None,
) -> int:
    from mechgen.commands.methods import show_methods

    return show_methods(name, markdown=markdown, output=output)


@app.command(cls=Command, help="Вивести JSON Schema специфікації для підказок у редакторі.")
def schema() -> None:
    from mechgen.spec.schema import spec_schema

    print_json(spec_schema(), indent=None)


@app.command(cls=Command, help="Скласти різні варіанти, що мають розв’язок, за блоком variants.")
def variants(
    spec: SpecPath,
    output: Annotated[Path, Option("-o", "--output", metavar="TABLE", help="Файл CSV або XLSX.")],
    count: Annotated[int, Option(metavar="N", help="Кількість варіантів.", show_default=False)] = 0,
    seed: Annotated[
        str | None,
        Option(metavar="S", help="Зерно: те саме дає ту саму таблицю, інше — нові завдання."),
    ] = None,
    roster: Annotated[Path | None, Option(metavar="FILE", help="Список групи.")] = None,
    settings: Settings = None,
    hidden_rows: HiddenRows = False,
) -> int:
    from mechgen.commands.variants import write_variants

    return write_variants(
        spec, settings or [], output, count, seed, roster, hidden_rows=hidden_rows
    )


@app.command(cls=Command, help="Записати записку для кожного рядка таблиці та ключ відповідей.")
def batch(
    spec: SpecPath,
    table: TablePath,
    output: Folder = Path("out"),
    formats: Formats = None,
    engine: Engines = None,
    templates: Templates = None,
    settings: Settings = None,
    jobs: Annotated[
        int | None, Option("-j", "--jobs", metavar="N", help="Кількість процесів; типово всі ядра.")
    ] = None,
    tasks: Annotated[bool, Option("--tasks", help="Лише аркуші завдань, без відповідей.")] = False,
    shard: Annotated[str, Option(metavar="I/N", help="Частина I з N частин таблиці.")] = "1/1",
    check: Check = False,
    hidden_rows: HiddenRows = False,
) -> int:
    from mechgen.commands.batch import prepare_batch, run_batch

    changes = _with_engine(settings, engine)
    job = prepare_batch(
        spec, changes, table, output, formats or NOTE_FORMATS, templates, tasks=tasks, check=check
    )
    return run_batch(job, shard, jobs, hidden_rows=hidden_rows)


@app.command(cls=Command, help="Оцінити відповіді й написати рецензії, типово в Markdown.")
def grade(
    spec: SpecPath,
    table: TablePath,
    output: Folder = Path("out/grades"),
    formats: Formats = None,
    templates: Templates = None,
    settings: Settings = None,
    tolerance: Annotated[str, Option(metavar="P", help="Допуск у відсотках.")] = "2",
    as_json: AsJson = False,
    answers: Annotated[
        Path | None, Option(metavar="FILE", help="Окрема таблиця відповідей, як-от із вебформи.")
    ] = None,
    hidden_rows: HiddenRows = False,
) -> int:
    from mechgen.commands.grade import grade_table, show_grades, write_grades

    grades = grade_table(spec, settings or [], table, tolerance, answers, hidden_rows=hidden_rows)
    write_grades(grades, output, formats or [Format.md], templates)
    return show_grades(grades, as_json=as_json)


def main() -> None:
    prepare_streams()
    try:
        status = app(prog_name="mechgen", standalone_mode=False)
    except RefusalError as error:
        status = tell_error(error)
    except typer.TyperException as error:
        tell(f"Помилка: {reworded(error.format_message())}\nДовідка: mechgen --help", "red")
        status = WRONG_INPUT
    except OSError as error:  # the files that we write have their own messages
        message = f"система відмовила в операції з файлом ({error.strerror or error})."
        tell(f"Помилка: {Problem(message, Place(str(error.filename or '')))}", "red")
        status = WRONG_INPUT
    sys.exit(status)
