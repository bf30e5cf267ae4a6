:- module(choices,
          [ next_choice/2,              % +Graph, -Choice
            likeliest/3,                % +Parts, -Part, -Others
            note_setback/2              % +Node, +Key
          ]).
:- use_module('../program/limits').
:- use_module(concepts).
:- use_module(role_box).
:- use_module(enumerations).
:- use_module(nodes).
:- use_module(graph).
:- use_module(bounds).
:- use_module(needs).
:- use_module(crowding).
:- use_module(effort).
:- use_module(library(lists)).
:- use_module(library(apply)).
:- use_module(library(pairs)).

goal_expansion(Goal, Expanded) :- field_goal(Goal, Expanded).

/** <module> Which choice comes next, and which of its parts are left

A disjunction is or(Node, Key, Parts, Reasons), where Key stays the same as Parts shrink. A value that
must be one of some names is pick(Node, Role, Filler, Names, Reasons), and becomes a disjunction when
it is first looked at.

The newest choice comes first. Among the roots of a hard search it is the one with fewest parts for its setbacks so far:
the dom/wdeg order of constraint solvers. Parts that would clash at once are not counted.
*/

%!  next_choice(+Graph, -Choice) is det.
%
%   Takes Choice from the agenda. It is `none` if all are made, and impossible(Reasons) if they cannot be.

next_choice(Graph, Choice) :-
    get(choices, Graph, Agenda),
    first_open(Agenda, Graph, First, Rest),
    (   First = or(Node, _, [_, _|_], _),
        get(parent, Node, none),
        may_survey
    ->  survey(Rest, Graph, 500, Open, Unseen),
        length(Open, Count),
        note_survey(Count),
        tightest([First|Open], Graph, Choice, Others),
        append(Others, Unseen, Later)
    ;   Choice = First,
        Later = Rest
    ),
    set(choices, Graph, Later).

first_open([], _, none, []).
first_open([Choice|Choices], Graph, First, Rest) :-
    (   narrowed(Choice, Graph, Open)
    ->  First = Open,
        Rest = Choices
    ;   first_open(Choices, Graph, First, Rest)
    ).

survey(Choices, Graph, Most, Open, Unseen) :-
    (   Most > 0,
        first_open(Choices, Graph, First, Rest)
    ->  (   First == none
        ->  Open = [], Unseen = []
        ;   Open = [First|More],
            Fewer is Most - 1,
            survey(Rest, Graph, Fewer, More, Unseen)
        )
    ;   Open = [],
        Unseen = Choices
    ).

tightest(Open, Graph, Choice, Others) :-
    ranked(Open, Ranked),
    (   Ranked = [Best|Others],
        Best \= or(_, _, [_, _|_], _)
    ->  Choice = Best
    ;   overcrowded(Graph, Open, Reasons)
    ->  Choice = impossible(Reasons),
        Others = []
    ;   look_ahead(Ranked, Graph, Left),
        ranked(Left, [Choice|Others])
    ).

ranked(Choices, Ranked) :-
    map_list_to_pairs(slack, Choices, Pairs),
    keysort(Pairs, Sorted),
    pairs_values(Sorted, Ranked).

%   Each part is tried, and dropped if it clashes with no further choice. That pays only at roots: the
%   nodes of a tree are many, and their clashes lie in children that are not yet made.

look_ahead([], _, []).
look_ahead([Choice|Choices], Graph, [Tried|Rest]) :-
    (   Choice = or(Node, Key, Parts, Reasons0),
        get(parent, Node, none),
        may_survey
    ->  within_time,
        surviving_parts(Parts, Graph, Node, Left, Reasons0, Reasons),
        length(Parts, Count),
        note_survey(Count),
        Tried = or(Node, Key, Left, Reasons),
        ( Left = [_|_] -> look_ahead(Choices, Graph, Rest) ; Rest = Choices )
    ;   Tried = Choice,
        Rest = Choices
    ).

surviving_parts([], _, _, [], Reasons, Reasons).
surviving_parts([Part|Parts], Graph, Node, Left, Reasons0, Reasons) :-
    (   \+ ( add_concept(Graph, Node, Part, 0), settle(Graph) )
    ->  nb_getval(clash_reasons, Why),
        Reasons1 is Reasons0 \/ Why,
        Left = Rest
    ;   Reasons1 = Reasons0,
        Left = [Part|Rest]
    ),
    surviving_parts(Parts, Graph, Node, Rest, Reasons1, Reasons).

slack(Choice, Slack) :-
    (   Choice = or(Node, Key, Parts, _)
    ->  length(Parts, Count),
        (   Count < 2
        ->  Slack is Count - 2
        ;   setback_key(Node, Key, Both),
            failure_count(Both, Setbacks),
            Slack is Count / (Setbacks + 1.0)
        )
    ;   Slack is inf
    ).

