# yaml-language-server: $schema=mechgen.schema.json
# Сім типів машин-автоматів і фактична продуктивність однієї з них.
title: Розрахунок продуктивності машин-автоматів взуттєвого виробництва
document:
  code: КП 012.00.00.000 ПЗ
  university: Назва закладу вищої освіти
  student: Прізвище І. Б.
  supervisor: Прізвище І. Б.
  group: ХХ-00
  city: Місто
  year: 2026
abstract: >-
  Об’єкт розрахунку — машини-автомати взуттєвого виробництва. Для п’яти одноопераційних і двох
  багатоопераційних машин визначено робочий цикл і теоретичну продуктивність, дібрано кількість
  позицій і головок. За даними про простої знайдено фактичну продуктивність напівавтомата.
introduction: |
  Продуктивність машини-автомата залежить не лише від швидкості обробки, а й від того, як обробку
  суміщено із завантаженням і транспортуванням виробів. Тривалу операцію можна розподілити між
  позиціями, виконувати кількома головками або на кількох машинах одразу.

  Мета роботи — визначити робочий цикл для кожного з цих способів, знайти, що саме його обмежує,
  та оцінити втрати від простоїв.
sections:
  - id: single_operation
    title: Одноопераційні машини
    sections:
      - id: stitcher
        title: Однопозиційний швейний напівавтомат
        method: productivity
        given:
          kind: single_position
          load_time: 6 с
          unload_time: 4 с
          operations:
            - {name: затискання деталей, time: 2 с}
            - {name: зшивання, time: 30 с}
            - {name: обрізання краю, time: 24 с, parallel: так}   # разом зі зшиванням
            - {name: обрізання ниток, time: 3 с}
      - id: moulding
        title: Агрегат для лиття підошов
        method: productivity
        given:                        # кількість позицій буде дібрано
          kind: indexing_rotor
          load_time: 7 с
          injection_time: 5 с
          process_time: 40 с
          unload_time: 6 с
          index_time: 2 с
          pieces: 2                   # у пресформі пара взуття
          operators: 2
      - id: wrapper
        title: Роторний пакувальний автомат
        method: productivity
        given:
          kind: continuous_rotor
          load_time: 0,8 с
          unload_time: 0,6 с
          operations:
            - {name: подавання плівки, time: 1 с}
            - {name: загортання, time: "1,2 с"}
            - {name: зварювання шва, time: "2,2 с", positions: 2}
      - id: embroidery
        title: Багатоголовковий вишивальний напівавтомат
        method: productivity
        given:                        # кількість головок буде дібрано
          kind: multi_head
          load_time: 12 с
          unload_time: 8 с
          walk_time: 2 с
          process_time: 10 хв
          required_output: 28 шт/год
        symbols: {N: N_г, N_min: N'_г}
      - id: presses
        title: Група пресів з одним оператором
        method: productivity
        given:
          kind: machine_group
          load_time: 8 с
          unload_time: 5 с
          walk_time: 3 с
          process_time: 60 с
          machines: 4
        symbols: {t_обс: t_м}
  - id: multi_operation
    title: Багатоопераційні машини
    sections:
      - id: soles
        title: Агрегат для обробки контуру підошов
        method: productivity
        given:
          kind: transfer_line
          load_time: 4 с
          unload_time: 3 с
          index_time: 1,5 с
          pieces: 2
          operations:
            - {name: фрезерування, time: 8 с}
            - {name: зволоження, time: 4 с}
            - {name: ущільнення, time: 6 с}
            - {name: фарбування, time: 5 с}
            - {name: сушіння, time: 15 с, positions: 2}
          required_output: 700 шт/год
        symbols: {t_зуп: t_зуп}
      - id: heels
        title: Роторна лінія для набійок
        method: productivity
        given:                        # кількість гнізд кожного ротора буде дібрано
          kind: rotary_line
          operations:
            - {name: формування, time: 14 с}
            - {name: обрізання облою, time: 5 с}
            - {name: встановлення штифта, time: 8 с}
          required_output: 2400 шт/год
        symbols: {N_1: z_1, N_2: z_2, N_3: z_3, N_1min: z_1min, N_х: z_х}
  - id: real_output
    title: Фактична продуктивність швейного напівавтомата
    method: utilisation
    given:
      cycle_time: = stitcher.cycle_time
      working_time: 66 год
      tool_downtime: 2 год
      repair_downtime: 3 год
      changeover_downtime: 2,5 год
      scrap_time: 1,5 год
      organisational_downtime: 5 год
      service_life: 2920 діб
      overhaul_time: 120 діб
      required_output: 60 шт/год
