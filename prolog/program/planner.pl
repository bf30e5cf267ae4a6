:- module(planner,
          [ plan/4,                     % :Cost, +Goals, +Bound, -Plan
            plan/5,                     % :Cost, +Goals, +Bound, -Plan, -Unbound
            is_guard/1,                 % +Goal
            is_among/2                  % +Variables, @Term
          ]).
:- use_module('../terms/notation').
:- autoload('../values/builtins', [builtin_modes/3]).
:- use_module(library(lists)).
:- use_module(library(apply)).
:- use_module(library(pairs)).

term_expansion(Written, Internal) :- expand_clause(Written, Internal).

/** <module> The order of a conjunction

Tests run as soon as they can, and otherwise the cheapest relation is joined next. The plan is
worked out on a sketch: a copy of the goals in which a variable that has its value is `known`.
*/

:- meta_predicate plan(2, +, +, -), plan(2, +, +, -, -).

%!  plan(:Cost, +Goals:list, +Bound, -Plan:list) is semidet.
%!  plan(:Cost, +Goals:list, +Bound, -Plan:list, -Unbound:list) is det.
%
%   Plan is Goals in a good order, given that the variables of Bound have values. A goal is
%
%     - guard(Needs, Guard), which waits for the variables of Needs;
%     - builtin(Name, Arguments) or same(X, Y), which become guards;
%     - or(Branches) or unprovable(Goals), over lists of goals;
%     - or else a relation, for which call(Cost, Sketch, Rows) estimates the matches.
%
%   Unbound lists the variables of the tests that can never run. plan/4 fails if there are any.

plan(Cost, Goals, Bound, Plan) :-
    plan(Cost, Goals, Bound, Plan, []).

plan(Cost, Goals, Bound, Plan, Unbound) :-
    term_variables(Goals, Variables),
    copy_term(Variables+Goals+Bound, Copies+Sketches+Known),
    learn(Known),
    pairs_keys_values(Pairs, Sketches, Goals),
    order(Pairs, Cost, Plan, Stuck),
    term_variables(Stuck, Missing),
    maplist(restore, Copies, Variables),
    Unbound = Missing.

%!  is_guard(+Goal) is semidet.

is_guard(guard(_, _)).

%!  is_among(+Variables:list, @Term) is semidet.

is_among(Variables, Term) :-
    member(Variable, Variables),
    Variable == Term,
    !.

restore(Copy, Variable) :-
    (   var(Copy)
    ->  Copy = Variable
    ;   true
    ).

learn(Sketch) :-
    term_variables(Sketch, Variables),
    maplist(=(known), Variables).

order([], _, [], []) :-
    !.
order(Pairs, Cost, Plan, Stuck) :-
    (   select(Sketch-Goal, Pairs, Rest),
        test(Sketch, Goal, Rest, Cost, Plan, Tail)
    ->  order(Rest, Cost, Tail, Stuck)
    ;   cheapest(Pairs, Cost, Sketch-Goal, Rest)
    ->  generate(Sketch, Goal, Cost, Step),
        Plan = [Step|Tail],
        order(Rest, Cost, Tail, Stuck)
    ;   distributed(Pairs, Sketch-Goal),
        generate(Sketch, Goal, Cost, Step)
    ->  Plan = [Step],
        Stuck = []
    ;   Plan = [],
        pairs_keys(Pairs, Sketches),
        partition(is_unprovable, Sketches, Negations, Tests),
        maplist(inputs_first, Tests, Needed),
        Stuck = Needed-Negations
    ).

is_unprovable(unprovable(_)).

inputs_first(builtin(_, [Result|Inputs]), Inputs-Result) :- !.
inputs_first(Sketch, Sketch).

%   A built-in waits for the relations that share its variables, so whether it computes a value
%   or compares one does not depend on the order of the joins.

test(guard(Needs, Guard), Goal, _, _, [Goal|Tail], Tail) :-
    ground(Needs),
    learn(Guard).
test(same(A, B), same(X, Y), _, _, [guard(Needs, X = Y)|Tail], Tail) :-
    (   ground(A)
    ->  Needs = X
    ;   ground(B),
        Needs = Y
    ),
    learn(A-B).
test(builtin(Name, Sketches), builtin(_, Arguments), Rest, _, Plan, Tail) :-
    \+ ( member(Other-_, Rest), \+ is_test(Other), shares(Sketches, Other) ),
    builtin_step(Name, Sketches, Arguments, Plan, Tail),
    learn(Sketches).
test(unprovable(Sketches), unprovable(Goals), Rest, Cost, [unprovable(Plan)|Tail], Tail) :-
    \+ may_bind(Rest, Sketches),
    branch(Cost, Sketches, Goals, Plan, _).

may_bind(Pairs, Sketch) :-
    member(Other-_, Pairs),
    \+ is_unprovable(Other),
    shares(Sketch, Other),
    !.

