:- module(test_values_builtins, []).
:- use_module(library(plunit)).
:- use_module('../../../prolog/values/builtins').
:- use_module('../../../prolog/values/literals').
:- use_module(test_notation).

%   gives(?Call, ?Results): all values of the first argument, which Call leaves out.

gives(add("0.1"^decimal, "0.2"^decimal, 1), ["1.3"^decimal]).
gives(add(1, "a"), []).
gives(add(1, iri(a)), []).
gives(add(1, [1]), []).
gives(add("1"^float, "1"^double), ["2.0"^double]).
gives(add("16777216"^float, 1), ["16777216.0"^float]).
gives(add("INF"^double, "-INF"^double), ["NaN"^double]).
gives(add("-INF"^double, 1), ["-INF"^double]).
gives(add("NaN"^float, 1), ["NaN"^float]).
gives(subtract(1, "INF"^double), ["-INF"^double]).
gives(multiply("1.0"^float, 12), ["12.0"^float]).
gives(multiply("1e308"^double, -10), ["-INF"^double]).
gives(multiply("INF"^double, 0), ["NaN"^double]).
gives(divide(6, 3), [2]).
gives(divide(5, 3), ["1.666666666666666667"^decimal]).
gives(divide(-1, 300), ["-0.00333333333333333333"^decimal]).
gives(divide(70, "3.0625"^decimal), ["22.857142857142857143"^decimal]).
gives(divide(1, 1073741824), ["0.000000000931322574615478515625"^decimal]).
gives(divide("1/3"^rational, 2), ["1/6"^rational]).
gives(pow(3, -1), ["0.333333333333333333"^decimal]).
gives(integerDivide(29999999999999999999999, 30000000000000000000000), [0]).
gives(integerDivide("1"^double, 0), []).
gives(divideYearMonthDuration("P1Y"^duration, "P3Y"^duration), ["0.333333333333333333"^decimal]).
gives(divide(1, 0), []).
gives(divide("1"^double, "0"^double), ["INF"^double]).
gives(divide("1"^float, "-0"^float), ["-INF"^float]).
gives(divide("0"^double, 0), ["NaN"^double]).
gives(mod("1"^double, 0), ["NaN"^double]).
gives(pow("-0"^double, -3), ["-INF"^double]).
gives(divide(1, "INF"^double), ["0.0"^double]).
gives(integerDivide(-7, 2), [-3]).
gives(integerDivide("7.5"^double, 2), [3]).
gives(mod(-7, 2), [-1]).
gives(mod("4.5"^decimal, "1.2"^decimal), ["0.9"^decimal]).
gives(mod("-5.5"^double, 2), ["-1.5"^double]).
gives(pow(2, 100), [1267650600228229401496703205376]).
gives(pow(-2, -3), ["-0.125"^decimal]).
gives(pow(-1, 100000000000000000001), [-1]).
gives(pow(0, 0), [1]).
gives(pow(0, -1), []).
gives(pow(9, "0.5"^decimal), ["3.0"^double]).
gives(pow("2"^double, 0), ["1.0"^double]).
gives(pow("-10"^double, 401), ["-INF"^double]).
gives(pow("-1"^double, "0.5"^double), ["NaN"^double]).
gives(unaryPlus("01"^int), [1]).
gives(unaryMinus("0"^double), ["-0.0"^double]).
gives(abs("-INF"^float), ["INF"^float]).
gives(ceiling("-0.5"^double), ["-0.0"^double]).
gives(floor("-2.5"^decimal), [-3]).
gives(round("-2.5"^decimal), [-2]).
gives(roundHalfToEven("2.5"^decimal), [2]).
gives(roundHalfToEven(35650, -2), [35600]).
gives(roundHalfToEven("3.24"^double, 1), ["3.2"^double]).
gives(sin(0), ["0.0"^double]).
gives(cos(0), ["1.0"^double]).
gives(tan("INF"^double), ["NaN"^double]).
gives(booleanNot("1"^boolean), [false]).
gives(stringConcat("a\"", "b"/en, "07"^int), ["a\"b7"]).
gives(substring("12345", "1.5"^decimal, "2.6"^double), ["234"]).
gives(substring("12345", 0, 3), ["12"]).
gives(substring("12345", 4), ["45"]).
gives(substring("12345", "-INF"^double, "INF"^double), [""]).
gives(stringLength("\U0001F600\n"), [2]).
gives(stringLength(12), []).
gives(normalizeSpace(" a \t\n b "), ["a b"]).
gives(lowerCase("\u00C9\u0416\u4E2D"), ["\u00E9\u0436\u4E2D"]).
gives(upperCase("stra\u00DFe \u0436"), ["STRASSE \u0416"]).
gives(lowerCase("\u00C9A\u4E2D"), ["\u00E9a\u4E2D"]).
gives(translate("--aaa--", "abc-", "ABC"), ["AAA"]).
gives(substringBefore("tattoo", "t"), [""]).
gives(substringAfter("tattoo", "tat"), ["too"]).
gives(replace("\u0436abracadabra", "a(.)", "a$1$1\\$"), ["\u0436abb$racc$add$abb$ra"]).
gives(replace("abcd", "(ab)|(a)", "[$1|$2|$0|$12]"), ["[ab||ab|ab2]cd"]).
gives(replace("b", "(a)?(b)", "$1-$2"), ["-b"]).
gives(replace("AaA", "a+?", "b", "i"), ["bbb"]).
gives(replace("a.b", ".", "$", "q"), ["a$b"]).
gives(replace("a", "x*", "b"), []).
gives(replace("a", "a", "$"), []).
gives(tokenize("a, b,,c", ",\\s*"), ["a", "b", "", "c"]).
gives(tokenize("a", "("), []).
gives(yearMonthDuration(1, 24), ["P3Y"^yearMonthDuration]).
gives(dayTimeDuration(1, 3, 10, "59.5"^decimal), ["P1DT3H10M59.5S"^dayTimeDuration]).
gives(dateTime(2008, 1, 28, 0, 1, "3.1"^decimal, "+00:01"), ["2008-01-28T00:01:03.1+00:01"^dateTime]).
gives(date(2024, 2, 29), ["2024-02-29"^date]).
gives(date(2023, 2, 29), []).
gives(date(2023, "1.5"^decimal, 1), []).
gives(time(1, 2, 3, "-PT5H"^duration), ["01:02:03-05:00"^time]).
gives(addYearMonthDurations("P1Y"^duration, "P13M"^duration), ["P2Y1M"^yearMonthDuration]).
gives(addYearMonthDurations("P1Y"^duration, "P1D"^duration), []).
gives(subtractYearMonthDurations("P1M"^duration, "P1Y"^duration), ["-P11M"^yearMonthDuration]).
gives(multiplyYearMonthDuration("P2Y11M"^duration, "2.3"^decimal), ["P6Y9M"^yearMonthDuration]).
gives(divideYearMonthDurations("P2Y11M"^duration, "1.5"^decimal), ["P1Y11M"^yearMonthDuration]).
gives(divideYearMonthDuration("P3Y"^duration, "P2Y"^duration), ["1.5"^decimal]).
gives(addDayTimeDurations("PT20H"^duration, "PT5H"^duration), ["P1DT1H"^dayTimeDuration]).
gives(subtractDayTimeDurations("P1D"^duration, "PT1S"^duration), ["PT23H59M59S"^dayTimeDuration]).
gives(multiplyDayTimeDurations("PT2H10M"^duration, "2.1"^double), ["PT4H33M"^dayTimeDuration]).
gives(divideDayTimeDuration("PT1S"^duration, 3), ["PT0.333333333S"^dayTimeDuration]).
gives(divideDayTimeDuration("PT1S"^duration, 0), []).
gives(subtractDates("2000-10-30"^date, "1999-11-28"^date), ["P337D"^dayTimeDuration]).
gives(subtractDates("2000-10-30Z"^date, "1999-11-28"^date), []).
gives(subtractTimes("11:00:00-05:00"^time, "21:30:00+05:30"^time), ["PT0S"^dayTimeDuration]).
gives(addYearMonthDurationToDateTime("2024-01-31T10:00:00Z"^dateTime, "P1M"^duration), ["2024-02-29T10:00:00Z"^dateTime]).
gives(subtractDayTimeDurationFromDateTime("2000-01-01T00:00:00"^dateTime, "PT0.5S"^duration),
      ["1999-12-31T23:59:59.5"^dateTime]).
