:- module(why_not_neighbours,
          [ neighbours/2,               % +Failed, -Known
            open_ended/1                % +Goal
          ]).
:- use_module('../terms/notation').
:- use_module('../lemmas/engine').
:- use_module('../program/program').
:- use_module('../program/kinds').
:- use_module(trying).
:- use_module(library(lists)).
:- use_module(library(apply)).
:- use_module(library(solution_sequences)).

term_expansion(Written, Internal) :- expand_clause(Written, Internal).

/** <module> What is known of the values that a failed goal is about
*/

%!  open_ended(+Goal) is semidet.
%
%   Goal asks for membership of a class expression that no facts about values can prove, since there
%   may be other values, and two names may be one thing.

open_ended(Goal) :-
    plain(Goal, rdf:type(_, Class)),
    helper_name(Class),
    member(Predicate, [ owl:allValuesFrom, owl:complementOf, owl:maxCardinality, owl:maxQualifiedCardinality,
                        owl:cardinality, owl:qualifiedCardinality, owl:minCardinality, owl:minQualifiedCardinality
                      ]),
    stated(holds(Predicate, Class, _)),
    \+ lemma(some(Class, _, _)),
    \+ is_test(Goal),
    !.

%!  neighbours(+Failed, -Known:list) is det.
%
%   Known is [neighbours(Values, Fillers, Closures)] if Failed is about one thing's values of a property, and
%   otherwise empty. It has the named Values, some value in each of Fillers, and only values in each of Closures.

neighbours(Failed, Known) :-
    (   plain(Failed, Goal),
        about_values(Goal, Subject, Property),
        atom(Subject),
        \+ made_up(Subject)
    ->  all(Value, ( lemma(holds(Property, Subject, Value)), \+ helper_name(Value) ), Values),
        all(Filler, unnamed_filler(Subject, Property, Values, Filler), Found),
        exclude(has_lower(Found), Found, Fillers),
        all(Closure, closure(Subject, Property, Closure), Closures),
        Known = [neighbours(Values, Fillers, Closures)]
    ;   Known = []
    ).

about_values(holds(Predicate, Subject, Object), Subject, Property) :-
    (   Predicate == rdf:type
    ->  helper_name(Object),
        ( stated(owl:complementOf(Object, Restriction)) -> true ; Restriction = Object ),
        stated(owl:onProperty(Restriction, Property))
    ;   atom(Predicate),
        \+ reserved(Predicate),
        var(Object),
        Property = Predicate
    ).

all(Item, Goal, Items) :-
    findall(Item, limit(200, distinct(Item, Goal)), Found),
    sort(Found, Items).

unnamed_filler(Subject, Property, Values, Filler) :-
    needed(Subject, Property, Filler),
    \+ ( member(Value, Values), ( Filler == owl:'Thing' ; goal_holds(rdf:type(Value, Filler)) ) ).

needed(Subject, Property, Filler) :-
    distinct(Below, ( Below = Property ; lemma(rdfs:subPropertyOf(Below, Property)) )),
    lemma(needs(Restriction, _, Below, Filler)),
    once(lemma(rdf:type(Subject, Restriction))).

has_lower(Fillers, Filler) :-
    member(Lower, Fillers),
    Lower \== Filler,
    includes(Filler, Lower),
    ( Lower @< Filler ; \+ includes(Lower, Filler) ),
    !.

includes(Upper, Lower) :-
    (   ( Upper == owl:'Thing' ; lemma(rdfs:subClassOf(Lower, Upper)) )
    ->  true
    ;   supposing([rdf:type('_:xc', Lower)], lemma(rdf:type('_:xc', Upper)))
    ).

closure(Subject, Property, Closure) :-
    stated(owl:onProperty(Restriction, Property)),
    stated(owl:allValuesFrom(Restriction, Closure)),
    once(lemma(rdf:type(Subject, Restriction))).
