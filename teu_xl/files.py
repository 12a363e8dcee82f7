"""Writing a file so that it is never left half written."""

import contextlib
import errno
import os
import secrets
import shutil
from pathlib import Path

from teu_xl.errors import UserError


def write_whole(path: Path, data: bytes) -> None:
    """Put `data` at `path`, or leave what was there and raise `UserError`."""
    # Following a link writes the file it points to, as opening it would.
    target = Path(os.path.realpath(path))
    draft = target.parent / f".teu-{secrets.token_hex(6)}.tmp"
    try:
        replacing = target.exists()
        if replacing and not target.is_file():
            raise UserError(f"Cannot write {path}: it is a folder or a device, so give a file's name.")
        if replacing and not os.access(target, os.W_OK):
            raise UserError(f"Cannot write {path}: it is read-only, so choose another name.")
        with draft.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if replacing:
            with contextlib.suppress(OSError):  # Some network drives have no permissions to copy.
                shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        raise UserError(f"Cannot write {path}: {_cause(error)}.") from error
    finally:
        with contextlib.suppress(OSError):
            draft.unlink()


def make_folder(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise UserError(f"Cannot make the folder {folder} ({error.strerror}), so choose another.") from error


def _cause(error: OSError) -> str:
    """Return the cause of a failed write and the way out, as the end of a sentence."""
    if isinstance(error, FileNotFoundError | NotADirectoryError):
        return "its folder does not exist, so create it or choose another"
    if isinstance(error, PermissionError):
        return "it is open in Excel or its folder is protected, so close it or choose another name"
    if error.errno in (errno.ENOSPC, errno.EDQUOT):
        return "the disk is full, so free some space or choose another disk"
    return f"{(error.strerror or str(error)).lower()}, so choose another place"
