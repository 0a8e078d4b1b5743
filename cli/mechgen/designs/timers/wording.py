"""A timer's own parts in words, for the description of its construction."""

import re

from mechgen.body.assembly import Body
from mechgen.body.extent import extent
from mechgen.body.reducer.frame import Frame
from mechgen.designs.drive.chapters import Outcome
from mechgen.methods.transmissions.construction.description import Positions, Wording


def timer_wording(outcome: Outcome, at: Positions) -> Wording:
    assert outcome.built
    keys = [piece.key for piece in outcome.built.body.pieces]
    one_plate = outcome.built.reducer.task.plates == 1

    def of(pattern: str) -> str:
        return at(*(key for key in keys if re.fullmatch(pattern, key)))

    where = "між середньою й задньою платами, поруч із двигуном"
    if one_plate:
        where = (
            f"консольно перед платою; з другого боку напрямну й шпильки тримає щока {at('cheek')}"
        )
    cams, sleeve, guide = (of(rf"cams\d+{tail}") for tail in (r"\.cam\d+", "", r"\.guide"))
    pusher, spring = (of(rf"cams\d+\.follower\d+{tail}") for tail in ("", r"\.spring"))
    switch, scales, index = of(r"cams\d+\.switch\d+"), of(r"scale\d+"), of(r"scale\d+\.index")
    paragraphs = [
        f"Кулачки {cams} затиснуто гайкою на втулці {sleeve}, яку заштифтовано на валу. Штовхачі "
        f"{pusher} ходять в отворах напрямної {guide}, а пружини {spring} притискають їхні ролики "
        f"до кулачків. Мікроперемикачі {switch} нанизано на дві шпильки. Усе це розміщено {where}."
    ]
    if sum(bool(re.fullmatch(r"cams\d+\.cam\d+", key)) for key in keys) == 1:
        paragraphs = [
            f"Кулачок {cams} затиснуто гайкою на втулці {sleeve}, яку заштифтовано на валу. "
            f"Штовхач {pusher} ходить в отворі напрямної {guide}, а пружина {spring} притискає "
            f"його ролик до кулачка. Мікроперемикач {switch} тримають дві шпильки. Усе це "
            f"розміщено {where}."
        ]
    blocks = sum(bool(re.fullmatch(r"cams\d+", key)) for key in keys)
    if blocks > 1:
        paragraphs = [
            f"Кулачки {cams} затиснуто гайками на втулках {sleeve}, які заштифтовано на валах. "
            f"Штовхачі {pusher} ходять в отворах напрямних {guide}, а пружини {spring} притискають "
            f"їхні ролики до кулачків. Мікроперемикачі {switch} кожного вала нанизано на дві "
            f"шпильки. Усе це розміщено {where}."
        ]
    followers = "ставлять напрямну зі штовхачами й пружинами та нанизують мікроперемикачі"
    block = "складають кулачки на втулці й заштифтовують її на валу"
    if not one_plate:
        block = f"просувають вал кулачків крізь середню плату, {block}"
    last = ["виставляють кулачки за циклограмою й затягують гайку"]
    if blocks > 1:
        followers = followers.replace("напрямну", "напрямні")
        block = f"{block} (так само другий вал)"
        last = ["виставляють кулачки за циклограмами й затягують гайки"]
    if any(key.startswith("scale") for key in keys):
        paragraphs.append(
            f"Шкали {scales} заштифтовано на кінцях валів; нерухомі покажчики {index} стоять "
            f"урівень із ними.{_overhang(outcome.built.body, outcome.built.reducer.frame)}"
        )
        last.insert(0, "ставлять покажчики й заштифтовують шкали")
    if "sensor" in keys:
        paragraphs.append(
            f"Потенціометр {at('sensor')} стоїть на кронштейні {at('sensor.bracket')} співвісно з "
            f"валом кулачків і з’єднаний із ним муфтою {at('sensor.coupling')}."
        )
        last.append("ставлять потенціометр і встановлюють його нуль")
    if one_plate:
        return Wording(paragraphs, (), [block, followers, "ставлять щоку", *last])
    return Wording(paragraphs, [block, followers], last)


def _overhang(body: Body, frame: Frame) -> str:
    if extent(body)[0][1] >= frame.box[1] - 1e-6 or frame.bracket:
        return ""
    return " Більша шкала виступає нижче плат, тому механізм ставлять на край основи."