gives(subtractYearMonthDurationFromDate("2000-02-29Z"^date, "P1Y"^duration), ["1999-02-28Z"^date]).
gives(subtractDayTimeDurationFromDate("2000-10-30"^date, "P3DT1H"^duration), ["2000-10-26"^date]).
gives(addDayTimeDurationToTime("23:12:00+03:00"^time, "P1DT3H15M"^duration), ["02:27:00+03:00"^time]).
gives(subtractDateTimesYieldingYearMonthDuration("2024-03-14T00:00:00"^dateTime, "2000-03-15T00:00:00"^dateTime),
      ["P23Y11M"^yearMonthDuration]).
gives(subtractDateTimesYieldingDayTimeDuration("2024-01-01T00:00:00Z"^dateTime, "2024-01-01T00:00:00-01:00"^dateTime),
      ["-PT1H"^dayTimeDuration]).
gives(resolveURI("../g?%7e", "http://A/b/c/d;p?q"^anyURI), ["http://A/b/g?%7e"^anyURI]).
gives(resolveURI(Reference, "http://a/b/c/d;p?q"), [Resolved]) :-
    member(Reference-Resolved, [ ""-"http://a/b/c/d;p?q", "#s"-"http://a/b/c/d;p?q#s", "//g"-"http://g",
                                 "../../../g"-"http://a/g", ".."-"http://a/b/", "?y"-"http://a/b/c/d;p?y", "g:h"-"g:h" ]).
