# yaml-language-server: $schema=mechgen.schema.json
# Привод секторного огляду: двигун добирається за моментом реверсу й нагріванням.
# Будь-яке рішення можна задати самому: mechgen methods antenna_drive
# Усі варіанти завдання: mechgen batch antenna_drive.yaml data/antenna_drive_tasks.csv
title: Механізм привода антени за азимутом
document:
  code: КП 011.02.00.000 ПЗ
  university: Назва закладу вищої освіти
  organisation: Назва ЗВО
  student: Прізвище І. Б.
  group: ПГ-00
  supervisor: Прізвище І. Б.
  city: Київ
  year: 2026
sections:
  - id: drive
    method: antenna_drive
    given:
      sector: 90°
      scan_speed: 80 °/с
      reversal_time: 0,1 с
      load_inertia: 0,07 кг·м²  # зведений до вала антени
      load_torque: 1,2 Н·м
      voltage: 27 В
      # Власний двигун:
      # motor: {name: М1, rated_torque: 40 Н·мм, rated_speed: 4500 об/хв, inertia: 2e-6 кг·м²}
      # Власний каталог — файл CSV зі стовпцями name, rated_torque [Н·мм], rated_speed [об/хв] тощо:
      # catalogue: motors.csv

# З цих діапазонів mechgen variants складає різні розв’язні завдання
variants:
  sector: [60°, 90°, 120°]
  scan_speed: {from: 60 °/с, to: 90 °/с, step: 5 °/с}
  load_torque: {from: "0,8 Н·м", to: "1,4 Н·м", step: "0,1 Н·м"}
