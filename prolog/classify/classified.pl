:- module(classified,
          [ suits_contexts/2,           % +Goals, +Shown
            in_classified/3,            % +Share, :Goal, -Consistency
            by_contexts/1               % ?Atom
          ]).
:- use_module('../terms/notation').
:- use_module('../terms/progress').
:- use_module('../values/literals').
:- use_module('../program/program').
:- use_module('../program/annotations').
:- use_module('../program/planner', [is_among/2]).
:- use_module('../contexts/concept_table').
:- use_module('../contexts/named_facts').
:- use_module('../contexts/punned_names').
:- use_module('../contexts/data_ends').
:- use_module('../contexts/subsumers').
:- use_module(library(lists)).
:- use_module(library(apply)).
:- use_module(library(ordsets)).

term_expansion(Written, Internal) :- expand_clause(Written, Internal).

/** <module> Goals that classification answers

These are inclusions between named classes, membership of named classes, and the annotations that
one joins with them.
*/

:- meta_predicate in_classified(+, 0, -).

%!  suits_contexts(+Goals:list, +Shown:list) is semidet.
%
%   by_contexts/1 finds all that Goals need.

suits_contexts(Goals, Shown) :-
    term_variables(Shown, Visible),
    term_variables(Visible-Goals, All),
    All == Visible,
    forall(goal_atom(Goals, Atom), of_suitable_form(Atom)),
    ( goal_atom(Goals, holds(Predicate, _, _)), \+ pure_annotation(Predicate) ; Goals = [or([])] ; Goals == [] ),
    !,
    load_contexts,
    forall(goal_atom(Goals, Atom), suits(Atom)).

goal_atom(Goals, Atom) :-
    member(Goal, Goals),
    (   Goal = unprovable(Inner)
    ->  goal_atom(Inner, Atom)
    ;   \+ memberchk(Goal, [same(_, _), different(_, _), or([])]),
        Atom = Goal
    ).

of_suitable_form(holds(Predicate, Subject, Object)) :-
    atom(Predicate),
    (   Predicate == rdf:type
    ->  \+ compound(Subject), \+ is_literal(Subject), names_class(Object)
    ;   between_classes(Predicate)
    ->  maplist(names_class, [Subject, Object])
    ;   pure_annotation(Predicate)
    ).

between_classes(rdfs:subClassOf).
between_classes(owl:equivalentClass).

names_class(Term) :-
    (   var(Term) -> true
    ;   atom(Term), \+ helper_name(Term), \+ is_literal(Term),
        ( reserved(Term) -> memberchk(Term, [owl:'Thing', owl:'Nothing']) ; true )
    ).

suits(holds(Predicate, Subject, Object)) :-
    (   Predicate == rdf:type
    ->  ( var(Object) -> \+ shape(_, hidden(_)) ; known_class(Object, _) )
    ;   between_classes(Predicate)
    ->  forall(member(End, [Subject, Object]), ( var(End) -> \+ shape(_, hidden(_)) ; numbered(End, _) ))
    ;   \+ stated(rdfs:subPropertyOf(_, Predicate)),
        \+ used_in_logic(Predicate),
        \+ stated(rule(_, _, _)),
        \+ ( has_equality, has_facts(_) )
    ).

%!  in_classified(+Share, :Goal, -Consistency) is semidet.
%
%   Consistency is `no_model`, or else `model` and Goal has run with by_contexts/1 at hand. Fails if
%   the contexts leave open something that it needs.

in_classified(Share, Goal, Consistency) :-
    with_contexts(Share,
                  ( consistency(Consistency),
                    ( Consistency == model -> catch(Goal, left_open, fail) ; Consistency == no_model )
                  )).

%!  by_contexts(?Atom) is nondet.
%
%   @throws left_open

by_contexts(Atom) :-
    ( found(Atom) ; has_alias, seeks_class(Atom), throw(left_open) ).

seeks_class(holds(Predicate, Subject, Object)) :-
    ( Predicate == rdf:type -> var(Object) ; between_classes(Predicate), \+ ground(Subject-Object) ).

found(holds(Predicate, Subject, Object)) :-
    (   Predicate == rdfs:subClassOf
    ->  ( subclass(Subject, Object) ; stated(holds(Predicate, Subject, Object)) )
    ;   Predicate == owl:equivalentClass
    ->  (   ( var(Subject) -> One = Object, Other = Subject ; One = Subject, Other = Object ),
            subclass(One, Other),
            once(subclass(Other, One))
        ;   stated(holds(Predicate, Subject, Object))
        )
    ;   Predicate == rdf:type
    ->  ( member_of(Subject, Object) ; var(Object), stated(rdf:type(Subject, Object)) )
    ;   stated(holds(Predicate, Subject, Object))
    ).

subclass(Sub, Super) :-
    (   var(Sub)
    ->  findall(Class, class_name(Class, _), Classes),
        ( member_in_progress(classes, Concept, Classes), class_name(Concept, Sub) ; Concept = 1, Sub = owl:'Thing' )
    ;   numbered(Sub, Concept)
    ->  true
    ;   throw(left_open)
    ),
    remembered(subsumers(Concept), Result, subsumers(Concept, Result)),
    (   Result == unsatisfiable
    ->  ( nonvar(Super) -> true ; member(Super, [owl:'Nothing', owl:'Thing']) ; class_name(_, Super) )
    ;   among(Result, Super)
    ).

member_of(Name, Class) :-
    (   nonvar(Name)
    ->  \+ is_literal(Name),
        ( var(Class), is_punned(Name) -> throw(left_open) ; true )
    ;   ( subsumers(1, classes([], [])) -> true ; throw(left_open) ),
        ( class_of_values(Held), class_name(Held, Class) -> throw(left_open) ; true ),
        findall(Each, has_facts(Each), Found),
        sort(Found, Names),
        member_in_progress(individuals, Name, Names)
    ),
    (   nonvar(Class), known_class(Class, Concept)
    ->  is_member(Name, Concept, Truth),
        ( Truth == unknown -> throw(left_open) ; Truth == true )
    ;   nonvar(Class), \+ numbered(Class, _)
    ->  throw(left_open)
    ;   remembered(types(Name), Result, types(Name, Result)),
        among(Result, Class)
    ).

among(classes(Sure, Open), Name) :-
    (   var(Name)
    ->  ( Open == [] -> true ; throw(left_open) ),
        ( member(Class, Sure), class_name(Class, Name) ; Name = owl:'Thing' )
    ;   Name == owl:'Thing'
    ->  true
    ;   numbered(Name, Class)
    ->  (   ord_memberchk(Class, Sure)
        ->  true
        ;   ( Open == all ; Open \== [], ( Class == 3 ; ord_memberchk(Class, Open) ) )
        ->  throw(left_open)
        )
    ;   throw(left_open)
    ).

numbered(Name, Concept) :-
    (   Name == owl:'Thing' -> Concept = 1
    ;   Name == owl:'Nothing' -> Concept = 3
    ;   atom(Name), known_class(Name, Concept)
    ).
