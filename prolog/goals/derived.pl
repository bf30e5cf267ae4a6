:- module(derived,
          [ each_derived_triple/1       % :Write
          ]).
:- use_module('../terms/notation').
:- use_module('../program/program').
:- use_module('../lemmas/engine').
:- use_module('../ledger/ledger').
:- use_module('../lemmas/gaps').
:- use_module(inquiry).
:- autoload('../tableau/entailed', [by_cases/1]).
:- use_module('../lemmas/tautologies').
:- use_module('../values/literals').
:- autoload('../classify/trials', [inclusion/1]).
:- use_module(library(lists)).
:- use_module(library(assoc)).
:- use_module(library(pairs)).

term_expansion(Written, Internal) :- expand_clause(Written, Internal).

/** <module> The triples that `materialize` adds to the input
*/

:- meta_predicate each_derived_triple(3).

%!  each_derived_triple(:Write) is det.
%
%   Calls Write with the subject, predicate and object of each triple that is entailed, is not stated,
%   is legal RDF, and says something. Each comes once. The gaps are noted.

each_derived_triple(Write) :-
    note_standing_gaps,
    forall(unstated_lemma(Atom), write_if_fit(Write, Atom)),
    note_runaway_rules,
    trie_new(Written),
    forall(further_subsumption(Atom), write_once(Written, Write, Atom)),
    (   standing_cases
    ->  Further = holds(_, _, _)
    ;   Further = rdfs:subClassOf(_, _)
    ),
    ignore(by_cases_if_open(forall(( by_cases(Further), \+ lemma(Further) ), write_once(Written, Write, Further)))).

write_once(Written, Write, Atom) :-
    ( trie_insert(Written, Atom) -> write_if_fit(Write, Atom) ; true ).

write_if_fit(Write, Atom) :-
    ( fit(Atom, Subject, Predicate, Object) -> call(Write, Subject, Predicate, Object) ; true ).

fit(Atom, Subject, Predicate, Written) :-
    Atom = holds(Predicate, Subject, Object),
    atom(Object),
    sub_atom(Predicate, 0, 1, _, <),
    Predicate \== owl:objectHasSelf,
    atom(Subject),
    \+ helper_name(Subject),
    \+ helper_name(Object),
    \+ uninformative(Atom),
    (   is_literal(Object)
    ->  as_written(Atom, holds(_, _, Written))
    ;   Written = Object
    ).

further_subsumption(Atom) :-
    has_class_expressions,
    findall(C-D, inclusion(rdfs:subClassOf(C, D)), Found),
    sort(Found, Pairs),
    pairs_keys(Keyed, Pairs),
    ord_list_to_assoc(Keyed, Known),
    member(C-D, Pairs),
    (   get_assoc(C-(owl:'Nothing'), Known, _)
    ->  D == owl:'Nothing',
        Atom = rdfs:subClassOf(C, D)
    ;   Atom = rdfs:subClassOf(C, D)
    ;   get_assoc(D-C, Known, _),
        Atom = owl:equivalentClass(C, D)
    ),
    \+ lemma(Atom).
