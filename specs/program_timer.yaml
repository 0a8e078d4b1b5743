# yaml-language-server: $schema=mechgen.schema.json
# Програмний механізм зі швидким і повільним валами, кожен із кулачками та шкалою.
# Будь-яке рішення можна задати самому: mechgen methods program_timer
# Усі варіанти завдання: mechgen batch program_timer.yaml data/program_timer_tasks.csv
title: Механізм програмного керування
document:
  code: КП 009.02.00.000 ПЗ
  university: Назва закладу вищої освіти
  organisation: Назва ЗВО
  student: Прізвище І. Б.
  group: ПГ-00
  supervisor: Прізвище І. Б.
  city: Київ
  year: 2026
sections:
  - id: drive
    method: program_timer
    given:
      fast_period: 5 с          # шкала Ш1
      slow_period: 120 с        # шкала Ш2
      fast_divisions: 50
      slow_divisions: 360
      fast_cams: 4
      slow_cams: 6
      fast_torque: 30 Н·мм
      slow_torque: 30 Н·мм
      motor_series: ДПМ

# З цих діапазонів mechgen variants складає різні розв’язні завдання
variants:
  fast_period: [4 с, 5 с, 6 с]
  slow_period: [60 с, 120 с, 180 с]
  fast_cams: [4, 6]
  slow_cams: [4, 6]
  slow_torque: {from: 20 Н·мм, to: 40 Н·мм, step: 5 Н·мм}
