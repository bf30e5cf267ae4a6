:- module(numerals,
          [ lexical_digits/2,           % +Lexical, -Natural
            lexical_integer/2,          % +Lexical, -Integer
            lexical_decimal/2,          % +Lexical, -Rational
            lexical_rational/2,         % +Lexical, -Rational
            lexical_floating/3,         % +Format, +Lexical, -Float
            decimal_places/2,           % +Rational, -Places
            nearest_decimal/2,          % +Rational, -Decimal
            decimal_lexical/2,          % +Rational, -Lexical
            floating_lexical/3,         % +Format, +Float, -Lexical
            nearest_floating/3,         % +Format, +Number, -Float
            floating_rank/3,            % +Format, +Number, -Rank
            rank_floating/3,            % +Format, +Rank, -Float
            number_is_finite/1,         % +Number
            number_is_nan/1,            % +Number
            round_half_even/2           % +Rational, -Integer
          ]).

/** <module> Numerals: exact decimals, and IEEE numbers in the formats `float` and `double`

The text is checked against XML Schema's grammar before Prolog reads it, since Prolog also takes `0x1F` and `1_000`.
*/

%!  lexical_digits(+Lexical:string, -Natural) is semidet.
%!  lexical_integer(+Lexical:string, -Integer) is semidet.
%!  lexical_decimal(+Lexical:string, -Rational) is semidet.
%!  lexical_rational(+Lexical:string, -Rational) is semidet.

lexical_digits(Lexical, Natural) :-
    split_string(Lexical, "", "0123456789", [""]),
    string_length(Lexical, Length),
    Length > 0,
    digit_string_value(Length, Lexical, Natural).

%   Prolog reads a numeral in quadratic time, so long ones go by halves.
digit_string_value(Length, Digits, Natural) :-
    (   Length =< 1000
    ->  number_string(Natural, Digits)
    ;   Left is Length // 2,
        Right is Length - Left,
        sub_string(Digits, 0, Left, _, HighDigits),
        sub_string(Digits, Left, _, 0, LowDigits),
        digit_string_value(Left, HighDigits, High),
        digit_string_value(Right, LowDigits, Low),
        Natural is High * 10^Right + Low
    ).

lexical_integer(Lexical, Integer) :-
    numeral_sign(Lexical, Sign, Digits),
    lexical_digits(Digits, Natural),
    Integer is Sign * Natural.

lexical_decimal(Lexical, Rational) :-
    numeral_sign(Lexical, Sign, Unsigned),
    unsigned_numeral_value(Unsigned, Magnitude),
    Rational is Sign * Magnitude.

lexical_rational(Lexical, Rational) :-
    split_string(Lexical, "/", "", [Above, Below]),
    lexical_integer(Above, Numerator),
    lexical_digits(Below, Denominator),
    Denominator > 0,
    Rational is Numerator rdiv Denominator.

numeral_sign(Lexical, Sign, Unsigned) :-
    (   string_concat("-", Unsigned, Lexical) -> Sign = -1
    ;   string_concat("+", Unsigned, Lexical) -> Sign = 1
    ;   Sign = 1, Unsigned = Lexical
    ).

unsigned_numeral_value(Unsigned, Rational) :-
    (   split_string(Unsigned, ".", "", [Whole, Fraction])
    ->  string_concat(Whole, Fraction, Digits),
        lexical_digits(Digits, Scaled),
        string_length(Fraction, Places),
        Rational is Scaled rdiv 10^Places
    ;   lexical_digits(Unsigned, Rational)
    ).

%!  decimal_places(+Rational, -Places) is semidet.
%
%   Rational needs that many digits after the point. Fails if they do not end.

decimal_places(Rational, Places) :-
    rational(Rational, _, Denominator),
    Twos is lsb(Denominator),
    Odd is Denominator >> Twos,
    Fives is ceiling(msb(Odd) * log(2) / log(5)),
    Odd =:= 5^Fives,
    Places is max(Twos, Fives).

%!  nearest_decimal(+Rational, -Decimal) is det.
%
%   Decimal is Rational if its digits end. Otherwise they are rounded, 18 digits after the point and
%   the zeros that lead a number below 1.

nearest_decimal(Rational, Decimal) :-
    (   decimal_places(Rational, _)
    ->  Decimal = Rational
    ;   Inverse is floor(1 rdiv abs(Rational)),
        ( Inverse =:= 0 -> Zeros = 0 ; atom_length(Inverse, Digits), Zeros is Digits - 1 ),
        Scale is 10^(18 + Zeros),
        Decimal is round(Rational * Scale) rdiv Scale
    ).

%!  decimal_lexical(+Rational, -Lexical:string) is semidet.

decimal_lexical(Rational, Lexical) :-
    decimal_places(Rational, Places),
    (   Places == 0
    ->  number_string(Rational, Lexical)
    ;   Whole is truncate(abs(Rational)),
        Padded is (abs(Rational) - Whole + 1) * 10^Places,
        number_string(Padded, OneAndFraction),
        sub_string(OneAndFraction, 1, _, 0, Fraction),
        ( Rational < 0 -> Sign = "-" ; Sign = "" ),
        atomics_to_string([Sign, Whole, ".", Fraction], Lexical)
    ).

%!  round_half_even(+Rational, -Integer) is det.

