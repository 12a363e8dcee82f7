"""An .xlsx file as a zip of XML parts. It is checked for damage and size before any part is parsed."""

import io
import posixpath
import re
import zipfile
import zlib
from itertools import count
from pathlib import Path
from typing import NamedTuple, TypeAlias
from urllib.parse import unquote

from lxml import etree

from teu_xl.errors import UserError

Element: TypeAlias = etree._Element

TRUE = ("1", "true")
MAX_UNPACKED_BYTES = 500_000_000
MAX_CELLS = 3_000_000
# A cell takes up to seven tags. The cap keeps other markup from filling memory instead.
_MAX_TAGS = 8 * MAX_CELLS
_CELL_TAG = re.compile(rb"<(?:\w+:)?c[\s>/]")
_OLE_SIGNATURE = bytes.fromhex("D0CF11E0A1B11AE1")
_SAVE_AS_XLSX = "so open it in a spreadsheet program and save it as .xlsx"
_PARSER = etree.XMLParser(resolve_entities=False, no_network=True, load_dtd=False)
_ZIP_FAULTS = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, ValueError, OverflowError)


class Relation(NamedTuple):
    id: str
    kind: str
    """The last word of its type, such as `worksheet`."""
    target: str
    """A part's name, or the address as written when it is outside the file."""
    element: Element


class Package:
    def __init__(self, path: Path) -> None:
        self.path = path
        self._trees: dict[str, Element] = {}
        self._changed: set[str] = set()
        try:
            if path.is_dir():
                raise self.refusal("it is a folder, so name a workbook in it")
            self._check_signature()
            with zipfile.ZipFile(path) as archive:
                self._entries = {entry.filename.lower(): entry for entry in archive.infolist()}
                self._check_kind()
                self._check_size(archive)
                self._data = {name: archive.read(entry) for name, entry in self._entries.items()}
        except FileNotFoundError:
            raise self.refusal("there is no such file, so check its name and folder") from None
        except PermissionError:
            raise self.refusal("it is locked or protected, so close it or work on a copy") from None
        except (*_ZIP_FAULTS, OSError) as error:
            raise self.damaged("it is cut short or damaged") from error

    def refusal(self, cause: str) -> UserError:
        return UserError(f"Cannot read {self.path}: {cause}.")

    def damaged(self, cause: str) -> UserError:
        return self.refusal(f"{cause}, so get another copy or let Excel repair it")

    def __contains__(self, name: str) -> bool:
        return name.lower() in self._data

    def names(self) -> list[str]:
        return [entry.filename for entry in self._entries.values()]

    def xml(self, name: str) -> Element:
        key = name.lower()
        if key not in self._trees:
            if key not in self._data:
                raise self.damaged(f"its part {name!r} is missing")
            try:
                root = etree.fromstring(self._data[key], _PARSER)
            except etree.XMLSyntaxError as error:
                raise self.damaged(f"its part {name!r} is damaged") from error
            if root.getroottree().docinfo.internalDTD is not None:
                raise self.damaged(f"its part {name!r} declares XML entities, as no spreadsheet program does")
            self._trees[key] = root
        return self._trees[key]

    def edit(self, name: str) -> Element:
        """Return the part's XML, and have `to_bytes` write it anew. Other parts are copied unchanged."""
        self._changed.add(name.lower())
        return self.xml(name)

    def relations(self, name: str) -> list[Relation]:
        """Return the relations of the part `name`, or with "" those of the file itself."""
        if _relations_part(name) not in self:
            return []
        found = []
        for element in self.xml(_relations_part(name)).iterfind("{*}Relationship"):
            target = element.get("Target", "")
            if element.get("TargetMode") != "External":
                target = posixpath.join("/", posixpath.dirname(name), target.replace("\\", "/"))
                target = posixpath.normpath(target).lstrip("/")
                target = target if target in self else unquote(target)
            kind = element.get("Type", "").rpartition("/")[2]
            found.append(Relation(element.get("Id", ""), kind, target, element))
        return found

    def add(self, owner: str, name: str, relation_type: str, content_type: str, root: Element) -> str:
        """Put in a new part, and return the id by which `owner` refers to it."""
        key = name.lower()
        self._entries[key], self._data[key], self._trees[key] = zipfile.ZipInfo(name), b"", root
        self._changed.add(key)
        add(self.edit("[Content_Types].xml"), "Override", PartName=f"/{name}", ContentType=content_type)
        taken = {relation.id for relation in self.relations(owner)}
        new_id = next(f"rId{number}" for number in count(1) if f"rId{number}" not in taken)
        target = posixpath.relpath(f"/{name}", posixpath.dirname(f"/{owner}"))
        add(self.edit(_relations_part(owner)), "Relationship", Id=new_id, Type=relation_type, Target=target)
        return new_id

    def remove(self, owner: str, relation: Relation) -> None:
        """Take out a part, with every mention of it in the file's own lists."""
        self.edit(_relations_part(owner)).remove(relation.element)
        for name in (relation.target.lower(), _relations_part(relation.target).lower()):
            self._entries.pop(name, None)
            self._data.pop(name, None)
        types = self.edit("[Content_Types].xml")
        for override in list(types):
            if override.get("PartName", "").lower() == f"/{relation.target.lower()}":
                types.remove(override)

    def to_bytes(self) -> bytes:
        buffer = io.BytesIO()
        with zipfile.ZipFile(buffer, "w") as archive:
            for name, entry in self._entries.items():
                data = self._data[name]
                if name in self._changed:
                    data = etree.tostring(self._trees[name], encoding="UTF-8", standalone=True)
                # The entry records no time and no operating system, so equal input gives equal bytes.
                fresh = zipfile.ZipInfo(entry.filename)
                fresh.create_system = 0
                archive.writestr(fresh, data, zipfile.ZIP_DEFLATED)
        return buffer.getvalue()

    def _check_signature(self) -> None:
        with self.path.open("rb") as file:
            start = file.read(8)
            if start == _OLE_SIGNATURE:
                marker = "EncryptedPackage".encode("utf-16-le")
                # The list of streams is at one end or the other, in 128-byte entries that no block splits.
                file.seek(0)
                if any(marker in block for block in iter(lambda: file.read(1 << 20), b"")):
                    raise self.refusal("it is password-protected, so save a copy without the password")
                raise self.refusal(f"it is in the old .xls format, {_SAVE_AS_XLSX}")
        if not start:
            raise self.refusal("the file is empty, so get another copy")
        if not start.startswith(b"PK"):
            raise self.refusal(f"it is not an .xlsx or .xlsm workbook, {_SAVE_AS_XLSX}")

    def _check_kind(self) -> None:
        if "mimetype" in self._entries and "content.xml" in self._entries:
            raise self.refusal(f"it is an OpenDocument (.ods) file, {_SAVE_AS_XLSX}")
        if "xl/workbook.bin" in self._entries:
            raise self.refusal(f"it is a binary (.xlsb) workbook, {_SAVE_AS_XLSX}")
        if any(entry.flag_bits & 1 for entry in self._entries.values()):
            raise self.refusal("it is a password-protected zip, so unpack the workbook first")
        if "_rels/.rels" not in self._entries:
            raise self.refusal("it is a zip file but not a workbook, so unpack the workbook first")
        methods = {entry.compress_type for entry in self._entries.values()}
        if not methods <= {zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED}:
            raise self.damaged("it is packed in a way that workbooks are not")

    def _check_size(self, archive: zipfile.ZipFile) -> None:
        """Count cells while streaming, before any part is in memory. zipfile stops at the declared size."""
        if sum(entry.file_size for entry in self._entries.values()) > MAX_UNPACKED_BYTES:
            raise self.refusal(
                f"it unpacks to over the limit of {MAX_UNPACKED_BYTES // 10**6} MB, so split it up"
            )
        cells = tags = 0
        for entry in self._entries.values():
            with archive.open(entry) as part:
                while block := part.read(1 << 17):
                    cells += _CELL_TAG.subn(b"", block)[1]
                    tags += block.count(b"<")
                    if cells > MAX_CELLS or tags > _MAX_TAGS:
                        raise self.too_many_cells()

    def too_many_cells(self) -> UserError:
        return self.refusal(f"it holds more than the limit of {MAX_CELLS:,} cells, so split it up")


