"""TEU_WHY's words, put into this book's labels."""

from teu_xl.functions.arguments.datasheet import ROW
from workbooks.builders.layout import Sheet
from workbooks.builders.parts import status

# In this order, since some hold others.
WORDING = {
    f"give a row from its datasheet: {ROW}": "fill in a row of My modules",
    f", as the seventh of {ROW}": "",
    "to catalogue": "to My modules",
    "module is '": "The part is '",
    "aise count": "aise “Modules”",
    "change count": "change “Modules”",
    "t_cold": "the object's temperature",
    "t_ambient": "the air",
    "t_rated": "the rated hot side",
    "q0": "the load",
    "r_sink": "the sink's K/W",
    "r_cold": "the cold joint's K/W",
    "r_ac": "the AC resistance",
    "i_max": "Imax",
    "v_max": "Vmax",
    "q_max": "Qmax",
    "dt_max": "ΔTmax",
    ", t_max": "",
    "t_max": "“Hottest allowed”",
}


def write(sheet: Sheet, name: str, when: str, function: str, arguments: str) -> None:
    """Names a cell for the words on a call, which is made only `when` they are needed."""
    words = sheet.guarded(f'=IF({when},{status.explained(function, arguments)}&"","")')
    sheet.name(name, sheet.note(words).cell(0))
