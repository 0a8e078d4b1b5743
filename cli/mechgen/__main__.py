"""`python -m mechgen` and the `mechgen` command."""

import gc

# Start-up makes many objects and little garbage.
OBJECTS_BETWEEN_SWEEPS = 100_000


def main() -> None:
    gc.set_threshold(OBJECTS_BETWEEN_SWEEPS)
    from mechgen.commands import app

    try:
        app.main()
    finally:
        gc.freeze()  # spares the interpreter a last sweep of everything


if __name__ == "__main__":
    main()
