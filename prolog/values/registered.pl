:- module(registered,
          [ registered_builtin/4,       % ?Name, ?Family, ?LeastArity, ?GreatestArity
            register_builtin/5,         % +Name, +Family, +LeastArity, +GreatestArity, :Ask
            registered_result/3         % +Name, +Inputs, -Result
          ]).
:- autoload(library(lists), [member/2]).

/** <module> The built-ins that a user has registered from Python

They are computed by the worker's parent, once for each list of inputs.
*/

:- meta_predicate register_builtin(+, +, +, +, 3).

%!  registered_builtin(?Name, ?Family, ?LeastArity, ?GreatestArity) is nondet.

:- dynamic registered_builtin/4, computed_by/2, known_results/2.

%!  register_builtin(+Name, +Family, +LeastArity, +GreatestArity, :Ask) is det.
%
%   call(Ask, Name, Inputs, Results) gives all the results of the built-in.

register_builtin(Name, Family, Least, Greatest, Ask) :-
    assertz(registered_builtin(Name, Family, Least, Greatest)),
    assertz(computed_by(Name, Ask)).

%!  registered_result(+Name, +Inputs, -Result) is nondet.

registered_result(Name, Inputs, Result) :-
    variant_sha1(Name-Inputs, Key),
    (   known_results(Key, Results)
    ->  true
    ;   computed_by(Name, Ask),
        call(Ask, Name, Inputs, Results),
        assertz(known_results(Key, Results))
    ),
    member(Result, Results).
