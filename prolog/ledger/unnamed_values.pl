:- module(unnamed_values,
          [ unnamed_value_entry/3       % ?Sentence, -Reason, -When
          ]).
:- use_module('../terms/notation').
:- use_module('../terms/owl_vocabulary').
:- use_module('../program/program').
:- use_module('../program/rules').
:- use_module('../program/guards').
:- use_module(opaque).
:- use_module(library(lists)).
:- use_module(library(apply)).

term_expansion(Written, Internal) :- expand_clause(Written, Internal).

/** <module> Where a key or a rule may meet a data value that is not given

AMP shows them only literals. A value that is just known to exist matters to any rule that reads it, and to
a key if there are so few such values that two of them may have to be one.
*/

%!  unnamed_value_entry(?Sentence, -Reason, -When) is nondet.
%
%   As entry/4 of the ledger. The tableau uses Sentence in full.

unnamed_value_entry(Sentence, "it compares values of {} that are not given"-[P], When) :-
    (   Sentence = owl:hasKey(Class, Key), stated_key(owl:hasKey, none), stated(Sentence), guard(member(P, Key)),
        Holder = [rdf:type(X, Class)]
    ;   Sentence = owl:'InverseFunctionalProperty'(P), stated(Sentence),
        Holder = []
    ),
    may_be_unnamed(P),
    unnamed_value(P, X, Range, [unprovable([guard(Range, vast(Range))])], Holder, When).
unnamed_value_entry(rule(Id), "it reads data values that are not given"-[], When) :-
    stated_key(owl:onProperty, none),
    rule_clause(Id, _, Body),
    \+ ( member(Negation, Body), functor(Negation, absent, _) ),
    member(holds(P, Subject, _), Body),
    ( var(P) -> may_be_unnamed(_) ; \+ reserved(P), may_be_unnamed(P) ),
    ( var(Subject) -> X = Subject, include(class_atom(X), Body, Holder) ; Holder = [] ),
    unnamed_value(P, X, _, [], Holder, When).

class_atom(X, holds(Predicate, Subject, Class)) :-
    Predicate == rdf:type,
    Subject == X,
    atom(Class).

may_be_unnamed(Property) :-
    (   var(Property)
    ->  true
    ;   \+ stated(owl:'ObjectProperty'(Property)),
        relatives(Property, Properties),
        member(Restricted, Properties)
    ),
    stated(owl:onProperty(Restriction, Restricted)),
    (   ( stated(owl:someValuesFrom(Restriction, Filler)) ; stated(owl:onDataRange(Restriction, Filler)) )
    ;   cardinality(Count, Kind, false), Kind \== max, stated(holds(Count, Restriction, _)), Filler = owl:'Thing'
    ),
    guard(is_data(Restricted, Filler)),
    !.

%   X, of which Holder is true, needs a value of P in Range, which passes Tests. It has no literal that would do.

unnamed_value(P, X, Range, Tests, Holder, When) :-
    Given = [ holds(P, X, Value), guard(Value, in_range(Value, Range)),
              unprovable([guard(Kind, core_role(Kind, Q, _)), unprovable([holds(Q, X, Value)])])
            ],
    Several = [role(Kind, R, out), needs(_, Count, R, _), guard(Count, Count \== 1)],
    append([ [valued(P), role(Kind, P, out), guard(Kind, kind_range(Kind, Range))], Tests,
             [child(X, Kind), guard(X, named(X))], Holder, [or([[unprovable(Given)], Several])]
           ],
           When).
