"""The guards do fail when they should."""


def test_a_one_percent_change_in_a_model_fails_nbval(checkout):
    checkout.edit(
        "paperlib/models/barraza/gig.py",
        "return self.mu / root *",
        "return 1.01 * self.mu / root *",
    )
    done = checkout.nbval("barraza-ngram/2-prior")
    assert done.returncode == 1 and "mismatch 'text/plain'" in done.stdout


def test_a_changed_curve_fails_nbval_although_only_the_picture_shows_it(small_book):
    assert small_book.paperlib("refresh").returncode == 0
    assert small_book.nbval("example/example").returncode == 0
    small_book.edit(
        "paperlib/publish/plots.py", "np.r_[start, times, end]", "np.r_[start, 0.99 * times, end]"
    )
    done = small_book.nbval("example/example")
    assert done.returncode == 1 and "1 failed" in done.stdout and "mismatch" in done.stdout


def test_failures_stop_the_build_and_leave_the_last_site_whole(built_book):
    before, notebook = built_book.page(), "notebooks/example/example.py"
    for name, old, new, message in [
        (notebook, '"mean-gap": log', '"mean-gap": 2 * log', "mean-gap is 'differs', expected"),
        (notebook, "chapter.claims(", "dict(", "claim example-mean-gap is missing"),
        (notebook, "chapter.claims(", "1 / 0; dict(", "example.py, code cell 3 (1 / 0;"),
        (
            notebook,
            "chapter.claims(",
            "log.gaps / 0; chapter.claims(",
            "code cell 3 (log.gaps / 0;",
        ),
        ("book/index.md", "One paragraph.", "[Gone](gone.md)", "book/index.md:3"),
    ]:
        built_book.edit(name, old, new)
        done = built_book.paperlib("build")
        assert done.returncode == 1 and message in done.stderr, done.stderr
        assert "Traceback" not in done.stderr and built_book.page() == before
        built_book.edit(name, new, old)
