:- module(instances,
          [ is_higher_order/1,          % +Atom
            further_match/3             % ?Atom, :Match, -Sight
          ]).
:- use_module('../terms/notation').
:- use_module('../terms/owl_vocabulary').
:- use_module('../program/program').
:- use_module('../program/signature').
:- use_module('../values/literals').
:- use_module('../ledger/ledger').
:- use_module('../lemmas/engine').
:- use_module('../lemmas/gaps').
:- use_module('../lemmas/tautologies').
:- use_module(certainty).
:- use_module(rows).
:- use_module(library(lists)).

term_expansion(Written, Internal) :- expand_clause(Written, Internal).

/** <module> The axioms that a variable property, class or list may stand for

The lemmas hold every fact, but an axiom or a difference may need a trial. Where the atom names what it is
about, those trials are made. Elsewhere they would be quadratic, and would drown the rows in differences. Such
matches are set aside: they count for the status and under a negation, and a note says that they are not listed.
*/

:- meta_predicate further_match(?, 1, -).

%!  is_higher_order(+Atom) is semidet.

is_higher_order(holds(Predicate, _, Object)) :-
    (   var(Predicate)
    ->  true
    ;   var(Object),
        ( Predicate == rdf:type -> true ; takes_list(Predicate) )
    ).

takes_list(owl:hasKey).
takes_list(owl:propertyChainAxiom).

%!  further_match(?Atom, :Match, -Sight) is nondet.
%
%   Atom is higher-order, and has an instance that is not, which Match proves. Sight is as in certainty.pl.

further_match(Atom, Match, Sight) :-
    Atom = holds(Predicate, _, _),
    ( atom(Predicate), takes_list(Predicate) -> Open = list ; Open = name ),
    instance_of(Atom),
    (   Open == name,
        is_listed(Atom)
    ->  Sight = shown,
        call(Match, Atom)
    ;   Sight = hidden,
        set_aside(Atom, Match)
    ).

instance_of(holds(Predicate, Subject, Object)) :-
    (   Predicate = rdf:type,
        (   characteristic(Object),
            may_be(property, Subject)
        ;   helper_name(Object)
        )
    ;   tried(Predicate),
        schema_property(Predicate, SubjectKind, ObjectKind),
        may_be(SubjectKind, Subject),
        may_be(ObjectKind, Object),
        \+ ( var(Subject), memberchk(Predicate, [rdfs:subClassOf, owl:equivalentClass]) )
    ;   takes_list(Predicate),
        findall(List, stated(holds(Predicate, _, List)), Found),
        sort(Found, Lists),
        ( is_list(Object) -> true ; member(Object, Lists) )
    ).

tried(rdfs:subClassOf).
tried(owl:equivalentClass).
tried(rdfs:subPropertyOf).
tried(owl:equivalentProperty).
tried(owl:inverseOf).
tried(rdfs:domain).
tried(rdfs:range).
tried(Predicate) :-
    separates(Predicate),
    can_clash.

separates(owl:differentFrom).
separates(owl:disjointWith).
separates(owl:propertyDisjointWith).

may_be(_, Name) :-
    var(Name),
    !.
may_be(class, Name) :-
    once(signature(class_name(Name))).
may_be(property, Name) :-
    once(signature(property_name(Name))).
may_be(individual, Name) :-
    atom(Name),
    \+ is_literal(Name),
    once(lemma(owl:'Thing'(Name))).

is_listed(Atom) :-
    Atom = holds(Predicate, Subject, Object),
    (   separates(Predicate)
    ->  ground(Atom)
    ;   takes_list(Predicate)
    ->  fail
    ;   nonvar(Subject)
    ->  true
    ;   nonvar(Object),
        ( helper_name(Object) ; may_be(property, Object) )
    ->  true
    ).

set_aside(Atom, Match) :-
    (   \+ under_negation,
        noted_gap(goal, aside, _),
        has_row(sure)
    ->  fail
    ;   is_small
    ->  call(Match, Atom),
        \+ uninformative(Atom),
        \+ ( Atom = owl:differentFrom(_, _) -> stated(Atom) ; lemma(Atom) ),
        ( ( under_negation ; has_expression(Atom) ) -> true ; note_aside(aside) )
    ;   ( can_clash ; arg(1, Atom, Predicate), takes_list(Predicate) )
    ->  ( under_negation -> note_aside(partly) ; note_aside(aside) ),
        fail
    ).

has_expression(Atom) :-
    arg(_, Atom, Name),
    atom(Name),
    helper_name(Name),
    !.

is_small :-
    engine(compiled),
    stated_count(Size),
    Size =< 150.

note_aside(Use) :-
    note_gap(goal, Use, "a variable as property, class or list does not list every entailed axiom or difference; give it a value to get those"-[]).
