:- encoding(utf8).
:- module(notation,
          [ op(990, xfx, <-),
            op(700, fy, ¬),
            expand_names/2,             % +Written, -Internal
            expand_clause/2,            % +Written, -Internal
            vocabulary/3,               % +Term, ?Prefix, ?Local
            reserved/1,                 % @Term
            helper_name/1,              % @Term
            conjunction/2               % +Goals, -Conjunction
          ]).

/** <module> How terms and sentences are written

A term is an atom that holds its N-Triples spelling, such as '<http://example.org/a>',
'_:b1' or '"a"@en'. An RDF list that OWL gives a meaning is a Prolog list. A sentence is one of

  - holds(Property, Subject, Object), with rdf:type as the property for class membership;
  - neg(holds(...)), its classical negation;
  - a relation of AMP's own, such as clash(Facts).

Our sources use the paper's spelling, rdfs:subClassOf(C, D) and ¬ A, which expand_names/2 undoes.
*/

namespace(rdf,  '<http://www.w3.org/1999/02/22-rdf-syntax-ns#').
namespace(rdfs, '<http://www.w3.org/2000/01/rdf-schema#').
namespace(owl,  '<http://www.w3.org/2002/07/owl#').
namespace(xsd,  '<http://www.w3.org/2001/XMLSchema#').
namespace(mo,   '<urn:metalogic:meta#').

%!  expand_names(+Written, -Internal) is det.
%
%   Internal is Written with every standard name, and every atom in the paper's spelling, in full.

expand_names(Written, Internal), \+ compound(Written) =>
    Internal = Written.
expand_names(Prefix:Local, Internal), atom(Prefix), nonvar(Local), namespace(Prefix, Namespace) =>
    Local =.. [Name|Arguments0],
    atomic_list_concat([Namespace, Name, >], Term),
    expand_arguments(Arguments0, Arguments),
    applied(Arguments, Term, Internal).
expand_names(¬ Written, Internal) => expand_names(Written, Atom), Internal = neg(Atom).
expand_names(Written, Internal) =>
    compound_name_arguments(Written, Name, Arguments0),
    expand_arguments(Arguments0, Arguments),
    compound_name_arguments(Internal, Name, Arguments).

expand_arguments([], []).
expand_arguments([Written|Rest0], [Internal|Rest]) :-
    expand_names(Written, Internal),
    expand_arguments(Rest0, Rest).

applied([], Term, Term).
applied([Member], Class, holds('<http://www.w3.org/1999/02/22-rdf-syntax-ns#type>', Member, Class)).
applied([Subject, Object], Property, holds(Property, Subject, Object)).

%!  expand_clause(+Written, -Internal) is semidet.
%
%   The term_expansion/2 of a module whose clauses use the paper's spelling.

expand_clause(Written, Internal) :-
    expand_names(Written, Internal),
    Internal \== Written.

%!  vocabulary(+Term, ?Prefix, ?Local) is semidet.
%
%   Term is the name Local in one of the standard namespaces.

vocabulary(Term, Prefix, Local) :-
    atom(Term),
    namespace(Prefix, Namespace),
    atom_concat(Namespace, Rest, Term),
    !,
    sub_atom(Rest, 0, _, 1, Local).

%!  reserved(@Term) is semidet.
%
%   Term belongs to RDF, RDFS, OWL or XML Schema.

reserved(Term) :- atom(Term), sub_atom(Term, 0, _, _, '<http://www.w3.org/'), vocabulary(Term, _, _).

%!  helper_name(@Term) is semidet.
%
%   Term was made up by the translator or the reasoner, for instance for a class expression.

helper_name(Term) :- atom(Term), sub_atom(Term, 0, _, _, '_:x').

%!  conjunction(+Goals:list, -Conjunction) is det.

conjunction([], true).
conjunction([Goal|Goals], Conjunction) :-
    (   Goals == []
    ->  Conjunction = Goal
    ;   Conjunction = (Goal, Rest),
        conjunction(Goals, Rest)
    ).
