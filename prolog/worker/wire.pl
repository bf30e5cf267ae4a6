:- module(wire,
          [ open_wire/0,
            read_request/1,             % -Request
            read_terms/2,               % +Length, -Terms
            write_row/1,                % +Values
            write_triple/3,             % +Subject, +Predicate, +Object
            write_progress/3,           % +What, +Done, +Total
            ask_parent/4,               % +File, +Name, +Inputs, -Results
            write_reply/1               % +Fields
          ]).
:- use_module(library(lists)).

/** <module> What crosses between Prolog and Python

A request is one Prolog term on standard input; a block's terms follow it, one to a line. A reply
is any number of lines of data, and then a line that holds `=` and a JSON object. A line that holds `#`
and a JSON list may come among the data, to report progress. One that holds `?` and a JSON list calls a
registered built-in. All is UTF-8. The other end is metalogic/worker/wire.py.

No alarm comes in the middle of a line: the reply that tells of the time limit must start one.
*/

%!  open_wire is det.

open_wire :-
    forall(member(Stream, [user_input, user_output]),
           ( set_stream(Stream, encoding(utf8)),
             set_stream(Stream, newline(posix)),
             set_stream(Stream, record_position(false))
           )),
    set_stream(user_output, buffer(full)),
    prompt(_, '').

%!  read_request(-Request) is det.

read_request(Request) :-
    read_term(user_input, Request, [module(wire)]).

%!  read_terms(+Length, -Terms:list) is det.
%
%   Terms are in the Length characters after the line of the request.

read_terms(Length, Terms) :-
    skip(user_input, 0'\n),
    read_string(user_input, Length, Text),
    atomic_list_concat(Terms, '\n', Text).

%!  write_row(+Values:list) is det.
%
%   Each value follows a tab. A term is written as it is, and a list as JSON.

write_row(Values) :-
    sig_atomic(row(Values)).

row(Values) :-
    (   Values = [Value|Rest]
    ->  (   atom(Value)
        ->  format(user_output, '\t~a', [Value])
        ;   put_char(user_output, '\t'),
            json(Value)
        ),
        row(Rest)
    ;   nl(user_output)
    ).

%!  write_triple(+Subject, +Predicate, +Object) is det.

write_triple(Subject, Predicate, Object) :-
    sig_atomic(format(user_output, '~a ~a ~a .~n', [Subject, Predicate, Object])).

%!  write_progress(+What, +Done, +Total) is det.

write_progress(What, Done, Total) :-
    sig_atomic(progress_line(What, Done, Total)).

progress_line(What, Done, Total) :-
    put_char(user_output, #),
    ( integer(Total) -> json([What, Done, Total]) ; json([What, Done, _]) ),
    nl(user_output),
    flush_output(user_output).

%!  ask_parent(+File, +Name, +Inputs:list, -Results:list) is det.
%
%   Results come through the pipe File, since requests may be waiting on standard input. No alarm comes
%   between a call and its results.

ask_parent(File, Name, Inputs, Results) :-
    ( is_stream(builtin_results) -> true ; open(File, read, _, [alias(builtin_results), encoding(utf8), bom(false)]) ),
    sig_atomic(( put_char(user_output, ?),
                 json([Name|Inputs]),
                 nl(user_output),
                 flush_output(user_output),
                 read_term(builtin_results, Results, [module(wire)])
               )).

%!  write_reply(+Fields:list) is det.
%
%   Fields are Name=Value. A compound f(A, B) crosses as {"f": [A, B]}, and a variable as null.

write_reply(Fields) :-
    write(user_output, '={'),
    separated(Fields, field),
    write(user_output, '}\n'),
    flush_output(user_output).

field(Name=Value) :-
    json(Name),
    put_char(user_output, :),
    json(Value).

json(Value) :-
    (   var(Value)
    ->  write(user_output, null)
    ;   is_list(Value)
    ->  put_char(user_output, '['),
        separated(Value, json),
        put_char(user_output, ']')
    ;   ( integer(Value) ; float(Value) )
    ->  write(user_output, Value)
    ;   atomic(Value)
    ->  json_string(Value)
    ;   compound_name_arguments(Value, Name, Arguments),
        put_char(user_output, '{'),
        field(Name=Arguments),
        put_char(user_output, '}')
    ).

separated([], _).
separated([First|Rest], Write) :-
    call(Write, First),
    forall(member(Item, Rest), ( put_char(user_output, ','), call(Write, Item) )).

json_string(Text) :-
    put_char(user_output, '"'),
    (   split_string(Text, "\"\\\n\t", "", [_])
    ->  write(user_output, Text)
    ;   forall(sub_atom(Text, _, 1, _, Char), json_char(Char))
    ),
    put_char(user_output, '"').

json_char(Char) :-
    (   memberchk(Char-Letter, ['"'-'"', (\)-(\), '\n'-n, '\t'-t])
    ->  format(user_output, '\\~a', [Letter])
    ;   put_char(user_output, Char)
    ).