round_half_even(Rational, Integer) :-
    Up is floor(Rational + 1r2),
    (   Up - Rational =:= 1r2
    ->  Integer is Up - Up mod 2
    ;   Integer = Up
    ).

                 /*******************************
                 *        FLOATING POINT        *
                 *******************************/

%   floating_format(?Format, ?FractionBits, ?LeastExponent, ?RankOfInfinity)

floating_format(float,  23,  -149, 0x7F800000).
floating_format(double, 52, -1074, 0x7FF0000000000000).

%!  number_is_finite(+Number) is semidet.
%!  number_is_nan(+Number) is semidet.

number_is_finite(Number) :-
    \+ ( float(Number), float_class(Number, Class), memberchk(Class, [nan, infinite]) ).

number_is_nan(Number) :-
    float(Number),
    float_class(Number, nan).

%!  lexical_floating(+Format, +Lexical:string, -Float) is semidet.

lexical_floating(_, "NaN", Float) => Float is nan.
lexical_floating(Format, Lexical, Float) =>
    numeral_sign(Lexical, Sign, Unsigned),
    (   Unsigned == "INF"
    ->  Magnitude is inf
    ;   scientific_numeral_value(Unsigned, Exact),
        nearest_floating(Format, Exact, Magnitude)
    ),
    ( Sign < 0 -> floating_negation(Magnitude, Float) ; Float = Magnitude ).

floating_negation(Magnitude, Float) :-
    ( Magnitude =:= inf -> Float = -1.0Inf ; Float is copysign(Magnitude, -1.0) ).

%   An exponent far outside every format is cut short, which changes no rounded value.
scientific_numeral_value(Unsigned, Exact) :-
    (   split_string(Unsigned, "eE", "", [Mantissa, ExponentText])
    ->  unsigned_numeral_value(Mantissa, Scaled),
        lexical_integer(ExponentText, Exponent),
        string_length(Mantissa, Length),
        Power is 10^min(abs(Exponent), Length + 400),
        ( Exponent < 0 -> Exact is Scaled rdiv Power ; Exact is Scaled * Power )
    ;   unsigned_numeral_value(Unsigned, Exact)
    ).

%!  floating_lexical(+Format, +Float, -Lexical:string) is det.
%
%   Lexical has the fewest digits that read back as Float.

floating_lexical(_, Float, Lexical), number_is_nan(Float) => Lexical = "NaN".
floating_lexical(_, 1.0Inf, Lexical) => Lexical = "INF".
floating_lexical(_, -1.0Inf, Lexical) => Lexical = "-INF".
floating_lexical(double, Float, Lexical) => number_string(Float, Lexical).
floating_lexical(float, Float, Lexical) =>
    ( abs(Float) < 1.0e-37 -> Fewest = 1 ; Fewest = 5 ),
    between(Fewest, 8, Places),
    format(string(Rounded), "~*e", [Places, Float]),
    lexical_floating(float, Rounded, Float),
    !,
    number_string(Short, Rounded),
    number_string(Short, Lexical).

%!  nearest_floating(+Format, +Number, -Float) is det.
%
%   Float is Number rounded to the format, ties to even. What is too large becomes infinite.

nearest_floating(Format, Number, Float) :-
    (   float(Number),
        ( Format == double ; Number =:= 0 ; \+ number_is_finite(Number) )
    ->  Float = Number
    ;   Magnitude is abs(Number),
        floating_rank(Format, Magnitude, Rank),
        rank_floating(Format, Rank, Rounded),
        ( Number < 0 -> floating_negation(Rounded, Float) ; Float = Rounded )
    ).

%!  floating_rank(+Format, +Number, -Rank) is det.
%!  rank_floating(+Format, +Rank, -Float) is det.
%
%   The floats of a format are numbered in order. Both zeros have rank 0; NaN has none.

floating_rank(Format, Number, Rank) :-
    floating_format(Format, Bits, Least, Infinite),
    (   Number =:= 0
    ->  Rank = 0
    ;   \+ number_is_finite(Number)
    ->  ( Number > 0 -> Rank = Infinite ; Rank is -Infinite )
    ;   Exact is rational(Number),
        Magnitude is abs(Exact),
        rational(Magnitude, Numerator, Denominator),
        Guess is msb(Numerator) - msb(Denominator),
        binary_power(Guess, Power),
        ( Magnitude < Power -> Top is Guess - 1 ; Top = Guess ),
        Exponent is max(Least, Top - Bits),
        binary_power(Exponent, Unit),
        Units is Magnitude rdiv Unit,
        round_half_even(Units, Significand),
        Rank is sign(Exact) * min(Infinite, ((Exponent - Least) << Bits) + Significand)
    ).

rank_floating(Format, Rank, Float) :-
    floating_format(Format, Bits, Least, Infinite),
    (   Rank < 0
    ->  Opposite is -Rank,
        rank_floating(Format, Opposite, Magnitude),
        floating_negation(Magnitude, Float)
    ;   Rank >= Infinite
    ->  Float is inf
    ;   Steps is max(0, (Rank >> Bits) - 1),
        Float is float(Rank - (Steps << Bits)) * 2.0 ** float(Least + Steps)
    ).

binary_power(Exponent, Power) :-
    ( Exponent < 0 -> Power is 1 rdiv (1 << -Exponent) ; Power is 1 << Exponent ).
