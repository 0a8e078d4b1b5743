# yaml-language-server: $schema=mechgen.schema.json
# Вал із кулачками, потенціометром і грубою шкалою; точна шкала — на проміжному валу.
# Будь-яке рішення можна задати самому: mechgen methods two_scale_mechanism
# Усі варіанти завдання: mechgen batch two_scale_mechanism.yaml data/two_scale_mechanism_tasks.csv
title: Двошкальний механізм потенціометричної стежної системи
document:
  code: КП 010.02.00.000 ПЗ
  university: Назва закладу вищої освіти
  organisation: Назва ЗВО
  student: Прізвище І. Б.
  group: ПГ-00
  supervisor: Прізвище І. Б.
  city: Київ
  year: 2026
sections:
  - id: drive
    method: two_scale_mechanism
    given:
      cycle_period: 12 с
      cams: 6
      load_torque: 0,3 Н·м      # на валу кулачків
      motor_series: ДПМ
      plates: 2                 # 1 — корпус з однією платою й консольними валами
      # scale_ratio: 10         # обертів точної шкали за оберт грубої

# З цих діапазонів mechgen variants складає різні розв’язні завдання
variants:
  cycle_period: {from: 10 с, to: 16 с, step: 1 с}
  cams: [4, 6, 8]
  load_torque: {from: "0,2 Н·м", to: "0,6 Н·м", step: "0,1 Н·м"}
