:- module(test_values_ranges, []).
:- use_module(library(plunit)).
:- use_module('../../../prolog/values/extents').
:- use_module('../../../prolog/values/ranges').
:- use_module(test_notation).

membership("7.0"^decimal, byte, true).
membership("1/3"^rational, decimal, false).
membership("1"^float, real, false).
membership("-INF"^double, \real, true).
membership("a"/en, string, false).
membership("a"/en, 'PlainLiteral'(langRange="*", length=1), true).
membership("a", 'PlainLiteral'(langRange="*"), false).
membership("a"/'de-latn-ch', 'PlainLiteral'(langRange="de-CH"), true).
membership("a"/'de-x-ch', 'PlainLiteral'(langRange="de-CH"), false).
membership("5.99"^decimal, decimal(lt=6), true).
membership(6, decimal(lt=6), false).
membership("NaN"^double, double(ge="-INF"^double), false).
membership("-0"^float, float(ge="0"^float), true).
membership("0.1"^float, float(le="0.1"^decimal), true).
membership("12.34"^decimal, decimal(totalDigits=4, fractionDigits=2), true).
membership("12.345"^decimal, decimal(fractionDigits=2), false).
membership("0AFF"^hexBinary, hexBinary(length=2), true).
membership("2024-01-01T01:00:00+01:00"^dateTime, dateTime(le="2024-01-01T00:00:00Z"^dateTime), true).
membership("2024-01-01T00:00:00"^dateTime, dateTime(le="2024-01-01T14:00:00Z"^dateTime), false).
membership("2024-01-01T00:00:00"^dateTime, dateTime(le="2024-01-01T14:00:01Z"^dateTime), true).
membership("P1M"^duration, duration(gt="P27D"^duration), true).
membership("P1M"^duration, duration(gt="P30D"^duration), false).
membership("01"^int, [2, "1.0"^decimal], true).
membership(1, [2, "x"^custom], unknown).
membership(1, custom, unknown).
membership(1, custom \/ int, true).
membership(1, custom /\ string, false).
membership(1, integer(colour=1), unknown).
membership(1, integer(length=1), unknown).
membership("a", string(pattern="("), unknown).
membership("x"^int, 'Literal', unknown).
membership("x"^custom, int, unknown).
membership("x"^custom, 'Literal' /\ custom /\ ["x"^custom], true).
membership("aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaab", string(pattern="(a+)+"), unknown).
membership(Text, string(pattern=Pattern), Truth) :-
    member(Pattern-Text-Truth,
           [ "a|b"-"ab"-false, "a"-"a\n"-false, "^a$"-"^a$"-true, "\\d{3}-\\d{2,}"-"123-456"-true,
             "[a-z-[aeiou]]+"-"xyz"-true, "[a-z-[aeiou]]+"-"xaz"-false, "[^\\S]"-" "-true, "[+-]?"-"-"-true,
             "\\i\\c*"-"a-1"-true, "\\w"-"_"-false, "\\p{Lu}\\P{L}"-"\u04161"-true, "."-"\r"-false,
             "\\p{IsBasicLatin}+"-"a\u00E9"-false, "\\p{IsGreek}"-"\u03B1"-true, ""-""-true ]).

