"""The old name of life_prediction.py, until the portable readers import the new one."""

from teu_xl.functions.life_prediction import check_temperature_profile as check_spells

__all__ = ["check_spells"]
