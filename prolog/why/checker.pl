:- module(checker,
          [ valid_proof/2               % +Proof, ?Atom
          ]).
:- use_module('../amp', [amp_axiom/4]).
:- use_module('../program/rules', [rule_clause/3]).
:- use_module('../program/program', [stated/1]).
:- use_module('../program/signature', [signature/1, shows/2]).
:- use_module('../program/guards', [guard/1]).
:- use_module('../lemmas/tautologies', [tautology/1]).
:- use_module('../lemmas/suppositions', [supposition/3, both/3, cases_of/2]).
:- use_module(library(assoc)).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(pairs)).

/** <module> An independent proof checker

It reads the input and the tables of axioms, and uses neither evaluator nor the proof search.
*/

%!  valid_proof(+Proof, ?Atom) is semidet.
%
%   Proof, as in proofs.pl, proves Atom.

valid_proof(derivation(Steps), Atom) :-
    derives(Steps, [], Atom).
valid_proof(tautology(Atom), Atom) :-
    tautology(Atom).
valid_proof(both(Atom, ProofThere, ProofBack), Atom) :-
    both(Atom, There, Back),
    valid_proof(ProofThere, There),
    valid_proof(ProofBack, Back).
valid_proof(supposing(Atom, Supposed, Steps), Atom) :-
    supposition(Atom, Supposed, Conclusion),
    valid_tree(settled(Steps), Supposed, Conclusion).
valid_proof(cases(Atom, Supposed, Tree), Atom) :-
    ( supposition(Atom, Supposed, Conclusion) ; Supposed = [], Conclusion = Atom ),
    valid_tree(Tree, Supposed, Conclusion).

valid_tree(settled(Steps), Supposed, Conclusion) :-
    derives(Steps, Supposed, Reached),
    memberchk(Reached, [Conclusion, clash]).
valid_tree(fork(Premise, Steps, Branches), Supposed, Conclusion) :-
    derives(Steps, Supposed, Premise),
    pairs_keys(Branches, Cases),
    cases_of(Premise, Cases),
    forall(member(Case-Tree, Branches), valid_tree(Tree, [Case|Supposed], Conclusion)).

%   Each step may use only those before it.

derives(Steps, Supposed, Atom) :-
    ground(Steps),
    empty_assoc(Nothing),
    foldl(valid_step(Supposed), Steps, Nothing, _),
    last(Steps, step(_, Atom, _, _)).

valid_step(Supposed, step(Id, Atom, Reason, PremiseIds), Known0, Known) :-
    maplist(known(Known0), PremiseIds, Premises),
    once(follows(Reason, Atom, Premises, Supposed)),
    put_assoc(Id, Known0, Atom, Known).

known(Known, Id, Atom) :-
    get_assoc(Id, Known, Atom).

follows(stated, Atom, [], _) :- stated(Atom).
follows(stated, Atom, [], Supposed) :- memberchk(Atom, Supposed).
follows(declared, Atom, [], _) :- signature(Atom).
follows(declared, Atom, [], Supposed) :- member(Sentence, Supposed), shows(Sentence, Atom).
follows(computed, guard(_, Guard), [], _) :- guard(Guard).
follows(axiom(Name), Atom, Premises, _) :- amp_axiom(Name, _, Atom, Premises).
follows(rule(Id), Atom, Premises, _) :- rule_clause(Id, Atom, Premises).
