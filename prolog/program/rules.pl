:- module(rules,
          [ admit_rule/1,               % +Rule
            rule_clause/3,              % ?Id, ?Head, ?Body
            safety_guard/3,             % +Id, ?Variable, -Guard
            name_reader/2,              % +Body, -Arguments
            rule_fault/2,               % ?Id, ?Fault
            fault_reason/2,             % +Fault, -Reason
            data_range_test/2,          % +Atom, -Goal
            unknown_builtin/2           % +Goal, -Fault
          ]).
:- use_module('../terms/notation').
:- use_module('../terms/journal').
:- use_module(program).
:- use_module(signature).
:- use_module(planner).
:- use_module(absences).
:- use_module('../values/literals').
:- autoload('../values/builtins', [builtin_modes/3, builtin_name/1, builtin_generates/1, builtin_reads_names/1,
                                   query_operator/1]).
:- use_module(library(lists)).
:- use_module(library(apply)).

term_expansion(Written, Internal) :- expand_clause(Written, Internal).

/** <module> The user's rules, made ready to run

Rules are DL-safe: their variables stand for things that the input names, never for the
individuals and class expressions that the reasoner makes up. A user's axiom also applies to class
expressions and to the arbitrary individuals of a supposition.
*/

%!  rule_clause(?Id, ?Head, ?Body:list) is nondet.
%!  rule_fault(?Id, ?Fault) is nondet.
%
%   A rule has a clause for each atom of its head, with Body in an order that binds what each
%   guard needs. A Fault says what was left out, and why.

:- dynamic rule_clause/3, rule_fault/2.

%!  fault_reason(+Fault, -Reason) is det.

fault_reason(unsafe(Index), "it is unsafe: nothing in its body gives {} a value"-[variable(Index)]).
fault_reason(unknown_builtin(Name), "{} is not a built-in that we know"-[Name]).
fault_reason(wrong_arity(Name, Arity), "{} does not take {} arguments"-[Name, Arity]).
fault_reason(builtin_in_head(Name), "the built-in {} stands in its head"-[Name]).
fault_reason(action(Name), "{} in its head is an action, which states nothing"-[Name]).

%!  admit_rule(+Rule) is det.
%
%   A stored query states nothing, whatever its body has.

admit_rule(rule(_, Head, _)) :-
    Head \== [],
    forall(member(Atom, Head), ( Atom = builtin(Name, _), query_operator(Name) )),
    !.
admit_rule(rule(Id, Head, Body0)) :-
    view_atoms(Body0, Positives, Negations),
    maplist(view_goal, Negations, Negated),
    maplist(data_range_test, Positives, Tested),
    with_identities(Tested, Body1),
    (   sub_term(Goal, Body1-Negated),
        nonvar(Goal),
        unknown_builtin(Goal, Fault)
    ->  remember(rule_fault(Id, Fault))
    ;   plan(rule_cost, Body1, [], Plan, Unbound),
        (   (   Unbound = [Variable|_]
            ;   member(unprovable(Goals), Negated),
                plan(rule_cost, Goals, Body1, _, [Variable|_])
            )
        ->  unsafe(Id, Head-Body0, Variable)
        ;   exclude(is_guard, Positives, Written),
            maplist(note_negation(Id, Written), Negations, Absences),
            append(Plan, Absences, Whole),
            safety_guards(Id, Whole, Body),
            forall(head_atom(Head, Atom), admit_clause(Id, Head-Body0, Atom, Body))
        )
    ).

%   Equal names stand for each other anyway, so sameAs is identity once one side has a value.
%   That way it holds of equal data values too.

with_identities(Goals0, Goals) :-
    (   select(Atom, Goals0, same(X, Y), Goals1),
        subsumes_term(owl:sameAs(_, _), Atom),
        Atom = owl:sameAs(X, Y),
        \+ ground(Atom),
        plan(rule_cost, Goals1, [], _)
    ->  with_identities(Goals1, Goals)
    ;   Goals = Goals0
    ).

head_atom([], clash).
head_atom(Head, Atom) :-
    member(Atom, Head).

admit_clause(Id, _, builtin(Name, _), _) :-
    !,
    (   builtin_name(Name)
    ->  remember(rule_fault(Id, builtin_in_head(Name)))
    ;   remember(rule_fault(Id, action(Name)))
    ).
admit_clause(Id, Rule, Atom, Body) :-
    term_variables(Body, Bound),
    term_variables(Bound-Atom, All),
    (   append(Bound, [Variable|_], All)
    ->  unsafe(Id, Rule, Variable)
    ;   assertz(rule_clause(Id, Atom, Body), Reference),
        on_undo(erase(Reference))
    ).

%   Variables are reported by their place in order of first appearance, head first.

unsafe(Id, Rule, Variable) :-
    term_variables(Rule, Variables),
    once(( nth0(Index, Variables, Other), Other == Variable )),
    remember(rule_fault(Id, unsafe(Index))).

rule_cost(Sketch, Rows) :-
    term_variables(Sketch, Open),
    length(Open, Count),
    (   ( Sketch = neg(_) ; subsumes_term(owl:differentFrom(_, _), Sketch) )
    ->  Rows is Count * 100
    ;   Rows = Count
    ).

safety_guards(Id, Plan, Body) :-
    exclude(is_guard, Plan, Atoms),
    term_variables(Atoms, Variables),
    maplist(safety_guard(Id), Variables, Named),
    (   member(guard(_, builtin(Name, _)), Plan),
        builtin_generates(Name)
    ->  term_variables(Plan, All),
        Budget = [guard(All, within_budget(Id))]
    ;   Budget = []
    ),
    append([Plan, Named, Budget], Body).

%!  safety_guard(+Id, ?Variable, -Guard) is det.
%
%   Guard says what a variable of that rule or axiom may stand for.

safety_guard(Id, Variable, guard(Variable, Test)) :-
    ( user_axiom(Id) -> Test = particular(Variable) ; Test = named(Variable) ).

%!  name_reader(+Body, -Arguments) is nondet.
%
%   The Body of a clause gives Arguments to a built-in that may read or make names.

name_reader(Body, Arguments) :-
    member(guard(_, Guard), Body),
    Guard = builtin(Name, Arguments),
    builtin_reads_names(Name).

%!  data_range_test(+Atom, -Goal) is det.
%
%   Membership of a data range is computed, not looked up. Any other Atom stays as it is.

data_range_test(Atom, Goal) :-
    (   Atom = holds(Predicate, Value, Name),
        Predicate == rdf:type,
        atom(Name),
        (   signature(data_range(Name, Range))
        ->  true
        ;   known_datatype(Name),
            Range = datatype(Name)
        )
    ->  Goal = guard(Value, in_range(Value, Range))
    ;   Goal = Atom
    ).

%!  unknown_builtin(+Goal, -Fault) is semidet.

unknown_builtin(builtin(Name, Arguments), Fault) :-
    Name \== mo:localName,
    length(Arguments, Arity),
    \+ builtin_modes(Name, Arity, _),
    (   builtin_name(Name)
    ->  Fault = wrong_arity(Name, Arity)
    ;   Fault = unknown_builtin(Name)
    ).
