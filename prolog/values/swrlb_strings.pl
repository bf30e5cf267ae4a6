:- module(swrlb_strings,
          [ swrlb_string/3,             % +Name, +Values, -Result
            swrlb_string_test/2,        % +Name, +Values
            textual_value/2,            % +Value, -Text
            bounded_concatenation/2     % +Texts, -Text
          ]).
:- use_module(library(apply), [maplist/3, foldl/4, exclude/3, convlist/3]).
:- use_module(library(lists), [member/2, nth1/3, append/2]).
:- use_module(literals, [value_literal/2, literal_lexical/3]).
:- autoload(library(error), [existence_error/2]).
:- autoload(library(unicode), [unicode_property/2]).
:- autoload(numerals, [number_is_finite/1]).
:- autoload(patterns, [compiled_pattern/3, pattern_matches/2, pattern_split/4]).
:- autoload(swrlb_maths, [swrlb_maths/3]).

/** <module> The string built-ins

They follow the XPath functions that SWRL names. Tagged strings and xsd:anyURI values count as their
text, and results have no tag. Letter case follows Unicode, whatever the locale.
*/

%!  textual_value(+Value, -Text:string) is semidet.

textual_value(string(Text), Text).
textual_value(tagged(Text, _), Text).
textual_value(uri(Text), Text).

%!  swrlb_string_test(+Name, +Values) is semidet.

swrlb_string_test(Name, Values) :-
    maplist(textual_value, Values, Texts),
    once(text_relation(Name, Texts)).

text_relation(contains, [Text, Part]) :- sub_string(Text, _, _, _, Part).
text_relation(startsWith, [Text, Part]) :- sub_string(Text, 0, _, _, Part).
text_relation(endsWith, [Text, Part]) :- sub_string(Text, _, _, 0, Part).
text_relation(stringEqualIgnoreCase, Texts) :- maplist(case_folded_text, Texts, [Same, Same]).
text_relation(containsIgnoreCase, Texts) :- maplist(case_folded_text, Texts, Folded), text_relation(contains, Folded).
text_relation(matches, [Text, Pattern|Flags]) :- flagged_pattern(Pattern, Flags, Regex), pattern_matches(Regex, Text).

flagged_pattern(Pattern, Optional, Regex) :-
    atomics_to_string(Optional, Letters),
    string_chars(Letters, Flags),
    compiled_pattern(xpath(Flags), Pattern, Regex).

%!  swrlb_string(+Name, +Values, -Result) is nondet.
%
%   Only tokenize has more than one result.

swrlb_string(stringConcat, Values, Result) =>
    maplist(value_as_text, Values, Texts),
    bounded_concatenation(Texts, Text),
    Result = string(Text).
swrlb_string(stringLength, [Value], Result) =>
    textual_value(Value, Text),
    string_length(Text, Length),
    Result = real(Length).
swrlb_string(substring, [Value|Numbers], Result) =>
    textual_value(Value, Text),
    maplist(rounded_position, Numbers, Positions),
    substring_at_positions(Positions, Text, Part),
    Result = string(Part).
swrlb_string(tokenize, Values, Result) =>
    maplist(textual_value, Values, [Text, Pattern|Flags]),
    Text \== "",
    flagged_pattern(Pattern, Flags, Regex),
    pattern_split(Regex, Text, Tokens, _),
    member(Token, Tokens),
    Result = string(Token).
swrlb_string(Name, Values, Result) =>
    maplist(textual_value, Values, Texts),
    once(text_function(Name, Texts, Text)),
    Result = string(Text).

text_function(normalizeSpace, [Text], Normal) :-
    split_string(Text, " \t\n\r", "", Parts),
    exclude(==(""), Parts, Words),
    atomic_list_concat(Words, ' ', Joined),
    atom_string(Joined, Normal).
text_function(upperCase, [Text], Upper) :- text_in_case(upper, Text, Upper).
text_function(lowerCase, [Text], Lower) :- text_in_case(lower, Text, Lower).
text_function(translate, Texts, Translated) :-
    maplist(string_codes, Texts, [Codes, From, To]),
    convlist(translated_code(From, To), Codes, Kept),
    string_codes(Translated, Kept).
text_function(substringBefore, [Text, Mark], Part) :-
    ( sub_string(Text, Before, _, _, Mark) -> sub_string(Text, 0, Before, _, Part) ; Part = "" ).
text_function(substringAfter, [Text, Mark], Part) :-
    ( sub_string(Text, _, _, After, Mark) -> sub_string(Text, _, After, 0, Part) ; Part = "" ).
text_function(replace, [Text, Pattern, Replacement|Flags], Replaced) :-
    flagged_pattern(Pattern, Flags, Regex),
    (   Flags = [Letters], sub_string(Letters, _, _, _, "q")
    ->  Template = [Replacement]
    ;   string_chars(Replacement, Chars),
        replacement_template(Chars, Template)
    ),
    pattern_split(Regex, Text, [First|Gaps], Matches),
    replaced_texts(Matches, Gaps, Template, 0, Texts),
    bounded_concatenation([First|Texts], Replaced).

value_as_text(Value, Text) :-
    (   textual_value(Value, Text)
    ->  true
    ;   value_literal(Value, Literal),
        literal_lexical(Literal, Text, _)
    ).