gives(resolveURI("a", "b"), []).
gives(anyURI("http", "example.org", 80, "root", "", "top"), ["http://example.org:80/root#top"]).
gives(listConcat([1], [], ["02"^int, iri(a)]), [[1, 2, iri(a)]]).
gives(listIntersection([1, 2, 3], ["3.0"^decimal, 1]), [[1, 3]]).
gives(listSubtraction([1, 2, 3], [2]), [[1, 3]]).
gives(member([1, iri(a)]), [1, iri(a)]).
gives(member(1), []).
gives(length([1, [2, 3]]), [2]).
gives(first([]), []).
gives(rest([1, 2]), [[2]]).

holds(equal(1, "1.0"^double), true).
holds(equal("0.1"^decimal, "0.1"^float), true).
holds(equal("0"^double, "-0"^double), true).
holds(equal("NaN"^double, "NaN"^double), false).
holds(equal("2024-03-01T12:00:00Z"^dateTime, "2024-03-01T13:00:00+01:00"^dateTime), true).
holds(equal("a"^custom, "a"^custom), true).
holds(equal(iri(a), iri(a)), false).
holds(notEqual(iri(a), iri(b)), false).
holds(notEqual("a"^custom, "b"^custom), false).
holds(notEqual(1, "1"), true).
holds(lessThan(9007199254740992, 9007199254740993), true).
holds(lessThan("1/3"^rational, "0.33333333333333333333333334"^decimal), true).
holds(lessThan("Z", "a"), true).
holds(lessThan("a"/en, "b"/de), false).
holds(lessThan(1, "2"), false).
holds(lessThanOrEqual("NaN"^double, 1), false).
holds(greaterThan("P1Y"^duration, "P364D"^duration), true).
holds(greaterThanOrEqual("2024-01-02"^date, "2024-01-01Z"^date), true).
holds(add("3"^double, 1, 2), true).
holds(add(4, 1, 2), false).
holds(stringEqualIgnoreCase("Stra\u00DFe", "STRASSE"), true).
holds(contains("abc", ""), true).
holds(containsIgnoreCase("a\u0416c", "\u0436"), true).
holds(startsWith("abc", "b"), false).
holds(endsWith("abc"/en, "bc"), true).
holds(matches("abracadabra", "bra"), true).
holds(matches("a\n", "^a$"), false).
holds(matches("a\nb", "^b$", "m"), true).
holds(matches("abab", "^(?:(ab) \\1)$", "x"), true).
holds(matches("A b", "(?i)a\\b(?! c)"), true).
holds(matches("a", "a", "z"), false).
holds(yearMonthDuration("P3Y"^duration, 1, 24), true).
holds(date("2024-01-02Z"^date, 2024, 1, 2, "+00:00"), true).
holds(member("1"^double, [1]), true).
holds(sublist([1, 2, 3], [2, 3]), true).
holds(sublist([1, 2, 3], [1, 3]), false).
holds(empty([]), true).

