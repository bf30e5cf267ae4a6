:- module(splits,
          [ split_proof/2               % +Atom, -Proof
          ]).
:- use_module('../terms/notation').
:- use_module('../lemmas/engine').
:- use_module('../program/kinds').
:- use_module('../lemmas/suppositions').
:- use_module(search).
:- use_module(checker).
:- use_module(library(lists)).
:- use_module(library(apply)).

term_expansion(Written, Internal) :- expand_clause(Written, Internal).

/** <module> Readable proofs by cases

The tableau's own search is no use to a reader. Over the few axioms that an answer needs, a short
case analysis can often be found in which the axioms of AMP settle each case.

A tree is settled(Steps), a derivation of the conclusion or of a clash, or fork(Premise, Steps, Branches):
Steps derive Premise, which leaves the cases of suppositions.pl, and Branches are Case-Tree.
*/

%!  split_proof(+Atom, -Proof) is semidet.
%
%   Proof is cases(Atom, Supposed, Tree), and is checked. Atom may be `clash`.

split_proof(Atom, Proof) :-
    (   supposition(Atom, Supposed, Conclusion)
    ->  true
    ;   Supposed = [], Conclusion = Atom
    ),
    Budget = trials(300),
    between(1, 3, Depth),
    supposing(Supposed, tree(Conclusion, Depth, Budget, Tree)),
    !,
    Proof = cases(Atom, Supposed, Tree),
    valid_proof(Proof, Atom).

tree(Conclusion, Depth, Budget, Tree) :-
    (   member(Reached, [Conclusion, clash]),
        lemma(Reached)
    ->  short_derivation(Reached, Steps),
        Tree = settled(Steps)
    ;   succ(Less, Depth),
        findall(Premise-Cases, open_cases(Premise, Cases), Forks),
        member(Premise-Cases, Forks),
        maplist(branch(Conclusion, Less, Budget), Cases, Branches)
    ->  short_derivation(Premise, Steps),
        Tree = fork(Premise, Steps, Branches)
    ).

branch(Conclusion, Depth, Budget, Case, Case-Tree) :-
    arg(1, Budget, Left),
    succ(Fewer, Left),
    nb_setarg(1, Budget, Fewer),
    supposing([Case], tree(Conclusion, Depth, Budget, Tree)).

open_cases(Premise, Cases) :-
    cases_of(Premise, Cases),
    length(Cases, Count),
    Count =< 6,
    lemma(Premise),
    Premise = rdf:type(Individual, _),
    \+ made_up(Individual),
    Individual \== '_:xsomething',
    \+ ( member(Case, Cases), lemma(Case) ).
