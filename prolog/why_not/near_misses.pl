:- module(why_not_near_misses,
          [ near_misses/3,              % +Failed, +Rest, -Misses
            literal_miss/2,             % +Failed, -Miss
            opposites/2                 % +Failed, -Misses
          ]).
:- use_module('../terms/notation').
:- use_module('../lemmas/engine').
:- use_module('../program/program').
:- use_module('../program/signature').
:- use_module('../program/rules').
:- use_module('../program/guards').
:- use_module('../ledger/ledger').
:- use_module('../values/literals').
:- use_module(trying).
:- use_module(ways).
:- use_module(likeness).
:- use_module(library(lists)).
:- use_module(library(apply)).
:- use_module(library(occurs)).
:- use_module(library(solution_sequences)).

term_expansion(Written, Internal) :- expand_clause(Written, Internal).

/** <module> What is almost the goal that failed

  | literal(Fact, Found, Wanted)     | Fact holds, and its value differs only in datatype or language |
  | compared(Value, Other)           | a built-in was given values of different kinds                 |
  | not_number(Value)                | arithmetic was given text that reads as a number               |
  | outside(Value, Datatype)         | Value would read as one of the Datatype that a range is in     |
  | reversed(Fact)                   | Fact holds, and runs the other way                             |
  | similar(Fact, Found, Wanted)     | Fact holds, with a name much like the one that is wanted       |
  | opposite(Fact)                   | Fact is provable, and contradicts the goal                     |
  | proved(Fact, Through, Premises)  | Fact defeats a \+ goal, and follows so unless it is stated     |
*/

%!  near_misses(+Failed, +Rest:list, -Misses:list) is det.
%
%   Rest are the goals after Failed. A fact that leaves values to choose must suit them too.

near_misses(Failed, Rest, Misses) :-
    plain(Failed, Goal),
    findall(Miss,
            ( member(Finder, [literal_miss(Goal), reversed(Goal, Rest), similar(Goal, Rest)]),
              limit(2, distinct(Miss, call(Finder, Miss)))
            ),
            Misses).

%!  literal_miss(+Failed, -Miss) is nondet.

literal_miss(Failed, Miss) :-
    plain(Failed, Goal),
    (   Goal = holds(_, _, _),
        data_range_test(Goal, guard(Value, in_range(_, Range)))
    ->  is_literal(Value),
        sub_term(datatype(Datatype), Range),
        \+ guard(in_range(Value, datatype(Datatype))),
        retyped(Value, Datatype, _),
        Miss = outside(Value, Datatype)
    ;   mismatch(Goal, Miss)
    ).

mismatch(holds(Predicate, Subject, Wanted), literal(Fact, Found, Wanted)) :-
    atom(Predicate),
    is_literal(Wanted),
    Held = holds(Predicate, Subject, Value),
    limit(10 000, lemma(Held)),
    is_literal(Value),
    Value \== Wanted,
    as_written(Held, Fact),
    arg(3, Fact, Found),
    reads_alike(Found, Wanted).
mismatch(same(Value, Other), compared(Value, Other)) :-
    is_literal(Value),
    is_literal(Other),
    reads_alike(Value, Other).
mismatch(builtin(Name, Arguments), Miss) :-
    standard_local_name(swrlb, Local, Name),
    (   memberchk(Local, [equal, notEqual, lessThan, lessThanOrEqual, greaterThan, greaterThanOrEqual])
    ->  Arguments = [Value, Other],
        value_kind(Value, Kind),
        value_kind(Other, OtherKind),
        Kind \== OtherKind,
        Miss = compared(Value, Other)
    ;   select(Value, Arguments, Number, Mended),
        value_kind(Value, text(_)),
        retyped(Value, xsd:decimal, Number),
        \+ \+ goal_holds(builtin(Name, Mended)),
        Miss = not_number(Value)
    ).

reversed(holds(Predicate, Subject, Object), Rest, reversed(Fact)) :-
    atom(Predicate),
    Predicate \== rdf:type,
    Subject \== Object,
    \+ is_literal(Object),
    Fact = holds(Predicate, Object, Subject),
    once(suits(Fact, Rest)).

similar(Goal, Rest, similar(Fact, Found, Wanted)) :-
    Goal = holds(_, _, _),
    \+ is_test(Goal),
    swap(Goal, Wanted, Found, Fact),
    once(suits(Fact, Rest)).

swap(holds(Predicate, Subject, Object), Wanted, Found, Fact) :-
    atom(Predicate),
    (   Predicate == rdf:type
    ->  Wanted = Object, Role = class_name(Found), Fact = rdf:type(Subject, Found)
    ;   Wanted = Predicate, Role = property_name(Found), Fact = holds(Found, Subject, Object)
    ),
    like_name(Wanted, Found, signature(Role)).
swap(holds(Predicate, Subject, Object), Wanted, Found, Fact) :-
    atom(Predicate),
    (   Wanted = Subject, Fact = holds(Predicate, Found, Object)
    ;   Predicate \== rdf:type, Wanted = Object, Fact = holds(Predicate, Subject, Found)
    ),
    \+ ( Predicate == rdf:type, var(Object) ),
    like_name(Wanted, Found, limit(3000, lemma(Fact))).

suits(Fact, Rest) :-
    (   ground(Fact)
    ->  lemma(Fact)
    ;   solution(1, [Fact|Rest]),
        \+ mentions_helper(Fact)
    ).

%!  opposites(+Failed, -Misses:list) is det.
%
%   Misses show that Failed is false, and not just unproved.

opposites(Failed, Misses) :-
    plain(Failed, Goal),
    findall(Miss, limit(3, opposite(Goal, Miss)), Misses).

opposite(unprovable(Goals), proved(Fact, Through, Premises)) :-
    !,
    once(( branch(Goals, Asked), solution(1, Asked) )),
    member(question(Fact), Asked),
    \+ is_test(Fact),
    support(Fact, Through, Premises).
opposite(Goal, opposite(Fact)) :-
    ground(Goal),
    \+ is_test(Goal),
    contrary(Goal, Fact),
    (   Fact = neg(Atom)
    ->  supposing([Atom], lemma(clash))
    ;   once(goal_holds(question(Fact)))
    ).

contrary(neg(Atom), Atom) :- !.
contrary(owl:differentFrom(X, Y), owl:sameAs(X, Y)) :- !.
contrary(owl:sameAs(X, Y), owl:differentFrom(X, Y)) :- !.
contrary(Atom, neg(Atom)) :-
    can_clash,
    Atom = holds(Predicate, _, Object),
    ( Predicate == rdf:type -> \+ reserved(Object) ; \+ reserved(Predicate) ).

support(Fact, Through, Premises) :-
    (   \+ stated(Fact),
        ways(Fact, [], Ways),
        member(Check, [stated, ground]),
        member(way(Fact, Through, _, Body), Ways),
        solution(1, Body),
        exclude(is_test, Body, Premises),
        maplist(Check, Premises)
    ->  true
    ;   Through = [],
        Premises = []
    ).
