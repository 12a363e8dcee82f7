"""What the self-check asks of each function. No expected value comes from the functions themselves."""

from typing import NamedTuple


class Check(NamedTuple):
    what: str
    formula: str
    expected: float | str
    """A number, a word, or a formula on the cells of `plain_formulas`."""
    source: str
    tolerance: float = 1e-6
    number_format: str = "0.00000"


REFERENCE = "The model's check value"
_PLAIN = "Plain formulas"
_MAKER = "Melcor's own selection"
_ONE = "2,260,300,10"
_TWO = "2,230,300,10"
_PART = '"CP1.4-127-06L"'
_HOLD = f"{_PART},22,278.15,298.15,0.15"
_TWO_PARTS = '{"part","i_max","v_max","q_max","dt_max";"Small",2.1,0.85,1,67;"Large",6,15.4,51.4,67}'
_HEATED = "4E-8,343.15"
# Ten failures, and ten units still running at 500 h.
_NIST_LOG = (
    "{54;187;216;240;244;335;361;373;375;386;500},{1;1;1;1;1;1;1;1;1;1;0},0.9,{1;1;1;1;1;1;1;1;1;1;10}"
)
# The module of `plain_formulas`: V = 0.05·ΔT + 2·I, and Q0 = 0.05·I·T0 − I² − 0.5·ΔT.
_MEASURED = (
    '{"current","voltage","t_cold","t_hot","q0";'
    "2,4,300,300,26;2,5.5,270,300,8;4,8.5,290,300,37;4,10,260,300,16;5,12.5,250,300,12.5}"
)


_REVIEWED = '"TEC1-12706",job_cases'
_CHILLER = (
    '"PC-200-14-11",{"load","setpoint","ambient";150,288.15,303.15},'
    '{"r_sink",0.03;"r_cold",0.02;"count",6;"series",2;"spares",1;"tolerance",0}'
)
_SMALL_JOB = '{"load","setpoint","ambient";22,278.15,298.15},{"r_sink",0.15}'
JOB_CASES: dict[str, float | str] = {"name": "Hot day", "load": 60, "setpoint": "5 °C", "ambient": "30 °C"}
JOB_SETTINGS: dict[str, float | None] = {"r_sink": 0.08, "r_cold": 0.05, "count": 4, "supply": None}


def _job(key: str, more_settings: str) -> str:
    """Return a call for the job of `JOB_CASES` and `JOB_SETTINGS`, with more settings."""
    given = ";".join(f'"{name}",{value}' for name, value in JOB_SETTINGS.items() if value)
    return f'TEU_JOB("{key}",{_REVIEWED},{{{given};{more_settings}}})'


def _error(what: str, call: str, code: int, name: str) -> Check:
    """Return a check for an error. SUM shows that it is a real one, and unwraps LibreOffice's array."""
    return Check(what, f"ERROR.TYPE(SUM({call}))", code, f"The code of {name}", 0, "0")


