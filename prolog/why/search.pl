:- module(search,
          [ short_derivation/2,         % +Root, -Steps
            hurried/2,                  % +Inferences, :Goal
            supporting_axioms/3         % +Atoms, -Sentences, -Whole
          ]).
:- use_module('../program/program').
:- use_module('../program/signature').
:- use_module('../lemmas/inferences').
:- use_module(library(lists)).
:- use_module(library(apply)).
:- use_module(library(pairs)).
:- autoload(library(aggregate), [aggregate_all/3]).

/** <module> A short derivation among the many that the lemmas allow

The search goes back from the goal, and costs spread forward from the stated facts. Only a way whose
premises all have a cost counts, so no derivation is circular. The neighbourhood of the goal is
searched breadth first, for the shortest derivation; beyond that, depth first, for any.
*/

:- dynamic
    node/3,                             % Hash, Atom, Id
    atom_of/2,                          % Id, Atom
    expanded/1,
    visited/1,
    way/4,                              % Way, Id, Reason, Premise ids
    used_in/2,                          % Id, Way
    best/3,                             % Id, Cost, Way
    last_inference/1,
    narrowed/0.                         % some ways were left out

%!  short_derivation(+Root, -Steps:list) is semidet.
%
%   Root is a lemma, or by(Atom, Reason, Premises) to fix the last step. Each of Steps is
%   step(Id, Atom, Reason, PremiseIds), and comes after its premises. Besides those of inference/3,
%   a Reason is `stated`, `declared` for the signature, or `computed` for a guard.

short_derivation(Root, Steps) :-
    short_derivation(Root, 3, Steps).

short_derivation(Root, Width, Steps) :-
    clear,
    root(Root, Id),
    breadth_first([Id], [], enough(Id), Width, 0),
    dives(Width, Id),
    (   best(Id, _, _)
    ->  retractall(visited(_)),
        phrase(steps(Id), Steps)
    ;   narrowed,
        Wider is Width * 8,
        short_derivation(Root, Wider, Steps)
    ).

root(by(Atom, Reason, Premises), Id) :-
    !,
    node_id(Atom, Id),
    assertz(expanded(Id)),
    add_way(Id, Reason, Premises).
root(Atom, Id) :-
    node_id(Atom, Id).

enough(Root, Count) :-
    Count >= 40,
    ( Count >= 120 ; best(Root, _, _) ).

%!  hurried(+Inferences, :Goal) is semidet.
%
%   Fails if the searches of Goal take more than so many Inferences. They stop where no lemma is half made.

:- meta_predicate hurried(+, 0).

hurried(Inferences, Goal) :-
    statistics(inferences, Now),
    Last is Now + Inferences,
    setup_call_cleanup(asserta(last_inference(Last)), catch(once(Goal), out_of_inferences, fail),
                       retractall(last_inference(_))).

%!  supporting_axioms(+Atoms:list, -Sentences:list, -Whole:boolean) is det.
%
%   Sentences are the stated facts and rule(Id)s in derivations of Atoms; in all of them if Whole.

supporting_axioms(Atoms, Sentences, Whole) :-
    clear,
    maplist(node_id, Atoms, Ids),
    breadth_first(Ids, [], =<(1500), all(25), 0),
    findall(Sentence,
            ( way(_, Id, Reason, _),
              ( Reason == stated -> atom_of(Id, Sentence) ; Reason = rule(_), Sentence = Reason )
            ),
            Found),
    sort(Found, Sentences),
    (   ( narrowed ; atom_of(Id, _), \+ expanded(Id) )
    ->  Whole = false
    ;   Whole = true
    ).

clear :-
    forall(member(Fact, [ node(_, _, _), atom_of(_, _), expanded(_), visited(_), way(_, _, _, _),
                          used_in(_, _), best(_, _, _), narrowed
                        ]),
           retractall(Fact)).

breadth_first([], Next, Enough, Width, Count) :-
    !,
    (   Next == []
    ->  true
    ;   reverse(Next, Level),
        breadth_first(Level, [], Enough, Width, Count)
    ).
breadth_first([Id|Ids], Next0, Enough, Width, Count0) :-
    (   call(Enough, Count0)
    ->  true
    ;   ( expanded(Id) -> Count = Count0 ; expand(Id, Width), Count is Count0 + 1 ),
        findall(Premise, ( way(_, Id, _, Premises), member(Premise, Premises), \+ expanded(Premise) ), Open),
        foldl(push, Open, Next0, Next),
        breadth_first(Ids, Next, Enough, Width, Count)
    ).

push(Id, Ids, [Id|Ids]).

