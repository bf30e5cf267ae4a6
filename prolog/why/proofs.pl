:- module(proofs,
          [ goal_proofs/3,              % +Goals, +Options, -Proofs
            goal_support/4,             % +Goals, +Options, -Sentences, -Whole
            clash_proofs/3              % +Clashes, -Proved, -Whole
          ]).
:- use_module('../lemmas/engine').
:- use_module('../lemmas/clashes').
:- use_module('../program/program').
:- use_module('../program/absences').
:- use_module('../goals/answers').
:- use_module('../lemmas/tautologies').
:- use_module('../lemmas/suppositions').
:- use_module('../program/limits').
:- autoload('../classify/classified', [suits_contexts/2, in_classified/3]).
:- use_module(search).
:- use_module(checker).
:- use_module(library(lists)).
:- use_module(library(apply)).

/** <module> Why a goal holds

A proof is one of

  - derivation(Steps), as in search.pl, whose last step is the atom;
  - supposing(Atom, Supposed, Steps), where Steps derive what suppositions.pl asks for, or a clash;
  - both(Atom, There, Back), for an equivalence;
  - tautology(Atom);
  - decided(Atoms), which has no steps: the input axioms that it needs are all there is to show.

No proof leaves this module without passing the checker.
*/

%!  goal_proofs(+Goals:list, +Options:list, -Proofs:list) is det.
%
%   A proof for each atom in one solution of Goals. A test stands as computed(Guard), and a
%   negation as failure as unproved(Atoms).

goal_proofs(Goals, Options, Proofs) :-
    (   with_solution(Goals, Options, Items, maplist(item_proof, Items, Found))
    ->  Proofs = Found
    ;   memberchk(row(Variables, _), Options),
        suits_contexts(Goals, Variables),
        in_classified(0.3, with_solution(Goals, [contexts|Options], Items, true), model)
    ->  maplist(item_proof, Items, Proofs)
    ;   start_budget(1),
        catch(with_solution(Goals, [cases|Options], Items, maplist(item_proof, Items, Found)), budget_spent(_), fail)
    ->  Proofs = Found
    ;   Proofs = []
    ).

item_proof(guard(_, Guard), computed(Guard)) :-
    !.
item_proof(together(Atoms), decided(Atoms)) :-
    !.
item_proof(unproved(Atoms), unproved(Atoms)) :-
    !.
item_proof(Atom, Shown) :-
    (   proof(Atom, Proof)
    ->  checked(Proof, Atom, Shown)
    ;   Shown = decided([Atom])
    ).

proof(Atom, Proof) :-
    (   tautology(Atom)
    ->  Proof = tautology(Atom)
    ;   lemma(Atom)
    ->  short_derivation(Atom, Steps),
        Proof = derivation(Steps)
    ;   both(Atom, There, Back)
    ->  proof(There, ProofThere),
        proof(Back, ProofBack),
        Proof = both(Atom, ProofThere, ProofBack)
    ;   supposition(Atom, Supposed, Conclusion),
        supposing(Supposed, ( reached(Conclusion, Reached), short_derivation(Reached, Steps) )),
        Proof = supposing(Atom, Supposed, Steps)
    ).

reached(Conclusion, Reached) :-
    member(Reached, [Conclusion, clash]),
    lemma(Reached),
    !.

%!  clash_proofs(+Clashes:list, -Proved:list, -Whole:boolean) is det.
%
%   Proved has [Reason, Facts, Proof] for each of Clashes, as clashes.pl finds them. Where one clash has made many
%   names equal, a search can take minutes. The list then ends there, and Whole is false.

clash_proofs([], [], true).
clash_proofs([Clash|Clashes], Proved, Whole) :-
    (   hurried(8 000 000, clash_proof(Clash, Proof))
    ->  arg(1, Clash, Reason),
        clash_facts(Clash, Facts),
        Proved = [[Reason, Facts, Proof]|Others],
        clash_proofs(Clashes, Others, Whole)
    ;   Proved = [],
        Whole = false
    ).

clash_proof(clash(Reason, Premises), Shown) :-
    short_derivation(by(clash, Reason, Premises), Steps),
    checked(derivation(Steps), clash, Shown).

checked(Proof, Atom, Shown) :-
    (   valid_proof(Proof, Atom)
    ->  mapsubterms(spelled_step, Proof, Shown)
    ;   throw(invalid_proof(Atom))
    ).

spelled_step(step(Id, Atom, Reason, Premises), step(Id, Written, Reason, Premises)) :-
    written(Atom, Written).

written(Atom, Written) :-
    (   what_is_absent(Atom, Negation)
    ->  Written = unproved(Negation)
    ;   Atom = neg(Denied)
    ->  as_written(Denied, Spelled),
        Written = neg(Spelled)
    ;   as_written(Atom, Spelled)
    ->  Written = Spelled
    ;   Written = Atom
    ).

%!  goal_support(+Goals:list, +Options:list, -Sentences:list, -Whole:boolean) is det.
%
%   Sentences are the input axioms that take part in some proof of the atoms of one solution.
%   Unless Whole is true, there may be others.

goal_support(Goals, Options, Sentences, Whole) :-
    (   with_solution(Goals, Options, Items, maplist(support, Items, Lists, Wholes))
    ->  append(Lists, Found),
        maplist(written, Found, Sentences),
        ( memberchk(false, Wholes) -> Whole = false ; Whole = true )
    ;   Sentences = [],
        Whole = false
    ).

support(Item, Sentences, Whole) :-
    (   ( Item = guard(_, _) ; Item = unproved(_) ; tautology(Item) )
    ->  Sentences = [], Whole = true
    ;   both(Item, There, Back)
    ->  maplist(support, [There, Back], Lists, _),
        append([[Item]|Lists], Sentences),
        Whole = false
    ;   supposition(Item, Supposed, Conclusion)
    ->  supposing(Supposed,
                  ( include(lemma, [Conclusion, clash], Reached), supporting_axioms(Reached, Found, Whole0) )),
        subtract([Item|Found], Supposed, Sentences),
        ( Reached == [] -> Whole = false ; Whole = Whole0 )
    ;   supporting_axioms([Item], Sentences, Whole)
    ).
