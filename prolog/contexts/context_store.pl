:- module(context_store,
          [ clear_contexts/0,
            context_of/3,               % +Core, +Base, -Context
            core_of/3,                  % +Context, -Core, -Base
            is_current/1,               % +Context
            unsatisfiable/1,            % ?Context
            provisional/1,              % ?Context
            solved/2,                   % ?Context, ?Size
            solution/3,                 % ?Context, -Sure, -Guessed
            solution_steps/2,           % ?Context, -Steps
            solution_notes/2,           % +Context, -Notes
            solution_globals/3,         % +Context, -Sure, -Guessed
            snapshot/2,                 % ?Context, -Snapshot
            begin_solving/1,            % +Context
            keep_solution/4,            % +Context, +Solution, +Snapshot, +Open
            keep_unsatisfiable/1,       % +Context
            next_to_revise/2,           % +Root, -Context
            settle_contexts/0,
            is_global/1                 % +Note
          ]).
:- use_module('../program/limits').
:- use_module(concept_table).
:- use_module(library(lists)).
:- use_module(library(apply)).
:- use_module(library(ordsets)).

/** <module> The contexts that have been solved

A context stands for every individual that must hold its _core_, wherever in a model it occurs. It is
unsatisfiable, or has a solution: a label that one such individual can have.

In a cycle a context is read before it is finished, on the hope that it will say no more. Its readers are
then provisional, and are solved again if it does. Hope is never a reason for a clash, so what is
found certain or unsatisfiable is final. Once none is left to revise, the solutions fit together.
*/

%!  unsatisfiable(?Context) is nondet.
%!  provisional(?Context) is nondet.
%!  solved(?Context, ?Size) is nondet.
%!  solution(?Context, -Sure:list, -Guessed:list) is nondet.
%!  solution_steps(?Context, -Steps:list) is nondet.
%!  snapshot(?Context, -Snapshot) is nondet.
%
%   Sure and Guessed are ordered sets of concepts, and Size is that of the first. The snapshot is the
%   node before its first choice.

:- dynamic unsatisfiable/1, provisional/1, solved/2, solution/3, solution_steps/2, snapshot/2.
:- dynamic cores/1, core/3, notes/2, globals/3, stale/1, dirty/1.
:- dynamic reader/3.                    % Context, Reader, the roles that lead back to it

%!  clear_contexts is det.

clear_contexts :-
    forall(retract(cores(Old)), trie_destroy(Old)),
    maplist(retractall,
            [ unsatisfiable(_), provisional(_), solved(_, _), solution(_, _, _), solution_steps(_, _),
              snapshot(_, _), core(_, _, _), notes(_, _), globals(_, _, _), stale(_), dirty(_), reader(_, _, _)
            ]),
    trie_new(Cores),
    assertz(cores(Cores)),
    set_flag(context_cores, 0).

%!  context_of(+Core:list, +Base, -Context) is det.
%!  core_of(+Context, -Core:list, -Base) is det.
%
%   Core is an ordered set. Base is `none`, or a context whose core it implies. The context of one
%   concept has that concept's number.
%
%   @throws budget_spent(Reason) if there are too many.

context_of(Core, Base, Context) :-
    (   Core = [Concept],
        integer(Concept),
        Concept > 0
    ->  Context = Concept
    ;   cores(Cores),
        variant_sha1(Core, Key),
        (   trie_lookup(Cores, Key, Known)
        ->  Context = Known
        ;   flag(context_cores, Count, Count+1),
            concept_capacity(Capacity),
            within_size(case_nodes, Count - Capacity),
            Context is -Count - 1,
            trie_insert(Cores, Key, Context),
            assertz(core(Context, Core, Base))
        )
    ).

core_of(Context, Core, Base) :-
    ( Context > 0 -> Core = [Context], Base = none ; core(Context, Core, Base) -> true ).

%!  is_current(+Context) is semidet.
%
%   Context is solved, or will be solved again without being asked.

is_current(Context) :-
    ( solved(Context, _) -> \+ stale(Context) ; unsatisfiable(Context) ).

%!  solution_notes(+Context, -Notes:list) is det.
%!  solution_globals(+Context, -Sure:list, -Guessed:list) is det.
%!  is_global(+Note) is semidet.
%
%   Notes are Note-Why. A global note is for the named graph, and passes up through every context.

solution_notes(Context, Notes) :-
    ( notes(Context, Found) -> Notes = Found ; Notes = [] ).

