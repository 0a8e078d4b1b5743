# yaml-language-server: $schema=mechgen.schema.json
# Повна записка, складена з методів і власних кроків. Головні вихідні дані — в розділі rig;
# решта розділів посилається на них, тож зміна проходить крізь усю записку:
#   mechgen report clearance_rig.yaml --set "rig.F_вим=180 Н"
title: Автомат для контролю осьового зазору кулькових підшипників
document:
  task_form: так
  code: КП 004.00.00.000 ПЗ
  university: Назва закладу вищої освіти
  organisation: Назва ЗВО
  student: Прізвище І. Б.
  supervisor: Прізвище І. Б.
  group: ПМ-00
  city: Місто
  year: 2026
keywords: [осьовий зазор, кульковий підшипник, пневмоциліндр, редукційний клапан, ємнісний датчик,
  похибка вимірювання, сортування, економічний ефект]
sources:
  bearings:
    authors: [Городецкий Ю. Г., Мухин Б. И.]
    title: Приборы и автоматы для контроля подшипников
    city: Москва
    publisher: Машиностроение
    year: 1973
    pages: 256
  measuring:
    authors: [Евтихиев Н. Н., Купершмидт Я. А.]
    title: Измерение электрических и неэлектрических величин
    year: 1990
    pages: 352
task: |
  Спроєктувати автомат, який вимірює осьовий зазор кулькових підшипників і сортує їх на придатні,
  із замалим і з завеликим зазором. Вихідні дані:

  - зовнішній діаметр підшипника — від [=rig.D_min] до [=rig.D_max];
  - допустимий зазор — від [=rig.X_min] до [=rig.X_max];
  - вимірювальне зусилля — [=rig.F_вим];
  - похибка вимірювання — не більше [=rig.error];
  - тривалість циклу — не більше [=rig.t_ц];
  - тиск у магістралі — [=rig.p_м].

  Розрахувати пружини, пневмоциліндри, привод повороту кільця, клапани та вимірювальні канали,
  оцінити економічний ефект і скласти сітковий графік підготовки виробництва.
abstract: |
  Об’єкт розроблення — автомат, який вимірює осьовий зазор кулькових підшипників із зовнішнім
  діаметром від [=rig.D_min] до [=rig.D_max] і сортує їх на три групи.

  Мета роботи — визначити параметри механічної, пневматичної та вимірювальної частин автомата й
  оцінити доцільність його виготовлення.

  Розраховано пружини, пневмоциліндри, привод повороту кільця, редукційний і запобіжний клапани,
  характеристику ємнісного датчика та похибки каналів. За вимірювального зусилля [=rig.F_вим] похибка
  визначення зазору становить [=accuracy.error]. Економічний ефект в умовних цінах —
  [=effect.effect] на один автомат.
introduction: |
  Осьовий зазор підшипника визначає, наскільки вал приладового редуктора може зміститися вздовж осі.
  Завеликий зазор додає мертвого ходу й шуму, замалий збільшує тертя та загрожує заклинюванням після
  нагрівання. Тому підшипники перевіряють перед складанням; для цього створено чимало приладів і
  автоматів [@bearings].

  На ручному приладі контролер сам перекладає вантажі, повертає кільце й читає індикатор. Це
  повільно, а результат залежить від уважності людини. В автоматі, якому присвячено роботу, зусилля
  створює стиснене повітря, переміщення сприймає ємнісний датчик, а рішення ухвалює мікроконтролер.

  У записці описано дію автомата, розраховано його силові елементи й вимірювальні канали, оцінено
  витрати на виготовлення та експлуатацію і передбачено захист від надмірного тиску.

  Підстава для розроблення — завдання на виконання цієї роботи.

conclusions: |
  Розраховано автомат, який контролює осьовий зазор підшипника за [=cycle.t_Sigma] з похибкою
  [=accuracy.error] за допустимої [=rig.error].

  Щоб навантажити кільце силою [=rig.F_вим], затискний, вимірювальний і зворотний циліндри мають
  працювати за тисків [=clamp.pressure], [=gauge.pressure] і [=reverse.pressure]. Кільце повертає
  двигун [=stepper.motor] через зубчасту передачу з передатним відношенням [=turning.u].

  Пружина редукційного клапана розвиває силу [=reducer.spring_force]. Її стискає гвинт із приводом
  через черв’ячну передачу, для якого потрібен двигун потужністю щонайменше [=worm.P_дв]. Запобіжний
  клапан обмежує тиск на рівні [=safety.outlet_pressure].

  На ході [=sensor.travel] ємність датчика змінюється від [=sensor.max_capacitance] до
  [=sensor.min_capacitance]. Зведена похибка каналу ємності становить [=timer.error], каналу тиску —
  [=pressure.error]. Сортування на три групи показано на ілюстративних показах.

  Комплексний показник якості автомата дорівнює [=quality.index]. В умовних цінах його собівартість
  становить [=making.full_cost], лімітна ціна — [=price.price], а економічний ефект —
  [=effect.effect]. Тривалість підготовки виробництва — [=schedule.duration].

