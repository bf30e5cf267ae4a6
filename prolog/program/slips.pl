:- module(slips,
          [ unknown_term/3,             % +Predicate, +Object, -Term
            harmless_slip/1             % +Atom
          ]).
:- use_module('../terms/notation').
:- use_module('../terms/owl_vocabulary').
:- use_module('../values/literals').
:- use_module(program).
:- use_module(library(lists)).

term_expansion(Written, Internal) :- expand_clause(Written, Internal).

/** <module> Names in the OWL namespace that OWL does not have
*/

%!  unknown_term(+Predicate, +Object, -Term) is semidet.
%
%   A fact with this predicate and object uses Term, which means nothing in that place.

unknown_term(Predicate, Object, Term) :-
    ( Predicate == rdf:type -> Term = Object ; Term = Predicate ),
    \+ schema_property(Term, _, _),
    \+ metaclass(Term, _),
    vocabulary(Term, owl, _),
    \+ annotation_property(Term),
    \+ inert_term(Term),
    \+ memberchk(Term, [ owl:'Thing', owl:'Nothing', owl:topObjectProperty, owl:topDataProperty,
                         owl:bottomObjectProperty, owl:bottomDataProperty
                       ]).

%!  harmless_slip(+Atom) is semidet.
%
%   Whatever its unknown term was meant to be, the fact is a declaration or an annotation. Only a
%   restriction takes a literal.

harmless_slip(holds(Predicate, Subject, Object)) :-
    (   Predicate == rdf:type
    ->  vocabulary(Object, owl, Written),
        downcase_atom(Written, Local),
        memberchk(Local, [ ontology, individual, namedindividual, class, property, objectproperty,
                           dataproperty, datatypeproperty, deprecated
                         ])
    ;   stated(owl:'Ontology'(Subject))
    ->  true
    ;   is_literal(Object),
        sub_atom(Subject, 0, _, _, <),
        \+ stated(owl:onProperty(Subject, _))
    ).
