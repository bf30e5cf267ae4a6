:- module(swrlb_maths,
          [ swrlb_maths/3               % +Name, +Values, -Result
          ]).
:- use_module(numerals,
              [ decimal_places/2, nearest_decimal/2, nearest_floating/3, number_is_finite/1, number_is_nan/1,
                round_half_even/2 ]).
:- use_module(value_order, [numeric_value/3, promote_numeric_values/5]).

/** <module> The mathematical built-ins

As in XPath, decimals give a decimal, which is exact unless its digits would not end. Other rationals are
computed exactly. A float or double among the operands makes the result one, rounded as IEEE 754 says.
*/

%!  swrlb_maths(+Name, +Values, -Result) is semidet.

swrlb_maths(Name, [First|Rest], Result), memberchk(Name, [add, subtract, multiply, divide, mod, pow]) =>
    numeric_value(First, _, _),
    maths_fold(Rest, Name, First, Result).
swrlb_maths(integerDivide, [A, B], Result) =>
    (   A = real(Dividend), B = real(Divisor)
    ->  Divisor =\= 0,
        Number is Dividend rdiv Divisor
    ;   maths_operation(divide, A, B, Quotient),
        numeric_value(Quotient, _, Number),
        number_is_finite(Number)
    ),
    Integer is truncate(Number),
    Result = real(Integer).
swrlb_maths(roundHalfToEven, [Value], Result) =>
    swrlb_maths(roundHalfToEven, [Value, real(0)], Result).
swrlb_maths(roundHalfToEven, [Value, Precision], Result) =>
    Precision = real(Places),
    integer(Places),
    exact_power(10, Places, Scale),
    maths_rounded(half_even(Scale), Value, Result).
swrlb_maths(Name, [Value], Result), memberchk(Name, [ceiling, floor, round]) =>
    maths_rounded(Name, Value, Result).
swrlb_maths(Name, [Value], Result), memberchk(Name, [sin, cos, tan]) =>
    promote_numeric_values(Value, double(0.0), _, Angle, _),
    ( number_is_finite(Angle) -> maths_trigonometry(Name, Angle, Number) ; Number is nan ),
    Result = double(Number).
swrlb_maths(unaryPlus, [Value], Result) =>
    numeric_value(Value, _, _),
    Result = Value.
swrlb_maths(unaryMinus, [Value], Result) =>
    maths_operation(multiply, Value, real(-1), Result).
swrlb_maths(abs, [Value], Result) =>
    numeric_value(Value, _, Number),
    ( ( Number < 0 ; Number == -0.0 ) -> swrlb_maths(unaryMinus, [Value], Result) ; Result = Value ).

maths_trigonometry(sin, Angle, Number) :- Number is sin(Angle).
maths_trigonometry(cos, Angle, Number) :- Number is cos(Angle).
maths_trigonometry(tan, Angle, Number) :- Number is tan(Angle).

maths_fold([], _, Result, Result).
maths_fold([Value|Values], Name, SoFar, Result) :-
    maths_operation(Name, SoFar, Value, Next),
    maths_fold(Values, Name, Next, Result).

maths_operation(Name, Value1, Value2, Result) :-
    promote_numeric_values(Value1, Value2, Format, A, B),
    (   Format \== real
    ->  floating_operation(Name, A, B, Wide),
        nearest_floating(Format, Wide, Number),
        Result =.. [Format, Number]
    ;   Name == pow, \+ integer(B)
    ->  A >= 0,
        promote_numeric_values(Value1, double(0.0), _, Base, _),
        maths_operation(pow, double(Base), Value2, Result)
    ;   \+ maths_divides_by_zero(Name, A, B),
        exact_operation(Name, A, B, Number),
        rational(Number, Numerator, Denominator),
        Bits is msb(abs(Numerator) \/ Denominator),
        check_number_size(Bits),
        (   memberchk(Name, [divide, pow]), decimal_places(A, _), decimal_places(B, _)
        ->  nearest_decimal(Number, Decimal),
            Result = real(Decimal)
        ;   Result = real(Number)
        )
    ).

maths_divides_by_zero(divide, _, B) :- B =:= 0.
maths_divides_by_zero(mod, _, B) :- B =:= 0.
maths_divides_by_zero(pow, A, B) :- A =:= 0, B < 0.

                 /*******************************
                 *             EXACT            *
                 *******************************/

exact_operation(add, A, B, C) :- C is A + B.
exact_operation(subtract, A, B, C) :- C is A - B.
exact_operation(multiply, A, B, C) :- C is A * B.
exact_operation(divide, A, B, C) :- C is A rdiv B.
exact_operation(mod, A, B, C) :- C is A - B * truncate(A rdiv B).
exact_operation(pow, A, B, C) :- exact_power(A, B, C).