%   parts(?Name, ?Whole, ?Parts)

parts(booleanNot, true, [false]).
parts(dateTime, "2008-01-28T00:01:03.1-05:00"^dateTime, [2008, 1, 28, 0, 1, "3.1"^decimal, "-05:00"]).
parts(date, "2002-02-03Z"^date, [2002, 2, 3]).
parts(time, "01:02:03"^time, [1, 2, 3, ""]).
parts(yearMonthDuration, "-P14M"^duration, [-1, -2]).
parts(dayTimeDuration, "PT25H1.5S"^duration, [1, 1, 0, "1.5"^decimal]).
parts(anyURI, "http://example.org:80/a/b?q"^anyURI, ["http", "example.org", "80", "/a/b", "q", ""]).

modes(add, 3, [[2, 3]]).
modes(lessThan, 2, [[1, 2]]).
modes(date, 4, [[2, 3, 4], [1]]).
modes(booleanNot, 2, [[2], [1]]).
modes(subtract, 4, []).
modes(halt, 1, []).

solve(Name, Short) :-
    standard_local_name(swrlb, Name, IRI),
    term(Short, Arguments),
    builtin(IRI, Arguments).

odd_argument(Short) :-
    member(Short, [ 0, "-1.5"^decimal, "NaN"^double, "-INF"^float, "", "(", true, iri(a), [], [1], "x"^int,
                    "P1D"^duration, "2024-01-31"^date, _ ]).

:- begin_tests(values_builtins).

test(gives, [forall(gives(Call, Short)), true(Results == Expected)]) :-
    Call =.. [Name|Inputs],
    term(Short, Expected),
    findall(Result, solve(Name, [Result|Inputs]), Results).

test(holds, [forall(holds(Call, Expected)), true(Truth == Expected)]) :-
    Call =.. [Name|Arguments],
    ( solve(Name, Arguments) -> Truth = true ; Truth = false ).

test(parts, [forall(parts(Name, Whole, Short)), true(Found == [Expected])]) :-
    term(Short, Expected),
    same_length(Short, Parts),
    findall(Parts, solve(Name, [Whole|Parts]), Found).

test(modes, [forall(modes(Name, Arity, Expected)), true(Modes == Expected)]) :-
    standard_local_name(swrlb, Name, IRI),
    findall(Inputs, builtin_modes(IRI, Arity, Inputs), Modes).

test(generates, all(Name == [add, date])) :-
    member(Name, [add, date, equal, matches, member]),
    standard_local_name(swrlb, Name, IRI),
    builtin_generates(IRI).

test(huge_number, throws(metalogic_limit(_))) :-
    solve(pow, [_, 10, 10000000000]).

test(huge_string, throws(metalogic_limit(_))) :-
    format(string(Text), "~*c", [3000, 0'a]),
    solve(replace, [_, Text, "a", Text]).

test(odd_arguments_fail_or_give_valid_results, Faults == []) :-
    set_random(seed(1)),
    findall(Short, odd_argument(Short), Pool),
    findall(IRI-Arguments,
            (   builtin_name(IRI),
                between(1, 8, Arity),
                once(builtin_modes(IRI, Arity, _)),
                between(1, 60, _),
                findall(Short, ( between(2, Arity, _), random_member(Short, Pool) ), Inputs),
                term([Result|Inputs], Arguments),
                builtin(IRI, Arguments),
                \+ ( ground(Result), ( is_list(Result) ; literal_status(Result, valid) ) )
            ),
            Faults).

:- end_tests(values_builtins).
