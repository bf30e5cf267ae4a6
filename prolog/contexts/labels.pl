:- module(labels,
          [ new_marks/0,
            new_node/1,                 % -Node
            add/3,                      % +Concept, +Why, +Node
            add_all/3,                  % +Concepts, +Why, +Node
            restore_label/3,            % +Concepts, +Waits, +Node
            open_waits/2,               % +Node, -Waits
            status/3,                   % +Concept, +Node, -Status
            note/3,                     % +Note, +Why, +Node
            clash/1,                    % +Why
            clash_is_past/0,
            last_clash/1,               % -Why
            joint_why/3                 % +Pairs, +Why0, -Why
          ]).
:- use_module(fields).
:- use_module(concept_table).
:- use_module(actions).
:- autoload(library(error), [must_be/2]).

goal_expansion(Goal, Expanded) :- field_access(Goal, Expanded).

/** <module> The label of the node in hand, closed under the rules that need no neighbour

One array has a mark for each concept, so that a test for membership is one arg/3. A mark counts only
if it bears the node's stamp. It is the stamp itself for a concept that is certain, or else
guessed(Stamp, Why), banned(Stamp, Why), or awaited(Stamp, Rules) where conjunctions wait for it.
The search for a successor marks the same array, and is undone before its parent goes on.

A clash is a failure, and leaves its why behind for backjumping.
*/

%!  new_marks is det.
%
%   Comes before any node is made, and lasts until backtracking.

new_marks :-
    concept_capacity(Capacity),
    functor(Marks, marks, Capacity),
    b_setval(context_marks, Marks),
    clash_is_past.

%!  new_node(-Node) is det.

new_node(Node) :-
    get_flag(context_stamps, Last),
    Stamp is Last + 1,
    set_flag(context_stamps, Stamp),
    b_getval(context_marks, Marks),
    make(node, [stamp=Stamp, marks=Marks], Node).

%!  clash(+Why) is failure.
%!  last_clash(-Why) is det.
%!  clash_is_past is det.
%
%   Each failure that is taken for a proof is checked to have been a clash.

clash(Why) :-
    Mask is Why,
    nb_setval(context_clash, Mask),
    fail.

last_clash(Why) :-
    nb_getval(context_clash, Last),
    must_be(integer, Last),
    Why = Last.

clash_is_past :-
    nb_setval(context_clash, none).

%!  add(+Concept, +Why, +Node) is semidet.
%!  add_all(+Concepts:list, +Why, +Node) is semidet.
%
%   What needs edges or choices is left in the node's work.

add(Concept, Why, Node) :-
    get(stamp, Node, Stamp),
    get(marks, Node, Marks),
    (   Concept > 0
    ->  arg(Concept, Marks, Mark),
        (   Mark == Stamp
        ->  true
        ;   compound(Mark),
            arg(1, Mark, Owner),
            Owner == Stamp
        ->  add_marked(Mark, Concept, Why, Node)
        ;   enter(Concept, Why, Stamp, Marks, Node)
        )
    ;   status(Concept, Node, Status),
        (   Status = no(Also)
        ->  clash(Why \/ Also)
        ;   Status == open
        ->  Banned is -Concept,
            setarg(Banned, Marks, banned(Stamp, Why)),
            ( Why == 0 -> push(sure, Node, Concept) ; true )
        ;   true
        )
    ).

add_all([], _, _).
add_all([Concept|Concepts], Why, Node) :-
    add(Concept, Why, Node),
    add_all(Concepts, Why, Node).

add_marked(guessed(_, _), _, _, _).
add_marked(banned(_, Also), _, Why, _) :-
    clash(Why \/ Also).
add_marked(awaited(Stamp, Rules), Concept, Why, Node) :-
    get(marks, Node, Marks),
    enter(Concept, Why, Stamp, Marks, Node),
    resume_rules(Rules, Why, Node).

enter(Concept, Why, Stamp, Marks, Node) :-
    (   Why == 0
    ->  setarg(Concept, Marks, Stamp),
        push(sure, Node, Concept)
    ;   setarg(Concept, Marks, guessed(Stamp, Why)),
        push(guessed, Node, Concept)
    ),
    actions(Concept, Actions),
    act(Actions, Why, Node).

