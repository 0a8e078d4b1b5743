# yaml-language-server: $schema=mechgen.schema.json
# Стернова машинка з уже прийнятими рішеннями: приклад із посібника до курсового проєктування.
# Записка:     mechgen report rudder_servo.yaml
# Усі величини: mechgen methods rudder_servo
title: Стернова машинка малорозмірного літального апарата
document:
  profile: eskd                     # eskd (з рамкою), dstu3008 або kpi
  code: КП 007.01.00.000 ПЗ
  university: Назва закладу вищої освіти
  organisation: Назва ЗВО           # коротко, для основного напису
  faculty: Назва факультету
  department: Назва кафедри
  discipline: Конструювання елементів приладів автоматизованих систем
  student: Прізвище І. Б.
  group: ПГ-00
  supervisor: Прізвище І. Б.
  letter: Н
  city: Київ
  year: 2026
sections:
  - id: servo
    method: rudder_servo
    given:
      # Завдання
      thrust: 20 Н                  # тягове зусилля, не менше
      travel: 20 мм                 # хід від нейтралі до крайнього положення
      travel_time: 1 с              # час цього ходу, не більше
      accuracy: 0,25 мм             # похибка позиціювання, не більше
      transmission: screw
      # brief: так                  # міцність коліс і валів — лише підсумком

      # Двигун і редуктор
      motor: ДПМ-20-Н1-08
      motor_torque: starting        # зусилля за пусковим моментом; rated — за номінальним
      module: 0,3 мм
      teeth: [[20, 20], [20, 70]]   # ведуче й ведене колесо кожної пари
      # Закоментовані значення — типові, з посібника
      # mesh_efficiency: 0,96
      # bearing_torque: 0,03 Н·см   # тертя в опорах одного вала

      # Гвинт, каретка і ролики тросика
      thread: M6x1
      # friction: 0,07
      nut_height: {value: 8 мм, basis: за прикладом посібника}
      # arm: 9 мм                   # відстань від осі гвинта до тросика
      # guide_length: 8 мм
      # guide_friction: 0,07
      # roller_torque: 0,02 Н·см
      # roller_radius: 4 мм

      # Точність
      backlash: [25 мкм, 32 мкм]    # найбільший бічний зазор кожної пари
      wheel_tolerances:             # допуски на кінематичну похибку коліс
        - [31 мкм, 31 мкм]
        - [31 мкм, 35 мкм]
      nut_tolerance: {value: 95 мкм, basis: за прикладом посібника}
      screw_tolerance: {value: 71 мкм, basis: за прикладом посібника}