def _relations_part(name: str) -> str:
    folder, base = posixpath.split(name)
    return posixpath.join(folder, "_rels", f"{base}.rels")


def relation_id(element: Element) -> str | None:
    """Return the `r:id` attribute, whose namespace differs between the ordinary and the strict format."""
    return next((str(value) for key, value in element.items() if str(key).endswith("}id")), None)


def sibling_tag(element: Element, name: str) -> str:
    """Return the tag `name` in the namespace of `element`."""
    namespace, brace, _ = str(element.tag).rpartition("}")
    return namespace + brace + name


def add(parent: Element, tag: str, **attributes: str) -> Element:
    return etree.SubElement(parent, sibling_tag(parent, tag), attributes)


def child(parent: Element, tag: str, after: str = "", another: bool = False) -> Element:
    """Return the child `tag`, and add it if it is missing or `another` is wanted.

    Excel insists on the order of children, so `after` names the tags that must come before it.
    """
    found = parent.find(f"{{*}}{tag}")
    if found is None or another:
        earlier = [last for name in after.split() for last in parent.findall(f"{{*}}{name}")[-1:]]
        found = parent.makeelement(sibling_tag(parent, tag))
        parent.insert(max(map(parent.index, earlier), default=-1) + 1, found)
    return found


def detach(element: Element) -> None:
    parent = element.getparent()
    if parent is not None:
        parent.remove(element)
