:- module(messages,
          [ message/6,                  % +Kind, +Individual, +Context, -Message, -Why, -Without
            in_doubt/2                  % +Individual, +World
          ]).
:- use_module(fields).
:- use_module(role_table).
:- use_module(schema_rules, [functional/2]).
:- use_module(actions).
:- use_module(named_facts).
:- use_module(context_store).
:- use_module(named_nodes).
:- use_module(library(lists)).
:- use_module(library(apply)).

goal_expansion(Goal, Expanded) :- field_access(Goal, Expanded).

/** <module> What the context of a named individual says to the others
*/

%!  message(+Kind, +Individual, +Context, -Message, -Why, -Without) is nondet.
%
%   Message is as in named_nodes.pl. Kind is `sure` if the core of Context implies it, and otherwise `guess`.
%   It also needs Why, and a core with Without would not send it.

message(Kind, Individual, Context, Message, 0, no(Note)) :-
    get(name, Individual, Own),
    (   solution_globals(Context, Sure, Guessed),
        (   member(Note, Sure), Kind == sure
        ;   member(Note, Guessed),
            ( Note = watch(_, _) -> Kind == sure ; Kind == guess )
        )
    ;   solution_notes(Context, Notes),
        member(Note-Guess, Notes),
        is_of_kind(Kind, Guess)
    ),
    note_message(Note, Own, Message).
message(Kind, Individual, Context, give(Other, Item), Why, Without) :-
    get(ties, Individual, Ties),
    Ties \== [],
    solution_steps(Context, AllSteps),
    include(step_of_kind(Kind), AllSteps, Steps),
    solution_notes(Context, Notes),
    findall(Qualifier, ( member(is_a(Qualifier)-Guess, Notes), is_of_kind(Kind, Guess) ), Qualifiers),
    Steps-Qualifiers \== []-[],
    member(Tie, Ties),
    along(Tie, Steps, Qualifiers, Other, Item, Why, Concept),
    Without is -Concept.

is_of_kind(Kind, Guess) :-
    ( Guess == 0 -> Kind == sure ; Kind == guess ).

step_of_kind(Kind, step(_, _, _, Guess)) :-
    is_of_kind(Kind, Guess).

note_message(tell(Name, Concept), _, give(Name, Concept)).
note_message(same(Name, Other), _, same(Name, Other)).
note_message(apart(Name, Other), _, apart(Name, Other)).
note_message(watch(Name, Role), Own, watch(Role, Name, Own)).
note_message(link(Role, Name), Own, link(Role, Own, Name)).
note_message(is(named(Name)), Own, same(Own, Name)).
note_message(other(Name), Own, apart(Own, Name)).

along(edge(Role, Other, Own, Why), Steps, Qualifiers, Other, Item, Why, Concept) :-
    (   roles_above(Role, Above),
        member(step(Letter, Item, Concept, _), Steps),
        getbit(Above, Letter) =:= 1
    ;   inverse(Role, Inverse),
        qualifier_fact(Inverse, Own, Qualifiers, Item, Concept)
    ).
along(watcher(Role, Other, Own, Why), Steps, Qualifiers, Other, Item, Why, Concept) :-
    (   role_effects(Role, effects(_, Back, _, _, _)),
        told_label(Own, _, Told),
        member(step(Letter, Next, Concept, _), Steps),
        getbit(Back, Letter) =:= 1,
        \+ memberchk(Letter-Next, Told),
        Item = from(Own, Role, Next)
    ;   qualifier_fact(Role, Own, Qualifiers, Item, Concept)
    ).

qualifier_fact(Role, Own, Qualifiers, has(named(Own), Qualifier), Qualifier) :-
    Qualifiers \== [],
    counted(Role),
    told_label(Own, Told, _),
    member(Qualifier, Qualifiers),
    \+ memberchk(Qualifier, Told).

%!  in_doubt(+Individual, +World) is semidet.
%
%   The individual's context may be no model: it says so, or a rule may apply, or an unnamed individual
%   links here along a role that is counted or has rivals.

in_doubt(Individual, World) :-
    get(into, Individual, none),
    get(full_context, Individual, Context),
    (   solution_globals(Context, Sure, Guessed),
        ( memberchk(doubt, Sure) ; memberchk(doubt, Guessed) )
    ;   get(alarms, World, Alarms),
        Alarms \== [],
        \+ is_supposed(Individual),
        solution(Context, Sure, Guessed),
        member(Alarm, Alarms),
        ( memberchk(Alarm, Sure) ; memberchk(Alarm, Guessed) )
    ;   get(ties, Individual, Ties),
        member(watcher(Role, Watcher, _, _), Ties),
        inverse(Role, Inverse),
        (   ( functional(Limited, _) ; solution_notes(Context, Notes), member(counts(Limited, _)-_, Notes) ),
            below(Inverse, Limited)
        ;   has_rivals(Role),
            get(name, Individual, Name),
            delivered(same(Name, Watcher), World)
        )
    ),
    !.
