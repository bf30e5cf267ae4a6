:- module(why_not_samples,
          [ made_up/3                   % ?Facts, +Tests, +NewNames
          ]).
:- use_module('../terms/notation').
:- use_module('../lemmas/engine').
:- use_module('../program/signature').
:- use_module('../program/rules').
:- use_module('../program/guards').
:- use_module('../values/literals').
:- use_module(trying).
:- use_module(likeness).
:- use_module(library(lists)).
:- use_module(library(apply)).
:- use_module(library(occurs)).
:- use_module(library(solution_sequences)).

term_expansion(Written, Internal) :- expand_clause(Written, Internal).

/** <module> Values for the facts of a suggestion, where the input has none
*/

%!  made_up(?Facts:list, +Tests:list, +NewNames:list) is semidet.
%
%   Grounds Facts so that Tests hold. A data value is made up, and anything else takes a new name.

made_up(Facts, Tests, NewNames) :-
    term_variables(Facts, Variables),
    limit(1500, foldl(choose(Facts, Tests), Variables, NewNames, _)),
    solution(1, Tests),
    !.

choose(Facts, Tests, Variable, Names0, Names) :-
    (   member(Fact, Facts),
        ( Fact = holds(Property, Subject, Object) ; Fact = neg(holds(Property, Subject, Object)) ),
        Object == Variable,
        takes_data(Property, Variable, Tests)
    ->  Names = Names0,
        samples(Property, Subject, Tests, Values),
        member(Variable, Values)
    ;   Names0 = [Variable|Names]
    ).

takes_data(Property, Variable, Tests) :-
    (   member(Test, Tests),
        plain(Test, Plain),
        ( Plain = builtin(_, _) ; Plain = holds(_, _, _) ; Plain = neg(_) ),
        contains_var(Variable, Plain)
    ;   lemma(base(owl:'DatatypeProperty'(Property)))
    ;   declared_range(Property, _)
    ;   once(lemma(holds(Property, _, Value))),
        is_literal(Value)
    ).

declared_range(Property, Range) :-
    lemma(base(rdfs:range(Property, Name))),
    signature(data_range(Name, Range)).

%   Values in the range of the property come first.

samples(Property, Subject, Tests, Values) :-
    findall(Range, declared_range(Property, Range), Declared),
    maplist(plain, Tests, Plain),
    maplist(data_range_test, Plain, Computed),
    findall(Value, sample(Property, Subject, Computed-Declared, Value), Found),
    list_to_set(Found, Distinct),
    partition(in_ranges(Declared), Distinct, Fitting, Others),
    append(Fitting, Others, Values).

in_ranges(Ranges, Value) :-
    guard(in_range(Value, and(Ranges))).

sample(Property, Subject, Clues, Value) :-
    nonvar(Subject),
    limit(3, lemma(holds(Property, Subject, Present))),
    is_literal(Present),
    (   clue(Clues, Clue),
        ( Clue = datatype(Datatype) ; is_literal(Clue), datatype_of(Clue, Datatype) )
    ;   Datatype = xsd:decimal
    ),
    retyped(Present, Datatype, Value).
sample(_, _, Clues, Value) :-
    clue(Clues, Literal),
    is_literal(Literal),
    literal_value(Literal, Given),
    near(Given, Clues, Near),
    value_literal(Near, Value).
sample(Property, _, _, Value) :-
    limit(3, lemma(holds(Property, _, Value))),
    is_literal(Value).
sample(_, _, Clues, Value) :-
    clue(Clues, datatype(Datatype)),
    stock(Text),
    retyped(Text, Datatype, Value).
sample(_, _, _, Value) :-
    member(Plain, [string("text"), real(1), real(0), real(100), real(1 000 000), real(-1), boolean(true)]),
    value_literal(Plain, Value).

clue(Clues, Clue) :-
    sub_term(Term, Clues),
    nonvar(Term),
    Clue = Term.

datatype_of(Literal, Datatype) :-
    atomic_list_concat(Parts, '"^^', Literal),
    ( Parts = [_] -> Datatype = xsd:string ; last(Parts, Datatype) ).

stock(Text) :-
    member(Text, ['"1"', '"0"', '"-1"', '"text"', '"2000-01-01"', '"2000-01-01T00:00:00Z"', '"12:00:00"',
                  '"2000"', '"P1D"', '"P1Y"', '"00"']).

%   near(+Value, +Clues, -Near): the value itself, and those on either side of it.

near(Value, _, Value).
near(Value, Clues, Near) :-
    Value =.. [Space, Number],
    memberchk(Space, [real, float, double]),
    abs(Number) < 1.0e30,
    (   member(Formula, [Number + 1, Number - 1])
    ;   clue(Clues, Literal),
        is_literal(Literal),
        literal_value(Literal, Second),
        Second =.. [Space, Other],
        abs(Other) < 1.0e30,
        member(Step, [0, 1, -1]),
        member(Formula, [(Number + Other) * 1r2, Number + Other + Step, Number - Other + Step, Number * Other + Step])
    ),
    Result is Formula,
    Near =.. [Space, Result].
near(string(Text), _, string(Near)) :-
    ( string_concat(Text, "a", Near) ; Near = "" ).
near(boolean(Truth), _, boolean(Other)) :-
    select(Truth, [true, false], [Other]).
near(moment(Kind, Clock, Zone), _, moment(Kind, Near, Zone)) :-
    memberchk(Kind-Unit, [date-86400, dateTime-86400, time-1]),
    member(Step, [Unit, -Unit]),
    Near is Clock + Step.
near(duration(Months, Seconds), _, duration(NearMonths, NearSeconds)) :-
    member(Factor, [2, 0]),
    NearMonths is Months * Factor,
    NearSeconds is Seconds * Factor.
