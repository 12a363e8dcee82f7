"""These LAMBDAs are written out and not generated. They handle ranges, verdicts, typed-in text and root finding.

They keep to what Excel and both test engines agree on. So a test such as ISNUMBER never gets a whole array,
HSTACK never gets an error, and no LAMBDA is returned from another.
"""

import re

from teu_xl.hosts.portable.printing import guarded_size
from teu_xl.hosts.portable.terms import HUGE
from teu_xl.model.equations import ZERO_CELSIUS
from teu_xl.model.search import solvers

_RANGES = {
    "is_range": "LAMBDA(x, ROWS(x)*COLUMNS(x)>1)",
    "is_error": "LAMBDA(x, IF(ROWS(x)*COLUMNS(x)>1, FALSE, ISERROR(x)))",
    # Gives a cell, repeating a single row or column over the grid. Only TYPE can detect an array of one cell.
    "at": """LAMBDA(x, i, j, IF(OR(TYPE(x)=64, ROWS(x)*COLUMNS(x)>1),
        INDEX(x, MIN(i,ROWS(x)), MIN(j,COLUMNS(x))), x))""",
    # Gives the cell at that place of a row or a column, or a blank beyond its end.
    "nth": 'LAMBDA(x, n, IF(n>ROWS(x)*COLUMNS(x), "", TEU._at(x,n,n)))',
    "is_blank": 'LAMBDA(x, IF(ISTEXT(x), TRIM(x)="", ISBLANK(x)))',
    "is_empty": "LAMBDA(x, IF(ISNUMBER(x), SIGN(x)=0, TEU._is_blank(x)))",
    # Tells how many rows to read, so that a whole column is not read to its end. All the later rows are blank.
    "used_rows": "LAMBDA(x, IF(ROWS(x)<=64, ROWS(x), MAX(TEU._rows_holding(x,0,COUNTA(x)),1)))",
    # Reads on from row `done`, in blocks that double, until the filled cells that are `missing` have been seen.
    "rows_holding": """LAMBDA(x, done, missing, IF(OR(missing<=0, done=ROWS(x)), done,
        LET(n, MIN(MAX(done,16), ROWS(x)-done), TEU._rows_holding(x, done+n,
            missing-SUM(MAKEARRAY(n, COLUMNS(x), LAMBDA(i, j, IF(ISBLANK(INDEX(x,done+i,j)),0,1))))))))""",
    # Sums value(cell) over the used rows.
    "total": """LAMBDA(x, value, SUM(MAKEARRAY(TEU._used_rows(x), COLUMNS(x),
        LAMBDA(i, j, value(TEU._at(x,i,j))))))""",
    "last_filled": """LAMBDA(x, MAX(MAKEARRAY(TEU._used_rows(x), COLUMNS(x),
        LAMBDA(i, j, IF(TEU._is_empty(INDEX(x,i,j)), 0, (i-1)*COLUMNS(x)+j)))))""",
    "filled_rows": """LAMBDA(x, LET(n, TEU._used_rows(x), FILTER(TAKE(x,n), MAKEARRAY(n, 1, LAMBDA(i, one,
        SUM(MAKEARRAY(1, COLUMNS(x), LAMBDA(top, j, IF(TEU._is_empty(INDEX(x,i,j)),0,1))))>0)))))""",
    # Stacks the rows that row(n) gives. It works by halves, since adding rows one by one copies them many times.
    "stacked": """LAMBDA(row, start, end, IF(start=end, row(start), LET(half, INT((start+end)/2),
        VSTACK(TEU._stacked(row,start,half), TEU._stacked(row,half+1,end)))))""",
    "joined": 'LAMBDA(words, n, REDUCE("", SEQUENCE(n), LAMBDA(so_far, i, so_far&words(i))))',
    # Gives the first attempt(option) that is not an error, from the option in row i of a column on.
    "first_found": """LAMBDA(attempt, options, i, LET(x, attempt(TEU._at(options,i,1)),
        IF(AND(TEU._is_error(x), i<ROWS(options)), TEU._first_found(attempt,options,i+1), x)))""",
    # Gives the first row from attempt(option) whose third cell is least, and skips errors.
    "least_found": f"""LAMBDA(attempt, options, REDUCE({{0,0,{HUGE:G}}}, SEQUENCE(ROWS(options)), LAMBDA(best, i,
        LET(x, attempt(TEU._at(options,i,1)),
            IF(TEU._is_error(x), best, IF(INDEX(x,1,3)<INDEX(best,1,3), x, best))))))""",
    # Does what CHOOSECOLS does, since not every engine lets that take a list of columns.
    "columns": """LAMBDA(x, places, TRANSPOSE(TEU._stacked(
        LAMBDA(n, TRANSPOSE(INDEX(x,0,TEU._at(places,n,1)))), 1, ROWS(places))))""",
    # Gives the least number beside that key, in rows of a key and a number.
    "least": f"""LAMBDA(pairs, key, MIN(MAKEARRAY(ROWS(pairs), 1,
        LAMBDA(i, one, IF(INDEX(pairs,i,1)=key, INDEX(pairs,i,2), {HUGE:G})))))""",
    # Gives the height or width of a result from those of two ranges, or an error if they do not match.
    "fit": "LAMBDA(n, m, IF(OR(n=1,m=1,n=m), MAX(n,m), #VALUE!))",
    "high": "LAMBDA(n, x, IF(ROWS(x)=1, n, TEU._fit(n,ROWS(x))))",
    "wide": "LAMBDA(n, x, IF(COLUMNS(x)=1, n, TEU._fit(n,COLUMNS(x))))",
    # answer(i, j, key) gives one cell of the result. For "all" it gives a table of labels, keys and units.
    "spread": """LAMBDA(why, high, wide, answer,
        IF(ISERROR(high*wide),
            IF(why, "The ranges do not match. Give ranges of one size, or a column against a row.", #VALUE!),
        IF(high*wide>1,
            TEU._summary(why, MAKEARRAY(high, wide, LAMBDA(i, j, LET(x, answer(i,j,""), IF(TEU._is_range(x),
                IF(why, "A table describes one design. Give it single values.", #VALUE!), x))))),
        LET(single, answer(1,1,""), IF(NOT(TEU._is_range(single)), single,
            TEU._summary(why, MAKEARRAY(ROWS(single), 3, LAMBDA(i, j,
                IF(j=2, answer(1,1,INDEX(single,i,2)), IF(why, "OK", INDEX(single,i,j)&""))))))))))""",
}
_VERDICTS = {
    # Picks between two arguments' errors. One from another cell comes first, then #VALUE!, and then #NUM!.
    "foremost": """LAMBDA(x, y, IF(NOT(TEU._is_error(y)), x, IF(NOT(TEU._is_error(x)), y,
        IF(SWITCH(ERROR.TYPE(y),3,1,6,2,0)<SWITCH(ERROR.TYPE(x),3,1,6,2,0), y, x))))""",
    "outcome": """LAMBDA(why, x, reason, cautions, IF(why,
        IF(reason<>"", reason,
        IF(TEU._is_error(x),
            "The result is too large or too small to compute. Check the sizes and units of the inputs.",
        IF(cautions="", "OK", "Caution:"&cautions))),
        IF(TEU._is_error(x), IF(ERROR.TYPE(x)=2, #NUM!, x), x)))""",
    # Sums up a grid of verdicts by its first error, or else by its first caution.
    "summary": """LAMBDA(why, grid, IF(why, LET(
        verdicts, TOCOL(grid),
        ranks, MAP(verdicts, LAMBDA(x, IF(x="OK", 0, IF(LEFT(x,9)="Caution: ", 1, 2)))),
        worst, MAX(ranks),
        n, XMATCH(worst, ranks)-1,
        place, "Row "&(INT(n/COLUMNS(grid))+1)&", column "&(MOD(n,COLUMNS(grid))+1)&": ",
        words, INDEX(verdicts,n+1,1),
        CHOOSE(worst+1, "OK", "Caution: "&place&MID(words,10,9999), place&words)), grid))""",
    "fill": 'LAMBDA(words, x, SUBSTITUTE(words, "{}", IFERROR(x,"?"), 1))',
    "both_scales": f"""LAMBDA(kelvin, x, kelvin&" K ("&SUBSTITUTE(
        ROUND(x-{ZERO_CELSIUS}+1E-9, LEN(kelvin)-MIN(LEN(kelvin),FIND(MID(1/2,2,1),kelvin&1/2))),
        "-", "−")&" °C)")""",
    # Writes a number with n significant digits.
    "digits": """LAMBDA(x, n, IF(SIGN(x)=0, "0", LET(tens, INT(LOG10(ABS(x))),
        IF(OR(tens<-4,tens>=n), ROUND(x/10^tens,n-1)&IF(tens<0,"e-","e+")&TEXT(ABS(tens),"00"),
        ROUND(x,n-1-tens)&""))))""",
}
_TEXT = {
    "replaced": """LAMBDA(typed, pairs, REDUCE(typed, SEQUENCE(ROWS(pairs)),
        LAMBDA(so_far, i, SUBSTITUTE(so_far, INDEX(pairs,i,1), INDEX(pairs,i,2)))))""",
    "plain": """LAMBDA(typed, TRIM(SUBSTITUTE(SUBSTITUTE(SUBSTITUTE(typed,
        UNICHAR(160), " "), "−", "-"), "–", "-")))""",
    # A bare number takes the unit of its column's title.
    "with_unit": """LAMBDA(x, unit, IF(unit="", x,
        IF(IF(ISTEXT(x), ISNUMBER(TEU._number(TEU._plain(x))), ISNUMBER(x)), x&" "&unit, x)))""",
    # Turns text into digits, which sort alike everywhere. Excel's own order ignores hyphens.
    "letter_codes": """LAMBDA(typed, IF(typed="", "0",
        TEU._joined(LAMBDA(i, 1000000+UNICODE(LOWER(MID(typed,i,1)))), LEN(typed))))""",
    # Counts the characters at the start that could belong to a number.
    "lead": """LAMBDA(typed, REDUCE(0, SEQUENCE(LEN(typed)),
        LAMBDA(n, i, IF(n<i-1, n, IF(ISERROR(FIND(MID(typed,i,1),"0123456789.,+-eE")), n, i)))))""",
    # Tells whether x has text such as 2.100 while x or y has text with a comma. The add-in may then read 2100.
    "mixes_marks": """LAMBDA(x, y, LET(has_comma, LAMBDA(cell, IF(ISTEXT(cell), IF(ISERROR(FIND(",",cell)),0,1), 0)),
        IF(TEU._total(x,has_comma)+TEU._total(y,has_comma)=0, FALSE, TEU._total(x, LAMBDA(each, IF(ISTEXT(each),
            IF(IFERROR(TEU._lead(MID(each,FIND(".",each)+1,9)&" ")=3, FALSE), 1, 0), 0)))>0)))""",
    # The form is checked first, since NUMBERVALUE also takes dates, and "1,000" could be one or a thousand.
    # Where the decimal mark is a comma it is one, and is what a formula such as A1&" °C" makes.
    "number": """LAMBDA(typed, LET(
        bare, MID(typed, IF(OR(LEFT(typed,1)="+",LEFT(typed,1)="-"),2,1), 99),
        zeros, TEU._replaced(bare, {"1","0";"2","0";"3","0";"4","0";"5","0";"6","0";"7","0";"8","0";"9","0";
            "E","e";"e+","e";"e-","e"}),
        form, TEU._replaced(zeros, {",",".";"00000","0";"000","0";"00","0";"00","0";"00","0";"00","0"}),
        IF(OR(ISERROR(XMATCH(form, {"0","0.","0.0",".0","0e0","0.e0","0.0e0",".0e0"})),
            AND(MID(1/2,2,1)<>",", LEFT(bare,1)<>"0", ISNUMBER(FIND("0,000e",zeros&"e"))),
            ISNUMBER(FIND("+-",typed))),
            #VALUE!, NUMBERVALUE(SUBSTITUTE(typed,",","."), ".", ","))))""",
}
# The steps are those of model/search/solvers.py. An error in a residual passes through the tests to the result.
_SOLVERS = {
    # Interpolates column k of a table along its first column, and stays constant beyond its ends.
    "interpolate": """LAMBDA(points, x, k, LET(n, ROWS(points),
        IF(x<=INDEX(points,1,1), INDEX(points,1,k), IF(x>=INDEX(points,n,1), INDEX(points,n,k),
        LET(i, MATCH(x,INDEX(points,0,1),1), start, INDEX(points,i,1), low, INDEX(points,i,k),
            low+(INDEX(points,i+1,k)-low)/(INDEX(points,i+1,1)-start)*(x-start))))))""",
    # Gives the chance of at least k events in n trials. Not every engine takes p = 0 or p = 1.
    "at_least": "LAMBDA(k, n, p, IF(SIGN(p)=0, 0, IF(p=1, 1, BETADIST(p,k,n-k+1))))",
    "root": f"""LAMBDA(residual, low, high, tolerance, LET(at_low, residual(low), at_high, residual(high),
        IF(IFERROR(ABS(at_low)<=tolerance,FALSE), low, IF(ABS(at_high)<=tolerance, high,
        IF(SIGN(at_low)*SIGN(at_high)<0,
            TEU._root_step(residual,low,at_low,high,at_high,tolerance,{solvers.MOST_STEPS}), #NUM!)))))""",
    "root_step": """LAMBDA(residual, kept, at_kept, last, at_last, tolerance, steps, LET(
        point, last-at_last*(last-kept)/(at_last-at_kept), at_point, residual(point), gain, 1-at_point/at_last,
        IF(ABS(at_point)<=tolerance, point, IF(steps=1, #NUM!,
        TEU._root_step(residual, IF(gain>1,last,kept), IF(gain>1,at_last,at_kept*IF(gain>0.1,gain,0.5)),
            point, at_point, tolerance, steps-1)))))""",
    "first_root": f"""LAMBDA(residual, start, stride,
        TEU._secant(residual, start-1, residual(start-1), start, stride, {solvers.MOST_SECANTS}))""",
    "secant": f"""LAMBDA(residual, last, at_last, point, stride, steps, LET(
        at_point, residual(point), slope, (at_point-at_last)/(point-last),
        next, point+MAX(MIN(-at_point/slope,stride),-stride),
        IF(slope>=0, #NUM!, IF(ABS(at_point)<={solvers.NEAR_ENOUGH:G}, next, IF(steps=1, #NUM!,
        TEU._secant(residual, point, at_point, next, stride, steps-1))))))""",
}
HELPERS = {
    f"TEU._{name}": re.sub(r"(?:ROWS|COLUMNS)\(\w+\)", lambda size: guarded_size(size[0]), formula)
    for name, formula in (_RANGES | _VERDICTS | _TEXT | _SOLVERS).items()
}
