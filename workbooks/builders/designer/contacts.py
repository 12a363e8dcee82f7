"""What contact resistance costs the two coolers on the Design sheet, which the papers size without it.

Contacts lower a leg's σ and z in one proportion. So the cost is found by sizing each cooler twice, with and
without that loss. Unlike the Specification sheet, this needs only functions that portable books have.
"""

from teu_xl.model.modules.custom import MOST_CONTACT_COST, SHORTEST_LEG, SMALLEST_LEG_SIDE
from workbooks.builders.designer.inputs import CONTACT, COOLERS
from workbooks.builders.layout import LABEL, RATE, Column, Result, Sheet
from workbooks.builders.layout.formulas import first_true, or_missing

ADVICE = "Longer, wider legs of the same l/s lose less."


def estimate_losses(sheet: Sheet) -> None:
    sheet.heading("The power that contacts add to the coolers on the Design sheet")
    seebeck, sigma, z = (
        f'TEU_MATERIAL("{key}",(t_cold_k+t_hot_k)/2,material)' for key in ("seebeck", "sigma", "z")
    )
    factor = or_missing(f"1+2*{CONTACT.name}*{sigma}/(leg_length/10)")
    sheet.results([Result("contact_factor", "Resistance with contacts, over without", factor, "", "0.000")])
    table = sheet.table(
        [
            Column("Leg at the mean temperature", ["Without contacts", "With contacts"], style=LABEL),
            Column("e, V/K", or_missing(seebeck), RATE),
            Column("σ, S/cm", [or_missing(sigma), or_missing(f"{sigma}/contact_factor")], "0"),
            Column("z, 1/K", [or_missing(z), or_missing(f"{z}/contact_factor")], RATE),
        ]
    )
    bare, soldered = (str(table.body.rows(row).columns(1, 3)) for row in range(2))
    for cooler in COOLERS:
        with_them, without = (cooler.call('"power"', material=legs) for legs in (soldered, bare))
        cost = or_missing(f"{with_them}/{without}-1")
        sheet.results(
            [Result(f"{cooler.name}_contact_cost", f"{cooler.label}: extra power", cost, "", "0.0%")]
        )


def verdict() -> str:
    """Return a status formula on the size of the legs and the cost of their contacts."""
    designed = [f"COUNT({cooler.name}_lambda)=1" for cooler in COOLERS]
    costs = [f"{cooler.name}_contact_cost" for cooler in COOLERS]
    sentences = "&".join(
        f'IF({exists},IF(COUNT({cost})=1," With {cooler.label.lower()}, contacts add about "&{percent(cost)}&" to the '
        f'power."," With {cooler.label.lower()}, contacts may put the cold side out of reach."),"")'
        for cooler, exists, cost in zip(COOLERS, designed, costs, strict=True)
    )
    too_costly = ",".join(
        f"AND({exists},IF(COUNT({cost})=1,{cost}>{MOST_CONTACT_COST},TRUE))"
        for exists, cost in zip(designed, costs, strict=True)
    )
    too_small = f"OR(leg_side<{SMALLEST_LEG_SIDE},leg_length<{SHORTEST_LEG})"
    size = f" No catalogue part has legs under {SMALLEST_LEG_SIDE} mm wide or {SHORTEST_LEG} mm long."
    return first_true(
        {
            f"NOT(OR({','.join(designed)}))": '"There is no design, so the legs are not checked."',
            f"IF(ISNUMBER({CONTACT.name}),{CONTACT.name}<0,TRUE)": f'"{CONTACT.label} must be a number of 0 or more."',
        },
        f'IF(OR({too_small},{too_costly}),"Caution:","OK.")&IF({too_small},"{size}","")&{sentences}'
        f'&IF(OR({too_costly})," {ADVICE}","")',
    )


def percent(share: str) -> str:
    """Return an expression for text such as "12%". TEXT is avoided because its codes depend on the language."""
    return f'ROUND(100*{share},IF({share}<0.2,1,0))&"%"'
