# yaml-language-server: $schema=mechgen.schema.json
# Коливання вузлів машини та способи їх зменшення.
title: Розрахунок коливань і віброзахисту швейного напівавтомата
document:
  code: КП 011.00.00.000 ПЗ
  university: Назва закладу вищої освіти
  student: Прізвище І. Б.
  supervisor: Прізвище І. Б.
  group: ХХ-00
  city: Місто
  year: 2026
abstract: >-
  Об’єкт розрахунку — швейний напівавтомат і допоміжне обладнання його дільниці. Визначено власні
  частоти двох валів і поперечини станини та амплітуду коливань вентилятора. Дібрано противагу
  механізму голки, динамічний гасник, демпфер і віброізоляцію. Вібрацію на платформі зіставлено
  з гігієнічними нормами.
introduction: |
  Незрівноважені деталі швидкохідної машини створюють змінні сили, які розгойдують вали й корпус.
  Коливання пришвидшують зношування опор, погіршують якість строчки та шкодять здоров’ю оператора.

  Мета роботи — переконатися, що вузли напівавтомата працюють далеко від резонансів, і дібрати
  засоби, які зменшують вібрацію до допустимої. Спочатку знайдено власні частоти, потім — збурювальні
  сили й відгук на них, наприкінці розраховано віброзахист.
conclusions: |
  Найнижчі власні частоти вала барабана, головного вала й поперечини становлять [=drum_shaft.frequency_1],
  [=main_shaft.frequency_1] і [=crossbar.frequency_1]. Вентилятор коливається з амплітудою [=fan.amplitude].

  Противага зменшує найбільшу силу інерції механізму голки з [=needle.bare_force] до [=needle.peak_force].
  Прокладки під головкою передають на стіл лише [=pads.transmitted_force] з її першої гармоніки. Для стояка
  дібрано гасник масою [=absorber.absorber_mass], для станини — демпфер із коефіцієнтом опору [=damper.damping].

  Загальний рівень віброшвидкості на платформі становить [=hands.level].
sections:
  - id: free
    title: Вільні коливання
    sections:
      - id: drum_shaft
        title: Вал барабана
        text: На валу шліфувального верстата дільниці закріплено барабан (маса 1) і шків (маса 2).
        method: shaft_vibration
        given:
          span: 900 мм
          diameter: 30 мм
          masses:
            - {at: 300 мм, mass: 12 кг}   # барабан
            - {at: 700 мм, mass: 5 кг}    # шків
          speed: 960 об/хв
      - id: main_shaft
        title: Головний вал із консолями
        text: Головний вал напівавтомата несе кривошип (маса 1), ексцентрик (маса 2) і маховик (маса 3).
        method: shaft_vibration
        given:
          span: 280 мм
          diameter: 14 мм
          density: 7850 кг/м³             # з густиною враховується власна маса вала
          masses:
            - {at: -35 мм, mass: 180 г}   # кривошип, ліворуч від лівої опори
            - {at: 150 мм, mass: 250 г}   # ексцентрик
            - {at: 330 мм, mass: 900 г}   # маховик, за правою опорою
          speed: 3000 об/хв
      - id: crossbar
        title: Поперечина станини
        text: Поперечина сприймає поштовхи від головного вала, тому частота збурення в них однакова.
        method: beam_modes
        given:
          ends: clamped
          span: 2,2 м
          second_moment: 198 см⁴
          linear_mass: 9,46 кг/м
          speed: = main_shaft.speed
  - id: forced
    title: Збурювальні сили та вимушені коливання
    sections:
      - id: fan
        title: Коливання вентилятора
        text: Вентилятор відсмоктування пилу стоїть на пружному кронштейні, а його колесо незрівноважене.
        method: forced_vibration
        given:
          mass: 15 кг
          stiffness: 550 Н/мм
          speed: 1400 об/хв
          rotor_mass: 4 кг
          eccentricity: 0,1 мм
          allowable_amplitude: 0,05 мм
      - id: needle
        title: Зрівноважування механізму голки
        method: crank_balancing
        given:
          crank_radius: 16 мм
          rod_length: 48 мм
          speed: = main_shaft.speed
          slider_mass: 45 г
          rod_mass: 24 г
          rod_centre: 18 мм
          crank_mass: 40 г
          crank_centre: 12 мм
          counterweight_radius: 12 мм
          installed_moment: 90 г·см       # противага, яка вже є на кривошипі
          trim: {length: 20 мм, height: 16 мм, thickness: 12 мм, arm: 16 мм, plug: 12 мм}
          allowable_force: 90 Н
        symbols: {P_1: P_I, P_2: P_II, lambda: lambda_кр, k: k_зр, b: b_б, a: a_б, c: c_б}
  - id: protection
    title: Засоби віброзахисту
    sections:
      - id: pads
        title: Активна віброізоляція головки
        text: Опори добираємо за першою гармонікою сили механізму голки, бо її послабити найважче.
        method: vibration_isolation
        given:
          mass: 40 кг
          speed: = main_shaft.speed
          transmissibility: 0,1
          force: = needle.harmonic_1
          pad_modulus: 1 МПа
          pad_area: 6000 мм²
          allowable_amplitude: 0,02 мм
      - id: instrument
        title: Пасивна віброізоляція блока керування
        method: vibration_isolation
        given:
          kind: passive
          mass: 3 кг
          speed: 50 Гц
          transmissibility: 0,15
          damping_ratio: 0,1
          base_amplitude: 0,05 мм
          spring_stiffness: 6 Н/мм
          allowable_amplitude: 0,01 мм
      - id: absorber
        title: Динамічний гасник коливань стояка
        method: vibration_absorber
        given:                            # масу гасника буде дібрано
          mass: 10 кг
          stiffness: 100 Н/мм
          speed: 100 рад/с
          force: 40 Н
          allowable_stroke: 3 мм
      - id: damper
        title: Демпфер станини
        text: Демпфер обмежує коливання станини в резонансі, який машина проходить під час розгону.
        method: viscous_damper
        given:                            # довжину трубки буде дібрано
          bore: 50 мм
          rod: 16 мм
          pipe_diameter: 4 мм
          viscosity: 30 мм²/с
          required_damping: 2600 Н·с/м
          mass: 250 кг
          stiffness: 400 Н/мм
          amplitude: 0,2 мм
          speed: 40 рад/с
  - id: hands
    title: Вібрація на платформі напівавтомата
    text: Першу складову спектра взято з розрахунку віброізоляції головки, решта належить до вихідних даних.
    method: vibration_level
    given:
      kind: local
      spectrum:
        - {frequency: 50 Гц, amplitude: = pads.amplitude}
        - {frequency: "23,3 Гц", velocity: 6 мм/с}
        - {frequency: 100 Гц, velocity: 4 мм/с}
        - {frequency: 150 Гц, velocity: 2 мм/с}
        - {frequency: 200 Гц, level: 92 дБ}
