"""`reload` reads the files again and repeats the changes."""

import pytest

from metalogic import InputError, KnowledgeBase, Text


def dogs(kb):
    return [kb.show(dog) for (dog,) in kb.query("e:Dog(X)").rows]


def test_changes_outlive_edits_and_failures(turtle):
    with KnowledgeBase("pets.ttl") as kb:
        kb.add("e:Dog(e:added)")
        kb.retract("e:Dog(e:rex)")
        with kb.assuming(Text("e:supposed a e:Dog .", prefixes=kb.prefixes)):
            kb.add("e:Dog(e:passing)")
        turtle("pets.ttl", "e:rex a a a .")
        with pytest.raises(InputError, match=r"pets\.ttl:5"):
            kb.reload()
        assert dogs(kb) == ["e:added"]
        assert kb.query("e:Pet(e:tib)")
        turtle("pets.ttl", "e:rex a e:Dog . e:edited a e:Dog .")
        kb.reload()
        assert dogs(kb) == ["e:added", "e:edited"]
        assert not kb.query("e:Pet(e:tib)")


def test_anonymous_individuals_keep_their_names(turtle):
    with KnowledgeBase() as kb:
        with pytest.raises(InputError):
            kb.load(turtle("broken.ttl", "a a a ."))
        kb.load(turtle("blank.ttl", "[] a e:Dog ."))
        before = dogs(kb)
        kb.reload()
        assert dogs(kb) == before != []
