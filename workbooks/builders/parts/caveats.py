"""What a reader must be told beside a failure rate or a life."""

from teu_xl.model.reliability.lifetime import LIFE_NOTE
from workbooks.builders.layout import Sheet

IN_BRIEF = f"{LIFE_NOTE} It is no promise."

_OF_THE_PAPERS = (
    "λ is empirical. The papers checked it against experiment, to within 10%, only for two stages at "
    "full current.",
    "λ0 holds for steady running with the hot side near 300 K (27 °C). λ leaves out moisture and thermal cycling.",
    "λ leaves out ageing too: the maker RMT reports a median life 16 times shorter at 70 °C than at 25 °C.",
    "A constant failure rate is justified only while the chance of survival stays above 0.95.",
    "Stages have no contact or interstage losses, which flatters short legs and extra stages.",
    "At low current 1/λ runs beyond ten million hours. Such figures only rank designs.",
)
_OF_LIFE = (
    "Life adds wear-out to λ. Ageing follows RMT's median lives; how widely lives spread is our assumption.",
    "Cycling follows a cycling-grade module of Ferrotec's. Ordinary modules do worse.",
)


def what_the_model_does_not_know(sheet: Sheet, shows_life: bool = True) -> None:
    sheet.heading("What the model does not know")
    for sentence in _OF_THE_PAPERS + _OF_LIFE * shows_life:
        sheet.note(f"• {sentence}")
