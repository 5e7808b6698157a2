import gammaz


def test_calc_answers_with_the_installed_version(calc):
    with calc.open() as book:
        book.enter("A1", "=GZ_VERSION()")
        assert book["A1"] == gammaz.__version__
