:- module(misuse,
          [ vocabulary_misuse/4,        % +Sentence, -Use, -Reason, -When
            unreadable/2                % +Atom, -Reason
          ]).
:- use_module('../terms/notation').
:- use_module('../program/program').
:- use_module('../program/annotations').
:- use_module('../program/signature').
:- use_module('../program/slips').
:- use_module('../terms/owl_vocabulary').
:- use_module('../values/literals', [known_datatype/1]).
:- use_module(library(lists)).

term_expansion(Written, Internal) :- expand_clause(Written, Internal).

/** <module> Input that misspells or redefines the OWL vocabulary
*/

%!  vocabulary_misuse(+Sentence, -Use, -Reason, -When) is semidet.
%
%   A name of the OWL vocabulary may be used, declared and annotated. Anything else changes its meaning.
%   The arguments are as in entry/4 of the ledger.

vocabulary_misuse(Atom, Use, Reason, When) :-
    Atom = holds(Predicate, Subject, Object),
    (   unreadable(Atom, Reason)
    ->  Use = ignored,
        ( unknown_term(Predicate, Object, _), harmless_slip(Atom) -> When = never ; When = [] )
    ;   redefined(Predicate, Subject, Object, Term)
    ->  ( Term == owl:topObjectProperty, used_by_tableau(Predicate, Subject) -> Use = cases ; Use = partly ),
        (   top_property(Term)
        ->  Reason = "{} relates all things, and those pairs are not derived"-[Term],
            When = []
        ;   Reason = "it gives {} a meaning of its own, which only the OWL 2 RL rules follow"-[Term],
            redefinition_matters(Atom, When)
        )
    ).

%!  unreadable(+Atom, -Reason) is semidet.

unreadable(holds(Predicate, _, Object), Reason) :-
    (   unknown_term(Predicate, Object, Term)
    ->  Reason = "{} is not a term of OWL 2, or not in this place"-[Term]
    ;   schema_property(Predicate, _, list(_)),
        \+ is_list(Object)
    ->  Reason = "{} needs a list"-[Predicate]
    ).

%   A subproperty of rdf:type, say, changes nothing while nothing can give it a value.

redefinition_matters(Atom, When) :-
    (   Atom = rdfs:subPropertyOf(P, _),
        \+ reserved(P),
        \+ stated(rule(_, _, _))
    ->  When = [ or([ [holds(P, _, _)], [base(rdfs:subPropertyOf(_, P))], [owl:onProperty(_, P)],
                      [owl:inverseOf(P, _)], [owl:propertyChainAxiom(P, _)]
                    ])
               ]
    ;   When = []
    ).

used_by_tableau(Predicate, Subject) :-
    memberchk(Predicate, [ owl:onProperty, rdfs:domain, rdfs:range, rdfs:subPropertyOf, owl:propertyChainAxiom,
                           owl:equivalentProperty, owl:inverseOf, owl:hasKey
                         ]),
    \+ ( Predicate == owl:propertyChainAxiom, top_property(Subject) ).

redefined(rdf:type, Subject, Class, Subject) :-
    characteristic(Class),
    meaningful(Subject).
redefined(owl:sameAs, Subject, Object, Term) :-
    Subject \== Object,
    member(Term, [Subject, Object]),
    atom(Term),
    known_datatype(Term).
redefined(Predicate, Subject, Object, Term) :-
    schema_property(Predicate, _, _),
    (   Term = Subject,
        ( meaningful(Term) ; metaclass(Term, _) ; Term == rdfs:'Resource' ; built_in_range(Predicate, Term) ),
        \+ trivial(Predicate, Subject, Object)
    ;   ( is_list(Object) -> member(Term, Object) ; Term = Object ),
        meaningful(Term),
        \+ ( Predicate == rdfs:subPropertyOf, ( top_property(Term) ; pure_annotation(Subject) ) )
    ).

built_in_range(Predicate, Term) :-
    \+ constructor(Predicate),
    reserved(Term),
    signature(data_range(Term, _)).

trivial(rdfs:subClassOf, _, owl:'Thing').
trivial(rdfs:subClassOf, _, rdfs:'Resource').
trivial(rdfs:subClassOf, Class, Class).
trivial(rdfs:subClassOf, Datatype, rdfs:'Literal') :- signature(data_range(Datatype, _)).
trivial(rdfs:subPropertyOf, Property, Property) :- top_property(Property).
trivial(rdfs:domain, Property, owl:'Thing') :- top_property(Property).
trivial(rdfs:range, owl:topObjectProperty, owl:'Thing').
trivial(rdfs:range, owl:topDataProperty, rdfs:'Literal').
