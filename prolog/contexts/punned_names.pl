:- module(punned_names,
          [ is_punned/1,                % +Name
            has_equality/0,
            may_equate_names/0,
            note_alias/0,
            has_alias/0,
            forget_aliases/0
          ]).
:- use_module('../terms/notation').
:- use_module('../terms/owl_vocabulary').
:- use_module('../values/literals').
:- use_module('../program/program').
:- use_module(concept_table).
:- use_module(stated_shapes).
:- use_module(normal_form).
:- use_module(schema_rules).
:- use_module(named_facts).
:- use_module(library(lists)).
:- autoload(library(occurs), [sub_term/2]).

term_expansion(Written, Internal) :- expand_clause(Written, Internal).

/** <module> Individuals that also name classes or properties

Names that are the same individual have the same extension. The contexts follow that only for classes
that are stated to be the same, so otherwise it must be seen not to happen.
*/

%!  is_punned(+Name) is semidet.

is_punned(Name) :-
    once(( known_class(Name, _)
         ; reserved(Name)
         ; helper_name(Name), stated(holds(Constructor, Name, _)), constructor(Constructor)
         ; string_code(1, Name, 0'_), shape(_, hidden(Name))
         ; is_data_range(Name)
         ; is_property(Name)
         )).

%!  note_alias is det.
%!  has_alias is semidet.
%!  forget_aliases is det.
%
%   Some search has made a punned name one with another, which no label shows.

:- dynamic has_alias/0.

note_alias :-
    ( has_alias -> true ; assertz(has_alias) ).

forget_aliases :-
    retractall(has_alias).

%!  has_equality is semidet.
%!  may_equate_names is semidet.
%
%   Something may make two individuals one. The second holds if one of them may be punned.

has_equality :-
    once(( shape(_, limit(_, _, _))
         ; named_in_schema(_)
         ; stated_key(owl:sameAs, _)
         ; stated_key(owl:hasKey, _)
         ; stated(rule(_, Head, _)), member(Atom, Head), subsumes_term(owl:sameAs(_, _), Atom)
         )).

may_equate_names :-
    has_equality,
    findall(Name, ( may_be_individual(Name), \+ is_literal(Name) ), Found),
    sort(Found, Names),
    once(( member(Name, Names), is_punned(Name) )).

may_be_individual(Name) :-
    (   named_in_schema(Name)
    ;   ( fact_key(Predicate, Class) ; Predicate = owl:sameAs, Class = none ),
        stated_terms(Predicate, Class, Names),
        member(Name, Names)
    ;   stated(rule(_, Head, Body)),
        rule_individual(Head, Body, Name)
    ).

%   A rule may name an individual itself, or find it among the annotations or in the schema.

rule_individual(Head, Body, Name) :-
    (   member(holds(Predicate, Subject, Object), Head),
        ( Name = Subject ; Predicate \== rdf:type, Name = Object )
    ;   member(Atom, Body),
        Atom \= holds(_, _, _),
        Atom \= neg(_),
        sub_term(Name, Atom),
        \+ reserved(Name)
    ;   member(holds(Predicate, _, Object), Body),
        (   Predicate == rdf:type, atom(Object), \+ reserved(Object)
        ->  stated_terms(Predicate, Object, Names),
            member(Name, Names)
        ;   atom(Predicate), ( \+ meaningful(Predicate) ; schema_property(Predicate, individual, _) )
        ->  stated_terms(Predicate, none, Names),
            member(Name, Names)
        ;   Name = owl:'Thing'          % it ranges over the schema, so any name may come up
        )
    ),
    atom(Name).
