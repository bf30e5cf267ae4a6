:- module(refutation,
          [ by_trial/1                  % ?Atom
          ]).
:- use_module('../terms/notation').
:- use_module('../lemmas/engine').
:- use_module('../program/program').
:- use_module('../program/signature').
:- use_module('../ledger/ledger').
:- use_module('../lemmas/gaps').
:- use_module('../program/guards').
:- use_module('../lemmas/suppositions').
:- use_module('../lemmas/candidates').
:- use_module('../lemmas/tautologies').
:- use_module('../values/literals').
:- autoload('../classify/trials', [inclusion/1]).
:- use_module(library(lists)).
:- use_module(library(pairs)).
:- use_module(library(ordsets)).

term_expansion(Written, Internal) :- expand_clause(Written, Internal).

/** <module> Proof by supposition

A negative fact holds if supposing the opposite leads to a clash, and an axiom holds if its
conclusion follows for arbitrary individuals. The axioms of AMP do the reasoning in between, so
these goals are decided as completely as facts about individuals are.
*/

%!  by_trial(?Atom) is nondet.
%
%   Atom is a lemma or is proved by supposition. Its variables range over the names of the input.
%   What keeps a failure from being final is noted as a gap.

by_trial(Atom) :-
    (   ground(Atom),
        \+ in_large_hierarchy(Atom),
        lemma(Atom)
    ->  true
    ;   findall(Atom, ( \+ open_inclusion(Atom), \+ in_large_hierarchy(Atom), lemma(Atom) ), Found),
        sort(Found, Known),
        findall(Atom, tried(Atom, Known), Proved),
        append(Known, Proved, All),
        sort(All, Atoms),
        member(Atom, Atoms)
    ).

%   A trial finds all that the theorems say of named classes and properties, and more.

open_inclusion(Atom) :-
    \+ ground(Atom),
    named_inclusion(Atom).

named_inclusion(holds(Predicate, _, Super)) :-
    memberchk(Predicate, [rdfs:subClassOf, rdfs:subPropertyOf]),
    \+ helper_name(Super),
    \+ ( atom(Super), signature(data_range(Super, _)) ).

%   The theorems close the whole hierarchy, where a trial climbs from one class.

in_large_hierarchy(Atom) :-
    ground(Atom),
    Atom = rdfs:subClassOf(Sub, Super),
    named_inclusion(Atom),
    \+ helper_name(Sub),
    signature(class_name(Sub)),
    signature(class_name(Super)),
    lemma_rows(base(rdfs:subClassOf(_, _)), Rows),
    Rows > 2000.

tried(Atom, _) :-
    both(Atom, There, _),
    There = holds(_, C, D),
    var(C),
    var(D),
    !,
    note_data_inclusions(There),
    findall(C-D, inclusion(There), Found),
    sort(Found, Pairs),
    transpose_pairs(Pairs, Transposed),
    ord_intersection(Pairs, Transposed, Mutual),
    member(C-D, Mutual).
tried(Atom, _) :-
    open_inclusion(Atom),
    arg(2, Atom, Sub),
    var(Sub),
    !,
    note_data_inclusions(Atom),
    inclusion(Atom).
tried(owl:equivalentClass(C, D), Known) :-
    var(C),
    !,
    tried(owl:equivalentClass(D, C), Known).
tried(Atom, _) :-
    both(Atom, There, Back),
    !,
    by_trial(There),
    once(by_trial(Back)).
tried(rdf:type(_, Class), _) :-
    helper_name(Class),
    !,
    note_recognition(Class),
    fail.
tried(Atom, Known) :-
    supposition(Atom, Suppositions, Conclusion),
    (   ground(Atom)
    ->  true
    ;   Conclusion \== clash
    ->  prepare([Conclusion])
    ;   can_clash
    ),
    each_candidate(Atom, Suppositions, Known),
    supposing(Suppositions, outcome(Atom, Conclusion, Atoms)),
    member(Atom, Atoms).

outcome(Atom, Conclusion, Atoms) :-
    (   lemma(clash)
    ->  findall(Atom, ( candidate(Atom, Atom) ; Atom = rdfs:subClassOf(_, owl:'Nothing') ), Atoms)
    ;   findall(Atom, ( follows(Conclusion), candidate(Atom, Atom) ), Atoms),
        (   ( ground(Atom), Atoms \== [] ; noted_gap(_, cases, _) )
        ->  true
        ;   look_for_gaps,
            forall(( Conclusion = holds(Predicate, _, Class), Predicate == rdf:type, atom(Class) ), note_recognition(Class)),
            ( arbitrary_value -> note_arbitrary_values ; true )
        )
    ).

follows(Conclusion) :-
    Conclusion \== clash,
    ( ground(Conclusion), tautology(Conclusion) -> true ; lemma(Conclusion) ).

note_recognition(Class) :-
    (   ( signature(data_range(Class, _)) ; known_datatype(Class) )
    ->  note_gap(goal, cases, "it compares data ranges"-[])
    ;   forall(recognition_gap(Class, Use, Reason), note_gap(goal, Use, Reason))
    ).

%   A data property may have so few values to choose from that another one shares them all.

note_data_inclusions(Atom) :-
    (   Atom = rdfs:subPropertyOf(_, Super),
        can_clash,
        (   var(Super)
        ->  data_property(_)
        ;   Super == owl:bottomDataProperty
        ->  ( has_class_expressions ; data_property(_) )
        ;   data_property(Super)
        )
    ->  note_arbitrary_values
    ;   true
    ).

note_arbitrary_values :-
    note_gap(goal, cases, "it speaks of arbitrary data values"-[]).

arbitrary_value :-
    data_property(Property),
    ( lemma(holds(Property, _, '_:xb')) ; lemma(holds(Property, mo:someone, _)) ).
arbitrary_value :-
    stated(owl:topDataProperty(_, _)).

data_property(Property) :-
    signature(property_name(Property)),
    \+ reserved(Property),
    guard(is_data(Property, owl:'Thing')).
