:- module(builtins,
          [ builtin/2,                  % +Name, +Arguments
            builtin_modes/3,            % +Name, +Arity, -Inputs
            builtin_name/1,             % ?Name
            builtin_generates/1,        % +Name
            builtin_reads_names/1,      % +Name
            query_operator/1            % +Name
          ]).
:- use_module(literals,
              [ is_literal/1, literal_value/2, literal_status/2, value_literal/2, value_is_exact/1,
                standard_local_name/3 ]).
:- use_module(value_order, [compare_data_values/3, data_values_equal/2]).
:- use_module(registered, [registered_builtin/4, registered_result/3]).
:- autoload(library(lists), [numlist/3]).
:- autoload(swrlb_lists, [swrlb_list/2]).
:- autoload(swrlb_maths, [swrlb_maths/3]).
:- autoload(swrlb_strings, [swrlb_string/3, swrlb_string_test/2]).
:- autoload(swrlb_times, [swrlb_time/3, swrlb_time_parts/2]).
:- autoload(swrlb_uris, [swrlb_resolve_uri/2, swrlb_uri_parts/1]).
:- autoload(swrlm, [swrlm_result/3]).
:- autoload(temporal, [temporal_holds/2, temporal_result/3, temporal_test/2]).

/** <module> The SWRL built-ins

The tables below are closed: a name selects clauses, and is never called. This file turns literals into
values and back; the swrlb_*.pl files compute with values.
*/

%   swrlb_row(?Name, ?Family, ?LeastArity, ?GreatestArity)

swrlb_row(equal,                 comparison,  2, 2).
swrlb_row(notEqual,              comparison,  2, 2).
swrlb_row(lessThan,              comparison,  2, 2).
swrlb_row(lessThanOrEqual,       comparison,  2, 2).
swrlb_row(greaterThan,           comparison,  2, 2).
swrlb_row(greaterThanOrEqual,    comparison,  2, 2).
swrlb_row(add,                   maths,       2, inf).
swrlb_row(subtract,              maths,       3, 3).
swrlb_row(multiply,              maths,       2, inf).
swrlb_row(divide,                maths,       3, 3).
swrlb_row(integerDivide,         maths,       3, 3).
swrlb_row(mod,                   maths,       3, 3).
swrlb_row(pow,                   maths,       3, 3).
swrlb_row(unaryPlus,             maths,       2, 2).
swrlb_row(unaryMinus,            maths,       2, 2).
swrlb_row(abs,                   maths,       2, 2).
swrlb_row(ceiling,               maths,       2, 2).
swrlb_row(floor,                 maths,       2, 2).
swrlb_row(round,                 maths,       2, 2).
swrlb_row(roundHalfToEven,       maths,       2, 3).
swrlb_row(sin,                   maths,       2, 2).
swrlb_row(cos,                   maths,       2, 2).
swrlb_row(tan,                   maths,       2, 2).
swrlb_row(booleanNot,            negation,    2, 2).
swrlb_row(stringEqualIgnoreCase, string_test, 2, 2).
swrlb_row(contains,              string_test, 2, 2).
swrlb_row(containsIgnoreCase,    string_test, 2, 2).
swrlb_row(startsWith,            string_test, 2, 2).
swrlb_row(endsWith,              string_test, 2, 2).
swrlb_row(matches,               string_test, 2, 3).
swrlb_row(stringConcat,          string,      1, inf).
swrlb_row(substring,             string,      3, 4).
swrlb_row(stringLength,          string,      2, 2).
swrlb_row(normalizeSpace,        string,      2, 2).
swrlb_row(upperCase,             string,      2, 2).
swrlb_row(lowerCase,             string,      2, 2).
swrlb_row(translate,             string,      4, 4).
swrlb_row(substringBefore,       string,      3, 3).
swrlb_row(substringAfter,        string,      3, 3).
swrlb_row(replace,               string,      4, 5).
swrlb_row(tokenize,              string,      3, 4).
swrlb_row(yearMonthDuration,     time_parts,  3, 3).
swrlb_row(dayTimeDuration,       time_parts,  5, 5).
swrlb_row(dateTime,              time_parts,  7, 8).
swrlb_row(date,                  time_parts,  4, 5).
swrlb_row(time,                  time_parts,  4, 5).
swrlb_row(addYearMonthDurations,                      time, 2, inf).
swrlb_row(subtractYearMonthDurations,                 time, 3, 3).
swrlb_row(multiplyYearMonthDuration,                  time, 3, 3).
swrlb_row(divideYearMonthDuration,                    time, 3, 3).
swrlb_row(divideYearMonthDurations,                   time, 3, 3).
swrlb_row(addDayTimeDurations,                        time, 2, inf).
swrlb_row(subtractDayTimeDurations,                   time, 3, 3).
swrlb_row(multiplyDayTimeDuration,                    time, 3, 3).
swrlb_row(multiplyDayTimeDurations,                   time, 3, 3).
swrlb_row(divideDayTimeDuration,                      time, 3, 3).
swrlb_row(subtractDates,                              time, 3, 3).
swrlb_row(subtractTimes,                              time, 3, 3).
swrlb_row(addYearMonthDurationToDateTime,             time, 3, 3).
swrlb_row(addDayTimeDurationToDateTime,               time, 3, 3).
swrlb_row(subtractYearMonthDurationFromDateTime,      time, 3, 3).
swrlb_row(subtractDayTimeDurationFromDateTime,        time, 3, 3).
swrlb_row(addYearMonthDurationToDate,                 time, 3, 3).
swrlb_row(addDayTimeDurationToDate,                   time, 3, 3).
swrlb_row(subtractYearMonthDurationFromDate,          time, 3, 3).
swrlb_row(subtractDayTimeDurationFromDate,            time, 3, 3).
swrlb_row(addDayTimeDurationToTime,                   time, 3, 3).
swrlb_row(subtractDayTimeDurationFromTime,            time, 3, 3).
swrlb_row(subtractDateTimesYieldingYearMonthDuration, time, 3, 3).
swrlb_row(subtractDateTimesYieldingDayTimeDuration,   time, 3, 3).
swrlb_row(resolveURI,            uri,         3, 3).
swrlb_row(anyURI,                uri_parts,   7, 7).
swrlb_row(listConcat,            list,        1, inf).
swrlb_row(listIntersection,      list,        3, 3).
swrlb_row(listSubtraction,       list,        3, 3).
swrlb_row(member,                list,        2, 2).
swrlb_row(length,                list,        2, 2).
swrlb_row(first,                 list,        2, 2).
swrlb_row(rest,                  list,        2, 2).
swrlb_row(sublist,               list_test,   2, 2).
swrlb_row(empty,                 list_test,   1, 1).

