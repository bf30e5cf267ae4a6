:- module(swrlb_times,
          [ swrlb_time/3,               % +Name, +Values, -Result
            swrlb_time_parts/2          % +Name, ?Values
          ]).
:- use_module(library(apply), [maplist/2, maplist/3, foldl/5]).
:- use_module(library(lists), [append/3, member/2, same_length/2, sum_list/2]).
:- use_module(calendar,
              [ clock_fields/2, clock_plus_months/3, moment_fields_value/4, moment_instant/2,
                lexical_zone/2, zone_lexical/2 ]).
:- use_module(numerals, [number_is_finite/1, decimal_places/2, nearest_decimal/2]).
:- use_module(value_order, [numeric_value/3]).

/** <module> The built-ins for dates, times and durations */

%   time_operation(?Name, ?Operation): a duration's unit is `months` or `seconds`.

time_operation(addYearMonthDurations,                      sum(months)).
time_operation(addDayTimeDurations,                        sum(seconds)).
time_operation(subtractYearMonthDurations,                 difference(months)).
time_operation(subtractDayTimeDurations,                   difference(seconds)).
time_operation(multiplyYearMonthDuration,                  product(months)).
time_operation(multiplyDayTimeDuration,                    product(seconds)).
time_operation(multiplyDayTimeDurations,                   product(seconds)).
time_operation(divideYearMonthDuration,                    quotient(months)).
time_operation(divideYearMonthDurations,                   quotient(months)).
time_operation(divideDayTimeDuration,                      quotient(seconds)).
time_operation(subtractDates,                              elapsed(date, seconds)).
time_operation(subtractTimes,                              elapsed(time, seconds)).
time_operation(subtractDateTimesYieldingYearMonthDuration, elapsed(dateTime, months)).
time_operation(subtractDateTimesYieldingDayTimeDuration,   elapsed(dateTime, seconds)).
time_operation(addYearMonthDurationToDateTime,             shift(dateTime, months, 1)).
time_operation(addDayTimeDurationToDateTime,               shift(dateTime, seconds, 1)).
time_operation(subtractYearMonthDurationFromDateTime,      shift(dateTime, months, -1)).
time_operation(subtractDayTimeDurationFromDateTime,        shift(dateTime, seconds, -1)).
time_operation(addYearMonthDurationToDate,                 shift(date, months, 1)).
time_operation(addDayTimeDurationToDate,                   shift(date, seconds, 1)).
time_operation(subtractYearMonthDurationFromDate,          shift(date, months, -1)).
time_operation(subtractDayTimeDurationFromDate,            shift(date, seconds, -1)).
time_operation(addDayTimeDurationToTime,                   shift(time, seconds, 1)).
time_operation(subtractDayTimeDurationFromTime,            shift(time, seconds, -1)).

duration_amount(months, duration(Months, 0), Months).
duration_amount(seconds, duration(0, Seconds), Seconds).

%!  swrlb_time(+Name, +Values, -Result) is semidet.

swrlb_time(Name, Values, Result) :-
    time_operation(Name, Operation),
    once(time_result(Operation, Values, Result)).

time_result(sum(Unit), Durations, Result) :-
    maplist(duration_amount(Unit), Durations, Amounts),
    sum_list(Amounts, Sum),
    duration_amount(Unit, Result, Sum).
time_result(difference(Unit), Durations, Result) :-
    maplist(duration_amount(Unit), Durations, [A, B]),
    Difference is A - B,
    duration_amount(Unit, Result, Difference).
time_result(product(Unit), [Duration, Factor], Result) :-
    duration_amount(Unit, Duration, Amount),
    duration_factor(Factor, Number),
    Product is Amount * Number,
    nearest_duration(Unit, Product, Result).
time_result(quotient(Unit), [Duration, Divisor], Result) :-
    duration_amount(Unit, Duration, Amount),
    (   duration_amount(Unit, Divisor, Number)
    ->  Result = real(Quotient),
        Number =\= 0,
        Exact is Amount rdiv Number,
        nearest_decimal(Exact, Quotient)
    ;   duration_factor(Divisor, Number),
        Number =\= 0,
        Quotient is Amount rdiv Number,
        nearest_duration(Unit, Quotient, Result)
    ).
time_result(elapsed(Kind, Unit), [End, Start], Result) :-
    End = moment(Kind, _, EndZone),
    Start = moment(Kind, From, StartZone),
    ( EndZone == none -> StartZone == none ; StartZone \== none ),
    maplist(moment_instant, [End, Start], [A, B]),
    Seconds is A - B,
    ( Unit == seconds -> Amount = Seconds ; To is From + Seconds, whole_months_between(From, To, Amount) ),
    duration_amount(Unit, Result, Amount).
