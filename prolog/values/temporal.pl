:- module(temporal,
          [ temporal_holds/2,           % +Name, +Arguments
            temporal_result/3,          % +Name, +Inputs, -Result
            temporal_test/2             % ?Name, ?LeastArity
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(calendar, [clock_fields/2, clock_plus_months/3, lexical_moment/3, moment_instant/2]).
:- use_module(literals, [is_literal/1, literal_value/2]).

/** <module> The temporal built-ins of Protege

A time is counted in whole granules, and a period is Start-Finish, with both ends inside it. An
argument is a literal, or the list of a period's two ends.
*/

granule_size(years,        months(12)).
granule_size(months,       months(1)).
granule_size(days,         seconds(86400)).
granule_size(hours,        seconds(3600)).
granule_size(minutes,      seconds(60)).
granule_size(seconds,      seconds(1)).
granule_size(milliseconds, seconds(1r1000)).

%   period_relation(?Name, ?Period1, ?Period2, ?Conditions)

period_relation(equals,     S1-F1, S2-F2, [S1 = S2, F1 = F2]).
period_relation(before,     _-F1,  S2-_,  [F1 < S2]).
period_relation(meets,      _-F1,  S2-_,  [F1 + 1 = S2]).
period_relation(overlaps,   S1-F1, S2-F2, [S1 =< S2, S2 =< F1, F1 =< F2]).
period_relation(contains,   S1-F1, S2-F2, [S1 =< S2, F2 =< F1]).
period_relation(during,     S1-F1, S2-F2, [S2 =< S1, F1 =< F2, F1 - S1 < F2 - S2]).
period_relation(starts,     S1-F1, S2-F2, [S1 = S2, F1 < F2]).
period_relation(finishes,   S1-F1, S2-F2, [S2 < S1, F1 = F2]).
period_relation(intersects, S1-F1, S2-F2, [either(S1 = S2, both(S1 < F2, S2 < F1))]).

converse_relation(after,        before).
converse_relation(metBy,        meets).
converse_relation(overlappedBy, overlaps).
converse_relation(startedBy,    starts).
converse_relation(finishedBy,   finishes).

length_relation(durationLessThan,             N, Length, N < Length).
length_relation(durationLessThanOrEqualTo,    N, Length, N =< Length).
length_relation(durationEqualTo,              N, Length, N = Length).
length_relation(durationGreaterThan,          N, Length, Length < N).
length_relation(durationGreaterThanOrEqualTo, N, Length, Length =< N).

condition_holds(A = B) :- A =:= B.
condition_holds(A < B) :- A < B.
condition_holds(A =< B) :- A =< B.
condition_holds(both(A, B)) :- condition_holds(A), condition_holds(B).
condition_holds(either(A, B)) :- once(( condition_holds(A) ; condition_holds(B) )).

%!  temporal_test(?Name, ?LeastArity) is nondet.

temporal_test(Name, Least) :-
    signed_test(Name, _, _, Least).

signed_test(Name, Plain, Truth, Least) :-
    (   ( period_relation(Plain, _, _, _) ; converse_relation(Plain, _) ),
        Least = 2
    ;   length_relation(Plain, _, _, _),
        Least = 3
    ),
    (   Name = Plain,
        Truth = true
    ;   Name \== Plain,
        sub_atom(Plain, 0, 1, _, Initial),
        sub_atom(Plain, 1, _, 0, Rest),
        upcase_atom(Initial, Capital),
        atomic_list_concat([not, Capital, Rest], Name),
        Truth = false
    ).

%!  temporal_holds(+Name, +Arguments) is semidet.
%
%   Neither a test nor its opposite holds of what is no time.
%
%   @throws metalogic_limit(Text) for an individual in the place of a time, or an unknown granularity.

temporal_holds(Name, Arguments) :-
    (   signed_test(Name, Name, true, _)
    ->  Plain = Name, Wanted = true
    ;   once(signed_test(Name, Plain, Wanted, _))
    ),
    conditions(Plain, Arguments, Conditions),
    ( forall(member(Condition, Conditions), condition_holds(Condition)) -> Wanted == true ; Wanted == false ).

conditions(Name, [Count|Arguments], [Condition]) :-
    length_relation(Name, N, Length, Condition),
    !,
    literal_value(Count, real(N)),
    temporal_result(duration, Arguments, real(Length)).
conditions(Name, Arguments, Conditions) :-
    (   append([First, Second|Third], [Last], Arguments),
        ( Third == [] -> granularity(Last, Size) ; required_granularity(Last, Size) )
    ->  true
    ;   Arguments = [First, Second|Third],
        granule_size(milliseconds, Size)
    ),
    period([First], Size, One),
    period([Second|Third], Size, Other),
    (   converse_relation(Name, Converse)
    ->  period_relation(Converse, Other, One, Conditions)
    ;   period_relation(Name, One, Other, Conditions)
    ).

%!  temporal_result(+Name, +Inputs, -Result) is semidet.

temporal_result(duration, Inputs, real(Length)) :-
    once(append(Times, [Last], Inputs)),
    required_granularity(Last, Size),
    ends(Times, Size, Start-Finish),
    Length is abs(Finish - Start).
temporal_result(add, [Time, Count, Last], moment(dateTime, Clock, Zone)) :-
    required_granularity(Last, Size),
    time_moment(Time, moment(_, Clock0, Zone)),
    literal_value(Count, real(N)),
    integer(N),
    (   Size = months(Each)
    ->  Months is N * Each,
        clock_plus_months(Clock0, Months, Clock)
    ;   Size = seconds(Each),
        Clock is Clock0 + N * Each
    ).

granularity(Term, Size) :-
    atom(Term),
    (   is_literal(Term)
    ->  literal_value(Term, string(Text))
    ;   atom_concat('<http://swrl.stanford.edu/ontologies/built-ins/3.3/temporal.owl#', Rest, Term),
        sub_atom(Rest, 0, _, 1, Text)
    ),
    downcase_atom(Text, Name),
    granule_size(Name, Size).

required_granularity(Term, Size) :-
    (   granularity(Term, Size)
    ->  true
    ;   format(atom(Text), '~w is no granularity: write "Years", "Months", "Days", "Hours", "Minutes", "Seconds" or "Milliseconds"', [Term]),
        throw(metalogic_limit(Text))
    ).

period(Times, Size, Start-Finish) :-
    ends(Times, Size, Start-Finish),
    Start =< Finish.

ends([[Start, Finish]], Size, Ends) => ends([Start, Finish], Size, Ends).
ends([Time], Size, Ends) => granule(Size, Time, Granule), Ends = Granule-Granule.
ends(Times, Size, Ends) => maplist(granule(Size), Times, [Start, Finish]), Ends = Start-Finish.

granule(Size, Time, Granule) :-
    time_moment(Time, Moment),
    ( Moment = moment(date, Clock, _) -> true ; moment_instant(Moment, Clock) ),
    (   Size = months(Each)
    ->  clock_fields(Clock, [Year, Month|_]),
        Granule is (Year * 12 + Month - 1) div Each
    ;   Size = seconds(Each),
        Granule is floor(Clock rdiv Each)
    ).

time_moment(Term, Moment), is_literal(Term) =>
    literal_value(Term, Value),
    (   Value = string(Text)
    ->  text_moment(Text, Moment)
    ;   Value = moment(Kind, _, _),
        memberchk(Kind, [dateTime, date, gYearMonth, gYear]),
        Moment = Value
    ).
time_moment(Term, Moment), is_list(Term) =>
    Term = [Time, Time],
    time_moment(Time, Moment).
time_moment(Term, _) =>
    format(atom(Text), 'a temporal built-in was given the individual ~w: give it the times, from temporal:hasTime, hasStartTime or hasFinishTime', [Term]),
    throw(metalogic_limit(Text)).

%   A time in a string may stop after any field. The flag `now` is the same in all workers of a knowledge base.

text_moment("now", Moment) =>
    get_time(Time),
    flag(now, Set, Set),
    ( Set == 0 -> Clock is floor(Time), flag(now, _, Clock) ; Clock = Set ),
    Moment = moment(dateTime, Clock, 0).
text_moment(Text, Moment) =>
    once(( member(Kind-Rest, [dateTime-"", date-"", dateTime-":00", dateTime-":00:00", date-"-01", date-"-01-01"]),
           string_concat(Text, Rest, Whole),
           lexical_moment(Kind, Whole, Moment)
         )).