%   protege_row(?Prefix, ?Name, ?Family, ?LeastArity, ?GreatestArity): the libraries of Protege's rule tab.

protege_row(swrlm,    sqrt,              formula,       2, 2).
protege_row(swrlm,    log,               formula,       2, 2).
protege_row(swrlm,    eval,              formula,       2, inf).
protege_row(swrlx,    makeOWLThing,      individual,    1, inf).
protege_row(swrlx,    makeOWLIndividual, individual,    1, inf).
protege_row(swrlx,    createOWLThing,    individual,    1, inf).
protege_row(temporal, duration,          granules,      3, 4).
protege_row(temporal, add,               granules,      4, 4).
protege_row(temporal, Name,              granules_test, Least, 4) :- once(temporal_test(Name, Least)).

library_start(swrlm,    '<http://swrl.stanford.edu/ontologies/built-ins/3.4/swrlm.owl#').
library_start(swrlx,    '<http://swrl.stanford.edu/ontologies/built-ins/3.3/swrlx.owl#').
library_start(temporal, '<http://swrl.stanford.edu/ontologies/built-ins/3.3/temporal.owl#').
library_start(sqwrl,    '<http://sqwrl.stanford.edu/ontologies/built-ins/3.4/sqwrl.owl#').
library_start(sqwrl,    '<http://swrl.stanford.edu/ontologies/built-ins/3.3/query.owl#').

library_name(IRI, Prefix, Name) :-
    library_start(Prefix, Start),
    atom_concat(Start, Rest, IRI),
    !,
    atom_concat(Name, >, Rest).

