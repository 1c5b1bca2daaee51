"""Numbers as words."""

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
