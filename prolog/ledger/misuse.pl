:- module(misuse,
          [ vocabulary_misuse/3         % +Sentence, -Use, -Reason
          ]).
:- use_module('../terms/notation').
:- use_module('../program/signature').
:- use_module('../terms/owl_vocabulary').
:- use_module(library(lists)).

term_expansion(Written, Internal) :- expand_clause(Written, Internal).

/** <module> Input that misspells or redefines the OWL vocabulary
*/

%!  vocabulary_misuse(+Sentence, -Use, -Reason) is semidet.
%
%   A name of the OWL vocabulary may be used, declared and annotated. Anything else changes its meaning.

vocabulary_misuse(holds(Predicate, Subject, Object), Use, Reason) :-
    (   ( Predicate == rdf:type -> Term = Object ; Term = Predicate ),
        unknown_term(Term)
    ->  Use = ignored,
        Reason = "{} is not a term of OWL 2, or not in this place"-[Term]
    ;   schema_property(Predicate, _, list(_)),
        \+ is_list(Object)
    ->  Use = ignored,
        Reason = "{} needs a list"-[Predicate]
    ;   redefined(Predicate, Subject, Object, Term)
    ->  ( Term == owl:topObjectProperty, used_by_tableau(Predicate, Subject) -> Use = cases ; Use = partly ),
        (   top_property(Term)
        ->  Reason = "{} relates all things, and those pairs are not derived"-[Term]
        ;   Reason = "it gives {} a meaning of its own, which only the OWL 2 RL rules follow"-[Term]
        )
    ).

used_by_tableau(Predicate, Subject) :-
    memberchk(Predicate, [owl:onProperty, rdfs:domain, rdfs:range, rdfs:subPropertyOf, owl:propertyChainAxiom]),
    \+ ( Predicate == owl:propertyChainAxiom, top_property(Subject) ).

unknown_term(Term) :-
    vocabulary(Term, owl, _),
    \+ schema_property(Term, _, _),
    \+ metaclass(Term, _),
    \+ annotation_property(Term),
    \+ inert_term(Term),
    \+ built_in_entity(Term).

built_in_entity(owl:'Thing').
built_in_entity(owl:'Nothing').
built_in_entity(owl:bottomObjectProperty).
built_in_entity(owl:bottomDataProperty).
built_in_entity(Term) :- top_property(Term).

top_property(owl:topObjectProperty).
top_property(owl:topDataProperty).

redefined(rdf:type, Subject, Class, Subject) :-
    characteristic(Class),
    meaningful(Subject).
redefined(Predicate, Subject, Object, Term) :-
    schema_property(Predicate, _, _),
    (   Term = Subject,
        ( meaningful(Term) ; metaclass(Term, _) ; Term == rdfs:'Resource' ; built_in_range(Predicate, Term) ),
        \+ trivial(Predicate, Subject, Object)
    ;   ( is_list(Object) -> member(Term, Object) ; Term = Object ),
        meaningful(Term),
        \+ ( Predicate == rdfs:subPropertyOf, top_property(Term) )
    ).

meaningful(Term) :-
    reserved(Term),
    ( Term == rdf:type ; schema_property(Term, _, _) ; characteristic(Term) ; top_property(Term) ),
    !.

built_in_range(Predicate, Term) :-
    \+ constructor(Predicate),
    reserved(Term),
    signature(data_range(Term, _)).

trivial(rdfs:subClassOf, _, owl:'Thing').
trivial(rdfs:subClassOf, _, rdfs:'Resource').
trivial(rdfs:subClassOf, Class, Class).
