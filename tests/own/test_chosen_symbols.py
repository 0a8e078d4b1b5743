from support import markdown, render, run

SPEC = """
sections:
  - id: roller
    method: friction_drive
    symbols: {F_t: F_зч, beta: gamma}
    given: {support_load: 300 Н, driven_diameter: 60 мм, roller_diameter: 80 мм}
  - title: Далі
    steps: [{name: F_2, formula: 2 * roller.tangential_force, text: Подвійна сила}]
"""


def test_a_chosen_symbol_replaces_the_method_s_in_text_figures_and_later_sections():
    calculation = run(SPEC)
    note = markdown(calculation)
    assert "F_{t}" not in note
    assert r"\beta" not in note
    assert "зч" in note[note.rindex("Подвійна сила") :]
    assert "β" not in render(calculation, "html").decode()