solution_globals(Context, Sure, Guessed) :-
    ( globals(Context, Certain, Others) -> Sure = Certain, Guessed = Others ; Sure = [], Guessed = [] ).

is_global(tell(_, _)).
is_global(same(_, _)).
is_global(apart(_, _)).
is_global(watch(_, _)).
is_global(doubt).

%!  begin_solving(+Context) is det.
%!  keep_solution(+Context, +Solution, +Snapshot, +Open:list) is det.
%!  keep_unsatisfiable(+Context) is det.
%
%   Solution is solution(Sure, Guessed, Steps, Notes, SureGlobals, GuessedGlobals). Open lists the
%   successors that may still change, as Context-Back.

begin_solving(Context) :-
    (   solved(Context, _)
    ->  retractall(stale(Context)),
        retractall(reader(_, Context, _))
    ;   true
    ).

keep_solution(Context, solution(Sure, Guessed, Steps, Notes, Globals, Hoped), Snapshot, Open) :-
    (   Open == []
    ->  true
    ;   forall(member(Successor-Back, Open), assertz(reader(Successor, Context, Back))),
        ( provisional(Context) -> true ; assertz(provisional(Context)) )
    ),
    (   reader(Context, _, _)
    ->  news(Context, Steps, Notes, Globals, Hoped, News)
    ;   News = []
    ),
    drop_solution(Context),
    length(Sure, Size),
    assertz(solved(Context, Size)),
    assertz(snapshot(Context, Snapshot)),
    assertz(solution(Context, Sure, Guessed)),
    assertz(solution_steps(Context, Steps)),
    ( Notes == [] -> true ; assertz(notes(Context, Notes)) ),
    ( Globals-Hoped == []-[] -> true ; assertz(globals(Context, Globals, Hoped)) ),
    ( News == [] -> true ; wake_readers(Context, News) ).

keep_unsatisfiable(Context) :-
    drop_solution(Context),
    assertz(unsatisfiable(Context)),
    wake_readers(Context, all).

drop_solution(Context) :-
    (   retract(solved(Context, _))
    ->  retractall(solution(Context, _, _)),
        retractall(snapshot(Context, _)),
        retractall(solution_steps(Context, _)),
        retractall(notes(Context, _)),
        retractall(globals(Context, _, _))
    ;   true
    ).

%   News is `all`, or else the new steps, each of which matters only to a reader that it reaches.

news(Context, Steps, Notes, Globals, Hoped, News) :-
    solution_notes(Context, OldNotes),
    solution_globals(Context, OldGlobals, OldHoped),
    (   forall(member(Note-Why, Notes), ( memberchk(Note-Old, OldNotes), ( Why == 0 -> Old == 0 ; true ) )),
        ord_subset(Globals, OldGlobals),
        ord_subset(Hoped, OldHoped)
    ->  ( solution(Context, OldSure, _) -> true ; OldSure = [] ),
        exclude(is_old(OldSure), Steps, News)
    ;   News = all
    ).

is_old(Sure, step(_, _, Concept, _)) :-
    memberchk(Concept, Sure).

wake_readers(Context, News) :-
    forall(( reader(Context, Reader, Back), \+ dirty(Reader), concerns(News, Reader, Back) ),
           assertz(dirty(Reader))).

concerns(all, _, _).
concerns([Step|Steps], Reader, Back) :-
    findall(Next-Why, ( member(step(Role, Next, _, Why), [Step|Steps]), getbit(Back, Role) =:= 1 ), Told),
    Told \== [],
    solution(Reader, Sure, Guessed),
    member(Next-Why, Told),
    \+ memberchk(Next, Sure),
    ( Why == 0 -> true ; \+ memberchk(Next, Guessed) ),
    !.

%!  next_to_revise(+Root, -Context) is semidet.
%!  settle_contexts is det.
%
%   A context that nothing reads is left stale, until it is asked for again.

next_to_revise(Root, Context) :-
    retract(dirty(Dirty)),
    !,
    (   unsatisfiable(Dirty)
    ->  next_to_revise(Root, Context)
    ;   ( Dirty == Root ; reader(Dirty, _, _) )
    ->  Context = Dirty
    ;   assertz(stale(Dirty)),
        retractall(reader(_, Dirty, _)),
        next_to_revise(Root, Context)
    ).

settle_contexts :-
    (   provisional(_)
    ->  retractall(provisional(_)),
        retractall(reader(_, _, _))
    ;   true
    ).
