"""One message for a file whose inner structure is not what its format promises."""

from collections.abc import Iterator
from contextlib import contextmanager

from iobridge.errors import InputError

PASSWORD = "the file is protected by a password. Open it, remove the password and save it again."


@contextmanager
def expecting(kind: str) -> Iterator[None]:
    """Turn whatever a parser raises on a damaged file into an `InputError`.

    Parsers raise all manner of errors on such input, and Rust's panics are not even `Exception`s.
    """
    try:
        yield
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:
        detail = f"it lacks {error}" if isinstance(error, KeyError) else str(error)
        raise InputError(
            f"this {kind} is damaged or cut short ({' '.join(detail.split())[:120]}). "
            "Download or save it again."
        ) from None