builtin_row(IRI, Name, Family, Least, Greatest) :-
    (   standard_local_name(swrlb, Name, IRI)
    ->  swrlb_row(Name, Family, Least, Greatest)
    ;   registered_builtin(IRI, Family, Least, Greatest)
    ->  Name = IRI
    ;   library_name(IRI, Prefix, Name),
        once(protege_row(Prefix, Name, Family, Least, Greatest))
    ).

%!  query_operator(+Name) is semidet.
%
%   Name is SQWRL's. In a head, it makes its rule a stored query.

query_operator(IRI) :-
    library_name(IRI, sqwrl, _).

%   swrlb_family_mode(?Family, ?Mode): which arguments must be bound: `all`, the `first`, or the `rest`.

swrlb_family_mode(comparison,  all).
swrlb_family_mode(string_test, all).
swrlb_family_mode(list_test,   all).
swrlb_family_mode(maths,       rest).
swrlb_family_mode(string,      rest).
swrlb_family_mode(time,        rest).
swrlb_family_mode(uri,         rest).
swrlb_family_mode(list,        rest).
swrlb_family_mode(negation,    rest).
swrlb_family_mode(negation,    first).
swrlb_family_mode(time_parts,  rest).
swrlb_family_mode(time_parts,  first).
swrlb_family_mode(uri_parts,   rest).
swrlb_family_mode(uri_parts,   first).
swrlb_family_mode(formula,       rest).
swrlb_family_mode(individual,    rest).
swrlb_family_mode(granules,      rest).
swrlb_family_mode(granules_test, all).
swrlb_family_mode(python,        rest).
swrlb_family_mode(python_test,   all).

%!  builtin_name(?Name) is nondet.
%
%   With Name unbound, it gives SWRL's own.

builtin_name(IRI) :-
    (   var(IRI)
    ->  swrlb_row(Name, _, _, _),
        standard_local_name(swrlb, Name, IRI)
    ;   builtin_row(IRI, _, _, _, _)
    ).

%!  builtin_modes(+Name, +Arity, -Inputs) is nondet.
%
%   The built-in can be called once the arguments at the positions Inputs, counted from 1, are bound.

builtin_modes(IRI, Arity, Inputs) :-
    swrlb_signature(IRI, Arity, _, Family),
    swrlb_family_mode(Family, Mode),
    numlist(1, Arity, [First|Rest]),
    memberchk(Mode-Inputs, [all-[First|Rest], first-[First], rest-Rest]).

swrlb_signature(IRI, Arity, Name, Family) :-
    builtin_row(IRI, Name, Family, Least, Greatest),
    between(Least, Greatest, Arity).

%!  builtin_generates(+Name) is semidet.
%
%   The built-in can bind an argument to a value that is not among its inputs.

builtin_generates(IRI) :-
    builtin_row(IRI, Name, Family, _, _),
    \+ swrlb_family_mode(Family, all),
    \+ memberchk(Name, [member, first]).

%!  builtin_reads_names(+Name) is semidet.
%
%   The built-in can tell two names of one individual apart, and can give a name that is new.

builtin_reads_names(IRI) :-
    builtin_row(IRI, _, Family, _, _),
    memberchk(Family, [individual, python, python_test]).

%!  builtin(+Name, +Arguments) is nondet.
%
%   The built-in holds of Arguments: terms, lists of terms, and unbound outputs. Outputs are bound to
%   canonical literals; one that is bound already is compared as by swrlb:equal. Arguments of the
%   wrong kind make it fail.
%
%   @throws metalogic_limit(Text) if a result would be absurdly large or slow to find.

builtin(IRI, Arguments) :-
    length(Arguments, Arity),
    swrlb_signature(IRI, Arity, Name, Family),
    swrlb_family_holds(Family, Name, Arguments).

swrlb_family_holds(comparison, Name, [A, B]) =>
    (   literal_value(A, Value1),
        literal_value(B, Value2)
    ->  swrlb_comparison(Name, Value1, Value2)
    ;   Name == equal, A == B, is_literal(A), literal_status(A, unknown_datatype)
    ).
swrlb_family_holds(string_test, Name, Literals) =>
    swrlb_input_values(Literals, Values),
    swrlb_string_test(Name, Values).
