:- module(swrlm,
          [ swrlm_result/3              % +Name, +Inputs, -Result
          ]).
:- use_module(library(apply), [maplist/3, foldl/4]).
:- use_module(library(lists), [append/3]).
:- use_module(literals, [literal_value/2]).
:- use_module(numerals, [lexical_floating/3]).
:- use_module(swrlb_maths, [swrlb_maths/3]).
:- use_module(value_order, [promote_numeric_values/5]).

/** <module> The mathematical built-ins of Protege

All is computed in doubles. The text of `eval` is read by the grammar below, never by Prolog, and its
functions are a closed table. Each of its variables comes as a list of a name and a value.
*/

:- dynamic read_formula/2.

%!  swrlm_result(+Name, +Inputs, -Result) is semidet.
%
%   Fails if an input is no number, or the result is no real number.
%
%   @throws metalogic_limit(Text) if the formula cannot be read, or has a name that nothing defines.

swrlm_result(eval, [Literal|Pairs], Result) =>
    literal_value(Literal, string(Text)),
    formula_tree(Text, Tree),
    maplist(formula_variable(Text), Pairs, Variables),
    defined_value(Tree, Text-Variables, Result).
swrlm_result(Name, [Literal], Result) =>
    literal_double(Literal, Number),
    memberchk(Name-Function, [sqrt-sqrt, log-ln]),
    defined_value(apply(Function, [number(Number)]), ""-[], Result).

formula_variable(Text, Pair, Name-Number) :-
    (   Pair = [Quoted, Literal],
        literal_value(Quoted, string(String))
    ->  atom_string(Name, String),
        literal_double(Literal, Number)
    ;   formula_fault(Text, 'is followed by ~w, where a variable belongs', [Pair])
    ).

literal_double(Literal, Number) :-
    literal_value(Literal, Value),
    promote_numeric_values(Value, double(0.0), _, Number, _).

formula_fault(Text, Format, Arguments) :-
    format(string(Fault), Format, Arguments),
    format(atom(Message), 'the formula ~q of swrlm:eval ~w', [Text, Fault]),
    throw(metalogic_limit(Message)).

defined_value(Tree, Scope, double(Number)) :-
    catch(formula_value(Scope, Tree, Number), error(evaluation_error(_), _), fail),
    Number =:= Number.

formula_value(_, number(Number), Value) => Value = Number.
formula_value(Text-Variables, name(Name), Value) =>
    (   memberchk(Name-Given, Variables)
    ->  Value = Given
    ;   memberchk(Name, [pi, e])
    ->  Value is Name
    ;   formula_fault(Text, 'has the name ~w, which is not among the variables after it', [Name])
    ).
formula_value(Scope, apply(Name, Trees), Value) =>
    maplist(formula_value(Scope), Trees, Numbers),
    (   formula_function(Name, Numbers, How)
    ->  computed(How, Value)
    ;   Scope = Text-_,
        length(Numbers, Arity),
        formula_fault(Text, 'calls ~w, which is no known function of ~d arguments', [Name, Arity])
    ).

computed(ieee(Name, [First|Rest]), Value) =>
    foldl(ieee_step(Name), Rest, First, Value).
computed(truth(Orders, A, B), Value) =>
    ( A < B -> Order = (<) ; A > B -> Order = (>) ; A =:= B -> Order = (=) ; Order = none ),
    ( memberchk(Order, Orders) -> Value = 1.0 ; Value = 0.0 ).
computed(choice(Test, Then, Else), Value) =>
    ( Test > 0 -> Value = Then ; Value = Else ).
computed(Expression, Value) =>
    Value is float(Expression).

ieee_step(Name, B, A, C) :-
    swrlb_maths(Name, [double(A), double(B)], double(C)).

formula_function(+,     [A, B], ieee(add, [A, B])).
formula_function(-,     [A, B], ieee(subtract, [A, B])).
formula_function(-,     [A],    ieee(multiply, [A, -1.0])).
formula_function(*,     [A, B], ieee(multiply, [A, B])).
formula_function(/,     [A, B], ieee(divide, [A, B])).
formula_function('%',   [A, B], ieee(mod, [A, B])).
formula_function(mod,   [A, B], ieee(mod, [A, B])).
formula_function(^,     [A, B], ieee(pow, [A, B])).
formula_function(pow,   [A, B], ieee(pow, [A, B])).
formula_function(sum,   All,    ieee(add, All)).
formula_function(<,     [A, B], truth([<], A, B)).
formula_function(>,     [A, B], truth([>], A, B)).
formula_function('<=',  [A, B], truth([<, =], A, B)).
formula_function(>=,    [A, B], truth([>, =], A, B)).
formula_function(==,    [A, B], truth([=], A, B)).
formula_function('!=',  [A, B], truth([<, >, none], A, B)).
formula_function(!,     [A],    truth([=], A, 0)).
formula_function('&&',  [A, B], truth([>], min(abs(A), abs(B)), 0)).
formula_function('||',  [A, B], truth([>], max(abs(A), abs(B)), 0)).
formula_function(if,    [A, B, C], choice(A, B, C)).
formula_function(ln,    [A],    log(A)).
formula_function(log,   [A],    log10(A)).
formula_function(ceil,  [A],    ceiling(A)).
formula_function(round, [A],    floor(A + 0.5)).
formula_function(atan2, [A, B], atan2(A, B)).
formula_function(Name,  [A],    Expression) :-
    memberchk(Name, [sin, cos, tan, asin, acos, atan, sinh, cosh, tanh, asinh, acosh, atanh, exp, sqrt, abs, floor]),
    Expression =.. [Name, A].

