"""The book's own claims keep the rules that the scorecard states."""

import pytest

from paperlib.publish.contents import chapters
from paperlib.publish.published import Published


@pytest.fixture(params=chapters())
def published(request):
    return Published(request.param)


def test_a_sentence_says_in_words_what_was_tested(published):
    for id in published.tested_sentences:
        assert "{ours" in (published.claims[id].finding or ""), id


def test_a_discrepancy_is_ranked_or_counted_under_one_that_is(published):
    for claim in published.claims.values():
        if claim.expect == "differs":
            counted = published.claims[claim.same_as or claim.id]
            assert counted.expect == "differs" and counted.matters, claim.id
            assert counted.same_as in (None, counted.id), claim.id


def test_each_exhibit_of_the_paper_has_a_reason_for_its_verdict(published):
    assert {id for id in published.exhibits if published.number(id)} <= set(published.notes)
