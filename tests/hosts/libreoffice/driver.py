"""Runs in a Python that has LibreOffice's `uno`, and does what office.py asks, a JSON line at a time."""

import json
import sys
import time
import traceback

import uno
from com.sun.star.beans import PropertyValue
from com.sun.star.connection import NoConnectException
from com.sun.star.lang import DisposedException


def properties(**values):
    return tuple(PropertyValue(Name=name, Value=value) for name, value in values.items())


def connect(pipe):
    local = uno.getComponentContext()
    resolver = local.ServiceManager.createInstanceWithContext("com.sun.star.bridge.UnoUrlResolver", local)
    deadline = time.monotonic() + 120
    while True:
        try:
            return resolver.resolve(f"uno:pipe,name={pipe};urp;StarOffice.ComponentContext")
        except NoConnectException:
            if time.monotonic() > deadline:
                raise
            time.sleep(0.1)


class Driver:
    def __init__(self, pipe):
        self.context = connect(pipe)
        self.desktop = self._service("com.sun.star.frame.Desktop")
        self.document = None

    def _service(self, name):
        return self.context.ServiceManager.createInstanceWithContext(name, self.context)

    def _range(self, place):
        if self.document.NamedRanges.hasByName(place):
            return self.document.NamedRanges.getByName(place).ReferredCells
        sheet, _, cells = place.rpartition("!")
        return self.document.Sheets[sheet or 0].getCellRangeByName(cells)

    def open(self, path=None, read_only=False):
        if self.document is not None:
            self.document.close(True)
        url = uno.systemPathToFileUrl(path) if path else "private:factory/scalc"
        options = properties(Hidden=True, ReadOnly=True) if read_only else properties(Hidden=True)
        self.document = self.desktop.loadComponentFromURL(url, "_blank", 0, options)

    def put(self, place, value):
        self._range(place).setDataArray(((value,),))

    def put_rows(self, place, rows):
        """None leaves a cell empty."""
        self._range(place).setDataArray(tuple(tuple("" if c is None else c for c in row) for row in rows))

    def fill(self, contents):
        """Many cells at once. Text that is empty or starts with `=` is entered as typed."""
        self.document.addActionLock()
        self.document.enableAutomaticCalculation(False)
        for place, content in contents.items():
            (self.enter if str(content)[:1] in ("", "=") else self.put)(place, content)
        self.document.enableAutomaticCalculation(True)
        self.document.removeActionLock()

    def enter(self, place, formula):
        cells = self._range(place)
        if ":" in place:
            cells.setArrayFormula(formula)
        else:
            cells.setFormula(formula)

    def read(self, place):
        """Rows of numbers and text, with an error as the text that Calc shows."""
        cells = self._range(place)
        return [
            [cells.getCellByPosition(x, y).String if value is None else value for x, value in enumerate(row)]
            for y, row in enumerate(cells.getDataArray())
        ]

    def formula(self, place):
        return self._range(place).getCellByPosition(0, 0).Formula

    def recalculate(self):
        self.document.calculateAll()

    def state(self):
        return {
            "modified": self.document.isModified(),
            "can_undo": self.document.UndoManager.isUndoPossible(),
            "protected": self.document.Sheets[0].isProtected(),
        }

    def save(self, how, path=None, kind="Calc MS Excel 2007 XML"):
        if how == "again":
            self.document.store()
        else:
            store = {"as": self.document.storeAsURL, "copy": self.document.storeToURL}[how]
            store(uno.systemPathToFileUrl(path), properties(FilterName=kind))

    def choose(self, label):
        """What the entry of the TEU menu does. Without a window, its message box closes by itself."""
        path = properties(nodepath="/org.openoffice.Office.Addons/AddonUI/OfficeMenuBar")
        menus = self._service("com.sun.star.configuration.ConfigurationProvider").createInstanceWithArguments(
            "com.sun.star.configuration.ConfigurationAccess", path
        )
        (entries,) = (menus[name].Submenu for name in menus if menus[name].Title == "TEU")
        (url,) = (entries[name].URL for name in entries if entries[name].Title == label)
        frame = self.document.CurrentController.Frame
        self.desktop.setActiveFrame(frame)
        self._service("com.sun.star.frame.DispatchHelper").executeDispatch(frame, url, "", 0, ())

    def wizard(self):
        entries = self._service("com.sun.star.sheet.FunctionDescriptions")
        described = ({field.Name: field.Value for field in entry} for entry in entries)
        return {
            entry["Name"]: [entry["Description"], [[a.Name, a.Description] for a in entry["Arguments"] or ()]]
            for entry in described
            if entry["Name"].startswith("TEU_")
        }

    def quit(self):
        try:
            if self.document is not None:
                self.document.close(True)
            self.desktop.terminate()
        except DisposedException:
            pass


if __name__ == "__main__":
    driver = Driver(sys.argv[1])
    for line in sys.stdin:
        method, arguments = json.loads(line)
        try:
            reply = {"result": getattr(driver, method)(*arguments)}
        except Exception:
            reply = {"failure": traceback.format_exc()}
        print(json.dumps(reply), flush=True)
