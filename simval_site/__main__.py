import sys

if __name__ == "__main__":
    # `python -m` looks in the working folder first, where a modeller may keep an `analysis.py` of their own.
    # So that folder goes before anything is imported, unless simval itself is in it.
    if not sys.flags.safe_path and __file__[: -len("/simval_site/__main__.py")] != sys.path[0]:
        del sys.path[0]

    from simval_site.cli import main

    sys.exit(main())