%   A dive gives up a way at its first premise that has no derivation yet. That premise may get one later,
%   from a step that is still open, so dives are repeated for as long as they get any further.

dives(Width, Root) :-
    progress(Before),
    retractall(visited(_)),
    (   dive(Width, Root, Root)
    ->  true
    ;   progress(Before)
    ->  true
    ;   dives(Width, Root)
    ).

progress(Expanded-Derived) :-
    aggregate_all(count, expanded(_), Expanded),
    aggregate_all(count, best(_, _, _), Derived).

dive(Width, Root, Id) :-
    (   best(Id, _, _)
    ->  true
    ;   \+ visited(Id),
        \+ best(Root, _, _),
        assertz(visited(Id)),
        ( expanded(Id) -> true ; expand(Id, Width) ),
        (   way(_, Id, _, Premises),
            ( best(Id, _, _) ; maplist(dive(Width, Root), Premises) )
        ->  true
        ;   best(Id, _, _)
        )
    ).

%   A leaf is settled as soon as it is met. With all(Width), a stated fact is expanded as well.

node_id(Atom, Id) :-
    term_hash(Atom, Hash),
    (   node(Hash, Atom, Known)
    ->  Id = Known
    ;   flag(proof_nodes, Id, Id+1),
        assertz(node(Hash, Atom, Id)),
        assertz(atom_of(Id, Atom)),
        (   leaf(Atom, Reason)
        ->  add_way(Id, Reason, []),
            ( Reason == stated -> true ; assertz(expanded(Id)) )
        ;   true
        )
    ).

leaf(guard(_, _), computed) :- !.
leaf(Atom, stated) :- stated(Atom), !.
leaf(Atom, declared) :- signature(Atom), !.

expand(Id, Breadth) :-
    ( last_inference(Last), statistics(inferences, Now), Now > Last -> throw(out_of_inferences) ; true ),
    assertz(expanded(Id)),
    (   Breadth \= all(_),
        way(_, Id, stated, _)
    ->  true
    ;   ( Breadth = all(Width) -> true ; Width = Breadth ),
        atom_of(Id, Atom),
        candidate_ways(Atom, Width, Ways),
        forall(member(Reason-Premises, Ways), add_way(Id, Reason, Premises))
    ).

%   Of the instances of one axiom, those that leave the least to prove are kept.

candidate_ways(Atom, Width, Ways) :-
    Most is Width * 400,
    once(findnsols(Most, Reason-(Open-Premises),
                   ( inference(Atom, Reason, Premises), \+ memberchk(Atom, Premises), open_count(Premises, Open) ),
                   Found)),
    ( length(Found, Most) -> assertz(narrowed) ; true ),
    sort(Found, Sorted),
    group_pairs_by_key(Sorted, Groups),
    findall(Open-(Reason-Premises),
            ( member(Reason-Instances, Groups),
              nth1(Index, Instances, Open-Premises),
              ( Index =< Width -> true ; assertz(narrowed), fail )
            ),
            Ranked),
    keysort(Ranked, Ordered),
    pairs_values(Ordered, Ways).

open_count(Premises, Count) :-
    exclude(is_leaf, Premises, Open),
    length(Open, Count).

is_leaf(Atom) :-
    leaf(Atom, _).

add_way(Id, Reason, Premises) :-
    maplist(node_id, Premises, Ids),
    flag(proof_ways, Way, Way+1),
    assertz(way(Way, Id, Reason, Ids)),
    forall(member(Premise, Ids), assertz(used_in(Premise, Way))),
    relax(Way).

%   A step that a reader sees costs far more than one between relations of AMP's own.

relax(Way) :-
    way(Way, Id, _, Premises),
    atom_of(Id, Atom),
    ( ( Atom = holds(_, _, _) ; Atom = neg(_) ; Atom = reach(_, _, _, _) ) -> Own = 100 ; Own = 1 ),
    (   foldl(add_cost, Premises, Own, Cost),
        \+ ( best(Id, Known, _), Known =< Cost )
    ->  retractall(best(Id, _, _)),
        assertz(best(Id, Cost, Way)),
        forall(used_in(Id, Later), relax(Later))
    ;   true
    ).

add_cost(Id, Sum0, Sum) :-
    best(Id, Cost, _),
    Sum is Sum0 + Cost.

steps(Id) -->
    (   { visited(Id) }
    ->  []
    ;   { assertz(visited(Id)),
          best(Id, _, Way),
          way(Way, _, Reason, Premises),
          atom_of(Id, Atom)
        },
        foldl(steps, Premises),
        [step(Id, Atom, Reason, Premises)]
    ).