extent(integer(gt=1, lt=5) /\ \[3], 5, [2, 4]).
extent(integer(gt=1, lt=5), 2, more).
extent(nonNegativeInteger /\ nonPositiveInteger, 1, [0]).
extent(byte, 255, more).
extent(byte /\ unsignedInt /\ \integer(lt=126), 2, [126, 127]).
extent(long, 1000000000000, more).
extent(decimal(ge=1, le=1), 1, [1]).
extent(decimal(ge="1/3"^rational, le="1/3"^rational), 1, []).
extent(decimal(gt=0, lt="0.0001"^decimal), 1000, more).
extent(real /\ \rational, 9, more).
extent(rational(gt=0, lt=1) /\ \decimal, 9, more).
extent(integer /\ string, 0, []).
extent(\'Literal', 0, []).
extent(float(gt="0"^float, lt="1.401298464324817e-45"^float), 5, []).
extent(float(ge="0"^float, le="0"^float), 5, ["-0.0"^float, "0.0"^float]).
extent(float(ge="16777216"^float, le="16777219"^float), 5, ["16777216.0"^float, "16777218.0"^float, "16777220.0"^float]).
extent(double /\ \double(ge="-INF"^double), 5, ["NaN"^double]).
extent(double(gt="1.7976931348623157e308"^double), 5, ["INF"^double]).
extent(boolean, 2, [false, true]).
extent([1, "01"^int, "a"] /\ \string, 2, [1]).
extent(string(maxLength=0), 2, [""]).
extent(string(minLength=3, maxLength=2), 2, []).
extent(string(length=1000000000), 2, more).
extent('Name'(length=1) /\ \'NCName', 2, [":"]).
extent(string(length=1) /\ \token, 4, ["\t", "\n", "\r", " "]).
extent(language(length=1), 51, more).
extent('PlainLiteral'(length=0), 99, more).
extent('PlainLiteral'(langRange="en") /\ 'PlainLiteral'(langRange="de"), 0, []).
extent('PlainLiteral'(langRange="en-GB"), 3, more).
extent(hexBinary(maxLength=1), 256, more).
extent(base64Binary(length=0), 1, [""^base64Binary]).
extent(string(pattern="a(b|c)"), 2, ["ab", "ac"]).
extent(string(pattern="[a-c]{1,2}", pattern="b.*", length=2), 5, ["ba", "bb", "bc"]).
extent(string(pattern="\\d{3}-[A-Z]+"), 10, more).
extent(string(pattern="a+", pattern="b+"), 0, unknown).
extent(dateTime(ge=T, le=T), 1680, more) :- T = "2024-01-01T00:00:00Z"^dateTime.
extent(dateTime(ge=T, le=T), 1, [T]) :- T = "2024-01-01T00:00:00"^dateTime.
extent(dateTime(gt=T, lt=T), 1, []) :- T = "2024-01-01T00:00:00Z"^dateTime.
extent(date(gt="2024-02-28"^date, lt="2024-02-29"^date), 5, []).
extent(date(gt="2024-02-28"^date), 5, more).
extent(dayTimeDuration /\ yearMonthDuration, 5, ["PT0S"^dayTimeDuration]).
extent(custom, 5, more).
extent(["a"^custom], 5, unknown).
extent(custom \/ integer, 5, more).

subsumed(byte, short, true).
subsumed(short, byte, false).
subsumed(integer(gt=17), decimal(ge=18), true).
subsumed(decimal(gt=17), decimal(ge=18), false).
subsumed(integer, negativeInteger \/ nonNegativeInteger, true).
subsumed(real, rational, false).
subsumed(language, token, true).
subsumed('PlainLiteral', string \/ 'PlainLiteral'(langRange="*"), true).
subsumed(dateTime, dateTimeStamp, false).
subsumed(string(pattern="a+"), string(pattern="a+") \/ int, true).
subsumed(custom, 'Literal', true).
subsumed(custom, string, false).

understood(integer(ge=1) \/ \["a"], true).
understood(restrict(integer(ge=1), [le=3]), true).
understood(\custom, false).
understood(["x"^int], false).
understood(integer(length=1), false).
understood(integer(ge="a"), false).
understood(string(length= -1), false).
understood(string(pattern="["), false).

random_range(0, Range) :-
    !,
    random_between(-4, 4, N),
    random_member(Facet, [ge, gt, le, lt]),
    random_member(Range, [integer(Facet=N), decimal(Facet=N), real(Facet="1.5"^decimal), [N], positiveInteger]).
random_range(Depth, Range) :-
    Below is Depth - 1,
    random_range(Below, A),
    random_range(Below, B),
    random_member(Range, [A /\ B, A \/ B, \A]).

:- begin_tests(values_ranges).

test(membership, [forall(membership(Short, ShortRange, Expected)), true(Truth == Expected)]) :-
    term(Short, Literal),
    range(ShortRange, Range),
    range_membership(Literal, Range, Truth).

test(extent, [forall(extent(Short, Max, Values)), true(Extent == Expected)]) :-
    ( is_list(Values) -> term(Values, Literals), Expected = values(Literals) ; Expected = Values ),
    range(Short, Range),
    range_extent(Range, Max, Extent).

test(subsumed, [forall(subsumed(A, B, Expected)), true(Truth == Expected)]) :-
    maplist(range, [A, B], [Sub, Super]),
    ( range_subsumed(Sub, Super) -> Truth = true ; Truth = false ).

test(understood, [forall(understood(Short, Expected)), true(Truth == Expected)]) :-
    range(Short, Range),
    ( range_understood(Range) -> Truth = true ; Truth = false ).

test(extent_agrees_with_membership, [forall(between(1, 100, Seed)), true(Extent == values(Members))]) :-
    set_random(seed(Seed)),
    random_range(3, Short),
    range(integer(ge= -6, le=6) /\ Short, Range),
    findall(Literal, ( between(-6, 6, N), term(N, Literal), range_membership(Literal, Range, true) ), Members),
    range_extent(Range, 13, Extent).

:- end_tests(values_ranges).
