:- module(test_values_literals, []).
:- use_module(library(plunit)).
:- use_module('../../../prolog/values/literals').
:- use_module(test_notation).

canonical("07"^int, 7).
canonical("+7.000"^decimal, 7).
canonical("14/2"^rational, 7).
canonical("-0"^nonNegativeInteger, 0).
canonical("-.50"^decimal, "-0.5"^decimal).
canonical("5."^decimal, 5).
canonical("1/125"^rational, "0.008"^decimal).
canonical("-2/6"^rational, "-1/3"^rational).
canonical("18446744073709551615"^unsignedLong, 18446744073709551615).
canonical("0.1000000000000000000000000010"^decimal, "0.100000000000000000000000001"^decimal).
canonical("1"^boolean, true).
canonical("1E1"^double, "10.0"^double).
canonical("-0"^float, "-0.0"^float).
canonical("+INF"^float, "INF"^float).
canonical("NaN"^double, "NaN"^double).
canonical("16777217"^float, "16777216.0"^float).
canonical("16777217.0000000001"^float, "16777218.0"^float).
canonical("0.100000001"^float, "0.1"^float).
canonical("3.5e38"^float, "INF"^float).
canonical("-1e99999999999999"^double, "-INF"^double).
canonical("-1e-99999999999999"^double, "-0.0"^double).
canonical("a"^string, "a").
canonical("a b"^token, "a b").
canonical("en-GB"^language, "en-GB").
canonical("a@b@EN"^'PlainLiteral', "a@b"/en).
canonical("a\"\n@"^'PlainLiteral', "a\"\n").
canonical("0aff"^hexBinary, "0AFF"^hexBinary).
canonical("aG k="^base64Binary, "aGk="^base64Binary).
canonical(""^base64Binary, ""^base64Binary).
canonical("2023-12-31T24:00:00-00:00"^dateTimeStamp, "2024-01-01T00:00:00Z"^dateTime).
canonical("-0044-03-15T01:02:03.40+05:30"^dateTime, "-0044-03-15T01:02:03.4+05:30"^dateTime).
canonical("12345-01-01"^date, "12345-01-01"^date).
canonical("24:00:00"^time, "00:00:00"^time).
canonical("2024-05:00"^gYear, "2024-05:00"^gYear).
canonical("--02-29+00:00"^gMonthDay, "--02-29Z"^gMonthDay).
canonical("---31"^gDay, "---31"^gDay).
canonical("P1Y24M"^duration, "P3Y"^yearMonthDuration).
canonical("-PT36H0.50S"^duration, "-P1DT12H0.5S"^dayTimeDuration).
canonical("P0Y"^yearMonthDuration, "PT0S"^dayTimeDuration).
canonical("P13MT60M"^duration, "P1Y1MT1H"^duration).
canonical("<b y='2'\n x='&lt;' xmlns:u='urn:u'/> &#65;"^'XMLLiteral', "<b x=\"&lt;\" y=\"2\"></b> A"^'XMLLiteral').
canonical("<a xmlns:u='urn:u'><u:b/></a>"^'XMLLiteral', "<a><u:b xmlns:u=\"urn:u\"></u:b></a>"^'XMLLiteral').
canonical("\n<![CDATA[<!--]]>\u0436\n"^'XMLLiteral', "\n&lt;!--\u0436\n"^'XMLLiteral').
canonical(""^'XMLLiteral', ""^'XMLLiteral').

ill_typed(Text^Name) :-
    member(Name-Texts,
           [ integer-["", "1.0", " 1", "0x1F", "1_000", "0'a", "1r2", "+", "--1", "1e3", "a"],
             string-["a\u0000"], int-["1\u0000"], byte-["128"], positiveInteger-["0"],
             decimal-[".", "1e3", "1.2.3", "INF"],
             rational-["1/0", "1", "1/-2"], real-["1"], double-["inf", "1e", "e1", "-NaN", "1.0Inf"],
             boolean-["TRUE"], token-[" a", "a  b"], normalizedString-["a\tb"], 'Name'-["1a", ""],
             'NCName'-["a:b"], language-["abcdefghi", "en-"], 'PlainLiteral'-["a", "a@1"], langString-["a"],
             hexBinary-["A", "GG"], base64Binary-["aGk", "aGl=", "!!!!", "\u0436\u0436\u0436\u0436"],
             dateTime-["2023-02-29T00:00:00", "2024-01-01", "2024-01-01T24:00:01", "2024-01-01T00:00:60",
                       "2024-01-01T00:00:00+14:01", "2024-01-01T00:00:00."],
             dateTimeStamp-["2024-01-01T00:00:00"], date-["1900-02-29", "24-01-01", "02024-01-01", "2024-13-01"],
             duration-["P", "PT", "P1YT", "P1S", "P1.5Y", "P-1Y", "P1M1Y"],
             dayTimeDuration-["P0Y"], yearMonthDuration-["P0D"],
             'XMLLiteral'-["<", "<a>", "</a>", "a & b", "&nbsp;", "<u:a/>", "<a b=c/>", "<a b='1' b='2'/>", "<!DOCTYPE a><a/>",
                           "</content><content>"]
           ]),
    member(Text, Texts).

different("1"^double, 1).
different("1"^double, "1"^float).
different("0"^float, "-0"^float).
different("a", "a"/en).
different("a", "a"^anyURI).
different(""^hexBinary, ""^base64Binary).
different("2024-03-01T12:00:00Z"^dateTime, "2024-03-01T13:00:00+01:00"^dateTime).
different("<a/>"^'XMLLiteral', "<a/> "^'XMLLiteral').

not_known_different("01"^int, "1.0"^decimal).
not_known_different("NaN"^float, "NaN"^float).
not_known_different("a"^custom, "b"^custom).
not_known_different("a"^int, 1).
not_known_different(iri(a), iri(b)).
not_known_different("<a/><!--c-->"^'XMLLiteral', "<a></a><!--c-->"^'XMLLiteral').

:- begin_tests(values_literals).

test(canonical, [forall(canonical(Written, Short)), true(Found-Again-Status == Expected-Expected-valid)]) :-
    term([Written, Short], [Literal, Expected]),
    canonical_literal(Literal, Found),
    canonical_literal(Found, Again),
    literal_status(Literal, Status).

test(ill_typed, [forall(ill_typed(Short)), true(Status-Canonical == ill_typed-Literal)]) :-
    term(Short, Literal),
    literal_status(Literal, Status),
    canonical_literal(Literal, Canonical).

test(unknown, [forall(member(Name, [custom, 'Literal'])), true(Status-Canonical == unknown_datatype-Literal)]) :-
    term("01"^Name, Literal),
    literal_status(Literal, Status),
    canonical_literal(Literal, Canonical).

test(different, forall(different(A, B))) :-
    term([A, B], [X, Y]),
    different_values(X, Y).

test(not_known_different, [forall(not_known_different(A, B)), fail]) :-
    term([A, B], [X, Y]),
    different_values(X, Y).

test(escapes, Value == tagged("\"\\\t\u007F^^", en)) :-
    literal_value('"\\"\\\\\\t\\u007F^^"@en', Value).

test(is_literal, all(Term == ['"a"'])) :-
    member(Term, ['"a"', '<urn:a>', '_:b', _, ['"a"'], 1]),
    is_literal(Term).

:- end_tests(values_literals).
