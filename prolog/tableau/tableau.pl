:- module(tableau,
          [ complete/1                  % +Graph
          ]).
:- use_module('../program/limits').
:- use_module(concepts).
:- use_module(role_box).
:- use_module(enumerations).
:- use_module(nodes).
:- use_module(graph).
:- use_module(assertions).
:- use_module(bounds).
:- use_module(needs).
:- use_module(tallies).
:- use_module(choices).
:- use_module(effort).
:- use_module(data_nodes).
:- use_module(safe_rules).
:- use_module(puns).
:- use_module(library(lists)).
:- use_module(library(apply)).

goal_expansion(Goal, Expanded) :- field_goal(Goal, Expanded).

/** <module> The search for a model

Merges come first, then choices, then one level of new individuals. After a clash the search jumps
back to the latest choice among its reasons. What has failed is negated in the branches that follow.

A hard search gives named nodes their neighbours before it chooses, so as to see sooner what a choice leads to.
*/

%!  complete(+Graph) is semidet.
%
%   Extends Graph until it describes a model. If there is none, the reasons of the clash are stored.

complete(Graph) :-
    get(level, Graph, Level),
    start_search(Level),
    extend(Graph).

extend(Graph) :-
    settle(Graph),
    (   get(nearby, Graph, [Need|Needs]),
        was_hard
    ->  set(nearby, Graph, []),
        exclude(is_met, [Need|Needs], Open),
        maplist(take_up(Graph), Open),
        extend(Graph)
    ;   proceed(Graph)
    ).

proceed(Graph) :-
    next_choice(Graph, Choice),
    (   Choice \== none
    ->  choose(Choice, Graph)
    ;   get(valued, Graph, [Node|Nodes])
    ->  set(valued, Graph, []),
        sort(1, @<, [Node|Nodes], Distinct),
        maplist(check_values, Distinct),
        extend(Graph)
    ;   get(recounts, Graph, [Bound|Bounds])
    ->  set(recounts, Graph, Bounds),
        push(urgent, Graph, Bound),
        next_merger(Bound, Merger),
        choose(Merger, Graph)
    ;   get(bounds, Graph, Qualified),
        include(needs_attention, Qualified, [Bound|Bounds])
    ->  set(urgent, Graph, [Bound|Bounds]),
        extend(Graph)
    ;   due_needs(Graph, Needs)
    ->  maplist(take_up(Graph), Needs),
        extend(Graph)
    ;   ( unmet_rules(Graph, [Rule|Rules]) ; unmet_puns(Graph, [Rule|Rules]) )
    ->  set(choices, Graph, [Rule|Rules]),
        extend(Graph)
    ;   true
    ).

check_values(Node) :-
    ( get(status, Node, live) -> values_exist(Node) ; true ).

%   All of a level is made before any merge, so no node dies meanwhile.

take_up(Graph, Need) :-
    Need = need(Node, Count, Role, Filler, Reasons),
    (   tally(Need, _)
    ->  push(choices, Graph, count(Need))
    ;   Count =:= 1,
        \+ data_role(Role),
        role_slot(Node, Role, slot(_, Universals, _)),
        member(Range-Why, Universals),
        enumeration(Range, Names)
    ->  Both is Reasons \/ Why,
        push(choices, Graph, pick(Node, Role, Filler, Names, Both))
    ;   meet(Graph, Need)
    ).

%   The last part of a disjunction is no choice: it follows from the reasons why the others failed.

choose(none, Graph) :-
    extend(Graph).
choose(impossible(Reasons), _) :-
    clash(Reasons).
choose(or(Node, Key, Parts, Reasons), Graph) :-
    (   Parts == []
    ->  note_setback(Node, Key),
        clash(Reasons)
    ;   Parts = [Part]
    ->  add_concept(Graph, Node, Part, Reasons),
        extend(Graph)
    ;   likeliest(Parts, Part, Others),
        branch(part(Node, Key, Part, Others, Reasons), or(Node, Key, Parts, Reasons), Graph)
    ).
choose(one_of(Assertions, Reasons), Graph) :-
    (   member(Assertion, Assertions),
        made(Graph, Assertion, _)
    ->  extend(Graph)
    ;   Assertions = [Assertion]
    ->  make(Graph, Assertion, Reasons),
        extend(Graph)
    ;   Assertions = [Assertion|Others]
    ->  branch(assertion(Assertion, Others, Reasons), one_of(Assertions, Reasons), Graph)
    ;   clash(Reasons)
    ).
