# yaml-language-server: $schema=mechgen.schema.json
# Числове програмне керування: привод, керувальні програми та інтерполятор.
title: Числове програмне керування швейним напівавтоматом і вирубним пресом
document:
  code: КП 009.00.00.000 ПЗ
  university: Назва закладу вищої освіти
  student: Прізвище І. Б.
  supervisor: Прізвище І. Б.
  group: ХХ-00
  city: Місто
  year: 2026

unverified:
  - ККД механізму касети: випробування привода

abstract: |
  Розраховано кроковий привод касети швейного напівавтомата: стібок [=feed.stroke] він відпрацьовує
  за [=feed.move_time]. Складено керувальні програми для пришивання кишені, для закріпки та для
  вирубування деталей. Показано роботу інтерполятора на відрізках і дугах за двома методами.

introduction: |
  У машині з числовим програмним керуванням траєкторію задає не кулачок, а програма, тому перехід
  на інший виріб не потребує нових деталей. Кожен імпульс повертає кроковий двигун на сталий кут,
  отже, датчик положення не потрібен, доки двигун не пропускає кроків.

  Мета роботи — знайти найшвидший режим привода без пропуску кроків, перетворити креслення виробів
  на керувальні програми й оцінити похибку інтерполяції.

conclusions: |
  Кроковий двигун [=feed.motor] переміщує касету на [=feed.stroke] за [=feed.move_time], якщо ротор
  розганяється з прискоренням [=feed.acceleration] до швидкості [=feed.motor_speed]. Це дає змогу шити
  з частотою обертання головного вала до [=feed.sewing_rate].

  Складено три керувальні програми. Переміщення тривають [=pocket.total_time] для кишені,
  [=tack.total_time] для закріпки та [=layout.total_time] для розкладки підошов.

  Роботу інтерполятора простежено цикл за циклом на двох відрізках і двох дугах.

sections:
  - id: feed
    title: Кроковий привод касети
    text: |
      Двигун через зубчасту пару обертає шестерню, яка переміщує рейку разом із касетою.
    method: stepper_drive
    given:
      motor: ДШИ-200-3
      resolution: 0,1 мм
      pinion_diameter: {value: 16 мм, text: Ділильний діаметр рейкової шестерні}
      stroke: 3 мм               # найдовший стібок
      mass: 1,2 кг
      force: 10 Н
      links:                     # колесо разом із рейковою шестернею
        - inertia: 0,00002 кг·м²
          ratio: {value: "2,513", basis: за відношенням зубчастої передачі}
      reserve: {value: "1,2", basis: на розкид характеристик двигуна}
      efficiency: {value: "0,9", basis: орієнтовно для зубчастої пари й рейки}
      allowed_time: 25 мс
      transport_angle: 130°
    symbols: {f: f_max}

  - id: programs
    title: Керувальні програми
    sections:
      - id: pocket
        title: Пришивання кишені
        text: |
          Тонку тканину можна переміщувати безперервно, не чекаючи, доки голка вийде з матеріалу.
        method: control_program
        given:
          contour:
            - {x: 0 мм, y: 120 мм}
            - {x: 0 мм, y: 25 мм}
            - {x: 25 мм, y: 0 мм, radius: 25 мм, direction: ccw}
            - {x: 85 мм, y: 0 мм}
            - {x: 110 мм, y: 25 мм, radius: 25 мм, direction: ccw}
            - {x: 110 мм, y: 120 мм}
          work_moves: both       # голка нерухома, рухається касета
          offset_x: 150 мм       # положення голки
          offset_y: 180 мм
          resolution: = feed.resolution
          acceleration: {value: 2 м/с², basis: щоб тканина не зсувалася в касеті}
          max_speed: {value: 90 мм/с, basis: за найбільшою частотою обертання головного вала}
          stitch_length: 1,8 мм
          max_rate: = feed.step_rate

      - id: tack
        title: Закріпка на шкіряному ремені
        text: |
          Шкіру переміщують лише тоді, коли голку піднято, тому режим старт-стопний.
        method: control_program
        given:
          mode: start_stop
          language: hpgl
          contour:
            - {x: 10 мм, y: 10 мм}
            - {x: 28 мм, y: 10 мм}
            - {x: 28 мм, y: 26 мм, radius: 8 мм, direction: ccw}
            - {x: 10 мм, y: 26 мм}
            - {x: 10 мм, y: 10 мм}
          work_moves: both
          offset_x: 60 мм
          offset_y: 60 мм
          resolution: = feed.resolution
          acceleration: = feed.acceleration / feed.ratio
          max_speed: = feed.motor_speed / feed.ratio
          stitch_length: = feed.stroke

      - id: layout
        title: Вирубування підошов
        text: |
          Лист рухається вздовж осі $y$, а каретка з різаком — уздовж осі $x$. Сусідні деталі
          повернуто назустріч одна одній.
        method: control_program
        given:
          mode: positioning
          contour:               # довгу розкладку можна подати CSV-файлом
            - {x: 60 мм, y: 150 мм, angle: 85°}
            - {x: 155 мм, y: 160 мм, angle: 265°}
            - {x: 250 мм, y: 150 мм, angle: 85°}
            - {x: 205 мм, y: 420 мм, angle: 265°}
          work_moves: y
          offset_x: 40 мм
          acceleration: 1,5 м/с²
          max_speed: 400 мм/с
          allowed_time: 5 с

  - id: interpolator
    title: Робота інтерполятора
    sections:
      - id: slope
        title: Відрізок за методом оцінної функції
        method: interpolation
        given:
          end: [-5, -3]

      - id: line
        title: Відрізок за методом диференціального аналізатора
        method: interpolation
        given:
          end: [-7, 4]
          algorithm: analyser

      - id: arc
        title: Дуга за методом оцінної функції
        method: interpolation
        given:
          start: [5, 0]
          end: [-4, 3]
          centre: [0, 0]
          direction: ccw
          resolution: = feed.resolution
          feed: 30 мм/с

      - id: bend
        title: Дуга за методом диференціального аналізатора
        method: interpolation
        given:
          start: [7, 0]
          end: [0, -7]
          centre: [0, 0]
          direction: cw
          algorithm: analyser