# Спільне для всіх пружин контрольного пристрою і для пружин клапанів
x-rig-spring: &rig_spring
  shear_modulus: 80000 МПа
  allowable_stress: 750 МПа
  diagram: так
x-valve-spring: &valve_spring
  shear_modulus: 80000 МПа
  brief: так

sections:
  - title: Призначення, будова та дія автомата
    sections:
      - id: rig
        title: Вихідні дані
        given:
          D_min: {value: 20 мм, text: Найменший зовнішній діаметр підшипника}
          D_max: {value: 100 мм, text: Найбільший зовнішній діаметр підшипника}
          m_п: {value: "0,3 кг", text: Маса найважчого підшипника}
          F_вим: {value: 150 Н, text: Вимірювальне зусилля}
          X_min: {value: 100 мкм, text: Найменший допустимий зазор}
          X_max: {value: 180 мкм, text: Найбільший допустимий зазор}
          error: {value: 10 мкм, symbol: "[Delta]", text: Допустима похибка вимірювання зазору}
          phi: {value: 90°, text: Кут повороту кільця між вимірюваннями}
          p_м: {value: "0,4 МПа", text: Тиск у магістралі}
          t_ц: {value: 12 с, text: Тривалість циклу контролю}
          N: {value: 350000 шт/рік, text: Річна програма контролю}
        summary: |
          Межі зазору тут ілюстративні: для кожного типу підшипника їх беруть із його технічних умов.
          Для порівняння: ручні прилади А-121 і А-122, які замінює автомат, мають похибку 10 мкм.

      - title: Контрольний пристрій
        text: |
          Осьовим зазором називають хід одного кільця вздовж осі від одного крайнього положення до
          іншого, коли друге кільце нерухоме. Він трохи залежить від того, як стали кульки, тому його
          вимірюють двічі, повернувши кільце на [=rig.phi], і беруть середнє.

          Схему пристрою показано на рисунку [@fig:scheme]. Підшипник 9 лягає на підпружинений столик 10.
          Тиск $p_1$ у затискному циліндрі 4 опускає головку 2; її столик 8 доводить нижній столик
          до упору й затискає зовнішнє кільце.
          Внутрішнє кільце опиняється між столиками 7 і 12. Далі пристрій працює так:

          1. тиск $p_2$ діє на вимірювальний поршень 3, той зсуває внутрішнє кільце вниз силою
             [=rig.F_вим], і ємнісний датчик 1 дає перший відлік;
          2. тиск $p_3$ діє на зворотний поршень 16, сила якого вдвічі більша, тому кільце переходить
             угору під таким самим навантаженням; різниця відліків дає перше значення зазору;
          3. кроковий двигун 14 через зубчасту передачу 13 повертає столик 12 разом із кільцем, а муфта
             15 з упорним підшипником не передає цього обертання поршню;
          4. обидва відліки повторюють і дістають друге значення зазору;
          5. повітря випускають, і пружини 5, 6 та 11 повертають рухомі частини у вихідне положення.
        figures:
          - id: scheme
            file: data/clearance_rig_scheme.svg
            caption: Будова контрольного пристрою

      - title: Завантаження, сортування та керування
        text: |
          Підшипники складено стосом у магазині. Каретка з пневмоприводом виносить нижній із них на
          вимірювальну позицію до базувальної вилки, а зворотним ходом забирає перевірений і скидає його
          в похилий лоток. Дві шторки лотка спрямовують підшипник до одного з трьох приймачів: для
          придатних, із замалим і з завеликим зазором.

          Циклом керує мікроконтролер (рисунок [@fig:control]). Він дізнається від фотодатчика, що підшипник на місці, перемикає
          електромагнітні клапани, видає імпульси кроковому двигуну, вимірює ємність датчика й по черзі
          опитує три датчики тиску. Якщо тиск відхилився від заданого, контролер вмикає двигун
          відповідного редукційного клапана. Результати надходять на індикатор і до комп’ютера.
        figures:
          - id: control
            file: data/clearance_rig_control.svg
            caption: Структурна схема блока керування

  - id: device
    title: Розрахунок контрольного пристрою
    text: |
      Пристрій стоїть вертикально, тому пружини мають утримувати вагу рухомих частин, а циліндри —
      долати ці пружини. Отже, спершу знаходимо маси, потім сили пружин і нарешті тиски. Пружини
      навито зі сталі 65Г.
    given:
      k_п: {value: 1.1, text: Запас попереднього стиску пружин відносно ваги}
    sections:
      - id: head
        title: Маса вимірювальної головки
        method: moving_mass
        given:
          density: &steel 7700 кг/м³
          parts:
            - name: Верхній столик
              solids: [{diameter: 60 мм, length: 55 мм}]
              holes: [{diameter: 30 мм, length: 40 мм}]
            - name: Корпус головки
              solids: [{diameter: 59 мм, length: 95 мм}, {diameter: 100 мм, length: 20 мм}]
              holes: [{diameter: 45 мм, length: 115 мм}]
            - name: Вимірювальний поршень
              solids: [{diameter: 45 мм, length: 60 мм}, {diameter: 33 мм, length: 36 мм}]
            - {name: Датчик, mass: 150 г}
            - {name: Шпилька з гайкою, mass: 21 г}
            - {name: Пружина, mass: 150 г}
            - {name: Гвинти, mass: 140 г}
            - {name: Змінні столики, mass: 1500 г}

      - id: head_spring
        title: Пружина головки
        text: Без повітря пружина має тримати головку у верхньому положенні.
        method: compression_spring
        given:
          <<: *rig_spring
          preload: = device.k_п * head.mass * head.gravity
          stroke: 22 мм
          wire_diameter: 6 мм
          mean_diameter: 80 мм
          active_coils: 3

      - id: table_spring
        title: Пружина нижнього столика
        text: Ця пружина піднімає столик разом із підшипником до рівня каретки.
        method: compression_spring
        given:
          <<: *rig_spring
          m_ст: {value: "1,5 кг", text: Маса нижнього столика}
          preload: = device.k_п * (m_ст + rig.m_п) * head.gravity
          brief: так
          stroke: 15 мм
          wire_diameter: 5 мм
          mean_diameter: 108 мм
          active_coils: 3

      - id: gauge_spring
        title: Пружина вимірювального поршня
        text: Пружина утримує поршень і прикріплений до нього столик.
        method: compression_spring
        given:
          <<: *rig_spring
          m_вс: {value: "0,1 кг", text: Маса внутрішнього столика}
          G_п: {value: = (head.mass_3 + m_вс) * head.gravity, text: Вага поршня зі столиком}
          preload: = device.k_п * G_п
          brief: так
          stroke: 10 мм
          wire_diameter: 3,5 мм
          mean_diameter: 40 мм
          active_coils: 3,5

      - id: clamp
        title: Затискний циліндр
        text: |
          Поршень стискає пружини головки й нижнього столика, а надлишок його сили затискає зовнішнє
          кільце. Вага головки допомагає затисканню; нехтуючи нею, ми лише збільшуємо запас.
        method: pneumatic_cylinder
        given:
          loads:
            - {name: Сила пружини головки, force: {value: = head_spring.force, symbol: F_г}}
            - {name: Сила пружини столика, force: {value: = table_spring.force, symbol: F_ст}}
          reserve: 3
          bore: 100 мм
          rod: 60 мм
          wall: 5 мм                    # прийнято конструктивно
          supply_pressure: = rig.p_м
          stroke: = head_spring.stroke
        steps:
          - name: F_зат
            formula: force - force / reserve
            unit: Н
            text: Сила, що лишається на затискання кільця
          - name: holding
            check: F_зат >= 2 * rig.F_вим
            text: Умова утримання кільця під дією зворотного поршня

      - id: gauge
        title: Вимірювальний циліндр
        text: Поршень долає свою пружину й навантажує внутрішнє кільце.
        method: pneumatic_cylinder
        given:
          loads:
            - {name: Сила пружини поршня, force: = gauge_spring.force}
            - {name: Вимірювальне зусилля, force: = rig.F_вим}
            - {name: Вага поршня зі столиком, force: = gauge_spring.G_п, helps: так}
          bore: 45 мм
          wall: 7 мм                    # корпус головки
          rod: 33 мм
          rod_length: 72 мм             # подвоєна довжина: кінець штока вільний
          chamber: piston
          supply_pressure: = rig.p_м
          stroke: = gauge_spring.stroke

      - id: lifter
        title: Маса зворотного механізму
        method: moving_mass
        given:
          density: *steel
          parts:
            - name: Столик
              solids: [{diameter: 65 мм, length: 10 мм}, {diameter: 68 мм, length: 28 мм}]
              holes: [{diameter: 22 мм, length: 16 мм}, {diameter: 36 мм, length: 22 мм}]
            - name: Вал
              solids:
                - {diameter: 22 мм, length: 15 мм}
                - {diameter: 34 мм, length: 50 мм}
                - {diameter: 25 мм, length: 36 мм}
            - name: Муфта
              solids: [{diameter: 60 мм, length: 35 мм}]
            - name: Зворотний поршень
              solids: [{diameter: 30 мм, length: 43 мм}, {diameter: 60 мм, length: 26 мм}]

      - id: reverse
        title: Зворотний циліндр
        text: |
          Верхній поршень лишається під тиском. Тому нижній має зрівноважити його, підняти власний
          механізм і ще навантажити кільце вимірювальним зусиллям знизу.
        method: pneumatic_cylinder
        given:
          loads:
            - {name: Сила верхнього поршня на кільці, force: = rig.F_вим}
            - {name: Вимірювальне зусилля, force: = rig.F_вим}
            - {name: Вага зворотного механізму, force: = lifter.weight}
          bore: 60 мм
          wall: 5 мм                    # прийнято конструктивно
          rod: 22 мм                    # найтонша ділянка вала
          rod_length: 290 мм            # подвоєна довжина штока з валом
          chamber: piston
          direction: up
          supply_pressure: = rig.p_м

  - title: Привод повороту кільця
    sections:
      - id: turning
        title: Навантаження привода
        text: |
          Двигун стоїть збоку від зворотного циліндра, тому між його шестернею і колесом столика є
          паразитне колесо: воно збільшує відстань між валами, не змінюючи передатного відношення.
          Момент опору оцінюємо з запасом — за повною силою зворотного поршня на найбільшому діаметрі.
        given:
          z_1: {value: 17, text: Кількість зубців шестерні}
          z_2: {value: 26, text: Кількість зубців паразитного колеса}
          z_3: {value: 53, text: Кількість зубців колеса столика}
          F_зв: {value: = reverse.force, text: Сила зворотного поршня}
          f_т: {value: 0.02, text: Прийнятий зведений коефіцієнт тертя підшипника й муфти}
        steps:
          - {name: u, formula: z_3 / z_1, text: Передатне відношення}
          - name: M_оп
            formula: f_т * F_зв * rig.D_max / 2
            unit: Н·м
            text: Момент опору на столику

      - id: stepper
        title: Кроковий двигун
        method: stepper_drive
        given:
          motor: ДШИ-200-3
          ratio: = turning.u
          step_rate: 200 Гц
          output_torque: = turning.M_оп
        steps:
          - {name: N_ім, formula: rig.phi / resolution, unit: "", text: Кількість імпульсів на один поворот}
          - {name: t_пов, formula: N_ім / step_rate, unit: с, text: Тривалість повороту кільця}
        summary: |
          Контролер округлює кількість імпульсів до цілого. Поворот лише змінює положення кульок, тому
          похибка кута, менша за крок, не має значення.

      - id: train
        title: Зубчаста передача з паразитним колесом
        method: gear_train
        given:
          module: 2 мм
          teeth: [[= turning.z_1, = turning.z_2, = turning.z_3]]
          input_torque: = stepper.load_torque
          input_speed: = stepper.motor_speed
          housing: ні
        steps:
          - {name: h, formula: 2.25 * module, unit: мм, text: Висота зубців}

  - title: Редукційний клапан
    text: |
      Тиск у кожному циліндрі задає свій редукційний клапан. Пружина тисне на мембрану й через шток
      відкриває прохід повітрю; коли тиск на виході зростає, мембрана стискає пружину, і прохід
      звужується. Стиск пружини, а отже й тиск, змінює гвинт. Його гайкою є маточина черв’ячного колеса,
      яке обертає двигун постійного струму. Клапан розраховуємо на найважчий випадок, коли тиск на
      виході дорівнює тиску в магістралі. Розміри призначаємо з компонування й перевіряємо розрахунком;
      коефіцієнти тертя й навантаження та допустимі напруження беремо орієнтовно за матеріалами.
    sections:
      - id: seat_spring
        title: Пружина клапана
        method: compression_spring
        given:
          <<: *valve_spring
          sigma_в: {value: 1600 МПа, text: Границя міцності дроту}
          K_L: {value: 0.83, text: Коефіцієнт довговічності для 10⁵ циклів}
          allowable_stress: = 0.5 * sigma_в * K_L
          deflection: 5 мм
          wire_diameter: 1,5 мм
          mean_diameter: 12 мм
          active_coils: 4

      - id: reducer
        title: Рівновага штока та пружина мембрани
        method: membrane_valve
        given:
          inlet_pressure: = rig.p_м
          outlet_pressure: = rig.p_м
          seat_diameter: 30 мм
          membrane_diameter: 80 мм
          valve_spring_force: = seat_spring.force
          allowable_stress: = seat_spring.allowable_stress
          spring_diameter: 40 мм        # за 25 мм дріт не витримує цієї сили
          active_coils: 4
          stroke: 15 мм

      - id: screw
        title: Передача гвинт — гайка
        text: |
          Гвинт виготовляємо зі сталі 45, гайку — з чавуну СЧ20. Різьба має бути самогальмівною, щоб
          клапан зберігав налаштування з вимкненим двигуном.
        method: lead_screw
        given:
          axial_force: = reducer.spring_force
          thread: Tr14x2
          friction: 0.05
          nut_height: 24 мм
          allowable_pressure: 5 МПа
          allowable_shear: 45 МПа
          must_lock: так
          length: 60 мм                 # прийнято виліт гвинта з гайки
          mounting: fixed_free
          speed: 15 об/хв               # відносно гайки
          v: {value: "0,5 мм/с", text: Швидкість гвинта}
        steps:
          - name: d_min
            formula: axial_force * pitch / (pi * working_height * nut_height * allowable_pressure)
            unit: мм
            text: Найменший середній діаметр, який допускає зносостійкість за цієї висоти гайки
          - {name: n_г, formula: v / lead, unit: об/хв, text: Частота обертання гайки}

      - id: worm
        title: Черв’ячна передача
        method: worm_gear
        given:
          wheel_torque: = screw.torque
          ratio: 60
          worm_speed: = screw.n_г * ratio
          z1: 1
          diameter_factor: 16
          module: 1 мм
          worm_length: 20 мм
          wheel_material: cast_iron
          theta: {value: 194, text: Коефіцієнт деформації черв’яка}
          x: {value: 0.31, text: Коефіцієнт режиму навантаження}
          concentration_factor: = 1 + (ratio * z1 / theta)^3 * (1 - x)
          K_м: {value: 31250 МПа, text: Стала пари сталевий черв’як — чавунне колесо}
        steps:
          - {name: h, symbol: h_в, formula: 2.2 * module, unit: мм, text: Висота витка й зубця}
          - {name: s, formula: pi * module / 2, unit: мм, text: Товщина витка на ділильному циліндрі}
          - name: a_min
            formula: >-
              (z2 / diameter_factor + 1) * (K_м * wheel_torque * concentration_factor
              * diameter_factor^2 / (z2^2 * allowable_contact^2))^(1/3)
            unit: мм
            text: Найменша міжосьова відстань за проєктною формулою
          - {name: size, check: centre_distance >= a_min, text: Умова достатнього розміру передачі}
          - name: P_дв
            formula: screw.axial_force * screw.v / (screw.efficiency * efficiency)
            unit: Вт
            text: Потужність двигуна за корисною роботою гвинта

  - title: Вимірювальна система
    text: |
      Переміщення кільця перетворює на електричний сигнал ємнісний датчик [@measuring]: він не додає
      тертя і майже не навантажує стрижень. Під час контролю його ємність вимірює таймер; для
      налагодження датчик перемикають на аналоговий канал із неперервним виходом.
    sections:
      - id: sensor
        title: Ємнісний датчик
        text: |
          Наприкінці ходу вимірювального поршня рухома обкладка підходить до нерухомої на найменшу
          відстань. Коли кільце переходить угору, відстань зростає на величину зазору.
        method: capacitive_sensor
        given:
          diameter: 50 мм
          min_gap: 50 мкм
          max_gap: 350 мкм
          gap: = min_gap + rig.X_max
          other_diameters: [40 мм, 30 мм]
        steps:
          - name: reach
            check: travel >= 1.5 * rig.X_max
            text: Умова вимірювання завеликих зазорів

      - id: analog
        title: Аналоговий канал
        text: |
          Датчик і зразковий конденсатор утворюють подільник змінної напруги. Сигнал A знімають із датчика,
          сигнал B — зі зразкового конденсатора. Розглядаємо робочу точку, що відповідає найбільшому
          допустимому зазору; параметри живлення і зсув фаз у вхідних колах ілюстративні.
        method: signal_chain
        given:
          U: {value: 2 В, text: Амплітуда напруги живлення}
          C_зр: {value: 120 пФ, text: Ємність зразкового конденсатора}
          amplitude_a: = U * C_зр / (C_зр + sensor.capacitance)
          amplitude_b: = U - amplitude_a
          frequency: 2500 Гц
          phase_shift: 15°
          allowable_time: 20 мс

      - id: timer
        title: Канал вимірювання ємності
        method: timer_channel
        given:
          min_capacitance: = sensor.min_capacitance
          max_capacitance: = sensor.max_capacitance
          sensitivity: = sensor.min_sensitivity
          threshold: 0,455 пФ
          resistance: 20 МОм
          resistor_error: 0,045 %
          timing_error: 0,5 мкс

      - id: pressure
        title: Канал вимірювання тиску
        text: |
          Тиск у циліндрах вимірюють датчики зі зведеною похибкою [=sensor_error]. Похибка тиску в затискному циліндрі на
          результат не впливає; у двох інших вона змінює вимірювальне зусилля.
        method: adc_channel
        given:
          sensor_error: 0,6 %
          signal: 1 В
          adc_range: 2,5 В
          full_scale: = rig.p_м
          S_в: {value: = gauge.area, text: Площа вимірювального поршня}
          S_з: {value: = reverse.area, text: Площа зворотного поршня}
        steps:
          - name: dF_1
            symbol: Delta F_в
            formula: absolute_error * S_в
            unit: Н
            text: Похибка сили вимірювального поршня
          - name: dF_2
            symbol: Delta F_з
            formula: absolute_error * S_з
            unit: Н
            text: Похибка сили зворотного поршня

      - id: accuracy
        title: Похибка вимірювання зазору
        text: |
          Зазор є різницею двох відліків, тому похибка відліку входить у результат двічі. Похибка
          зусилля змінює пружну деформацію підшипника; його податливість тут ілюстративна. Усереднення
          двох вимірювань дещо зменшує похибку, але цього не враховуємо.
        method: error_budget
        given:
          subject: вимірювання зазору
          allowable: = rig.error
          errors:
            - {name: Відлік у нижньому положенні, limit: = timer.displacement_error}
            - {name: Відлік у верхньому положенні, limit: = timer.displacement_error}
            - {name: Сила вимірювального поршня, limit: = pressure.dF_1, factor: &give "0,1 мкм/Н"}
            - {name: Сила зворотного поршня, limit: = pressure.dF_2, factor: *give}

      - id: sorter
        title: Середній зазор і сортування
        text: |
          Дію алгоритму покажемо на невеликій партії. Ці покази ілюстративні: їх складено для прикладу,
          а не виміряно.
        method: sorting
        given:
          lower: = rig.X_min
          upper: = rig.X_max
          error: = accuracy.error
          guard_band: так
          parts:
            - readings: [132 мкм, 138 мкм]
            - readings: [151 мкм, 146 мкм]
            - readings: [91 мкм, 96 мкм]
            - readings: [118 мкм, 124 мкм]
            - readings: [166 мкм, 159 мкм]
            - readings: [186 мкм, 191 мкм]
            - readings: [143 мкм, 140 мкм]
            - readings: [175 мкм, 180 мкм]
            - readings: [109 мкм, 115 мкм]
            - readings: [155 мкм, 157 мкм]

      - id: cycle
        title: Тривалість циклу
        text: |
          Цикл складається з двох ходів каретки, чотирьох навантажень кільця з відліками й одного
          повороту. Тривалості ходів і навантажень прийнято орієнтовно.
        given:
          t_к: {value: 2 с, text: Тривалість ходу каретки разом із затисканням або звільненням}
          t_н: {value: "1,5 с", text: Тривалість навантаження й заспокоєння кільця}
        steps:
          - name: t_Sigma
            formula: 2 * t_к + 4 * (t_н + timer.max_pulse) + stepper.t_пов
            unit: с
            text: Сумарна тривалість дій
          - {name: pace, check: t_Sigma <= rig.t_ц, text: Умова дотримання тривалості циклу}

  - title: Економічне обґрунтування
    text: |
      Ціни, тарифи й ставки в цьому розділі умовні: вони придатні для порівняння варіантів між собою,
      але не відповідають чинним. Вагомості показників, трудомісткість виготовлення, вартість
      людино-години, розмір партії та норму амортизації взято для ілюстрації.
    sections:
      - id: quality
        method: quality_index
        given:
          indicators:
            - {name: Імовірність безвідмовної роботи, new: 0.95, base: 0.95, weight: 0.14}
            - {name: Середній наробіток до відмови, new: 20000 год, base: 18000 год, weight: 0.1}
            - {name: Теплостійкість, new: 40 °C, base: 40 °C, weight: 0.1}
            - {name: Холодостійкість, new: -30 °C, base: -30 °C, weight: 0.05, better: менше}
            - {name: Вологостійкість, new: 95 %, base: 94 %, weight: 0.04}
            - {name: Частка типових технологічних процесів, new: 0.87, base: 0.9, weight: 0.15}
            - {name: Маса, new: 50 кг, base: 70 кг, weight: 0.42, better: менше}

      - id: design
        title: Конструкторська підготовка виробництва
        text: |
          Обсяг перших трьох етапів вимірюємо аркушами документів, решти — умовними деталями: до них
          зараховуємо чотири оригінальні деталі й дванадцять уніфікованих вузлів.
        method: labour_intensity
        given:
          hourly_rate: 1,5 грн/год
          workers: 6
          stages:
            - {name: Технічне завдання, amount: 3, measure: А4, norm: "33,3 люд·год"}
            - {name: Технічна пропозиція, amount: 2, measure: А4, norm: 106 люд·год}
            - {name: Ескізний проєкт, amount: 2, measure: А1, norm: 204 люд·год}
            - {name: Технічний проєкт, amount: 16, norm: 2 люд·год, series_factor: 1.7}
            - {name: Робоча документація, amount: 16, norm: "2,6 люд·год", series_factor: 1.8}

      - id: process
        title: Технологічна підготовка виробництва
        text: Обліковою одиницею тут є одне найменування деталі.
        method: labour_intensity
        given:
          kind: process
          hourly_rate: = design.hourly_rate
          stages:
            - {name: Маршрутна технологія, amount: &names 45, norm: "1,8 люд·год"}
            - {name: Укрупнена технологія, amount: *names, norm: "5,3 люд·год"}
            - {name: Операційна технологія, amount: *names, norm: "16,9 люд·год"}
            - {name: Конструювання оснащення, amount: *names, norm: "13,2 люд·год"}
            - {name: Виготовлення оснащення, amount: *names, norm: "34,7 люд·год"}

      - id: making
        method: production_cost
        given:
          preparation: = design.cost + process.cost
          batch: 50
          materials:
            - {name: Сталь 65Г, mass: 2 кг, price: "0,8 грн/кг"}
            - {name: Сталь 45, mass: 5 кг, price: "0,65 грн/кг"}
            - {name: Сталь 30, mass: "0,5 кг", price: "0,6 грн/кг"}
            - {name: Сірий чавун, mass: 10 кг, price: "0,5 грн/кг"}
            - {name: Бронза, mass: "0,4 кг", price: "0,52 грн/кг"}
            - {name: Алюмінієвий сплав АЛ2, mass: "0,4 кг", price: "0,9 грн/кг"}
            - {name: Пластмаса, mass: 1 кг, price: "0,7 грн/кг"}
          bought: data/clearance_rig_bought.csv
          labour: 100 люд·год
          hourly_rate: 1 грн/год
          charges: 47,5 %
          overhead: 571 %

      - id: running
        method: running_costs
        given:
          output: = rig.N
          operator_time: 0,15 хв
          machine_time: = rig.t_ц
          time_fund: 1920 год/рік
          hourly_rate: = making.hourly_rate
          charges: = making.charges
          power: 0,8 кВт
          tariff: 0,25 грн/(кВт·год)
          inspections: 12
          inspection_cost: 6 грн
          overhead: = making.overhead
          overhead_base: payroll
          life: 5 років
          repairs: [6 грн, 11 грн, 18 грн, 32 грн, 53 грн]

      - id: price
        method: limit_price
        given:
          base_cost: 1789,86 грн
          cost: = making.full_cost
          quality: = quality.index

      - id: effect
        method: economic_effect
        given:
          # Витрати базового приладу відомі для програми 350000 шт/рік
          b_б: {value: "0,04867 грн", text: Витрати на контроль одного підшипника базовим приладом}
          base_life: 5 років
          base_running: = b_б * rig.N * base_life
          base_price: 1870 грн
          base_cost: = price.base_cost
          price: = price.price
          cost: = making.full_cost
          running: = running.life_cost
          life: = running.life
          depreciation: 20 %/рік
          dismantling: 44 грн
          salvage: 48 грн

      - id: schedule
        title: Сітковий графік підготовки виробництва
        text: |
          Тривалість постачання й приймальних випробувань наперед невідома, тому для них задано по три
          оцінки. Ці оцінки та директивний строк ілюстративні.
        method: network_schedule
        given:
          deadline: 35 діб
          jobs:
            - {name: A, text: Розроблення технічних умов, time: 2 доби}
            - {name: B, text: Загальне компонування, time: 3 доби, after: [A]}
            - {name: C, text: Проєктування електричної частини, time: 4 доби, after: [B]}
            - {name: D, text: Проєктування механічної частини, time: 4 доби, after: [B]}
            - {name: E, text: Замовлення покупних виробів, time: 4 доби, after: [B]}
            - {name: F, text: Завдання на експлуатаційні документи, time: 7 діб, after: [A]}
            - {name: G, text: Монтаж електричної частини, time: 3 доби, after: [C]}
            - {name: H, text: Виготовлення деталей, time: 5 діб, after: [D]}
            - {name: I, text: Постачання покупних виробів, after: [E],
               shortest: 7 діб, likely: 10 діб, longest: 13 діб}
            - {name: J, text: Складання й налагодження, time: 7 діб, after: [G, H, I]}
            - {name: K, text: Розроблення експлуатаційних документів, time: 3 доби, after: [F]}
            - {name: L, text: Контрольні випробування, time: 4 доби, after: [J, K]}
            - {name: M, text: Приймальні випробування, after: [L],
               shortest: 1 доба, likely: 3 доби, longest: 5 діб}

  - title: Охорона праці
    sections:
      - title: Небезпеки та захист від них
        text: |
          Оператору загрожують рухомі частини, стиснене повітря та електричний струм. Щоб уникнути
          травм, потрібно:

          - не торкатися столиків і каретки під час циклу: затискний циліндр розвиває силу [=clamp.force];
          - перед обслуговуванням вимикати живлення, від’єднувати автомат від магістралі й випускати
            повітря, не покладаючись на нульовий показ манометра;
          - заземлити корпуси автомата й клапанів і щороку перевіряти опір заземлення;
          - користуватися лише повіреними манометрами й трубопроводами, розрахованими на тиск, вищий
            за [=safety.inlet_pressure].

          На вході автомата встановлено запобіжний клапан мембранного типу. Він перекриває прохід,
          щойно тиск за ним сягає граничного, і так захищає циліндри від стрибків тиску в магістралі.

      - id: safety_seat_spring
        title: Пружина запобіжного клапана
        method: compression_spring
        given:
          <<: *valve_spring
          allowable_stress: = seat_spring.allowable_stress
          deflection: 5 мм
          wire_diameter: 1 мм
          mean_diameter: 10 мм
          active_coils: 4

      - id: safety
        title: Мембрана запобіжного клапана та її пружина
        text: |
          Граничний тиск за клапаном беремо на чверть вищим за робочий, а найбільший тиск перед ним —
          ще на десяту частину вищим.
        method: membrane_valve
        given:
          outlet_pressure: = 1.25 * rig.p_м
          inlet_pressure: = 1.1 * outlet_pressure
          seat_diameter: 15 мм
          membrane_diameter: 50 мм
          valve_spring_force: = safety_seat_spring.force
          allowable_stress: = seat_spring.allowable_stress
          spring_diameter: 30 мм
          active_coils: 5
          stroke: 15 мм
          brief: так
