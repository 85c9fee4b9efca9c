"""`polarscore --version`, which needs none of the other commands' libraries."""


def print_version() -> None:
    from importlib.metadata import version  # Slow to load, and every command imports this module.

    print(version("polarscore"))
