:- module(costs,
          [ keep_costs/0,
            note_source/2,              % +Id, +Reasons
            costed/3,                   % +Id, +Goal, -Costed
            rule_costs/1                % -Costs
          ]).

/** <module> Where the time goes, by axiom and rule

Nothing is measured unless keep_costs/0 comes before the rules are compiled.
*/

:- dynamic keeping/0, source/2, account/3.

%!  keep_costs is det.

keep_costs :-
    assertz(keeping).

%!  note_source(+Id, +Reasons:list) is det.
%
%   The compiled rule Id is charged to the source(Name) or the rule(Id) that Reasons begins with.

note_source(Id, Reasons) :-
    (   keeping,
        \+ source(Id, _),
        ( Reasons = [source(Name)] ; Reasons = [rule(Parent)|_], source(Parent, Name) ; Reasons = renamed(Parent), source(Parent, Name) )
    ->  assertz(source(Id, Name))
    ;   true
    ).

%!  costed(+Id, +Goal, -Costed) is det.
%
%   Costed is Goal, which must be run for all of its solutions. Those are counted and timed.

costed(Id, Goal, Costed) :-
    (   source(Id, Name)
    ->  (   account(Name, Count, Time)
        ->  true
        ;   atom_concat(count_, Name, Count),
            atom_concat(time_, Name, Time),
            assertz(account(Name, Count, Time))
        ),
        Costed = ( costs:begin(Time, Start), ( Goal, costs:add(Count, 1) ; costs:end(Time, Start), fail ) )
    ;   Costed = Goal
    ).

%   The account that is open is kept in flags too, so that a rule that is interrupted can still be charged.

begin(Time, Start) :-
    get_time(Start),
    set_flag(open_account_since, Start),
    set_flag(open_account, Time).

end(Time, Start) :-
    set_flag(open_account, 0),
    get_time(End),
    add(Time, End - Start).

add(Key, Amount) :-
    get_flag(Key, Old),
    New is Old + Amount,
    set_flag(Key, New).

%!  rule_costs(-Costs:list) is det.
%
%   Costs are [Name, Lemmas, Seconds], the dearest first.

rule_costs(Costs) :-
    get_flag(open_account, Open),
    ( Open == 0 -> true ; get_flag(open_account_since, Start), end(Open, Start) ),
    findall([Name, Lemmas, Seconds],
            ( account(Name, Count, Time), get_flag(Count, Lemmas), get_flag(Time, Seconds), Seconds > 0 ),
            Found),
    sort([2, 2, 1], @>=, Found, Costs).