%   A disjunction waits as a negation does, if a branch negates a variable that it does not bind.

waits(or(Branches), Rest) :-
    only_negated(or(Branches), Variable),
    may_bind(Rest, Variable),
    !.

only_negated(unprovable(Sketches), Variable) :-
    term_variables(Sketches, Variables),
    member(Variable, Variables).
only_negated(or(Branches), Variable) :-
    member(Branch, Branches),
    member(Sketch, Branch),
    only_negated(Sketch, Variable),
    \+ ( member(Other, Branch), \+ is_test(Other), Other \= or(_), shares(Variable, Other) ).

%   Where disjunctions wait for each other, the rest goes into each branch of one.

distributed(Pairs, or(Sketches)-or(Goals)) :-
    select(or(Sketches0)-or(Goals0), Pairs, Rest),
    waits(or(Sketches0), Rest),
    !,
    pairs_keys_values(Rest, MoreSketches, MoreGoals),
    maplist(append(MoreSketches), Sketches0, Sketches),
    maplist(append(MoreGoals), Goals0, Goals).

is_test(guard(_, _)).
is_test(same(_, _)).
is_test(builtin(_, _)).
is_test(unprovable(_)).

shares(A, B) :-
    term_variables(A, Variables),
    \+ \+ ( learn(B), member(Variable, Variables), nonvar(Variable) ).

builtin_step(mo:localName, [_, _, Known], [Local, Namespace, Name], Plan, Tail) :-
    !,
    ground(Known),
    Plan = [guard(Name, local_name(Local, Namespace, Name))|Tail].
builtin_step(Name, Sketches, Arguments, [guard(Needs, builtin(Name, Fresh))|Plan], Tail) :-
    length(Sketches, Arity),
    once(( builtin_modes(Name, Arity, Inputs),
           forall(member(Input, Inputs), ( nth1(Input, Sketches, Sketch), ground(Sketch) ))
         )),
    outputs(Sketches, Arguments, Fresh, Needs, Plan, Tail).

%   A result goes through a fresh variable, so that it is the same term however it is asked for.

outputs([], [], [], [], Tail, Tail).
outputs([Sketch|Sketches], [Argument|Arguments], [Fresh|Rest], Needs0, Plan0, Tail) :-
    (   ground(Sketch)
    ->  Fresh = Argument, Needs0 = [Argument|Needs], Plan0 = Plan
    ;   Needs0 = Needs, Plan0 = [guard(Fresh, Fresh = Argument)|Plan]
    ),
    outputs(Sketches, Arguments, Rest, Needs, Plan, Tail).

cheapest(Pairs, Cost, Pair, Rest) :-
    findall(Rows-Index,
            ( nth1(Index, Pairs, Sketch-_),
              \+ is_test(Sketch),
              \+ ( Sketch = or(_), nth1(Index, Pairs, _, Others), waits(Sketch, Others) ),
              rows(Sketch, Cost, Rows)
            ),
            Estimates),
    keysort(Estimates, [_-Best|_]),
    nth1(Best, Pairs, Pair, Rest).

rows(or(Branches), Cost, Rows) :-
    !,
    foldl(branch_rows(Cost), Branches, 0, Rows).
rows(Sketch, Cost, Rows) :-
    call(Cost, Sketch, Rows).

branch_rows(Cost, Sketches, Rows0, Rows) :-
    branch(Cost, Sketches, Sketches, _, _),
    (   aggregate_all(min(Each), ( member(Sketch, Sketches), \+ is_test(Sketch), rows(Sketch, Cost, Each) ), Least)
    ->  Rows is Rows0 + Least
    ;   Rows is Rows0 + 1
    ).

%   After a disjunction, only what every branch binds is known.

generate(or(Sketches), or(Branches), Cost, or(Plans)) :-
    !,
    term_variables(Sketches, Variables),
    maplist(branch_knowing(Cost, Variables), Sketches, Branches, Plans, Outcomes),
    foldl(learn_if_common(Outcomes), Variables, 1, _).
generate(Sketch, Goal, _, Goal) :-
    learn(Sketch).

branch_knowing(Cost, Variables, Sketches, Goals, Plan, Outcome) :-
    branch(Cost, Sketches, Goals, Plan, Variables-Outcome).

learn_if_common(Outcomes, Variable, Index, Next) :-
    Next is Index + 1,
    (   forall(member(Outcome, Outcomes), ( nth1(Index, Outcome, Copy), nonvar(Copy) ))
    ->  Variable = known
    ;   true
    ).

branch(Cost, Sketches0, Goals, Plan, Variables-Outcome) :-
    copy_term(Sketches0-Variables, Sketches-Outcome),
    pairs_keys_values(Pairs, Sketches, Goals),
    order(Pairs, Cost, Plan, Stuck),
    Stuck == [].
