"""Section 17 of the specification: its own examples, XPath's, and the corners of each."""

import pytest

from metalogic import KnowledgeBase

T, D = '"{}"^^xsd:dateTime'.format, '"{}"^^xsd:dayTimeDuration'.format
ERROR = None

NUMBERS = {
    "2 * 3": "6",
    "7 -2 * 3": "1",
    "1 - -1.5": "2.5",
    "STR(+01.50)": '"+01.50"',
    "6 / 3": "2.0",
    "5 / 3": "1.666666666666666667",
    "-1 / 300": "-0.00333333333333333333",
    "1 / 1073741824": "0.000000000931322574615478515625",
    "0.1 + 0.2": "0.3",
    "123456789012345678901234567890.5 * 2": "246913578024691357802469135781.0",
    "1 / 0": ERROR,
    "-1 / 0e0": '"-INF"^^xsd:double',
    "0 / 0e0": '"NaN"^^xsd:double',
    "1 + 1e3": "1.001E3",
    "1e308 * 10": '"INF"^^xsd:double',
    '"0.1"^^xsd:float * 2': '"2.0E-1"^^xsd:float',
    '"127"^^xsd:byte + "1"^^xsd:byte': "128",
    '"128"^^xsd:byte + 1': ERROR,
    '"1" + 1': ERROR,
    "-(0e0)": "-0.0E0",
    "ABS(-1.5)": "1.5",
    "ROUND(2.5) = 3 && ROUND(-2.5) = -2 && ROUND(2.4999) = 2": "true",
    "ROUND(0.49999999999999994e0)": "0.0E0",
    "CEIL(-0.5e0)": "-0.0E0",
    "FLOOR(-10.5)": '"-11"^^xsd:decimal',
    'isNumeric("1200"^^xsd:byte) || isNumeric("12")': "false",
    "RAND() >= 0 && RAND() < 1": "true",
}
COMPARISONS = {
    '"7" > 18': ERROR,
    '"7" = 7': "false",
    '1 = 1.0 && 1 = 1e0 && 0.1 = 0.1e0 && 0.1 = "0.1"^^xsd:float': "true",
    '0.1e0 = "0.1"^^xsd:float': "false",
    "sameTerm(1, 01)": "false",
    '"NaN"^^xsd:double = "NaN"^^xsd:double || "NaN"^^xsd:double <= 1': "false",
    '"NaN"^^xsd:double != "NaN"^^xsd:double': "true",
    '"a"^^<urn:t> = "a"^^<urn:t>': "true",
    '"a"^^<urn:t> != "b"^^<urn:t>': ERROR,
    '"x"^^xsd:integer = 1': ERROR,
    '"a"@en = "a"@EN && "a"@en != "a" && "a" = "a"^^xsd:string': "true",
    '"Z" < "a" && false < true': "true",
    "<urn:a> < <urn:b>": ERROR,
    "2 IN (1 / 0, 2.0)": "true",
    "2 IN (3, 1 / 0)": ERROR,
    "2 NOT IN (2, 1 / 0)": "false",
    "?unbound NOT IN ()": "true",
    "1 / 0 || true": "true",
    "1 / 0 && false": "false",
    "1 / 0 || false": ERROR,
    '!"" && !0.0 && !"x"^^xsd:integer && !"NaN"^^xsd:float && "false"': "true",
    "!<urn:a>": ERROR,
    'IF(1, "yes", 1 / 0)': '"yes"',
    "IF(1 / 0, 1, 2)": ERROR,
    "COALESCE(?unbound, 1 / 0, 3)": "3",
    "COALESCE()": ERROR,
}
TIMES = {
    f"{T('2999-01-01T00:00:00')} < NOW()": "false",
    '"2001-01-01T00:00:00Z"^^xsd:dateTimeStamp < NOW() && NOW() = NOW()': "true",
    f"{T('2002-04-02T23:00:00-04:00')} = {T('2002-04-03T02:00:00-01:00')}": "true",
    f"{T('1999-12-31T24:00:00')} = {T('2000-01-01T00:00:00')}": "true",
    f"{T('-0044-03-15T00:00:00')} < {T('12000-01-01T00:00:00')}": "true",
    f"{T('2001-02-29T00:00:00')} < NOW()": ERROR,
    '"2001-01-02"^^xsd:date > "2001-01-01"^^xsd:date': "true",
    '"2001-01-02"^^xsd:date < NOW()': ERROR,
    f"{T('2001-03-01T00:00:00')} - {T('2001-02-27T22:30:00')}": D("P1DT1H30M"),
    '"2000-01-31"^^xsd:date + "P1M"^^xsd:duration': '"2000-02-29"^^xsd:date',
    f"{T('2001-01-01T00:00:00+02:00')} - {D('PT0.5S')}": T("2000-12-31T23:59:59.5+02:00"),
    f"{D('PT24H')} = {D('P1D')} && {D('PT1H')} < {D('P1D')}": "true",
    '"10:00:00"^^xsd:time + "P1M"^^xsd:duration': ERROR,
    '"P1M"^^xsd:duration < "P30D"^^xsd:duration': ERROR,
    f"SECONDS({T('2011-01-10T14:45:13.815-05:00')})": "13.815",
    f"TIMEZONE({T('2011-01-10T14:45:13-05:30')})": D("-PT5H30M"),
    f"TIMEZONE({T('2011-01-10T14:45:13')})": ERROR,
    f"TZ({T('2011-01-10T14:45:13')})": '""',
    'YEAR("2011-01-10"^^xsd:date)': "2011",
    'HOURS("2011-01-10"^^xsd:date)': ERROR,
}
CASTS = {
    "xsd:integer(-2.7)": "-2",
    'xsd:integer(" 12 ")': "12",
    'xsd:integer("2.7")': ERROR,
    'xsd:integer("1_0")': ERROR,
    'xsd:integer("1"@en)': ERROR,
    'xsd:integer("INF"^^xsd:double)': ERROR,
    "xsd:byte(128)": ERROR,
    'xsd:decimal("1e0")': ERROR,
    "xsd:decimal(0.1e0)": "0.1",
    "xsd:double(true)": "1.0E0",
    "xsd:float(1e39)": '"INF"^^xsd:float',
    'xsd:boolean("yes")': ERROR,
    'xsd:boolean("0") || xsd:boolean(0.0)': "false",
    "xsd:string(1.50)": '"1.5"',
    "xsd:string(1e2)": '"100"',
    "xsd:string(1e7)": '"1.0E7"',
    "xsd:string(<urn:a>)": '"urn:a"',
    "xsd:string(BNODE())": ERROR,
    'xsd:dateTime("2001-01-01"^^xsd:date)': T("2001-01-01T00:00:00"),
    f"xsd:date({T('2001-01-01T10:00:00Z')})": '"2001-01-01Z"^^xsd:date',
    "xsd:dateTime(1)": ERROR,
}
STRINGS = {
    'SUBSTR("hello"@en, 0, 3)': '"he"@en',
    'SUBSTR("12345", 1.5, 2.6)': '"234"',
    'SUBSTR("12345", 5, -3)': '""',
    'SUBSTR("12345", -42, 1 / 0e0)': '"12345"',
    'SUBSTR("12345", 0 / 0e0, 3)': '""',
    'STRLEN("\\U0001F46A")': "1",
    f'SUBSTR("a", 1e0, {10**400})': ERROR,
    "STRLEN(12)": ERROR,
    'UCASE("straße"@de)': '"STRASSE"@de',
    'STRBEFORE("abc"@en, "")': '""@en',
    'STRAFTER("abc"@en, "z")': '""',
    'CONTAINS("abc", "b"@en)': ERROR,
    'CONCAT("a"@en, "b"@en)': '"ab"@en',
    'CONCAT("a"@en, "b")': '"ab"',
    'ENCODE_FOR_URI("~é /")': '"~%C3%A9%20%2F"',
    'LANGMATCHES("en-GB", "EN") && !LANGMATCHES("eng", "en") && !LANGMATCHES("", "*")': "true",
    'DATATYPE("a"@en)': "rdf:langString",
    'STRLANG("a", "not a tag")': ERROR,
    'STRDT("a"@en, xsd:string)': ERROR,
    'IRI("a b")': ERROR,
    'BNODE("a") = BNODE("a") && BNODE() != BNODE()': "true",
    'MD5("abc")': '"900150983cd24fb0d6963f7d28e17f72"',
    'MD5("abc"@en)': ERROR,
    r'STRLEN("\\u0041\u0022")': "7",
}
PATTERNS = {
    r'REGEX("Émile", "^\\p{Lu}\\P{Lu}+$")': "true",
    r'REGEX("a", "\\p{Lu}", "i")': "false",
    r'REGEX("λ", "^\\p{IsGreek}$")': "true",
    r'REGEX("a\n", "a$")': "false",
    r'REGEX("a\nb", "^b$", "m") && REGEX("a\rb", "a.b", "s") && !REGEX("a\rb", "a.b")': "true",
    'REGEX("a b#", "a [ ] b #", "x")': "true",
    'REGEX("e", "[a-z-[aeiou]]") || !REGEX("f", "[a-z-[aeiou]]")': "false",
    r'REGEX("_", "\\w") || !REGEX("+", "\\w") || REGEX("5", "[^\\d\\s]")': "false",
    r'REGEX("a:b-1", "^\\i\\c*$") && REGEX("abab", "^(ab)\\1$") && REGEX("-", "[a-]")': "true",
    'REGEX("a.c", "A.C", "qi") && !REGEX("abc", "a.c", "q")': "true",
    'REGEX("a", "(?i)A")': ERROR,
    'REGEX("a", "a", "g")': ERROR,
    'REGEX("a", "[a")': ERROR,
    'REGEX(<urn:a>, "a")': ERROR,
    'REPLACE("Banana"@en, "A", "[$0]", "i")': '"B[a]n[a]n[a]"@en',
    'REPLACE("abcd", "(ab)|(a)", "[1=$1][2=$2][3=$3]")': '"[1=ab][2=][3=]cd"',
    r'REPLACE("a", "(a)", "$10\\$")': '"a0$"',
    'REPLACE("AAAA", "A+?", "b")': '"bbbb"',
    'REPLACE("a", ".*?", "b")': ERROR,
    'REPLACE("a", "a", "$")': ERROR,
}


