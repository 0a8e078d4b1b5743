# yaml-language-server: $schema=mechgen.schema.json
# Кулачковий перемикач: двигун, редуктор і кулачки добираються за завданням.
# Будь-яке рішення можна задати самому: mechgen methods cam_switch
# Усі варіанти завдання: mechgen batch cam_switch.yaml data/cam_switch_tasks.csv
title: Механізм перемикача автоматизованої системи
document:
  code: КП 008.01.00.000 ПЗ
  university: Назва закладу вищої освіти
  organisation: Назва ЗВО
  student: Прізвище І. Б.
  group: ПГ-00
  supervisor: Прізвище І. Б.
  city: Київ
  year: 2026
sections:
  - id: drive
    method: cam_switch
    given:
      cycle_period: 10 с
      cams: 4
      load_torque: 0,5 Н·м      # на валу кулачків
      motor_series: УАД
      bearings: plain           # plain — ковзання, rolling — кочення
      # Кути замикання й розмикання контактів; без них контакти замикаються по черзі.
      # program: [[0°, 90°], [60°, 200°], [180°, 270°], [300°, 30°]]

# З цих діапазонів mechgen variants складає різні розв’язні завдання
variants:
  cycle_period: {from: 8 с, to: 20 с, step: 1 с}
  cams: [4, 6, 8]
  load_torque: {from: "0,3 Н·м", to: 1 Н·м, step: "0,1 Н·м"}
  bearings: [plain, rolling]
