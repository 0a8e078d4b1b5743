# yaml-language-server: $schema=mechgen.schema.json
# Рульовий привод у круглому корпусі: від вибору двигуна до розташування валів.
# Будь-яке рішення можна задати самому: mechgen methods rudder_drive
# Усі варіанти завдання: mechgen batch rudder_drive.yaml data/rudder_drive_tasks.csv
title: Рульовий привод
document:
  code: КП 001.01.00.000 ПЗ
  university: Назва закладу вищої освіти
  organisation: Назва ЗВО
  student: Прізвище І. Б.
  group: ПГ-00
  supervisor: Прізвище І. Б.
  city: Київ
  year: 2026
sections:
  - id: drive
    method: rudder_drive
    given:
      outer_diameter: 120 мм
      rudder_angle: 20°         # від нейтралі в кожен бік
      load_torque: 8 Н·м
      load_inertia: 0,0005 кг·м²
      max_speed: 0,2 рад/с
      motor_series: ДГ
      scheme: gear              # gear — лише колеса; screw_lever — колеса, гвинт і важіль

# З цих діапазонів mechgen variants складає різні розв’язні завдання
variants:
  rudder_angle: [15°, 20°, 25°, 30°]
  load_torque: {from: 5 Н·м, to: 10 Н·м, step: 1 Н·м}
  max_speed: ["0,1 рад/с", "0,15 рад/с", "0,2 рад/с"]
