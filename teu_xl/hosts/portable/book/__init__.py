"""`teu share`: making a copy of a workbook that carries the LAMBDAs, and taking such a copy back."""