time_result(shift(Kind, Unit, Sign), [moment(Kind, Clock0, Zone), Duration], moment(Kind, Clock, Zone)) :-
    duration_amount(Unit, Duration, Amount),
    Signed is Sign * Amount,
    ( Unit == months -> clock_plus_months(Clock0, Signed, Moved) ; Moved is Clock0 + Signed ),
    Midnight is floor(Moved rdiv 86400) * 86400,
    memberchk(Kind-Kept, [dateTime-Moved, date-Midnight, time-(Moved - Midnight)]),
    Clock is Kept.

duration_factor(Value, Factor) :-
    numeric_value(Value, _, Number),
    number_is_finite(Number),
    Factor is rationalize(Number).

%   Months are whole, and seconds are decimals: to the nanosecond, if their digits would not end.
nearest_duration(months, Amount, duration(Months, 0)) :-
    Months is floor(Amount + 1r2).
nearest_duration(seconds, Amount, duration(0, Seconds)) :-
    ( decimal_places(Amount, _) -> Seconds = Amount ; Seconds is round(Amount * 10^9) rdiv 10^9 ).

%   The most months that can be added to From without passing To.
whole_months_between(From, To, Months) :-
    clock_fields(From, [Year0, Month0|_]),
    clock_fields(To, [Year, Month|_]),
    Guess is (Year - Year0) * 12 + Month - Month0,
    clock_plus_months(From, Guess, Reached),
    ( (Reached - To) * Guess > 0 -> Months is Guess - sign(Guess) ; Months = Guess ).

                 /*******************************
                 *             PARTS            *
                 *******************************/

%!  swrlb_time_parts(+Name, ?Values) is semidet.
%
%   The first of Values is made of the others. Either it is bound, or they all are.

swrlb_time_parts(Name, [Whole|Parts]) :-
    (   duration_part_sizes(Name, Unit, Sizes)
    ->  duration_has_parts(Unit, Sizes, Whole, Parts)
    ;   moment_has_parts(Name, Whole, Parts)
    ),
    !.

duration_part_sizes(yearMonthDuration, months, [12, 1]).
duration_part_sizes(dayTimeDuration, seconds, [86400, 3600, 60, 1]).

duration_has_parts(Unit, Sizes, Duration, Parts) :-
    (   ground(Parts)
    ->  foldl(add_duration_part, Parts, Sizes, 0, Amount),
        ( Unit == months -> integer(Amount) ; decimal_places(Amount, _) ),
        duration_amount(Unit, Duration, Amount)
    ;   nonvar(Duration),
        duration_amount(Unit, Duration, Amount),
        split_duration_amount(Sizes, Amount, Numbers),
        maplist(time_part_is, Parts, Numbers)
    ).

add_duration_part(Part, Size, Sum0, Sum) :-
    duration_factor(Part, Number),
    Sum is Sum0 + Number * Size.

split_duration_amount([1], Amount, [Amount]).
split_duration_amount([Size, Next|Sizes], Amount, [Count|Counts]) :-
    Count is truncate(Amount rdiv Size),
    Rest is Amount - Count * Size,
    split_duration_amount([Next|Sizes], Rest, Counts).

time_part_is(Part, Number) :-
    ( var(Part) -> Part = real(Number) ; duration_factor(Part, Number) ).

moment_part_fields(dateTime, Fields, Fields) :- length(Fields, 6).
moment_part_fields(date, [Y, M, D, _, _, _], [Y, M, D]).
moment_part_fields(time, [_, _, _, H, N, S], [H, N, S]).

%   The zone may be left out. A moment is then built with none, and taken apart whatever its zone.
moment_has_parts(Kind, Moment, Parts) :-
    moment_part_fields(Kind, Fields, Numbers),
    same_length(Numbers, Numeric),
    append(Numeric, Optional, Parts),
    (   nonvar(Moment)
    ->  Moment = moment(Kind, Clock, Zone),
        clock_fields(Clock, Fields),
        maplist(time_part_is, Numeric, Numbers),
        maplist(zone_part_is(Zone), Optional)
    ;   ground(Parts),
        maplist(duration_factor, Numeric, Numbers),
        append(Whole, [Second], Fields),
        forall(( member(Field, Whole), nonvar(Field) ), integer(Field)),
        ( var(Second) -> true ; decimal_places(Second, _) ),
        ( Optional = [Part] -> zone_part_is(Zone, Part) ; Zone = none ),
        moment_fields_value(Kind, Fields, Zone, Moment)
    ).

zone_part_is(Zone, Part), var(Part) =>
    zone_lexical(Zone, Text),
    Part = string(Text).
zone_part_is(Zone, duration(0, Seconds)) =>
    Zone is Seconds rdiv 60,
    integer(Zone),
    abs(Zone) =< 840.
zone_part_is(Zone, Part) =>
    Part = string(Text),
    lexical_zone(Text, Given),
    Zone = Given.