swrlb_family_holds(negation, _, [A, B]) =>
    ( var(B) -> Input = A, Output = B ; Input = B, Output = A ),
    literal_value(Input, boolean(Truth)),
    memberchk(Truth-Opposite, [true-false, false-true]),
    swrlb_output(Output, boolean(Opposite)).
swrlb_family_holds(Family, Name, Arguments), memberchk(Family, [list, list_test]) =>
    swrlb_list(Name, Arguments).
swrlb_family_holds(Family, Name, Arguments), memberchk(Family, [time_parts, uri_parts]) =>
    swrlb_open_values(Arguments, Values, Outputs),
    ( Family == time_parts -> swrlb_time_parts(Name, Values) ; swrlb_uri_parts(Values) ),
    swrlb_bind_outputs(Outputs).
swrlb_family_holds(formula, Name, [Output|Inputs]) =>
    swrlm_result(Name, Inputs, Result),
    swrlb_output(Output, Result).
swrlb_family_holds(individual, _, [Output|Inputs]) =>
    format(atom(Key), '~w', [Inputs]),
    variant_sha1(Key, Hash),
    sub_atom(Hash, 0, 24, _, Start),
    atomic_list_concat(['<urn:metalogic:thing:', Start, >], Made),
    Output = Made.
swrlb_family_holds(granules, Name, [Output|Inputs]) =>
    temporal_result(Name, Inputs, Result),
    swrlb_output(Output, Result).
swrlb_family_holds(granules_test, Name, Arguments) =>
    temporal_holds(Name, Arguments).
swrlb_family_holds(python, Name, [Output|Inputs]) =>
    registered_result(Name, Inputs, Result),
    (   Output = Result
    ->  true
    ;   literal_value(Result, Value),
        swrlb_output(Output, Value)
    ).
swrlb_family_holds(python_test, Name, Arguments) =>
    once(registered_result(Name, Arguments, _)).
swrlb_family_holds(Family, Name, [Output|Inputs]) =>
    swrlb_input_values(Inputs, Values),
    swrlb_function(Family, Name, Values, Result),
    swrlb_output(Output, Result).

swrlb_function(maths, Name, Values, Result) :- swrlb_maths(Name, Values, Result).
swrlb_function(string, Name, Values, Result) :- swrlb_string(Name, Values, Result).
swrlb_function(time, Name, Values, Result) :- swrlb_time(Name, Values, Result).
swrlb_function(uri, _, Values, Result) :- swrlb_resolve_uri(Values, Result).

swrlb_comparison(equal, A, B) => data_values_equal(A, B).
swrlb_comparison(notEqual, A, B) => \+ data_values_equal(A, B), once(( value_is_exact(A) ; value_is_exact(B) )).
swrlb_comparison(lessThan, A, B) => compare_data_values(Order, A, B), Order == (<).
swrlb_comparison(greaterThan, A, B) => compare_data_values(Order, A, B), Order == (>).
swrlb_comparison(lessThanOrEqual, A, B) =>
    ( compare_data_values(Order, A, B) -> Order \== (>) ; data_values_equal(A, B) ).
swrlb_comparison(greaterThanOrEqual, A, B) => swrlb_comparison(lessThanOrEqual, B, A).

swrlb_input_values([], []).
swrlb_input_values([Literal|Literals], [Value|Values]) :-
    literal_value(Literal, Value),
    swrlb_input_values(Literals, Values).

%   As above, but an unbound argument has an unbound value, and Outputs pairs the two.
swrlb_open_values([], [], []).
swrlb_open_values([Argument|Arguments], [Value|Values], Outputs) :-
    (   var(Argument)
    ->  Outputs = [Argument-Value|More]
    ;   literal_value(Argument, Value),
        Outputs = More
    ),
    swrlb_open_values(Arguments, Values, More).

swrlb_bind_outputs([]).
swrlb_bind_outputs([Output-Value|Outputs]) :-
    swrlb_output(Output, Value),
    swrlb_bind_outputs(Outputs).

swrlb_output(Output, Result) :-
    (   var(Output)
    ->  value_literal(Result, Output)
    ;   literal_value(Output, Given),
        ( Given == Result -> true ; data_values_equal(Given, Result) )
    ).