formula_tree(Text, Tree) :-
    (   read_formula(Text, Known)
    ->  Tree = Known
    ;   string_codes(Text, Codes),
        phrase(formula_tokens(Tokens), Codes),
        phrase(operation(1, Tree), Tokens)
    ->  assertz(read_formula(Text, Tree))
    ;   formula_fault(Text, 'cannot be read', [])
    ).

operator_level('||', 1).
operator_level('&&', 2).
operator_level(Sign, 3) :- memberchk(Sign, [==, '!=']).
operator_level(Sign, 4) :- memberchk(Sign, [<, >, '<=', >=]).
operator_level(Sign, 5) :- memberchk(Sign, [+, -]).
operator_level(Sign, 6) :- memberchk(Sign, [*, /, '%']).

operation(7, Tree) -->
    !,
    (   [sign(Sign)], { memberchk(Sign, [-, !]) }
    ->  operation(7, Inner), { Tree = apply(Sign, [Inner]) }
    ;   [sign(+)]
    ->  operation(7, Tree)
    ;   operand(Base),
        ( [sign(^)] -> operation(7, Power), { Tree = apply(^, [Base, Power]) } ; { Tree = Base } )
    ).
operation(Level, Tree) -->
    { Next is Level + 1 },
    operation(Next, Left),
    more_operations(Level, Next, Left, Tree).

%   Two operands side by side are multiplied.

more_operations(Level, Next, Left, Tree) -->
    (   ( [sign(Sign)], { operator_level(Sign, Level) } ; { Level == 6, Sign = (*) }, operand_follows )
    ->  operation(Next, Right),
        more_operations(Level, Next, apply(Sign, [Left, Right]), Tree)
    ;   { Tree = Left }
    ).

operand_follows([Token|Tokens], [Token|Tokens]) :-
    memberchk(Token, [name(_), sign('(')]).

operand(number(Number)) --> [number(Number)], !.
operand(apply(Name, Trees)) --> [name(Name), sign('(')], !, operands(Trees).
operand(name(Name)) --> [name(Name)], !.
operand(Tree) --> [sign('(')], operation(1, Tree), [sign(')')].

operands([Tree|Trees]) -->
    operation(1, Tree),
    ( [sign(',')] -> operands(Trees) ; [sign(')')], { Trees = [] } ).

formula_tokens(Tokens) --> [Code], { code_type(Code, space) }, !, formula_tokens(Tokens).
formula_tokens([Token|Tokens]) --> formula_token(Token), !, formula_tokens(Tokens).
formula_tokens([]) --> [].

formula_token(name(Name)) -->
    [First], { code_type(First, csymf) },
    codes_of(name, Rest),
    { atom_codes(Name, [First|Rest]) }.
formula_token(number(Number)) -->
    codes_of(mantissa, [First|Rest]),
    ( [E], { memberchk(E, `eE`) }, codes_of(sign, Sign), codes_of(digit, [D|Ds]) -> { append([E|Sign], [D|Ds], Exponent) } ; { Exponent = [] } ),
    { append([First|Rest], Exponent, Codes), string_codes(Text, Codes), lexical_floating(double, Text, Number) }.
formula_token(sign(Sign)) -->
    [A, B], { atom_codes(Sign, [A, B]), operator_level(Sign, _) }.
formula_token(sign(Sign)) -->
    [Code], { char_code(Sign, Code) }.

codes_of(Kind, [Code|Codes]) --> [Code], { code_of(Kind, Code) }, !, codes_of(Kind, Codes).
codes_of(_, []) --> [].

code_of(name, Code) :- code_type(Code, csym).
code_of(digit, Code) :- between(0'0, 0'9, Code).
code_of(mantissa, Code) :- memberchk(Code, `0123456789.`).
code_of(sign, Code) :- memberchk(Code, `+-`).