%!  note_setback(+Node, +Key) is det.
%
%   A part of this disjunction has failed.

note_setback(Node, Key) :-
    setback_key(Node, Key, Both),
    note_failure(Both).

setback_key(Node, Key, Both) :-
    get(id, Node, Id),
    Both is -(Id << 24 + Key).

%!  likeliest(+Parts:list, -Part, -Others:list) is det.
%
%   A part that has failed often, anywhere, is tried late.

likeliest(Parts, Part, Others) :-
    (   Parts = [Part|Others],
        failure_count(Part, 0)
    ->  true
    ;   map_list_to_pairs(failure_rank, Parts, Pairs),
        keysort(Pairs, [_-Part|_]),
        selectchk(Part, Parts, Others)
    ).

failure_rank(Part, Rank) :-
    failure_count(Part, Count),
    Rank is msb(2 * Count + 1).

%   narrowed(+Choice, +Graph, -Open) fails if there is nothing left to choose.

narrowed(or(Node, Key, Parts, Reasons0), Graph, or(Node, Key, Open, Reasons)) :-
    !,
    get(status, Node, live),
    possible_parts(Parts, Graph, Node, Open, Reasons0, Reasons).
narrowed(pick(Node, Role, Filler, Names, Reasons0), Graph, Open) :-
    !,
    \+ is_met(need(Node, 1, Role, Filler, _)),
    foldl(value_part(Graph, Role, Filler), Names, Parts-Reasons0, []-Reasons),
    at_least(1, Role, Filler, Key),
    narrowed(or(Node, Key, Parts, Reasons), Graph, Open).
narrowed(Choice, _, Choice).

value_part(_, Role, _, Literal, [Part|Parts]-Reasons, Parts-Reasons) :-
    data_role(Role),
    !,
    concept(value(Literal), Value),
    at_least(1, Role, Value, Part).
value_part(Graph, Role, Filler, Name, Parts-Reasons0, Rest-Reasons) :-
    named_node(Graph, Name, Other, 0, Merged),
    concept(nominal(Name), Nominal),
    negated(Filler, Opposite),
    (   has_concept(Other, Opposite, Why)
    ->  Parts = Rest
    ;   ( has_concept(Other, Filler, Why) -> Value = Nominal ; Why = 0, conj([Nominal, Filler], Value) ),
        at_least(1, Role, Value, Part),
        Parts = [Part|Rest]
    ),
    Reasons is Reasons0 \/ Merged \/ Why.

possible_parts([], _, _, [], Reasons, Reasons).
possible_parts([Part|Parts], Graph, Node, Open, Reasons0, Reasons) :-
    \+ has_concept(Node, Part, _),
    (   ruled_out(Part, Graph, Node, Why)
    ->  Reasons1 is Reasons0 \/ Why,
        Open = Rest
    ;   Reasons1 = Reasons0,
        Open = [Part|Rest]
    ),
    possible_parts(Parts, Graph, Node, Rest, Reasons1, Reasons).

ruled_out(Part, _, Node, Reasons) :-
    Opposite is Part xor 1,
    has_concept(Node, Opposite, Reasons).
ruled_out(Part, Graph, Node, Reasons) :-
    Part /\ 1 =:= 0,
    target(Part, Way, Name),
    named_node(Graph, Name, Other, 0, Merged),
    (   Way == same
    ->  \+ same_node(Node, Other),
        differ(Node, Other, Why)
    ;   (   refuses(Node, Way, Other, Why)
        ;   inverse(Way, Back),
            refuses(Other, Back, Node, Why)
        )
    ),
    Reasons is Merged \/ Why.

%   Node has its one value for Role already, or asks of its values what Other is not.

refuses(Node, Role, Other, Reasons) :-
    super_roles(Role, Supers),
    get(slots, Node, Slots),
    member(Super, Supers),
    memberchk(Super-Slot, Slots),
    Slot = slot(Edges, Universals, Bounds),
    (   Edges \== [],
        member(bound(_, 1, _, Filler, Bounded), Bounds),
        has_concept(Other, Filler, Counts),
        member(Holder-Linked, Edges),
        get(status, Holder, live),
        \+ same_node(Holder, Other),
        has_concept(Holder, Filler, Counted),
        differ(Holder, Other, Apart),
        Reasons is Bounded \/ Counts \/ Linked \/ Counted \/ Apart
    ;   member(Concept-Asked, Universals),
        Opposite is Concept xor 1,
        has_concept(Other, Opposite, Denied),
        Reasons is Asked \/ Denied
    ).