CHECKS = {
    "One stage": (
        Check(
            "TEU_LAMBDA",
            f'TEU_LAMBDA({_ONE},"lambda_min",constants)',
            3.987499e-8,
            REFERENCE,
            number_format="0.00000E+00",
        ),
        Check("TEU_COUPLES", f'TEU_COUPLES({_ONE},"q0_max",constants)', 16.21271, REFERENCE),
        Check("TEU_CURRENT", f'TEU_CURRENT({_ONE},"cop_max",constants)', 2.456848, REFERENCE),
        Check("TEU_VOLTAGE", f"TEU_VOLTAGE({_ONE},0.5,constants)", "=half_u", _PLAIN),
        Check("TEU_POWER", f"TEU_POWER({_ONE},0.5,constants)", "=half_u*half_i", _PLAIN),
        Check("TEU_COP", f"TEU_COP({_ONE},0.5,constants)", "=2/(half_u*half_i)", _PLAIN),
        Check("TEU_DESIGN", f'TEU_DESIGN("b",{_ONE},"lambda_min_exact",constants)', 0.3712033, REFERENCE),
        Check("TEU_OPERATE", f'TEU_OPERATE("current",{_ONE},half_n,constants)', "=half_i", _PLAIN),
        Check("TEU_PUMP", 'TEU_PUMP("current",2,300,10,27,constants)', "=pump_i", _PLAIN),
        Check(
            "TEU_DTMAX",
            'TEU_DTMAX("t_cold",2,300,10,0,constants)',
            "=(SQRT(1+2*merit*300)-1)/merit",
            "Solves ΔT = z·T0²/2",
        ),
    ),
    "Cascades": (
        Check("TEU_CASCADE_T1", 'TEU_CASCADE_T1(230,300,"lambda_min",constants)', 262.37294, REFERENCE),
        Check(
            "TEU_CASCADE_LAMBDA",
            f"TEU_CASCADE_LAMBDA({_TWO})",
            2.365296e-7,
            REFERENCE,
            number_format="0.00000E+00",
        ),
        Check("TEU_CASCADE", f'TEU_CASCADE("t1",{_TWO},"lambda_min_exact",constants)', 261.9830, REFERENCE),
        Check(
            "TEU_MULTISTAGE",
            f'TEU_MULTISTAGE("couples2",{_TWO},2,"lambda_min",constants)',
            226.74657,
            REFERENCE,
        ),
        Check(
            "TEU_SENSITIVITY",
            'TEU_SENSITIVITY(260,300,"q0_max",1)',
            "=(1-lift_low/lift_high)/(2.75/2.4-1)",
            _PLAIN,
        ),
    ),
    "Building blocks": (
        Check("TEU_LAMBDA_REL", "TEU_LAMBDA_REL(10,0.5,0.4,0.2)", "=10*0.5^2*0.75*(0.7/1.2)^2", _PLAIN),
        Check("TEU_SURVIVAL", "TEU_SURVIVAL(0.00001,20000)", "=EXP(-0.2)", _PLAIN),
        Check("TEU_KT", "TEU_KT(260)", "=kt_cold", _PLAIN),
        Check("TEU_ETA", "TEU_ETA(0.5)", 0.8, "The papers' chart"),
        Check("TEU_LS", "TEU_LS(4,2)", "=0.4/0.2^2", _PLAIN),
        Check("TEU_LEG_SIDE", "TEU_LEG_SIDE(40,4)", "=10*SQRT(0.4/40)", _PLAIN),
        Check("TEU_MATERIAL", 'TEU_MATERIAL("sigma",300,"Bi2Te3")', 990, "Melcor's table"),
        Check(
            "TEU_VERSION",
            'IF(ISNUMBER(FIND(".",TEU_VERSION())),"a version",TEU_VERSION())',
            "a version",
            "Text such as 1.2.3",
        ),
    ),
    "Limits and real modules": (
        Check(
            "TEU_BEST",
            'TEU_BEST("l_s",2,260,300,2,0,40,0,1,1,constants)',
            "=best_b*seebeck*260*sigma/2",
            _PLAIN,
            1e-3,
        ),
        Check(
            "TEU_RATING",
            'TEU_RATING("q_max","TEC1-12706",323.15)',
            66.7,
            "Thermonamic's 50 °C column",
            0.06,
            "0.00",
        ),
        Check(
            "TEU_MODULE",
            'TEU_MODULE("q0","TEC1-12706",6.1,300.15,300.15)',
            61.4,
            "Thermonamic's Qmax",
            0.03,
            "0.00",
        ),
        Check("TEU_HOLD", f'TEU_HOLD("current",{_HOLD})', 3.5, _MAKER, 0.1, "0.00"),
        Check(
            "TEU_HOLD, heat balance",
            f'(TEU_HOLD("t_hot",{_HOLD})-298.15)/0.15-TEU_HOLD("power",{_HOLD})',
            22,
            "Heat rejected − power = load",
        ),
        Check("TEU_DRIVE", f'TEU_DRIVE("current",{_PART},22,8.5,298.15,0.15)', 3.5, _MAKER, 0.1, "0.00"),
        Check(
            "TEU_SELECT",
            f"INDEX(TEU_SELECT(22,278.15,298.15,0.15,0,0,1,{_TWO_PARTS}),2,1)",
            "Large",
            "Small lifts 1 W at most",
        ),
    ),
    "Parts, supplies and time": (
        Check(
            "TEU_PARTS",
            f'INDEX(TEU_PARTS("part",22,278.15,298.15,0.15,,1,,{_TWO_PARTS}),2,1)',
            "Large",
            "Small lifts 1 W at most",
        ),
        Check("TEU_MODULE_V", 'TEU_MODULE_V("q0",plain_module,12,290,300)', "=lift_at_290", _PLAIN, 1e-4),
        Check(
            "TEU_MODULE_V, PWM",
            'TEU_MODULE_V("q0",plain_module,12,300,300,,,0.25)',
            "=0.25*lift_at_300",
            "A quarter of the time on",
            1e-4,
        ),
        Check("TEU_DATASHEET", f"INDEX(TEU_DATASHEET({_MEASURED},300),1,4)", "=300-coldest", _PLAIN, 1e-4),
        Check(
            "TEU_COOLDOWN",
            'TEU_COOLDOWN("time",plain_module,12,500,300,290,300,0)',
            "=500*10/6*(1/lift_at_300+4/lift_at_295+1/lift_at_290)",
            "Simpson's rule on C/Q0",
            1e-4,
        ),
    ),
    "A whole job": (
        Check("TEU_JOB", f'TEU_JOB("current",{_REVIEWED},job_settings)', 3.2126, REFERENCE, 1e-4),
        Check("TEU_JOB, PWM", _job("duty", '"supply",12;"drive","pwm"'), 0.9010, REFERENCE, 1e-4),
        Check("TEU_JOB, thermostat", _job("duty", '"supply",12;"drive","on-off"'), 0.9142, REFERENCE, 1e-4),
        Check("TEU_JOB, worst case", _job("worst_current", '"tolerance",0.05'), 3.7588, REFERENCE, 1e-4),
        Check("TEU_JOB, a spare string", f'TEU_JOB("worst_voltage",{_CHILLER})', 14.133, REFERENCE, 1e-4),
        Check(
            "TEU_JOB, TRUE",
            f"""IF({_job("fits", '"tolerance",0.05')},"fits","misses")""",
            "fits",
            "At 5% it lifts the 60 W",
        ),
        Check(
            "TEU_JOB, FALSE",
            f'IF(TEU_JOB("fits",{_REVIEWED},job_settings),"fits","misses")',
            "misses",
            "At 10% it lifts only 53.4 W",
        ),
        Check(
            "TEU_JOB, table of cases",
            f'INDEX(TEU_JOB("cases",{_REVIEWED},job_settings),2,8)',
            120.72,
            REFERENCE,
            1e-4,
            "0.00",
        ),
        Check(
            "TEU_JOB_PARTS",
            f'INDEX(TEU_JOB_PARTS("part",{_SMALL_JOB},{_TWO_PARTS}),2,1)',
            "Large",
            "Small lifts 1 W at most",
        ),
    ),
    "Custom and stacked coolers": (
        Check(
            "TEU_SPEC",
            'TEU_SPEC("r_ac",127,1.4,1.5,300,constants,0.000002)',
            "=2*127*(0.15/sigma+2*0.000002)/0.14^2",
            "254 legs and their contacts",
        ),
        Check(
            "TEU_STACK",
            'TEU_STACK("power",{"part","voltage";"CP14-127-045",3},29.5,294.69,0)',
            7.5,
            REFERENCE,
            0.01,
            "0.00",
        ),
    ),
    "Life": (
        Check("TEU_LIFE", 'TEU_LIFE("median",0,358.15)', 2.7e4, "RMT's median at 85 °C", 0.02, "#,##0"),
        Check(
            "TEU_LIFE, with cycles",
            f'TEU_LIFE("life",{_HEATED},,120,40)',
            20301.2,
            REFERENCE,
            1e-5,
            "#,##0.0",
        ),
        Check("TEU_LIFE, cause", f'TEU_LIFE("cause",{_HEATED})&""', "ageing", "λ alone would last 300 years"),
        Check(
            "TEU_AGEING_T",
            "TEU_AGEING_T({300;350},{3;1},0.5)",
            "=-0.5/0.00008617333/LN(0.75*EXP(-0.5/0.00008617333/300)+0.25*EXP(-0.5/0.00008617333/350))",
            "Arrhenius's law",
        ),
        Check(
            "TEU_LIFE_TEST, bound",
            '1/TEU_LIFE_TEST("rate_upper",{300;500},{1;1},0.95)',
            127,
            "NIST's handbook, 8.4.5.1",
            0.004,
            "0.0",
        ),
        Check(
            "TEU_LIFE_TEST, no failure",
            'TEU_LIFE_TEST("life_lower",2000,0,0.9,22)',
            2004.4,
            REFERENCE,
            1e-4,
            "#,##0.0",
        ),
        Check("TEU_TEST_PLAN", 'TEU_TEST_PLAN("units",100,,100)', 22, "ReliaSoft's example", 0, "0"),
        Check(
            "TEU_LIFE_TEST, shape",
            f'TEU_LIFE_TEST("shape",{_NIST_LOG})',
            1.7208,
            "NIST's handbook, 8.4.1.3",
            1e-4,
        ),
    ),
    "Loads": (
        Check(
            "TEU_BOX_LOAD",
            "TEU_BOX_LOAD(160,160,160,20,280,300,0.04,10)",
            "=6*0.2^2*20/(0.02/0.04+1/10)",
            _PLAIN,
        ),
        Check(
            "TEU_SUN_LOAD",
            "TEU_SUN_LOAD(2400,20,0.04,0.7,1000,10)",
            "=0.24*(0.7*1000/10)/(0.02/0.04+1/10)",
            _PLAIN,
        ),
        Check("TEU_WIRE_LOAD", "TEU_WIRE_LOAD(4,1,50,280,300,400)", "=4*400*PI()*0.0005^2*20/0.05", _PLAIN),
        Check(
            "TEU_SURFACE_LOAD",
            "TEU_SURFACE_LOAD(100,280,300,10,0.5)",
            "=0.01*(10*20+0.5*5.670374E-8*(300^4-280^4))",
            _PLAIN,
        ),
        Check(
            "TEU_DEW_POINT", "TEU_DEW_POINT(323.15,0.9)-273.15", 47.9, "Sensirion's example, °C", 2e-4, "0.00"
        ),
        Check(
            "TEU_SUBSTANCE",
            'TEU_SUBSTANCE("conductivity","copper")',
            386,
            "Melcor's table",
            number_format="0",
        ),
    ),
    "Text, blanks and errors": (
        Check("Zero is zero", "INDEX(TEU_SURVIVAL(0.00001,{0,1000}),1,1)", 1, "Nothing fails in no time"),
        Check(
            "Units and Greek letters",
            'TEU_CURRENT("2000 mW","-13,15 °C","300 K",10,"λmin",constants)',
            1.839581,
            REFERENCE,
        ),
        Check("A skipped argument", f"TEU_COUPLES({_ONE},,constants)", 59.31941, REFERENCE),
        Check("An empty cell", f"TEU_COUPLES({_ONE},empty_cell,constants)", 59.31941, REFERENCE),
        _error("What cannot be built", "TEU_LAMBDA(2,200,300,10)", 6, "#NUM!"),
        _error("What cannot be read", 'TEU_LAMBDA("two",260,300,10)', 3, "#VALUE!"),
        _error("An error passes through", "TEU_LAMBDA(1/0,260,300,10)", 2, "#DIV/0!"),
        _error("An error inside an array", "INDEX(TEU_LAMBDA(2,{260;200},300,10),2,1)", 6, "#NUM!"),
        Check(
            "Its neighbour is unharmed",
            "INDEX(TEU_LAMBDA(2,{260;200},300,10),1,1)",
            4.119453e-8,
            REFERENCE,
            number_format="0.00000E+00",
        ),
        Check("TEU_WHY", f'TEU_WHY("TEU_LAMBDA",{_ONE})', "OK", "The design has no caution"),
        Check(
            "TEU_WHY, a caution", 'LEFT(TEU_WHY("TEU_LAMBDA",2,310,350,10),7)', "Caution", "λ0 is for 300 K"
        ),
    ),
}

# What one array formula must give, by mode and key.
GRID = {
    "lambda_min": {"b": 0.3930729, "couples": 59.31941, "current": 1.839581},
    "cop_max": {"b": 0.5249676, "couples": 29.2208, "current": 2.456848},
}