@pytest.fixture(scope="module")
def empty():
    with KnowledgeBase(entailment="none") as kb:
        yield kb


@pytest.mark.parametrize(
    ("expression", "value"), (NUMBERS | COMPARISONS | TIMES | CASTS | STRINGS | PATTERNS).items()
)
def test_value(empty, expression, value):
    ((found,),) = empty.sparql(f"SELECT ({expression} AS ?value) {{}}").rows
    assert (found and empty.show(found)) == value


@pytest.mark.parametrize(
    ("call", "values", "expected"),
    [
        ("SUM(?v)", "1 2.5", "3.5"),
        ("SUM(?v)", '1 "a"', ERROR),
        ("SUM(?v)", "1 UNDEF", ERROR),
        ("SUM(DISTINCT ?v)", "1 1 01", "2"),
        ("AVG(?v)", "1 1 2", "1.333333333333333333"),
        ("AVG(?v)", "", "0"),
        ("COUNT(?v + 1)", '1 "a" UNDEF', "1"),
        ("COUNT(DISTINCT *)", "1 1 UNDEF", "2"),
        ("MAX(?v)", "9.5 010 1e0", "010"),
        ("GROUP_CONCAT(?v; SEPARATOR='|')", "1 'a'@en <urn:b>", '"1|a|urn:b"'),
    ],
)
def test_aggregate(empty, call, values, expected):
    ((found,),) = empty.sparql(f"SELECT ({call} AS ?value) {{ VALUES ?v {{ {values} }} }}").rows
    assert (found and empty.show(found)) == expected
