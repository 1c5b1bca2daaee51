"""Numbers as words."""

import pytest

from solarui import phrases
from solarui.exports import latex


def test_an_equation_is_typeset_with_powers_of_ten_and_true_minus_signs():
    text = phrases.equation("β_opt", "δ", [-38.701, -1.3904, 5.268461e-06, -2.5e7])
    assert text == "β_opt = −38.701 − 1.3904 δ + 5.26846 × 10⁻⁶ δ² − 2.5 × 10⁷ δ³"


def test_a_typeset_equation_reaches_latex_whole():
    text = phrases.equation("β_opt", "δ", [38.7, -1.4e-05])
    math = latex.equation(text).replace(" ", "")
    assert math == r"\beta_{\mathrm{opt}}=38.7-1.4\times10^{-5}\delta"
    assert latex.text("2 × 10⁻⁶") == r"2 $\times$ 10\textsuperscript{$-$6}"


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (0, "0.00"),
        (1.4, "1.40"),
        (9.999, "10"),
        (16.4, "16"),
        (882, "880"),
        (1616, "1,620"),
        (-1616, "-1,620"),
        (10_531, "10,500"),
    ],
)
def test_an_amount_is_rounded_alike_with_or_without_its_range(value, text):
    assert phrases.rounded(value) == text
    for width in (0, 0.1, 0.9):
        assert (
            phrases.about(value, value - width * abs(value), value + width * abs(value))[0] == text
        )


def test_a_range_is_no_finer_than_its_width_supports_and_holds_its_figure():
    assert phrases.about(3326, 2514, 4021) == ("3,330", "2,500 to 4,000")
    assert phrases.about(6238, 4100, 6241) == ("6,240", "4,100 to 6,240")
    assert phrases.about(14.321, 9.04, 20.2, is_daily=True) == ("14.32", "9 to 20")
