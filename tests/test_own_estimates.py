from mechgen.spec.load import load_spec
from mechgen.spec.run import calculate
from support import markdown

SPEC = """
unverified: [коефіцієнт тертя гуми, "ціни, узяті для прикладу"]
confirmed: {тертя: "протокол 12"}
sections:
  - title: Опора
    text: Див. рисунок [@fig:a].
    figures: [{id: a, file: a.svg, caption: Опора, legend: 1 — ролик; 2 — труба}]
"""
PICTURE = '<svg xmlns="http://www.w3.org/2000/svg" width="9mm" height="9mm" viewBox="0 0 9 9"/>'


def test_a_spec_lists_its_own_estimates_and_explains_its_figure(tmp_path):
    (tmp_path / "a.svg").write_text(PICTURE)
    (tmp_path / "a.yaml").write_text(SPEC, "utf-8")
    calculation = calculate(load_spec(tmp_path / "a.yaml"))
    assert calculation.unverified == ("ціни, узяті для прикладу",)
    assert calculation.confirmed == {"коефіцієнт тертя гуми": "протокол 12"}
    note = " ".join(markdown(calculation).split())
    assert "Ціни, узяті для прикладу | дані підприємства" in note
    assert "1 — ролик; 2 — труба" in note
