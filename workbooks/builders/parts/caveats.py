"""The limits of the model, which a reader must be told beside a failure rate or a life."""

from teu_xl.model.reliability.lifetime import LIFE_NOTE
from workbooks.builders.layout import Sheet

IN_BRIEF = f"{LIFE_NOTE} It is no promise."

_OF_THE_PAPERS = (
    "λ is empirical. The papers checked it against experiment, to within 10%, only for two stages at "
    "full current.",
    "λ0 holds for steady running with the hot side near 300 K (27 °C). λ leaves out moisture and thermal cycling.",
    "λ leaves out ageing too: the maker RMT reports a median life 16 times shorter at 70 °C than at 25 °C.",
    "A constant failure rate is justified only while the chance of survival stays above 0.95.",
    "The papers leave out contact and interstage losses, which favours short legs and extra stages.",
    "At low current the MTTF, 1/λ, exceeds ten million hours. Such figures only rank designs.",
)
_OF_LIFE = (
    "The B10 life adds wear-out to λ. Ageing follows RMT's median lives, and their spread is our assumption.",
    "Thermal cycling follows Ferrotec's data for a cycling-grade module. Ordinary modules fail sooner.",
)


def what_the_model_does_not_know(sheet: Sheet, shows_life: bool = True) -> None:
    sheet.heading("Limits of the model")
    for sentence in _OF_THE_PAPERS + _OF_LIFE * shows_life:
        sheet.note(f"• {sentence}")
