"""The RDF syntaxes."""

import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from metalogic.translator.model.terms import RDF, XSD, literal
from metalogic.translator.reading import Reader, ReadLimits, Text

Z = {"": "http://example.org/z#"}
FILLER = "".join(f"<urn:s{n}> <urn:p> _:n{n % 9} .\n" for n in range(45_000))


def xml(body, doctype=""):
    return (
        f'{doctype}<rdf:RDF xmlns="http://example.org/z#" xml:base="http://example.org/z">\n{body}</rdf:RDF>'
    )


@settings(derandomize=True, deadline=None, database=None)
@given(st.text(st.characters(exclude_categories=["Cs"]) | st.sampled_from('"\\\n\t\x7f\uffff_:)>. ')))
def test_literals_come_out_as_the_term_model_spells_them(lexical):
    expected = f"<urn:s> <urn:p> {literal(lexical)} .\n"
    escaped = "".join(f"\\U{ord(char):08X}" for char in lexical)
    raw = lexical.translate({ord(char): f"\\u{ord(char):04X}" for char in '"\\\n\r\0'})
    for text in (expected, f'<urn:s> <urn:p> "{escaped}"^^{XSD.string} .\n', f'<urn:s> <urn:p> "{raw}" .\n'):
        for syntax in ("ntriples", "turtle"):
            assert "".join(next(Reader().documents([Text(text, syntax=syntax)])).chunks()) == expected


def test_lexical_forms_stay_and_language_tags_are_lowered(read):
    values = [value for _, _, value in read('<urn:s> <urn:p> 007, 1.50, "a"@EN-GB, "b"@ar--rtl .').triples]
    assert values == [literal("007", XSD.integer), literal("1.50", XSD.decimal), '"a"@en-gb', '"b"@ar']


@pytest.mark.parametrize("start", ["", "@prefix e: <urn:e:> ."], ids=["ntriples", "turtle"])
@pytest.mark.parametrize(
    "end",
    ["_:n3 a <urn:C> .", "_:n3 a <urn:C> <urn:g> .", "<urn:g> { _:n3 a <urn:C> }", "_:n3 a <urn:C#a#b%> ."],
)
def test_a_long_file_may_change_syntax_late(read, start, end):
    is_quad = end.endswith("<urn:g> .")
    reading = read(("" if is_quad else start) + FILLER + end.replace(" a ", f" {RDF.type} ") + "\n")
    assert len(reading.triples) == len(set(reading.triples)) == 45_001
    assert reading.triples[-1][0] == reading.triples[3][2]
    wanted = reading.triples[-1], reading.triples[30_000]
    assert reading.document.locate(wanted) == dict(zip(wanted, (45_001, 30_001), strict=True))


def test_a_late_error_has_its_line(refusal):
    assert refusal(FILLER + "<urn:a> <urn:b> .\n").place[1:] == (45_001, 17)
    assert refusal("<urn:a#b#c> a <urn:C> .\n<urn:a b> a <urn:C> .").place.line == 2


def test_a_bracketed_value_is_located_where_it_starts(read):
    reading = read(Text(":a :p [ :q 1 ;\n :r 2\n] .", prefixes=Z))
    assert [reading.document.locate(reading.triples)[triple] for triple in reading.triples] == [1, 2, 1]


def test_annotations_become_axiom_annotations(read):
    reading = read(Text(':a :p "x y" ~ :r {| :source :book |} .', prefixes=Z))
    expected = """:a :p "x y" . :r a owl:Axiom ; owl:annotatedSource :a ; owl:annotatedProperty :p ;
        owl:annotatedTarget "x y" ; :source :book ."""
    assert reading.differences(expected) == [[], []]
    assert reading.document.unread == []
    assert set(reading.document.locate(reading.triples)) == set(reading.triples)


def test_other_triple_terms_are_listed_as_unread(read):
    text = ":a :p :b .\n:a :says <<( :b :p [] )>> .\n:r rdf:reifies <<( :a :p 1 )>>,\n<<( :a :p 2 )>> ."
    reading = read(Text(text, prefixes=Z))
    assert len(reading.triples) == 5
    assert [notice.place.line for notice in reading.document.unread] == [2, 4]


@pytest.mark.parametrize(
    ("body", "turtle"),
    [
        ('<A about="#a" name:x="1" xmlns:name="urn:n:"/>', ':a a :A ; <urn:n:x> "1" .'),
        ("<A><p>a<!-- b --><![CDATA[<c>]]></p><q/><r> </r></A>", '[ a :A ; :p "a<c>" ; :q "" ; :r " " ] .'),
        ('<A xml:lang="en_GB"><p>a</p><q xml:lang="">b</q></A>', '[ a :A ; :p "a"@en-gb ; :q "b" ] .'),
        ('<A><p rdf:parseType="Resource"><q rdf:nodeID="n"/></p></A><B rdf:nodeID="n"/>',
         "[ a :A ; :p [ :q [ a :B ] ] ] ."),
        ('<A><p rdf:parseType="Collection"><B rdf:ID="b"/><C/></p><q rdf:parseType="Collection"/></A>',
         "[ a :A ; :p (:b [ a :C ]) ; :q () ] . :b a :B ."),
        ("<rdf:Seq><rdf:li>a</rdf:li><rdf:li>b</rdf:li></rdf:Seq>",
         '[ a rdf:Seq ; rdf:_1 "a" ; rdf:_2 "b" ] .'),
        ('<A rdf:ID="a"><p rdf:ID="s" rdfs:label="b" rdf:type="#B"/></A>',
         ':a a :A ; :p _:b . _:b rdfs:label "b" ; a :B . '
         ":s a rdf:Statement ; rdf:subject :a ; rdf:predicate :p ; rdf:object _:b ."),
        ('<A xml:base="http://e/a/b/c" rdf:about="../d#"><p rdf:resource="/e?f"/></A>',
         "<http://e/a/d#> a :A ; :p <http://e/e?f> ."),
        ('<A rdf:ID="a"/><B rdf:ID="a"/>', ":a a :A, :B ."),
    ],
)  # fmt: skip
def test_rdfxml_grammar(read, body, turtle):
    assert read(xml(body)).differences(turtle) == [[], []]


