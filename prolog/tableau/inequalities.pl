:- module(inequalities,
          [ whole_solution/3            % +Width, +Inequalities, -Values
          ]).
:- use_module('../program/limits').
:- use_module(library(lists)).
:- use_module(library(apply)).

/** <module> Linear inequalities over the natural numbers

The dual simplex method with Bland's rule finds a solution in exact fractions, and branching on a
fraction makes it whole. The size of the constants hardly matters.

A row is Variable-[Constant|Coefficients]. It gives a basic variable in terms of the others, which
are zero. The unknowns are numbered from 1, and the slack of each inequality comes after them.
*/

%!  whole_solution(+Width, +Inequalities:list, -Values:list) is semidet.
%
%   Values are Width natural numbers. For each [Constant|Coefficients] of Inequalities, Constant plus
%   the sum of their products with Coefficients is not negative.

whole_solution(Width, Inequalities, Values) :-
    findall(Unknown, between(1, Width, Unknown), Unknowns),
    First is Width + 1,
    foldl(slack_row, Inequalities, Rows, First, Next),
    once(whole(Rows, Unknowns, Width, Next, Solved)),
    maplist(value(Solved), Unknowns, Values).

slack_row(Sum, Slack-Sum, Slack, Next) :-
    Next is Slack + 1.

value(Rows, Variable, Value) :-
    ( memberchk(Variable-[Constant|_], Rows) -> Value = Constant ; Value = 0 ).

whole(Rows0, Zeros0, Width, Slack, Solved) :-
    feasible(Rows0, Zeros0, Rows, Zeros),
    (   member(Variable-[Value|Coefficients], Rows),
        Variable =< Width,
        \+ integer(Value)
    ->  (   Above is Value - ceiling(Value),
            Cut = [Above|Coefficients]
        ;   Below is Value - floor(Value),
            maplist(times(-1), [Below|Coefficients], Cut)
        ),
        append(Rows, [Slack-Cut], More),
        Next is Slack + 1,
        whole(More, Zeros, Width, Next, Solved)
    ;   Solved = Rows
    ).

feasible(Rows0, Zeros0, Rows, Zeros) :-
    within_time,
    (   select(Leaving-[Constant|Coefficients], Rows0, Others),
        Constant < 0
    ->  findall(Variable-Place, ( nth1(Place, Coefficients, Each), Each > 0, nth1(Place, Zeros0, Variable) ), Helpful),
        min_member(Entering-Column, Helpful),
        replaced(Column, Zeros0, _, Leaving, Zeros1),
        replaced(Column, Coefficients, Pivot, -1, Moved),
        Factor is -1 rdiv Pivot,
        maplist(times(Factor), [Constant|Moved], Sum),
        maplist(substituted(Column, Sum), Others, Rest),
        keysort([Entering-Sum|Rest], Rows1),
        feasible(Rows1, Zeros1, Rows, Zeros)
    ;   Rows = Rows0,
        Zeros = Zeros0
    ).

substituted(Column, Sum, Variable-[Constant|Coefficients], Variable-New) :-
    replaced(Column, Coefficients, Factor, 0, Without),
    (   Factor =:= 0
    ->  New = [Constant|Coefficients]
    ;   maplist(plus_times(Factor), [Constant|Without], Sum, New)
    ).

replaced(Place, List, Old, New, Changed) :-
    nth1(Place, List, Old, Rest),
    nth1(Place, Changed, New, Rest).

times(Factor, Number, Product) :-
    Product is Factor * Number.

plus_times(Factor, Base, Number, Sum) :-
    Sum is Base + Factor * Number.