choose(merger(Node, Other), Graph) :-
    branch(merger(Node, Other), none, Graph).
choose(count(Need), Graph) :-
    (   is_met(Need)
    ->  extend(Graph)
    ;   tally(Need, Tally),
        count(Need, Tally, [], Graph)
    ).

branch(Option, Choice, Graph) :-
    ( at_root(Option) -> true ; note_tree_choice ),
    open_choices(Graph, Level),
    (   Deeper is Level + 1,
        set(level, Graph, Deeper),
        Chosen is 1 << Level,
        take(Option, Graph, Chosen),
        extend(Graph)
    ->  true
    ;   starts_again(Level)
    ->  put_back(Choice, Graph)
    ;   nb_getval(clash_reasons, Clash),
        getbit(Clash, Level) =:= 1,
        goes_on(Level),
        Against is Clash xor (1 << Level),
        refuse(Option, Graph, Against),
        extend(Graph)
    ).

at_root(Option) :-
    ( ( Option = part(Node, _, _, _, _) ; Option = merger(Node, _) ) -> get(parent, Node, none) ; true ).

open_choices(Graph, Level) :-
    within_time,
    note_choice,
    get(level, Graph, Level).

put_back(Choice, Graph) :-
    ( Choice == none -> true ; push(choices, Graph, Choice) ),
    extend(Graph).

take(part(Node, _, Part, _, _), Graph, Reasons) :-
    add_concept(Graph, Node, Part, Reasons).
take(merger(Node, Other), Graph, Reasons) :-
    merge_nodes(Graph, Node, Other, Reasons).
take(assertion(Assertion, _, _), Graph, Reasons) :-
    make(Graph, Assertion, Reasons).

%   The negation of a part is added unless it would call for new individuals, or for counting.

refuse(part(Node, Key, Part, Others, Why), Graph, Against) :-
    note_failure(Part),
    note_setback(Node, Key),
    Reasons is Why \/ Against,
    push(choices, Graph, or(Node, Key, Others, Reasons)),
    negated(Part, Opposite),
    shape(Opposite, Shape),
    (   ( Shape = min(_, _, _) ; Shape = not(min(Count, _, _)), Count > 1 )
    ->  true
    ;   add_concept(Graph, Node, Opposite, Against)
    ).
refuse(merger(Node, Other), Graph, Against) :-
    keep_apart(Graph, Node, Other, Against).
refuse(assertion(_, Others, Why), Graph, Against) :-
    Reasons is Why \/ Against,
    push(choices, Graph, one_of(Others, Reasons)).

%   A plan is one choice at Level, and one above that for each of its cells. A clash that rests on one
%   cell shows it to be empty. If it rests on several, the last is done without, as part of the plan.
%   If it rests on the plan, nothing follows, and the individuals are made one by one.

count(Need, Tally, Empty, Graph) :-
    open_choices(Graph, Level),
    plan(Graph, Tally, Empty, Plan),
    (   Plan = shares(Shares, _)
    ->  (   length(Shares, Cells),
            Deeper is Level + 1 + Cells,
            set(level, Graph, Deeper),
            carry_out(Graph, Tally, Plan, Level),
            extend(Graph)
        ->  true
        ;   starts_again(Level)
        ->  put_back(count(Need), Graph)
        ;   nb_getval(clash_reasons, Clash),
            Own is Clash >> Level,
            Own =\= 0,
            (   Own /\ 1 =:= 1
            ->  one_by_one(Tally, Graph)
            ;   Last is msb(Own),
                nth1(Last, Shares, Mask-_),
                ( popcount(Own) =:= 1 -> Why is Clash xor (Own << Level) ; Why is 1 << Level ),
                count(Need, Tally, [Mask-Why|Empty], Graph)
            )
        )
    ;   Plan = impossible(Reasons),
        Reasons >> Level =:= 0
    ->  clash(Reasons)
    ;   one_by_one(Tally, Graph)
    ).

one_by_one(tally(_, Needs, _), Graph) :-
    maplist(meet(Graph), Needs),
    extend(Graph).