exact_power(Base, Exponent, Power) :-
    rational(Base, Numerator, Denominator),
    Bits is msb(abs(Numerator) \/ Denominator) * abs(Exponent),
    check_number_size(Bits),
    Magnitude is Numerator^abs(Exponent) rdiv Denominator^abs(Exponent),
    ( Exponent < 0 -> Power is 1 rdiv Magnitude ; Power = Magnitude ).

check_number_size(Bits) :-
    (   Bits =< 1 << 20
    ->  true
    ;   throw(metalogic_limit("a built-in would make a number of more than 300,000 digits"))
    ).

maths_rounded(How, Value, Result) :-
    numeric_value(Value, Format, Number),
    (   number_is_finite(Number)
    ->  Exact is rational(Number),
        exact_rounding(How, Exact, Rounded),
        (   Format == real
        ->  Result = real(Rounded)
        ;   ( Rounded =:= 0 -> Float is copysign(0.0, Number) ; nearest_floating(Format, Rounded, Float) ),
            Result =.. [Format, Float]
        )
    ;   Result = Value
    ).

exact_rounding(ceiling, Exact, Rounded) :- Rounded is ceiling(Exact).
exact_rounding(floor, Exact, Rounded) :- Rounded is floor(Exact).
exact_rounding(round, Exact, Rounded) :- Rounded is floor(Exact + 1r2).
exact_rounding(half_even(Scale), Exact, Rounded) :-
    Scaled is Exact * Scale,
    round_half_even(Scaled, Integer),
    Rounded is Integer rdiv Scale.

                 /*******************************
                 *        FLOATING POINT        *
                 *******************************/

%   Prolog raises an error where IEEE 754 gives an infinity or NaN, so those results are worked out here.
floating_operation(Name, A, B, C) :-
    maths_divides_by_zero(Name, A, B),
    !,
    floating_by_zero(Name, A, B, C).
floating_operation(Name, A, B, C) :-
    catch(finite_floating_operation(Name, A, B, Result),
          error(evaluation_error(Error), _),
          exceptional_floating_result(Error, Name, A, B, Result)),
    ( number_is_nan(Result) -> C is nan ; C = Result ).

floating_by_zero(divide, A, Zero, C) :-
    (   ( number_is_nan(A) ; A =:= 0 ) -> C is nan
    ;   copysign(1.0, A) =:= copysign(1.0, Zero) -> C = 1.0Inf
    ;   C = -1.0Inf
    ).
floating_by_zero(mod, _, _, C) :-
    C is nan.
floating_by_zero(pow, Zero, B, C) :-
    Sign is copysign(1.0, Zero),
    ( overflow_is_negative(pow, Sign, B) -> C = -1.0Inf ; C = 1.0Inf ).

finite_floating_operation(add, A, B, C) :- C is A + B.
finite_floating_operation(subtract, A, B, C) :- C is A - B.
finite_floating_operation(multiply, A, B, C) :- C is A * B.
finite_floating_operation(divide, A, B, C) :- C is A / B.
finite_floating_operation(pow, A, B, C) :- C is float(A ** B).
finite_floating_operation(mod, A, B, C) :-
    (   ( \+ number_is_finite(A) ; number_is_nan(B) )
    ->  C is nan
    ;   \+ number_is_finite(B)
    ->  C = A
    ;   Dividend is rational(A),
        Divisor is rational(B),
        exact_operation(mod, Dividend, Divisor, Remainder),
        nearest_floating(double, Remainder, Float),
        C is copysign(Float, A)
    ).

exceptional_floating_result(float_overflow, Name, A, B, C) =>
    ( overflow_is_negative(Name, A, B) -> C = -1.0Inf ; C = 1.0Inf ).
exceptional_floating_result(_, _, _, _, C) =>
    C is nan.

overflow_is_negative(add, A, B) :- ( number_is_finite(B) -> A < 0 ; B < 0 ).
overflow_is_negative(subtract, A, B) :- ( number_is_finite(B) -> A < 0 ; B > 0 ).
overflow_is_negative(multiply, A, B) :- ( A < 0 -> B > 0 ; B < 0 ).
overflow_is_negative(divide, A, B) :- overflow_is_negative(multiply, A, B).
overflow_is_negative(pow, A, B) :- A < 0, number_is_finite(B), rational(B) =:= truncate(B), truncate(B) mod 2 =:= 1.
