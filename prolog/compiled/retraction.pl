:- module(retraction,
          [ take_back/1                 % +Atoms
          ]).
:- use_module('../program/program').
:- use_module(relations).
:- use_module(groups).
:- use_module(demand).
:- use_module(supports).
:- use_module(saturation).
:- use_module(library(lists)).
:- use_module(library(apply)).
:- use_module(library(occurs)).

/** <module> Keeping the lemmas right when facts are no longer stated

This is delete and rederive (Gupta, Mumick and Subrahmanian, "Maintaining Views Incrementally"): all
that may rest on the facts is deleted, and what still has a support comes back. As in Motik, Nenov,
Piro and Horrocks, "Incremental Update of Datalog Materialisation: the Backward/Forward Algorithm", a
search for another proof comes first, so that deletion seldom spreads. Ours is cut short.
*/

:- dynamic doomed/1, kept/1.

%!  take_back(+Atoms:list) is semidet.
%
%   Atoms were stated, and are not now. Fails if a merger of names or an installed rule may rest on
%   them, or if starting afresh would be quicker. The lemmas are then unfit for use.

take_back(Atoms) :-
    index_rules,
    findall(Tuple, ( member(Atom, Atoms), unstate(Atom, Tuple) ), Tuples),
    stated_count(Size),
    Most is 1 000 000 + 5 * Size,
    setup_call_cleanup(trie_new(Fates),
                       call_with_inference_limit(once(sentence(Tuples, Fates)), Most, Outcome),
                       trie_destroy(Fates)),
    Outcome \== inference_limit_exceeded,
    findall(Tuple, retract(doomed(Tuple)), Doomed),
    maplist(delete_lemma, Doomed),
    forall(( member(Tuple, Doomed), once(support(Tuple, _, _)) ), restore(Tuple)),
    forall(retract(kept(Tuple)), enqueue(Tuple)),      % a closure takes it as an edge
    saturate,
    forall(( member(Tuple, Doomed), \+ origin(Tuple, _), released(Tuple, New) ), enqueue(New)),
    saturate.

unstate(Atom, Tuple) :-
    normal_term(Atom, Normal),
    atom_key(Normal, Key, Arguments),
    active(Key),
    stored(Key, Arguments, stored(_, Trie, Tuple)),
    trie_update(Trie, Tuple, derived).

%   sentence(+Tuples, +Fates): notes each as kept or doomed, and so the consequences of the doomed.

sentence([], _).
sentence([Tuple|Tuples], Fates) :-
    Tuple \== action,
    (   origin(Tuple, _),
        trie_insert(Fates, met(Tuple), true)
    ->  \+ has_merged_name(Tuple),
        (   soon_proved(Tuple, Fates)
        ->  assertz(kept(Tuple)),
            Next = Tuples
        ;   assertz(doomed(Tuple)),
            trie_insert(Fates, doomed(Tuple), true),
            findall(Head, consequence(Tuple, Head), Next, Tuples)
        )
    ;   Next = Tuples
    ),
    sentence(Next, Fates).

has_merged_name(Tuple) :-
    any_merged,
    tuple_key(Tuple, Key, _),
    sub_term(Name, Key-Tuple),
    atom(Name),
    in_group(Name),
    !.

%   A proof goes down to stated tuples, for the rules that were installed as well as for their premises.

soon_proved(Tuple, Fates) :-
    proved(Fates, steps(300), [], Tuple).

proved(Fates, _, _, Goal) :-
    trie_lookup(Fates, proved(Goal), _),
    !.
proved(Fates, Steps, Above, Goal) :-
    \+ memberchk(Goal, Above),
    \+ trie_lookup(Fates, doomed(Goal), _),
    reasons(Goal, Reasons),
    ( spend(Steps) -> true ; !, fail ),
    maplist(proved(Fates, Steps, [Goal|Above]), Reasons),
    !,
    ignore(trie_insert(Fates, proved(Goal), true)).

spend(Steps) :-
    arg(1, Steps, Left),
    Left > 0,
    Fewer is Left - 1,
    nb_setarg(1, Steps, Fewer).

reasons(source(_), []) :-
    !.
reasons(rule(Id), Reasons) :-
    !,
    installed_for(Id, Reasons).
reasons(Tuple, Reasons) :-
    \+ has_merged_name(Tuple),
    origin(Tuple, Origin),
    (   Origin == stated
    ->  Reasons = []
    ;   support(Tuple, Id, Premises),
        append(Premises, [rule(Id)], Reasons)
    ).

origin(Tuple, Origin) :-
    tuple_key(Tuple, _, Trie),
    trie_lookup(Trie, Tuple, Origin).

delete_lemma(Tuple) :-
    tuple_key(Tuple, Key, Trie),
    delete_tuple(Trie, Tuple),
    (   existing_relation(edge(Key), Functor, Edges),
        Tuple =.. [_|Ends],
        Edge =.. [Functor|Ends],
        delete_tuple(Edges, Edge)
    ->  true
    ;   true
    ).

restore(Tuple) :-
    tuple_key(Tuple, _, Trie),
    insert(Trie, Tuple, derived),
    enqueue(Tuple).
