:- module(fields,
          [ field_access/2              % +Goal, -Expanded
          ]).
:- use_module(library(lists)).
:- use_module(library(apply)).

/** <module> The records that the search changes in place

A module that expands its goals by field_access/2 may write get(Field, Term, Value), set/3, push/3,
and make(Record, [Field=Value, ...], Term). Changes are undone on backtracking, except
those of count_up(Field, Term, New) and clear_count(Field, Term).

A `why` is the set of choices that something rests on, as a mask of bits. What is certain has 0.
*/

%   record(?Record, ?Fields): each field with its first value.

record(node,
       [ stamp=0, marks=none,
         sure=[], guessed=[],           % the label: concepts that rest on no choice, and the others
         work=[],                       % Action-Why, still to do
         waits=[],                      % rule(Missing, Head)
         steps=[],                      % step(Role, Next, Concept, Why)
         edges=[], reach=0,             % and a mask of all their roles
         limits=[],                     % limit(Most, Role, Qualifier, Why)
         unions=[],                     % Concepts-Why, still to decide
         notes=[], facts=[],            % Note-Why for the reader, and Item-Why from the core
         named=false,
         level=0, firm=open,            % the next bit for a choice, and the label before the first
         retries=0
       ]).
record(edge,
       [ who=new,                       % new, data, parent, self or named(Name)
         roles=[], above=0, back=0, rivals=0,
         count=1, tags=[],              % how many ends; those that share a Tag-Why are all different
         why=0,
         core=[], inbox=[],             % Item-Why: what makes the context, and what else it must hold
         context=none, basis=0,         % with the why of the edge and its core
         state=fresh,                   % fresh, or read from a context that is `open` or `settled`
         kinds=[], guesses=[], asked=[] % what that context may be, may tell, and asks of its parent
       ]).
record(individual,
       [ name=none, into=none,          % Name-Why, once it is merged
         items=[], ties=[], apart=[],
         known=[], sure_context=none, full_context=none,
         queued=false, pending=false
       ]).
record(world,
       [ members=none, queue=[], open=[], depth=0, failures=0, doubted=false, alarms=[] ]).

%!  field_access(+Goal, -Expanded) is semidet.

field_access(get(Field, Term, Value), arg(Index, Term, Value)) :-
    place(Field, Index).
field_access(set(Field, Term, Value), setarg(Index, Term, Value)) :-
    place(Field, Index).
field_access(push(Field, Term, Value), ( arg(Index, Term, Old), setarg(Index, Term, [Value|Old]) )) :-
    place(Field, Index).
field_access(count_up(Field, Term, New), ( arg(Index, Term, Old), New is Old + 1, nb_setarg(Index, Term, New) )) :-
    place(Field, Index).
field_access(clear_count(Field, Term), nb_setarg(Index, Term, 0)) :-
    place(Field, Index).
field_access(make(Record, Values, Term), Term = Made) :-
    atom(Record),
    new_record(Record, Values, Made).

place(Field, Index) :-
    atom(Field),
    record(_, Fields),
    nth1(Index, Fields, Field=_),
    !.

new_record(Record, Values, Term) :-
    record(Record, Fields),
    maplist(field_value(Values), Fields, Arguments),
    Term =.. [Record|Arguments].

field_value(Values, Field=Default, Value) :-
    ( memberchk(Field=Given, Values) -> Value = Given ; Value = Default ).