def test_xml_literals_are_canonical(read):
    body = (
        '<A><p rdf:parseType="Literal"><b z="1" a="&lt;">x &amp; <i/></b></p><q rdf:parseType="Literal"/></A>'
    )
    expected = '<b xmlns="http://example.org/z#" a="&lt;" z="1">x &amp; <i></i></b>'
    values = [value for _, _, value in read(xml(body)).triples[1:]]
    assert values == [literal(expected, RDF.XMLLiteral), literal("", RDF.XMLLiteral)]


def test_spaces_in_an_xml_iri_are_encoded_with_a_notice(read):
    reading = read(xml('<A rdf:about="#a b"/>'))
    assert reading.triples[0][0] == "<http://example.org/z#a%20b>"
    assert [notice.place.line for notice in reading.document.notices] == [2]


@pytest.mark.parametrize(
    ("text", "cause", "line"),
    [
        (xml("<A/>\n<B>")[:-10], "no element found", 3),
        (xml("<A>\n<p><B/><C/></p></A>"), "already has a value", 3),
        (xml("<A>\n<p>text<B/></p></A>"), "only elements", 3),
        (xml("<e:A/>"), "prefix e: is not declared", 2),
        (xml('<A rdf:resource="#a"/>'), "rdf:resource is not allowed", 2),
        (xml('<A rdf:about="&e;a"/>'), "undefined entity", 2),
        ("<a> <b> <c>\n<d> <e> <f> .", "dot", 2),
        ('{"@id": "a",\n "b" 1}', "malformed JSON", 2),
        ('{"urn:p": 1, "urn:p": 2}', "stands twice", None),
    ],
)
def test_errors_have_cause_and_line(refusal, text, cause, line):
    error = refusal(text)
    assert cause in error.cause
    assert error.place.line == line


def test_external_entities_are_never_read(read, refusal, tmp_path):
    (tmp_path / "other.txt").write_text('<!ENTITY e "urn:">')
    address = (tmp_path / "other.txt").as_uri()
    entity = f'<!DOCTYPE rdf:RDF [<!ENTITY e SYSTEM "{address}">]>'
    assert "never read" in refusal(xml("<A><p>&e;</p></A>", entity)).cause
    for doctype in (
        f'<!DOCTYPE r SYSTEM "{address}">',
        f'<!DOCTYPE r [<!ENTITY % p SYSTEM "{address}"> %p;]>',
    ):
        assert "never read" in refusal(xml('<A rdf:about="&e;a"/>', doctype)).cause
        assert len(read(xml("<A/>", doctype)).triples) == 1


def test_entity_expansion_and_nesting_are_capped(refusal):
    tower = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(10))
    assert (
        "entity_expansion"
        in refusal(xml("<A><p>&e10;</p></A>", f'<!DOCTYPE r [<!ENTITY e0 "a">{tower}]>')).cause
    )
    wide = f'<!DOCTYPE r [<!ENTITY e "{"a" * 50_000}">]>'
    assert "entity expansion" in refusal(xml(f"<A><p>{'&e;' * 5000}</p></A>", wide)).cause
    chain = "".join(f'<!ENTITY e{n} "&e{n + 1};">' for n in range(500))
    assert "limit nesting" in refusal(xml("", f"<!DOCTYPE r [{chain}]>")).cause
    assert "limit xml_nesting" in refusal(xml("<A><p>" * 30), limits=ReadLimits(xml_nesting=50)).cause
    for depth in (300, 5000):
        assert "limit nesting" in refusal(f"<a> <b> {'<<( <a> <b> ' * depth}1{' )>>' * depth} .").cause
        assert "limit nesting" in refusal('{"urn:p":' * depth + "1" + "}" * depth).cause


def test_what_json_ld_would_drop_is_listed_as_unread(read):
    reading = read(
        '{"@context": {"skip": null}, "@id": "urn:a", "urn:p": [1, {"@id": "a b"}], "name": 2, "skip": 3}'
    )
    assert reading.triples == [("<urn:a>", "<urn:p>", literal("1", XSD.integer))]
    assert len(reading.document.unread) == 2
    assert any("'name'" in notice.cause for notice in reading.document.unread)


def test_json_ld_contexts_are_fetched_only_when_allowed(read, refusal, server, tmp_path):
    context = json.dumps({"@context": {"name": "urn:name"}})
    (tmp_path / "local.json").write_text(context)
    server.pages["/c"] = (200, {}, context)
    server.pages["/loop"] = (200, {}, json.dumps({"@context": "loop"}))
    server.pages["/local"] = (200, {}, json.dumps({"@context": (tmp_path / "local.json").as_uri()}))

    def using(address):
        return json.dumps({"@context": [address], "@id": "urn:a", "name": "A"}).encode()

    assert "--fetch" in refusal(using(f"{server.url}/c")).hint
    assert server.requests == []
    expected = [("<urn:a>", "<urn:name>", '"A"')]
    assert read(using(f"{server.url}/c"), fetch=True).triples == read(using("local.json")).triples == expected
    assert "without end" in refusal(using(f"{server.url}/loop"), fetch=True).cause
    assert "may not read" in refusal(using(f"{server.url}/local"), fetch=True).cause
