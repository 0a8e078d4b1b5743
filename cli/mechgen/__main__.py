"""`python -m mechgen` and the `mechgen` command."""

import gc

# Start-up and one note with its drawings make fewer objects than this, and little garbage.
OBJECTS_BETWEEN_SWEEPS = 500_000


def main() -> None:
    gc.set_threshold(OBJECTS_BETWEEN_SWEEPS)
    from mechgen.commands import app

    try:
        app.main()
    finally:
        gc.freeze()  # spares the interpreter a last sweep of everything


if __name__ == "__main__":
    main()