act([], _, _).
act([Action|Actions], Why, Node) :-
    (   integer(Action)
    ->  add(Action, Why, Node)
    ;   Action = rule(Others, Head)
    ->  apply_rule(Others, Head, Why, Node)
    ;   Action = sole(Group)
    ->  status(Group, Node, Status),
        ( Status = yes(Also) -> clash(Why \/ Also) ; add(Group, Why, Node) )
    ;   Action == clash
    ->  clash(Why)
    ;   push(work, Node, Action-Why)
    ),
    act(Actions, Why, Node).

apply_rule([], Head, Why, Node) :-
    add(Head, Why, Node).
apply_rule([Concept|Others], Head, Why, Node) :-
    get(stamp, Node, Stamp),
    get(marks, Node, Marks),
    arg(Concept, Marks, Mark),
    (   Mark == Stamp
    ->  apply_rule(Others, Head, Why, Node)
    ;   ( compound(Mark), arg(1, Mark, Stamp) -> Current = Mark ; Current = awaited(Stamp, []) ),
        (   Current = awaited(_, Rules)
        ->  setarg(Concept, Marks, awaited(Stamp, [rest(Others, Head, Why)|Rules])),
            push(waits, Node, rule([Concept|Others], Head))
        ;   Current = guessed(_, Also)
        ->  Both is Why \/ Also,
            apply_rule(Others, Head, Both, Node)
        ;   true
        )
    ).

resume_rules([], _, _).
resume_rules([rest(Others, Head, Also)|Rules], Why, Node) :-
    Both is Why \/ Also,
    apply_rule(Others, Head, Both, Node),
    resume_rules(Rules, Why, Node).

%!  open_waits(+Node, -Waits:list) is det.
%!  restore_label(+Concepts:list, +Waits:list, +Node) is det.
%
%   A label that rests on no choice can be given to a new node, without doing its actions again.

open_waits(Node, Waits) :-
    get(waits, Node, All),
    get(stamp, Node, Stamp),
    get(marks, Node, Marks),
    still_waiting(All, Stamp, Marks, Waits).

still_waiting([], _, _, []).
still_waiting([Wait|All], Stamp, Marks, Waits) :-
    Wait = rule([Concept|_], _),
    arg(Concept, Marks, Mark),
    ( Mark == Stamp -> Waits = Rest ; Waits = [Wait|Rest] ),
    still_waiting(All, Stamp, Marks, Rest).

restore_label(Concepts, Waits, Node) :-
    get(stamp, Node, Stamp),
    get(marks, Node, Marks),
    set(sure, Node, Concepts),
    mark_all(Concepts, Stamp, Marks),
    act(Waits, 0, Node).

mark_all([], _, _).
mark_all([Concept|Concepts], Stamp, Marks) :-
    (   Concept > 0
    ->  setarg(Concept, Marks, Stamp)
    ;   Banned is -Concept,
        setarg(Banned, Marks, banned(Stamp, 0))
    ),
    mark_all(Concepts, Stamp, Marks).

%!  status(+Concept, +Node, -Status) is det.
%
%   Status is yes(Why), no(Why) if the complement is in the label, or `open`.

status(Concept, Node, Status) :-
    get(stamp, Node, Stamp),
    get(marks, Node, Marks),
    Index is abs(Concept),
    arg(Index, Marks, Mark),
    (   ( Mark == Stamp -> Why = 0 ; compound(Mark), Mark = guessed(Stamp, Why) )
    ->  ( Concept > 0 -> Status = yes(Why) ; Status = no(Why) )
    ;   compound(Mark),
        Mark = banned(Stamp, Why)
    ->  ( Concept > 0 -> Status = no(Why) ; Status = yes(Why) )
    ;   Status = open
    ).

%!  note(+Note, +Why, +Node) is semidet.
%
%   Whoever reads the context will learn of Note. Its core may forbid that, by no(Note).

note(Note, Why, Node) :-
    get(notes, Node, Notes),
    get(facts, Node, Facts),
    (   memberchk(Note-_, Notes)
    ->  true
    ;   memberchk(no(Note)-Also, Facts)
    ->  clash(Why \/ Also)
    ;   set(notes, Node, [Note-Why|Notes])
    ).

%!  joint_why(+Pairs:list, +Why0, -Why) is det.
%
%   Why has Why0 and the why of each Item-Why.

joint_why([], Why, Why).
joint_why([_-Also|Pairs], Why0, Why) :-
    Why1 is Why0 \/ Also,
    joint_why(Pairs, Why1, Why).
