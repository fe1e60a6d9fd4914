"""`python -m iobridge`, for where the command is not on the path."""

from iobridge.cli import main

if __name__ == "__main__":
    main()