%!  bounded_concatenation(+Texts, -Text:string) is det.
%
%   @throws metalogic_limit(Message) if Text would be absurdly long.

bounded_concatenation(Texts, Text) :-
    foldl(add_text_length, Texts, 0, _),
    atomics_to_string(Texts, Text).

add_text_length(Text, Total0, Total) :-
    string_length(Text, Length),
    Total is Total0 + Length,
    (   Total =< 4_000_000
    ->  true
    ;   throw(metalogic_limit("a built-in would make a string of more than 4,000,000 characters"))
    ).

translated_code(From, To, Code, Translated) :-
    ( nth1(Index, From, Code) -> nth1(Index, To, Translated) ; Translated = Code ).

rounded_position(Value, Position) :-
    swrlb_maths(round, [Value], Position).

%   The characters kept are those at positions from Start, counted from 1, to just before Start + Count.
substring_at_positions([Start|Optional], Text, Part) :-
    string_length(Text, Length),
    ( Optional = [Count] -> swrlb_maths(add, [Start, Count], End) ; End = double(1.0Inf) ),
    (   position_offset(Start, Length, From),
        position_offset(End, Length, To),
        From < To
    ->  Size is To - From,
        sub_string(Text, From, Size, _, Part)
    ;   Part = ""
    ).

position_offset(Position, Length, Offset) :-
    arg(1, Position, Number),
    (   number_is_finite(Number) -> Offset is max(0, min(Length, integer(Number) - 1))
    ;   Number > 0 -> Offset = Length
    ;   Number < 0, Offset = 0
    ).

                 /*******************************
                 *          REPLACEMENT         *
                 *******************************/

%   A template holds characters, and group(Digits) for each `$` with the digits after it.
replacement_template([], Template) => Template = [].
replacement_template([\, Char|Chars], Template) =>
    memberchk(Char, [\, $]),
    Template = [Char|More],
    replacement_template(Chars, More).
replacement_template([$|Chars], Template) =>
    replacement_digits(Chars, [Digit|Digits], Rest),
    Template = [group([Digit|Digits])|More],
    replacement_template(Rest, More).
replacement_template([Char|Chars], Template) =>
    Char \== (\),
    Template = [Char|More],
    replacement_template(Chars, More).

replacement_digits(Chars, Digits, Rest) :-
    (   Chars = [Digit|More], Digit @>= '0', Digit @=< '9'
    ->  Digits = [Digit|Later],
        replacement_digits(More, Later, Rest)
    ;   Digits = [], Rest = Chars
    ).

replaced_texts([], [], _, _, []).
replaced_texts([Groups|Matches], [Gap|Gaps], Template, Total0, [Text, Gap|Texts]) :-
    maplist(replacement_part(Groups), Template, Parts),
    bounded_concatenation(Parts, Text),
    add_text_length(Text, Total0, Total),
    replaced_texts(Matches, Gaps, Template, Total, Texts).

%   `$12` is group 12 if there is one, and otherwise group 1 and a 2.
replacement_part(Groups, group([First|Digits]), Text) =>
    (   Digits = [Second|Rest], number_chars(N, [First, Second]), memberchk(N-Group, Groups)
    ->  true
    ;   Rest = Digits,
        number_chars(N, [First]),
        ( memberchk(N-Group, Groups) -> true ; Group = "" )
    ),
    atomics_to_string([Group|Rest], Text).
replacement_part(_, Char, Text) => Text = Char.

                 /*******************************
                 *          LETTER CASE         *
                 *******************************/

case_folded_text(Text, Folded) :-
    text_in_case(upper, Text, Upper),
    text_in_case(lower, Upper, Folded).

text_in_case(Case, Text, Changed) :-
    string_codes(Text, Codes),
    maplist(code_in_case(Case), Codes, Lists),
    append(Lists, ChangedCodes),
    string_codes(Changed, ChangedCodes).

code_in_case(upper, Code, Codes), between(0'a, 0'z, Code) => Upper is Code - 32, Codes = [Upper].
code_in_case(lower, Code, Codes), between(0'A, 0'Z, Code) => Lower is Code + 32, Codes = [Lower].
code_in_case(_, Code, Codes), Code < 128 => Codes = [Code].
code_in_case(upper, 0xDF, Codes) => Codes = `SS`.
code_in_case(Case, Code, Codes) =>
    case_property(Case, Name),
    Property =.. [Name, Mapped],
    ( unicode_property(Code, Property) -> Codes = [Mapped] ; Codes = [Code] ).

%   library(unicode) has one name for a case mapping in SWI-Prolog 9, and another in 10.

:- dynamic known_case_property/2.

case_property(Case, Name) :-
    (   known_case_property(Case, Known)
    ->  Name = Known
    ;   case_property_names(Case, Letter, Names),
        member(Name, Names),
        Property =.. [Name, _],
        catch(unicode_property(Letter, Property), error(domain_error(_, _), _), fail)
    ->  assertz(known_case_property(Case, Name))
    ;   existence_error(unicode_case_mapping, Case)
    ).

case_property_names(upper, 0'a, [uppercase_mapping, uppercase]).
case_property_names(lower, 0'A, [lowercase_mapping, lowercase]).
